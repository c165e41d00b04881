"""A detection's runs without Neo4j: the real plan, detect, score and track steps on given graphs.

Those steps ask the database nothing as long as the last result is in the cache. So only reading and
writing are left out: the caller hands in the graph, and the records are kept here.
"""

from __future__ import annotations

from dataclasses import replace
from datetime import UTC, date, datetime
from typing import cast

from coterie._graph.change import Change
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress, unwatched
from coterie._runs.defining import completed
from coterie._runs.pipeline import context_for
from coterie._steps.cache import Cache
from coterie._steps.context import Task
from coterie._steps.detect import detect
from coterie._steps.phases import Phases
from coterie._steps.plan import UpdatePlan
from coterie._steps.read import compare
from coterie._steps.score import score
from coterie._steps.track import TrackedResult, track
from coterie._store.database import Database
from coterie._store.definitions import DetectionDefinition, GraphDefinition
from coterie._store.detections import Detection, DetectionRecord
from coterie._store.graphs import GraphRecord
from coterie._store.leases import Lease
from coterie._store.runs import Mode, RunRecord
from coterie._tracking.published import Published

_NO_DATABASE = cast(Database, None)


class InMemory:
    """A detection on a managed graph. `published` is what Neo4j would hold after its last run."""

    published: Published

    def __init__(self, definition: DetectionDefinition, progress: Progress = unwatched) -> None:
        self._cache, self._runs, self._progress = Cache(2**40), 0, progress
        self.record = DetectionRecord(
            graph="graph",
            name="main",
            uid="main",
            definition=completed(definition).model_dump_json(),
            revision=1,
            label_prefix="Main",
            used_prefixes=[],
            deleting=False,
            publishing=False,
            next_id=1,
            event_sequence=0,
            pruned_sequence=0,
            failures=0,
        )

    def run(
        self,
        graph: Graph,
        change: Change | None = None,
        mode: Mode = "incremental",
        as_of: date | None = None,
    ) -> TrackedResult:
        """Run on `graph`, which is what a read would give: under a window, only its links.

        `change` leads to it from the last run's graph. A first run and a full one take none.
        """
        self._runs += 1
        lease = self._lease(graph, "incremental", as_of)
        context = context_for(lease, self._cache, Phases(lambda _, share: self._progress(share)))
        if mode == "full":
            # Such a run would read the stored result back. The cached one is the same.
            context = replace(context, task=Task.of(self._lease(graph, mode, as_of)), last=None)
        delta = compare(context, UpdatePlan("changes"), graph, change)
        tracked = track(context, score(context, detect(context, delta)))

        scored = tracked.scored
        published = tracked.difference.result if tracked.difference else context.stored
        assert published
        assert scored.to_cache
        self._cache.keep(self.record.uid, replace(scored.to_cache, published=published))
        next_id = max(self.record.next_id, int(published.communities.keys.max(initial=0)) + 1)
        stored = {"checkpoint": scored.checkpoint, "publication": lease.token, "next_id": next_id}
        self.published, self.record = published, self.record.model_copy(update=stored)
        return tracked

    def _lease(self, graph: Graph, mode: Mode, as_of: date | None) -> Lease:
        record = GraphRecord(
            name="graph",
            uid="graph",
            definition=GraphDefinition(directed=graph.directed).model_dump_json(),
            deleting=False,
            version=self._runs,
            actors=graph.size,
            edges=graph.link_count,
            total_count=_total_count(graph),
        )
        run = RunRecord(
            id=str(self._runs),
            graph="graph",
            detection="main",
            number=self._runs,
            mode=mode,
            as_of=as_of,
            status="running",
            progress=0,
            attempts=1,
            cancelling=False,
            queued_at=datetime.now(UTC),
        )
        detection = Detection(record, self.record, run)
        return Lease(_NO_DATABASE, detection, run, run.id, 0, committed=False)


def _total_count(graph: Graph) -> float:
    """Asking for `links` would merge a patched graph's edits, which a real run does not."""
    return float(graph.links_of(graph.actors.everyone).out.sum()) / (1 if graph.directed else 2)
