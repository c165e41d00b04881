"""An analysis on a single worker, which remembers the graph for the detection's next run."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, partial
from typing import Any

from distributed import get_worker

from coterie import _settings
from coterie._analysis import whole
from coterie._analysis.cache import Cache
from coterie._analysis.phases import Phases, within
from coterie._analysis.task import Analysis, Task
from coterie._cluster.on_worker import Ticket, reporter, stop_if_cancelled
from coterie._cluster.workers import Workers
from coterie._detectors import detector_named
from coterie._detectors.detector import Parameters
from coterie._graph.graph import Graph
from coterie._store import detections


@dataclass(frozen=True)
class Whereabouts:
    """The address of the worker that remembers a detection's graph."""

    publication: str
    worker: str
    nbytes: int = 0


def analyse(
    task: Task, ticket: Ticket, workers: Workers, near: str | None, phases: Phases
) -> tuple[Analysis, Whereabouts]:
    work = partial(_analyse, task, ticket, near is not None)
    analysis, seconds, worker = workers.one(work, near, lambda said: phases.report(*said))
    for phase, spent in seconds.items():
        phases.add(phase, spent)
    return analysis, Whereabouts(task.publication, worker)


def searched(task: Task, ticket: Ticket, workers: Workers, phases: Phases) -> dict[str, Any]:
    """The task's parameters. Where they ask for a search, each candidate is a task of its own."""
    search = task.detector.search
    candidates = search.candidates(task.detector.parse(task.params)) if search else []
    if not candidates:
        return task.params
    with phases("detect") as progress:
        graph = workers.start("read", partial(_read, ticket))
        merit = partial(_merit, task.detector.name)
        merits = workers.each(merit, candidates, [graph], within(progress, 0, 0.9))
    best: Parameters = candidates[merits.index(max(merits))]
    return best.model_dump()


def _analyse(task: Task, ticket: Ticket, recall: bool) -> tuple[Analysis, dict[str, float], str]:
    """A remembered graph is of use only if the service remembers the result that goes with it."""
    db, record, phases = ticket.reader().db, task.detection.record, Phases(reporter())
    graphs = _remembered()
    graphs.keep_only(detections.uids(db))
    analysis, kept = whole.analyse(db, task, graphs.recall(record) if recall else None, phases)
    graphs.keep(record.uid, kept)
    return analysis, phases.seconds, get_worker().address


def _read(ticket: Ticket) -> Graph:
    return ticket.reader().whole(stop_if_cancelled).graph


def _merit(detector: str, params: Parameters, graph: Graph) -> float:
    search = detector_named(detector).search
    assert search
    return search.merit(graph, params, stop_if_cancelled)


@cache
def _remembered() -> Cache[whole.Remembered]:
    """Dask cannot spill this to disk, so it stays well below the limit at which Dask pauses."""
    most, limit = _settings.load()[0].cache_mb * 2**20, get_worker().memory_manager.memory_limit
    return Cache(min(most, limit // 3) if limit else most)
