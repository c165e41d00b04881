"""The first phase of a run: getting the graph as it is now, by reading as little as possible."""

from __future__ import annotations

from dataclasses import dataclass

from coterie._graph.change import Change
from coterie._graph.kernels import Progress
from coterie._runs.memory import Memory
from coterie._store import reading
from coterie._store.database import Database
from coterie._store.detections import Detection
from coterie._store.ingest import erasure_digest
from coterie._store.reading import Reader, Reading

# Up to here, reading neighbourhoods is quick however small the graph is.
_FEW_ACTORS = 1000


@dataclass(frozen=True)
class News:
    """`change` leads from the remembered graph. Without one, `logged` may say who was written to.

    `disturbed` means that stored memberships may have gone in a way that `change` does not show.
    """

    reading: Reading
    change: Change | None = None
    logged: list[str] | None = None
    disturbed: bool = False


def catch_up(db: Database, detection: Detection, memory: Memory | None, progress: Progress) -> News:
    reader = Reader(db, detection.graph, detection.scope())
    if memory is None:
        seen = detection.record.checkpoint
        log = reading.log(db, detection.graph, seen.graph_version) if seen else None
        return News(reader.whole(progress), logged=log.actors if log else None)

    log = reading.log(db, detection.graph, memory.graph_version)
    # A neighbourhood is read in both directions, so past half of the actors the whole is cheaper.
    if log is None or 2 * len(log.actors) > max(memory.graph.size, _FEW_ACTORS):
        whole = reader.whole(progress)
        disturbed = detection.graph.erased_version > memory.graph_version
        return News(whole, Change.between(memory.graph, whole.graph), disturbed=disturbed)

    known = memory.graph.actors.ids if log.erased else []
    erased = [actor for actor in known if erasure_digest(actor) in log.erased]
    changed = sorted({*log.actors, *erased})
    part = reader.around(changed)
    change = Change.patching(memory.graph, changed, part.graph)
    returned = any(actor in change.after.actors for actor in erased)
    return News(Reading(change.after, part.actors_read, part.skipped), change, disturbed=returned)
