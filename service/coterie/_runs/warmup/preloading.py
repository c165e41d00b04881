"""Putting back into the cache what a detection's last run left there before a restart.

Only managed graphs qualify. There the change log tells a run all that has happened since. The first
run on an attached graph also checks and repairs what is stored, which cannot be done ahead of it.
"""

from __future__ import annotations

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import numpy as np

from coterie._graph.kernels import Progress
from coterie._steps.cache import Cache, CachedGraph, CachedResult
from coterie._steps.context import RunContext, Task
from coterie._steps.detect import detect
from coterie._steps.phases import Phases
from coterie._steps.plan import UpdatePlan
from coterie._steps.read import compare
from coterie._steps.score import score
from coterie._steps.track import track
from coterie._store import graphs, published
from coterie._store.database import Database
from coterie._store.detections import Detection
from coterie._store.windows import window_for
from coterie._tracking.difference import Difference
from coterie._tracking.published import Published
from coterie._tracking.table import TableChange

# About what a graph and a result of the usual shape take. The cache has the last word.
_BYTES_PER_EDGE, _BYTES_PER_DIRECTED_EDGE, _BYTES_PER_ACTOR = 24, 40, 300
_IN_USE_FOR = timedelta(days=7)


def in_use(detections: list[Detection]) -> list[Detection]:
    """Those that are likely to run soon: the scheduled ones, and then those that ran lately."""
    since = datetime.now(UTC) - _IN_USE_FOR
    scheduled = [d for d in detections if d.record.definition.schedule]
    others = [d for d in detections if not d.record.definition.schedule]
    return scheduled + [d for d in others if (d.record.succeeded_at or since) > since]


def preload(
    db: Database, cache: Cache, detection: Detection, progress: Progress, between: Progress
) -> None:
    """Load as much of the graph and the last result as will hold for the detection's next run.

    `between` is called where no run can be waiting for this, so it may block. `progress` must not.
    """
    record, source, emptied_at = detection.record, detection.source, cache.emptied_at
    if not _is_worth_it(cache, detection):
        return
    assert record.publication
    assert record.checkpoint
    with cache.turn_to_read(source, progress):
        graph = cache.graph(source)
        if graph is None:
            position = source.position(db)
            graph = CachedGraph.of(source, position, source.read_all(db, progress))
        # A graph from before another process's run may lack some of that result's members.
        is_behind = graph.position.version < record.checkpoint.graph_version
        if is_behind or not cache.offer(record.uid, graph, None, emptied_at):
            return
    stored = published.load(db, detection, graph.graph.actors, between)
    result = _as_it_was_left(db, cache, detection, graph, stored, between)
    # Without the detector's own result, the next run finds the changes in the log.
    result = result or CachedResult(record.publication, published=stored)
    cache.offer(record.uid, graph, result, emptied_at)


def _is_worth_it(cache: Cache, detection: Detection) -> bool:
    record, source, graph = detection.record, detection.source, detection.graph
    is_at_rest = record.is_settled and not record.publishing and record.publication is not None
    has_window = source.window == window_for(record.definition.window_days)
    needed = _BYTES_PER_ACTOR * graph.actors
    if cache.graph(source) is None:
        each = _BYTES_PER_DIRECTED_EDGE if graph.definition.directed else _BYTES_PER_EDGE
        needed += each * graph.edges
    is_needed = cache.recall(record) is None and needed <= cache.free_bytes
    return source.logs_every_write and is_at_rest and has_window and is_needed


def _as_it_was_left(
    db: Database,
    cache: Cache,
    detection: Detection,
    graph: CachedGraph,
    stored: Published,
    progress: Progress,
) -> CachedResult | None:
    """Take the steps of a run, if the graph is still the last run's, and stop before the write.

    What they give can stand for that run's result only if there would be nothing to write.
    """
    record, base = detection.record, detection.record.checkpoint
    assert base
    assert record.publication
    # A write during the read would show in the version only afterwards.
    now = graphs.find(db, detection.graph.name)
    versions = {base.graph_version, graph.position.version, now and now.version}
    if len(versions) > 1 or base.params is None:
        return None
    is_local = record.definition.update == "local"
    previous = (stored.actors, stored.cover()) if is_local else None
    task = Task(
        detection, "incremental", detection.source, base, base.params, record.publication, previous
    )
    if not (is_local or task.detector.update_exactly):
        return None  # Its next run detects from scratch anyway.
    context = RunContext(task, db, cache, Phases(lambda _, share: progress(share)), stored=stored)
    delta = replace(compare(context, UpdatePlan("all"), graph.graph, None), edition=graph.edition)
    tracked = track(context, score(context, detect(context, delta)))
    found, difference = tracked.scored.to_cache, tracked.difference
    if not (found and found.result and difference and _is_empty(difference)):
        return None
    result, detector = found.result, task.detector
    if detector.carry and detector.update_locally and result.state is None:
        # An update around nobody makes the state that the first real one would have to.
        idle = detector.update_locally(graph.graph, result, np.empty(0, np.int32), progress)
        result = replace(result, state=idle.state)
    return replace(found, result=result, published=difference.result)


def _is_empty(difference: Difference) -> bool:
    changes = [part for part in vars(difference).values() if isinstance(part, TableChange)]
    return not any(map(len, changes)) and not difference.events
