"""A run on a single Dask worker, which keeps the graph for the detection's next run."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

from distributed import get_worker

from coterie import _settings
from coterie._dask.on_worker import ReadRequest, reporter, stop_if_cancelled
from coterie._dask.workers import Workers
from coterie._detectors import detector_named
from coterie._detectors.detector import Parameters
from coterie._graph.graph import Graph
from coterie._steps.cache import Cache, CachedResult
from coterie._steps.context import RunContext, Task
from coterie._steps.detect import detect
from coterie._steps.phases import Phases, within
from coterie._steps.read import read
from coterie._steps.score import ScoredResult, score
from coterie._store import detections


@dataclass(frozen=True)
class WorkerAddress:
    """What the service keeps of such a run: which worker has the graph and the result."""

    address: str
    nbytes: int = 0


def read_detect_score(context: RunContext, workers: Workers, request: ReadRequest) -> ScoredResult:
    """Have one worker do the three steps, if possible the worker that did them last time."""
    phases, kept = context.phases, context.last.on_dask if context.last else None
    near = kept.address if isinstance(kept, WorkerAddress) else None
    task = replace(context.task, params=_searched(context, workers, request))
    work = partial(_analyse, task, request, near is not None, context.cache.emptied_at)
    scored, seconds = workers.one(work, near, lambda report: phases.report(*report))
    for phase, spent in seconds.items():
        phases.add(phase, spent)
    return scored


def free_bytes() -> int:
    """On a worker: how much of its cache's room no graph or result takes."""
    return _cache().free_bytes


def _searched(context: RunContext, workers: Workers, request: ReadRequest) -> dict[str, Any]:
    """The task's parameters. Where they ask for a search, each candidate is a task of its own."""
    task, search = context.task, context.task.detector.search
    candidates = search.candidates(task.detector.parse(task.params)) if search else []
    if not candidates:
        return task.params
    with context.phases("detect") as progress:
        graph = workers.start("read", partial(_read, request))
        objective = partial(_objective, task.detector.name)
        values = workers.each(objective, candidates, [graph], within(progress, 0, 0.9))
    best: Parameters = candidates[values.index(max(values))]
    return best.model_dump()


def _analyse(
    task: Task, request: ReadRequest, service_has_last: bool, service_emptied_at: float
) -> tuple[ScoredResult, dict[str, float]]:
    """On the worker: the three steps, and how long each phase took.

    The worker's last result is of use only if the service has cached its own half of it, because
    both must number the actors alike. And whenever the service has had cause to empty its cache, as
    after an outage in which a backup may have been restored, the worker does the same.
    """
    db, record, kept = request.connect(), task.detection.record, _cache()
    if service_emptied_at > kept.emptied_at:
        kept.empty(service_emptied_at)
    kept.keep_only(detections.uids(db))
    last = kept.recall(record) if service_has_last else None
    context = RunContext(task, db, kept, Phases(reporter()), last)
    scored = score(context, detect(context, read(context)))

    assert scored.to_cache
    kept.keep(record.uid, scored.to_cache)
    address = CachedResult(task.publication, on_dask=WorkerAddress(get_worker().address))
    without_links = replace(scored.delta, graph=None, change=None)
    return replace(scored, delta=without_links, to_cache=address), context.phases.seconds


def _read(request: ReadRequest) -> Graph:
    return request.source.read_all(request.connect(), stop_if_cancelled).graph


def _objective(detector: str, params: Parameters, graph: Graph) -> float:
    search = detector_named(detector).search
    assert search
    return search.objective(graph, params, stop_if_cancelled)


@cache
def _cache() -> Cache:
    """The worker's cache. Dask cannot spill it, so it stays well below where Dask would pause."""
    most, limit = _settings.load()[0].cache_mb * 2**20, get_worker().memory_manager.memory_limit
    return Cache(min(most, limit // 3) if limit else most)
