"""A detection's result, or its graph too, in memory: for requests that need all of it."""

from __future__ import annotations

from coterie._graph.graph import Graph
from coterie._graph.kernels import unwatched
from coterie._runs.memory import Memory
from coterie._runs.service import Service
from coterie._store import detections, published
from coterie._store.detections import Detection
from coterie._store.reading import Reader
from coterie._store.roster import roster
from coterie._tracking.published import Published


def result(service: Service, detection: Detection) -> Published:
    """From this process's cache if that is current, and otherwise read from Neo4j."""
    if memory := _current(service, detection):
        return memory.published
    actors = roster(service.db, detection.graph).actors
    return published.load(service.db, detection, actors, unwatched)


def graph_and_result(service: Service, detection: Detection) -> tuple[Graph, Published]:
    memory = _current(service, detection)
    if memory and memory.graph:
        return memory.graph, memory.published
    graph = Reader(service.db, detection.graph, detection.scope()).whole(unwatched).graph
    return graph, published.load(service.db, detection, graph.actors, unwatched)


def _current(service: Service, detection: Detection) -> Memory | None:
    if detection.record.checkpoint is None:
        raise detections.not_run(detection)
    return service.memories.recall(detection.record) if detection.stale is False else None
