"""A detection's runs without Neo4j, on one whole graph after another."""

from dataclasses import dataclass

from coterie._graph.change import Change
from coterie._runs.in_memory import InMemory
from coterie._store.definitions import DetectionDefinition


@dataclass(frozen=True)
class Snapshot:
    """What one run leaves. `communities` has the set of actor ids for each community id."""

    communities: dict
    modularity: float
    detected: str
    reason: str | None
    events: tuple = ()


class DetectionInMemory:
    """A detection on a managed graph. It takes the fields of a detection's definition."""

    def __init__(self, **definition):
        self._detection, self._graph = InMemory(DetectionDefinition(**definition)), None

    @property
    def record(self):
        return self._detection.record

    def run(self, graph, mode="incremental", as_of=None):
        """Run on `graph`, which is what a read would give: under a window, only its links."""
        change = Change.between(self._graph, graph) if self._graph and mode != "full" else None
        tracked, self._graph = self._detection.run(graph, change, mode, as_of), graph
        published, scored = self._detection.published, tracked.scored
        cover, ids = published.cover(), published.at_level(0).keys.tolist()
        return Snapshot(
            {id: set(graph.actors.named(cover.row(at))) for at, id in enumerate(ids)},
            scored.checkpoint.quality.modularity,
            scored.delta.plan.detect,
            scored.delta.plan.reason,
            tuple(tracked.difference.events) if tracked.difference else (),
        )
