"""Cutting a difference into batches, each of which is written in one transaction.

A batch is a list of writes: the name of a statement under `cypher/publish/`, and its rows. Staged
batches outlive the process, so those names and the layout of the rows are part of the format.
"""

from __future__ import annotations

import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from pydantic_core import from_json, to_json

from coterie._graph.arrays import Indexes, pairs_of
from coterie._store.manners import OWNER, Manners
from coterie._tracking import labels, leaders
from coterie._tracking.difference import Difference
from coterie._tracking.events import Event
from coterie._tracking.table import Table

_Rows = list[list[Any]]
Write = tuple[str, _Rows]
_Piece = tuple[list[Write], int]
"""Writes that stay in one batch, and how many rows they count as."""

ABOUT_ACTORS = ("leave", "join", "rescore", "relabel", "set_property")
"""The statements whose rows start with an actor id."""

LEAD = "lead"
"""The statement whose rows have a community, and a list of actor ids."""

MOST_LISTED = 10_000
"""How many of the actors who joined or left an event lists. Its counts include the rest."""

# An id in an event's list costs far less than a row does.
_IDS_PER_ROW = 20


def of(
    difference: Difference,
    prefix: str,
    last_sequence: int,
    rows: int,
    manners: Manners = OWNER,
    key: str | None = None,
) -> Iterator[list[Write]]:
    """Batches of about this many `rows`, in an order that never leaves a link dangling.

    All that concerns one actor is in one batch, so no reader sees it half changed. Events are
    numbered on from `last_sequence`. `key` is the detection's `write_property`.
    """
    rows = manners.most_rows(rows)
    about_actors = _actor_pieces(difference, prefix, key, manners, rows)
    batch: list[Write] = []
    used = 0
    for writes, weight in _pieces(difference, about_actors, prefix, last_sequence, rows):
        if batch and used + weight > rows:
            yield batch
            batch, used = [], 0
        batch += writes
        used += weight
    if batch:
        yield batch


def packed(batch: list[Write]) -> bytes:
    """A batch as it is staged in Neo4j."""
    return zlib.compress(to_json(batch), 1)


def unpacked(steps: bytes) -> list[Write]:
    return [(name, rows) for name, rows in from_json(zlib.decompress(steps))]


def _pieces(
    difference: Difference,
    about_actors: Iterator[_Piece],
    prefix: str,
    last_sequence: int,
    most: int,
) -> Iterator[_Piece]:
    def cut(
        name: str, tables: Iterable[Table], as_rows: Callable[[Table], _Rows]
    ) -> Iterator[_Piece]:
        for table in tables:
            for at in range(0, len(table), most):
                rows = as_rows(table.rows(np.arange(at, min(at + most, len(table)))))
                yield [(name, rows)], len(rows)

    communities, overlaps, parents = difference.communities, difference.overlaps, difference.parents
    written = (communities.added, communities.changed)
    yield from cut("communities", written, lambda table: _community_rows(table, prefix))
    yield from about_actors
    yield from cut("unlink", (overlaps.removed, parents.removed), _link_rows)
    yield from cut("overlap", (overlaps.added, overlaps.changed), _link_rows)
    yield from cut("nest", (parents.added,), _link_rows)
    led = _leader_rows(difference)
    for rows in (led[at : at + most] for at in range(0, len(led), most)):
        yield [(LEAD, rows)], len(rows)
    yield from cut("retire", (communities.removed,), lambda table: table.keys[:, None].tolist())
    yield from _event_pieces(difference.events, last_sequence, most)


def _community_rows(table: Table, prefix: str) -> _Rows:
    columns = {**table.decoded(), "label": labels.of_communities(table, prefix)}
    return list(map(list, zip(table.keys.tolist(), *columns.values(), strict=True)))


def _leader_rows(difference: Difference) -> _Rows:
    """The whole list of each community in whose list anything has changed."""
    change, ids = difference.leaders, difference.actors.ids
    keys = np.concatenate([change.added.keys, change.changed.keys, change.removed.keys])
    lists = leaders.in_order(change.result, keys >> 32)
    return [[community, [ids[actor] for actor in actors]] for community, actors in lists.items()]


