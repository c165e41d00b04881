"""One run, from start to end: read, detect, track, write."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from coterie._detectors import detector_named
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress
from coterie._quality import confidence
from coterie._quality.measures import Measures
from coterie._quality.model import ConnectednessModel
from coterie._quality.tally import contacts
from coterie._runs import detecting
from coterie._runs.catching_up import News, catch_up
from coterie._runs.detecting import Edited, Verdict
from coterie._runs.memory import Memories, Memory
from coterie._store import published as stored
from coterie._store import publishing, removal, steps
from coterie._store.database import Scope
from coterie._store.detections import Checkpoint
from coterie._store.leases import Lease
from coterie._store.publishing import Outcome
from coterie._store.runs import RunRecord, Stats
from coterie._tracking.difference import Difference, Findings, difference
from coterie._tracking.published import Published

# Where each phase starts and ends in a run's `progress`.
_PHASES = {"read": (0.0, 0.25), "detect": (0.25, 0.5), "track": (0.5, 0.55), "write": (0.55, 1.0)}


class Pipeline:
    """Executes the run that `lease` holds. `check` raises when that run has to stop."""

    def __init__(
        self, lease: Lease, memories: Memories, batch_rows: int, check: Callable[[], None]
    ) -> None:
        self._lease, self._memories = lease, memories
        self._batch_rows, self._check = batch_rows, check
        self._detection, self._record = lease.detection, lease.detection.record
        self._definition = self._record.definition
        self._detector = detector_named(self._definition.detector)
        self._asked = self._definition.question()
        self._stats = Stats(seconds=dict.fromkeys(_PHASES, 0.0))

        seen = self._record.checkpoint
        self._full = lease.run.mode == "full"
        self._settled = bool(seen and seen.revision == self._record.revision and not self._full)
        # The checkpoint that this run builds on, if it does not start from scratch.
        self._base = seen if seen and not self._full and seen.asked == self._asked else None

    def run(self) -> RunRecord:
        if self._record.pending:
            outcome = Outcome.model_validate_json(self._record.pending)
            with self._phase("write") as progress:
                return publishing.finish(self._lease, outcome, progress, time.perf_counter())
        base, version = self._base, self._detection.graph.version
        if base and self._settled and base.graph_version == version:
            return self._confirm(base, [])

        memory = self._memories.recall(self._record) if base else None
        with self._phase("read") as progress:
            news = catch_up(self._lease.db, self._detection, memory, progress)
            edited = Edited.since(base, news, self._detector.weighted) if base else None
            self._stats.actors_read = news.reading.actors_read
            remembered = _carried_over(memory, news)
            trusted = remembered if self._settled and not news.disturbed else None
            if not (memory and trusted and edited and edited.nothing):
                published = trusted or self._load(news.reading.graph, progress)

        if base and memory and trusted and edited and edited.nothing:
            run = self._confirm(base, news.reading.warnings())
            kept = replace(memory, graph_version=version, graph=news.reading.graph)
            self._memories.keep(self._record.uid, kept)
            return run

        with self._phase("detect") as progress:
            verdict = self._detect(news, edited, memory, remembered or published, progress)
        return self._publish(news, verdict, published)

    def _detect(
        self,
        news: News,
        edited: Edited | None,
        memory: Memory | None,
        last: Published,
        progress: Progress,
    ) -> Verdict:
        base = self._base
        if base is None or base.params is None or edited is None:
            graph, params = news.reading.graph, self._definition.params
            return detecting.from_scratch(self._detector, graph, params, progress)
        return detecting.update(
            self._detector,
            base,
            news,
            edited,
            remembered=memory.result if memory else None,
            previous=last.cover() if self._definition.update == "local" else None,
            progress=progress,
        )

    def _publish(self, news: News, verdict: Verdict, published: Published) -> RunRecord:
        graph, result, record = news.reading.graph, verdict.result, self._record
        with self._phase("track"):
            measures = Measures.of(graph, result.cover)
            model, weights = None, self._base.weights if self._base else None
            if verdict.drift is None:
                model = ConnectednessModel.fit(measures, contacts(graph.adjacency, result.cover))
                weights = model.weights
            changes = difference(
                published,
                self._findings(graph, verdict, measures, weights),
                next_id=record.next_id,
                max_labels=self._definition.max_labels,
                departed={},
            )
            checkpoint = self._checkpoint(graph, verdict, measures, weights)
        outcome = Outcome(
            checkpoint=checkpoint,
            publication=self._lease.token,
            next_id=changes.next_id,
            stats=_counted(self._stats, changes),
            warnings=[*news.reading.warnings(), *result.warnings],
            model=model.model_dump_json() if model else None,
        )
        with self._phase("write") as progress:
            prefix, sequence = record.label_prefix, record.event_sequence
            batches = steps.batches(changes, prefix, sequence, self._batch_rows)
            run = publishing.publish(self._lease, batches, outcome, progress)
        version = checkpoint.graph_version
        memory = Memory(outcome.publication, version, graph, result, changes.result)
        self._memories.keep(record.uid, memory)
        return run

    def _confirm(self, base: Checkpoint, warnings: list[str]) -> RunRecord:
        """End the run with the result as it stands."""
        outcome = Outcome(
            checkpoint=base.model_copy(update={"graph_version": self._detection.graph.version}),
            publication=self._record.publication,
            next_id=self._record.next_id,
            stats=self._stats,
            warnings=[*warnings, *base.warnings],
        )
        with self._phase("write") as progress:
            return publishing.publish(self._lease, iter(()), outcome, progress)

    def _load(self, graph: Graph, progress: Progress) -> Published:
        if self._record.publication is None:
            return Published.nothing(graph.actors)
        for prefix in set(self._record.used_prefixes) - {self._record.label_prefix}:
            removal.unlabel(self._lease.db, prefix, self._repeat)
        return stored.load(self._lease.db, self._detection, graph.actors, lambda _: progress(1))

    def _repeat(self, name: str, scope: Scope) -> None:
        limit = self._batch_rows
        while self._lease.transact(lambda tx, _: tx.rows(name, scope, limit=limit)[0]["done"]):
            pass

    def _findings(
        self, graph: Graph, verdict: Verdict, measures: Measures, weights: list[float] | None
    ) -> Findings:
        result, coarsen, levels = verdict.result, self._detector.coarsen, self._definition.levels
        connectedness = measures.connectedness()
        return Findings(
            graph.actors,
            result.cover,
            measures.roles() if result.roles is None else result.roles,
            connectedness,
            confidence.predict(weights, connectedness, measures.loyalty()),
            measures.density(),
            measures.conductance(),
            coarsen(graph, result, levels) if coarsen and levels else [],
        )

    def _checkpoint(
        self, graph: Graph, verdict: Verdict, measures: Measures, weights: list[float] | None
    ) -> Checkpoint:
        params: dict[str, Any] = verdict.result.params.model_dump()
        weighted = self._detector.weighted
        return Checkpoint(
            revision=self._record.revision,
            graph_version=self._detection.graph.version,
            label_prefix=self._record.label_prefix,
            asked=self._asked,
            params=params if graph.link_count or (self._base and self._base.params) else None,
            exact=verdict.exact,
            drift=verdict.drift or 0,
            weights=weights,
            digest=None if weighted else graph.digest(weighted=weighted),
            quality=measures.quality(),
            warnings=list(verdict.result.warnings),
        )

    @contextmanager
    def _phase(self, name: str) -> Iterator[Progress]:
        first, last = _PHASES[name]

        def progress(share: float) -> None:
            reached = round(first + share * (last - first), 3)
            self._lease.phase, self._lease.progress = name, max(self._lease.progress, reached)
            self._check()

        started = time.perf_counter()
        progress(0)
        yield progress
        self._stats.seconds[name] = round(time.perf_counter() - started, 4)


def _carried_over(memory: Memory | None, news: News) -> Published | None:
    """What was last published, in the numbering of the graph as it is now."""
    if memory is None or news.change is None:
        return None
    if not news.change.renumbers:
        return memory.published
    return memory.published.renumbered(news.change.after.actors, news.change.moved)


def _counted(stats: Stats, changes: Difference) -> Stats:
    counts = {
        "memberships_added": len(changes.memberships.added),
        "memberships_removed": len(changes.memberships.removed),
        "memberships_updated": len(changes.memberships.changed),
        "labels_added": len(changes.labels.added),
        "labels_removed": len(changes.labels.removed),
        "events": len(changes.events),
    }
    return stats.model_copy(update=counts)
