"""Reading back what a detection has stored, whatever anyone has done to it since."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import pair_keys, pairs_of
from coterie._graph.cover import ROLES
from coterie._graph.kernels import Progress
from coterie._store import removal
from coterie._store.database import Database, Row, Scope
from coterie._store.detections import Detection
from coterie._store.leases import Lease
from coterie._store.statements import quoted
from coterie._tracking import labels
from coterie._tracking.published import LEVEL, Published
from coterie._tracking.table import Table

_COMMUNITIES_PER_QUERY = 250
_ACTORS_PER_QUERY = 10_000

# No wanted value equals this, so whatever holds it is rewritten.
_WRONG = -1.0
_ROLE_CODES = {role: code for code, role in enumerate(ROLES)}


@dataclass
class _Rows:
    """Keys and values as they are gathered, a page at a time."""

    columns: int
    pages: list[Table] = field(default_factory=list)

    def add(self, keys: Any, values: list[Any]) -> None:
        shaped = np.array(values, np.float64).reshape(len(keys), self.columns)
        self.pages.append(Table(np.asarray(keys, np.int64), shaped))

    def table(self) -> Table:
        self.add([], [])
        keys = np.concatenate([page.keys for page in self.pages])
        return Table.of(keys, *np.concatenate([page.values for page in self.pages]).T)


def load(db: Database, detection: Detection, actors: Actors, progress: Progress) -> Published:
    """Memberships and labels of nodes that are not among `actors` are left out."""
    prefix, places = detection.record.label_prefix, actors.places()
    communities, memberships, overlaps, parents = _Rows(5), _Rows(3), _Rows(1), _Rows(0)
    scope, after = detection.scope().having(limit=_COMMUNITIES_PER_QUERY), 0
    while rows := db.read("published/communities", scope, after=after):
        progress(0)
        after = rows[-1]["id"]
        communities.add([row["id"] for row in rows], [_community(row, prefix) for row in rows])
        held = [(r["id"], m) for r in rows for m in r["members"] if str(m[0]) in places]
        memberships.add(
            [community << 32 | places[str(member[0])] for community, member in held],
            [(_ROLE_CODES.get(str(m[1]), _WRONG), _number(m[2]), _number(m[3])) for _, m in held],
        )
        met = [(row["id"] << 32 | other, n) for row in rows for other, n in row["overlaps"]]
        overlaps.add([key for key, _ in met], [_number(shared) for _, shared in met])
        parents.add([row["id"] << 32 | parent for row in rows for parent in row["parents"]], [])

    found, members = communities.table(), memberships.table()
    carried = _labels(db, detection, actors, places, progress)
    vouched = np.concatenate([members.keys, carried.keys])
    level_0 = found.keys[found.values[:, LEVEL] == 0]
    traces = Table.of(vouched[np.isin(pairs_of(vouched)[0], level_0)])
    return Published(actors, found, members, carried, overlaps.table(), parents.table(), traces)


def label_scope(detection: Detection) -> Scope:
    """For statements on the detection's labels. Their <marker> is that of the outliers."""
    prefix = detection.record.label_prefix
    marker = quoted(labels.name_of(prefix, labels.OUTLIER_LABEL))
    return detection.scope().filling(marker=marker).having(pattern=labels.pattern(prefix))


def adds_up(db: Database, detection: Detection, expected: Published, newcomers: list[str]) -> bool:
    """Whether the actors have as many memberships and outliers as expected, and newcomers none.

    They have not when a node was deleted and created again, or its id has passed to another node.
    """
    ids = detection.graph.stored_ids(newcomers)
    (found,) = db.read("published/audit", label_scope(detection), ids=ids)
    outliers = np.count_nonzero(pairs_of(expected.labels.keys)[0] == labels.OUTLIER_LABEL)
    return tuple(found.values()) == (len(expected.memberships), outliers, 0, 0)


def clear_strays(lease: Lease, ambiguous: list[str], progress: Progress) -> None:
    """What no difference can express: old prefixes, nodes that are no actors, and duplicates."""
    detection = lease.detection
    if detection.record.publication is None:
        return

    def repeat(name: str, scope: Scope) -> None:
        limit = removal.ROWS_PER_STEP
        while lease.transact(lambda tx, _: tx.rows(name, scope, limit=limit)[0]["done"]):
            progress(0)

    for prefix in set(detection.record.used_prefixes) - {detection.record.label_prefix}:
        removal.unlabel(lease.db, prefix, repeat)
    if detection.graph.is_attached:
        ids = detection.graph.stored_ids(ambiguous)
        repeat("published/evict", label_scope(detection).having(ambiguous=ids))
        repeat("published/deduplicate", detection.scope())


def _labels(
    db: Database, detection: Detection, actors: Actors, places: dict[str, int], progress: Progress
) -> Table:
    scope = label_scope(detection)
    found = _Rows(0)
    for at in range(0, len(actors), _ACTORS_PER_QUERY):
        progress(at / len(actors))
        ids = detection.graph.stored_ids(actors.ids[at : at + _ACTORS_PER_QUERY])
        (row,) = db.read("published/labels", scope, ids=ids)
        pairs = [
            (labels.code_of(label), places[str(actor)])
            for actor, names in row["carried"]
            for label in names
            if str(actor) in places
        ]
        found.add(pair_keys(*np.array(pairs, np.int64).reshape(-1, 2).T), [])
    return found.table()


def _community(row: Row, prefix: str) -> list[float]:
    expected = labels.name_of(prefix, row["id"])
    labelled = 0 if row["label"] is None else 1 if row["label"] == expected else 2
    level, size = (row[key] if type(row[key]) is int else 0 for key in ("level", "size"))
    return [level, size, labelled, _number(row["density"]), _number(row["conductance"])]


def _number(value: Any) -> float:
    return np.nan if value is None else value if type(value) in (int, float) else _WRONG
