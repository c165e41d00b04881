"""Having Neo4j plan the statements of an update, with `EXPLAIN`, before a run sends them.

Neo4j keeps a plan for each combination of a statement's text, its parameters' types, the order of
magnitude of each list's and string's length, and whether the transaction has written anything yet.
All of those are imitated here. A miss costs only the time that the run then spends on planning.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from coterie._graph.kernels import Progress
from coterie._store.database import Database, Scope, Transaction
from coterie._store.detections import Detection
from coterie._store.sources.changes import Position
from coterie._store.sources.source import Source
from coterie._store.statements import FOLDER, statement

# Patterns of names under `cypher/`. The second kind follow a write in their transaction.
_OPENING = (
    "runs/create runs/get runs/waiting runs/claim runs/renew runs/fence graphs/changes "
    "actors/outgoing actors/incoming"
)
_FOLLOWING = "runs/end actors/locate publish/*"

_TOKEN = 32 * "0"
_SINGLES: dict[str, object] = {
    **dict.fromkeys(["id", "run", "lease", "holder"], _TOKEN),
    **dict.fromkeys(["after", "until", "lease_time", "head_start", "most"], 1),
    **{name: {} for name in ("request", "run_properties", "detection_properties")},
    "but_graphs": [],
    "but_detections": [["graph", "detection"]],
    "phase": "write",
    "progress": 0.5,
}
_ITEMS: dict[str, object] = {"ids": "0", "elements": "0", "rows": [0]}
# One of each order of magnitude that an update has, the most likely first.
_LENGTHS = (1000, 100, 10, 1, 10_000)
_PRACTICE_READS, _PRACTICE_ACTORS = 10, 200


class Planned(NamedTuple):
    text: str
    parameters: dict[str, object]
    follows_write: bool


def plan(db: Database, detection: Detection, progress: Progress) -> None:
    """Plan what an update of this detection sends. `progress` is called before each statement."""
    for planned in of_an_update(detection):
        progress(0)
        _explain(db, planned)


def practise_reading(db: Database, source: Source, ids: list[str], progress: Progress) -> None:
    """Read around some of these actors, as an update does, and drop what comes back.

    A Neo4j that has just started takes several times as long over the first few such reads.
    """
    source.logged_since(db, Position(max(source.graph.version - 1, 0)))
    for at in range(_PRACTICE_READS):
        progress(0)
        source.read_around(db, ids[at :: len(ids) // _PRACTICE_ACTORS + 1])


def of_an_update(detection: Detection) -> Iterator[Planned]:
    """A statement with a parameter or a placeholder that is not known here is left out."""
    scope = detection.scope()
    for length in _LENGTHS:
        known = {**_SINGLES, **{name: [item] * length for name, item in _ITEMS.items()}}
        for patterns, follows_write in ((_OPENING, False), (_FOLLOWING, True)):
            for text in _texts(patterns, scope):
                names = set(re.findall(r"\$(\w+)", text)) - scope.parameters.keys()
                is_new = length == _LENGTHS[0] or names & _ITEMS.keys()
                if is_new and names <= known.keys():
                    own = {name: known[name] for name in names}
                    yield Planned(text, {**scope.parameters, **own}, follows_write)


def _texts(patterns: str, scope: Scope) -> Iterator[str]:
    for pattern in patterns.split():
        for file in sorted(FOLDER.glob(f"{pattern}.cypher")):
            with suppress(KeyError):
                yield statement(f"{file.parent.name}/{file.stem}", scope.fillings)


class _RolledBackError(Exception):
    """Ends a transaction without a commit."""


def _explain(db: Database, planned: Planned) -> None:
    def work(tx: Transaction) -> None:
        if planned.follows_write:
            tx.rows("database/scratch")
        tx.rows("fragments/explained", Scope({"statement": planned.text}, planned.parameters))
        raise _RolledBackError

    with suppress(_RolledBackError):
        db.transact(work)