def _link_rows(table: Table) -> _Rows:
    rows: _Rows = np.column_stack([*pairs_of(table.keys), table.values.astype(int)]).tolist()
    return rows


def _actor_pieces(
    difference: Difference, prefix: str, key: str | None, manners: Manners, most: int
) -> Iterator[_Piece]:
    """A piece for each group of actors. If there are several, each counts as a whole batch."""
    memberships, carried, values = difference.memberships, difference.labels, difference.strongest
    tables = [memberships.removed, memberships.added, memberships.changed]
    tables += [carried.removed, carried.added, values.removed, values.added]
    changed, weights = np.unique(np.concatenate(list(map(_actors, tables))), return_counts=True)
    homes = np.zeros(len(difference.actors), np.int64)
    for communities, members in map(pairs_of, (memberships.removed.keys, memberships.result.keys)):
        homes[members] = communities
    groups = manners.groups(weights, homes[changed], len(homes), most)
    numbers, ids = np.unique(groups), difference.actors.ids

    def split(table: Table) -> Iterator[Table]:
        group = groups[np.searchsorted(changed, _actors(table))]
        order = np.lexsort((_actors(table), group))
        return map(table.rows, np.split(order, np.searchsorted(group[order], numbers[1:])))

    for parts in zip(*map(split, tables), strict=True) if len(changed) else ():
        left, joined, rescored, unlabelled, labelled, unset, assigned = parts
        written = {a: None for _, a in _pairs(unset)} | {a: id for id, a in _pairs(assigned)}
        writes: list[Write] = [
            ("leave", [[ids[actor], community] for community, actor in _pairs(left)]),
            ("join", _membership_rows(joined, ids)),
            ("rescore", _membership_rows(rescored, ids)),
            ("relabel", _label_rows(unlabelled, labelled, ids, prefix)),
            ("set_property", [[ids[actor], key, value] for actor, value in written.items()]),
        ]
        weight = most if len(numbers) > 1 else sum(map(len, parts))
        yield [write for write in writes if write[1]], weight


def _membership_rows(table: Table, ids: list[str]) -> _Rows:
    communities, actors = pairs_of(table.keys)
    keys = map(ids.__getitem__, actors.tolist()), communities.tolist()
    return list(map(list, zip(*keys, *table.decoded().values(), strict=True)))


def _label_rows(removed: Table, added: Table, ids: list[str], prefix: str) -> _Rows:
    rows: dict[int, list[Any]] = {}
    for column, table in enumerate((removed, added), start=1):
        for code, actor in _pairs(table):
            row = rows.get(actor) or rows.setdefault(actor, [ids[actor], [], []])
            row[column].append(labels.name_of(prefix, code))
    return list(rows.values())


def _event_pieces(events: list[Event], last_sequence: int, most: int) -> Iterator[_Piece]:
    rows: _Rows = []
    weight = 0
    for sequence, event in enumerate(events, start=last_sequence + 1):
        listed = {"joined": event.joined[:MOST_LISTED], "left": event.left[:MOST_LISTED]}
        counts = {"joined_count": len(event.joined), "left_count": event.left_count}
        subject = {"communities": event.communities, "size": event.size, "leaders": event.leaders}
        rows.append([{"sequence": sequence, "kind": event.kind, **subject, **listed, **counts}])
        weight += 1 + sum(map(len, listed.values())) // _IDS_PER_ROW
        if weight >= most:
            yield [("events", rows)], weight
            rows, weight = [], 0
    if rows:
        yield [("events", rows)], weight


def _actors(table: Table) -> Indexes:
    return pairs_of(table.keys)[1]


def _pairs(table: Table) -> Iterator[tuple[int, int]]:
    first, second = pairs_of(table.keys)
    return zip(first.tolist(), second.tolist(), strict=True)
