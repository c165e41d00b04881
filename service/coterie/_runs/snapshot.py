"""A detection's graph and result in memory, for requests that need all of both."""

from __future__ import annotations

from coterie._graph.graph import Graph
from coterie._graph.kernels import unwatched
from coterie._runs.service import Service
from coterie._store import detections, published
from coterie._store.detections import Detection
from coterie._store.reading import Reader
from coterie._tracking.published import Published


def snapshot(service: Service, detection: Detection) -> tuple[Graph, Published]:
    """From this process's cache if that is current, and otherwise read from Neo4j."""
    if detection.record.checkpoint is None:
        raise detections.not_run(detection)
    memory = service.memories.recall(detection.record)
    if memory and detection.stale is False:
        return memory.graph, memory.published
    graph = Reader(service.db, detection.graph, detection.scope()).whole(unwatched).graph
    return graph, published.load(service.db, detection, graph.actors, unwatched)
