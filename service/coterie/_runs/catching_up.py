"""The first phase of a run: getting the graph as it is now, by reading as little as possible."""

from __future__ import annotations

from dataclasses import dataclass

from coterie._graph.change import Change
from coterie._graph.kernels import Progress
from coterie._runs.memory import Memory
from coterie._store import graphs, reading
from coterie._store.database import Database
from coterie._store.detections import Detection
from coterie._store.ingest import erasure_digest
from coterie._store.reading import Log, Reader, Reading
from coterie._store.windows import Window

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


def catch_up(
    db: Database,
    detection: Detection,
    window: Window | None,
    memory: Memory | None,
    progress: Progress,
) -> News:
    graph, seen = detection.graph, detection.record.checkpoint
    reader = Reader(db, graph, graph.scope(window))
    log = None
    if seen and detection.is_logged(window):
        log = reading.log(db, graph, memory.graph_version if memory else seen.graph_version)
    # A neighbourhood is read in both directions, so past half of the actors the whole is cheaper.
    if memory and log and 2 * len(log.actors) <= max(memory.graph.size, _FEW_ACTORS):
        return _patched(reader, memory, log)

    whole = reader.whole(progress)
    if whole.whole and window is None:
        graphs.recount(db, graph, whole.whole[1])
    if memory is None:
        return News(whole, logged=log.actors if log else None)
    disturbed = graph.erased_version > memory.graph_version
    return News(whole, Change.between(memory.graph, whole.graph), disturbed=disturbed)


def _patched(reader: Reader, memory: Memory, log: Log) -> News:
    known = memory.graph.actors.ids if log.erased else []
    erased = [actor for actor in known if erasure_digest(actor) in log.erased]
    changed = sorted({*log.actors, *erased})
    part = reader.around(changed)
    change = Change.patching(memory.graph, changed, part.graph)
    returned = any(actor in change.after.actors for actor in erased)
    return News(Reading(change.after, part.actors_read, part.skipped), change, disturbed=returned)
