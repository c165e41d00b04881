"""Applying a batch, and getting the next one ready meanwhile.

A run's transactions go one at a time, under the graph's lock. So all that needs no lock is done a
batch ahead, on another thread.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Generator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any, NamedTuple

from coterie._errors import CoterieError
from coterie._store.batches import ABOUT_ACTORS, LEAD, Write, unpacked
from coterie._store.database import Transaction
from coterie._store.leases import Lease
from coterie._store.manners import Turn


class Addressed(NamedTuple):
    """Writes as their statements take them, with `elements` in place of actor ids."""

    elements: Mapping[str, str]
    members: list[str]
    """The element ids of the nodes that are written to."""
    writes: list[Write]


class Staged(NamedTuple):
    """A staged batch. `ahead` is addressed by the element ids that its actors had a moment ago."""

    number: int
    writes: list[Write]
    ahead: Addressed | None


def staged(lease: Lease) -> Generator[Staged]:
    """The batches that are still staged, in order."""
    db, source, scope = lease.db, lease.detection.source, lease.detection.scope()
    created: set[str] = set()

    def following(number: int) -> Staged | None:
        for row in db.read("publish/next", scope, after=number):
            writes = unpacked(row["steps"])
            if labels := _added_labels(writes) - created:
                created.update(labels)
                with suppress(CoterieError):  # The batch then creates them itself.
                    db.write("database/create_labels", labels=sorted(labels))
            named = _named(writes)
            hints = source.hints(db, named)
            ahead = _addressed(writes, hints) if hints and len(hints) == len(named) else None
            return Staged(row["number"], writes, ahead)
        return None

    pool = ThreadPoolExecutor(1, "coterie-batches")
    try:
        batch = following(0)
        while batch:
            upcoming = pool.submit(following, batch.number)
            yield batch
            batch = upcoming.result()
    finally:
        pool.shutdown(wait=False)


def apply(
    tx: Transaction, lease: Lease, writes: list[Write], turn: Turn, ahead: Addressed | None = None
) -> None:
    """Actors are found by id, so one that was deleted since the read is passed over.

    `ahead` saves the search for them, if it still holds. It must be made from these `writes`.
    """
    source, scope, ready = lease.detection.source, lease.detection.scope(), ahead
    if ready is None or not source.confirms(tx, ready.elements):
        named = _named(writes)
        ready = _addressed(writes, source.locate(tx, named) if named else {})
    if writes:
        turn.lock(tx, ready.members)
    for name, rows in ready.writes:
        tx.rows(f"publish/{name}", scope, run=lease.run.id, rows=rows)


def actors_of(writes: list[Write]) -> list[str]:
    """The actors whose nodes are written to."""
    return list({row[0]: None for name, rows in writes if name in ABOUT_ACTORS for row in rows})


def _addressed(writes: list[Write], elements: Mapping[str, str]) -> Addressed:
    addressed = []
    for name, rows in writes:
        if name in ABOUT_ACTORS:
            rows = [[elements[row[0]], *row[1:]] for row in rows if row[0] in elements]
        elif name == LEAD:
            rows = [[id, [elements[a] for a in ids if a in elements]] for id, ids in rows]
        addressed.append((name, _by_community(rows) if name == "join" else rows))
    members = [elements[actor] for actor in actors_of(writes) if actor in elements]
    return Addressed(elements, members, addressed)


def _named(writes: list[Write]) -> list[str]:
    leaders = [actor for name, rows in writes if name == LEAD for _, ids in rows for actor in ids]
    return list(dict.fromkeys([*actors_of(writes), *leaders]))


def _added_labels(writes: list[Write]) -> set[str]:
    return {label for name, rows in writes if name == "relabel" for row in rows for label in row[2]}


def _by_community(memberships: list[list[Any]]) -> list[list[Any]]:
    members = defaultdict(list)
    for row in memberships:
        members[row[1]].append(row)
    return list(members.values())
