"""What a run compares its result with: what Neo4j holds, from memory if that can be trusted."""

from __future__ import annotations

from dataclasses import dataclass, field

from coterie._graph.actors import Actors
from coterie._graph.arrays import where
from coterie._graph.kernels import Progress
from coterie._runs.catching_up import News
from coterie._runs.memory import Memory
from coterie._store import published as stored
from coterie._store import removal
from coterie._store.database import Scope
from coterie._store.leases import Lease
from coterie._tracking.published import Published


@dataclass(frozen=True)
class Baseline:
    """`stored` is in Neo4j now. `last` is what the last run left there, as far as that is known.

    `departed` names the members of each community that have gone from an attached graph. Those
    that were erased from a managed one are never named.
    """

    stored: Published
    last: Published
    intact: bool
    departed: dict[int, list[str]] = field(default_factory=dict)


def baseline(
    lease: Lease, memory: Memory | None, news: News, settled: bool, progress: Progress
) -> Baseline:
    """Unless `settled`, the definition has changed, and memory says too little."""
    actors, change = news.reading.graph.actors, news.change
    ambiguous = news.reading.whole[0].ambiguous if news.reading.whole else []
    if memory is None or change is None:
        found = read_back(lease, actors, ambiguous, progress)
        return Baseline(found, found, intact=False)

    attached, last, departed = lease.detection.graph.is_attached, memory.published, {}
    if change.renumbers:
        departed = last.members_among(where(change.moved < 0)) if attached else {}
        last = last.renumbered(actors, change.moved)
    intact = settled and not news.disturbed
    if intact and attached:
        intact = stored.adds_up(lease.db, lease.detection, last)
    found = last if intact else read_back(lease, actors, ambiguous, progress)
    return Baseline(found, last, intact, departed)


def read_back(lease: Lease, actors: Actors, ambiguous: list[str], progress: Progress) -> Published:
    """First clears what no difference can express: old prefixes, and nodes that are no actors."""
    detection, record = lease.detection, lease.detection.record
    if record.publication is None:
        return Published.nothing(actors)

    def repeat(name: str, scope: Scope) -> None:
        limit = removal.ROWS_PER_STEP
        while lease.transact(lambda tx, _: tx.rows(name, scope, limit=limit)[0]["done"]):
            progress(0)

    for prefix in set(record.used_prefixes) - {record.label_prefix}:
        removal.unlabel(lease.db, prefix, repeat)
    if detection.graph.is_attached:
        ids = detection.graph.stored_ids(ambiguous)
        repeat("published/evict", stored.label_scope(detection).having(ambiguous=ids))
    return stored.load(lease.db, detection, actors, progress)
