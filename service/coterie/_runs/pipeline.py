"""One run, from start to end: read, detect, track, write."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from coterie._detectors import detector_named
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress
from coterie._quality.measures import Measures
from coterie._quality.tally import contacts
from coterie._runs import detecting
from coterie._runs.baseline import Baseline, baseline
from coterie._runs.catching_up import News, catch_up
from coterie._runs.detecting import Edited, Verdict
from coterie._runs.memory import Memories, Memory
from coterie._runs.scoring import Scored, score
from coterie._store import publishing, steps
from coterie._store.detections import Checkpoint
from coterie._store.leases import Lease
from coterie._store.publishing import Outcome
from coterie._store.runs import RunRecord, Stats
from coterie._store.windows import window_for
from coterie._tracking.difference import Difference, difference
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
        self._window = window_for(self._definition.window_days, lease.run.as_of)
        self._stats = Stats(seconds=dict.fromkeys(_PHASES, 0.0))

        seen = self._record.checkpoint if lease.run.mode == "incremental" else None
        # The checkpoint that this run builds on, if it does not start from scratch.
        self._base = seen if seen and seen.asked == self._definition.question() else None
        self._settled = bool(self._base and self._base.revision == self._record.revision)

    def run(self) -> RunRecord:
        if self._record.pending:
            outcome = Outcome.model_validate_json(self._record.pending)
            with self._phase("write") as progress:
                return publishing.finish(self._lease, outcome, progress, time.perf_counter())
        base, logged = self._base, self._detection.is_logged(self._window)
        if (
            base
            and self._settled
            and logged
            and base.graph_version == self._detection.graph.version
        ):
            return self._confirm(base, self._record.publication, [])
        return self._update()

    def _update(self) -> RunRecord:
        base, uid = self._base, self._record.uid
        memory = self._memories.recall(self._record) if base else None
        with self._phase("read") as progress:
            news = catch_up(self._lease.db, self._detection, self._window, memory, progress)
            before = baseline(self._lease, memory, news, self._settled, lambda _: progress(1))
            edited = Edited.since(base, news, self._detector.weighted) if base else None
            self._stats.actors_read = news.reading.actors_read
        graph, warnings = news.reading.graph, news.reading.warnings()
        version = self._detection.graph.version

        if base and memory and before.intact and edited and edited.nothing:
            # The graph may differ in ways that this result ignores, so older memories must lapse.
            token = self._lease.token
            run = self._confirm(base, token, warnings)
            self._memories.keep(uid, Memory(token, version, graph, memory.result, memory.published))
            return run

        with self._phase("detect") as progress:
            verdict = self._detect(news, edited, memory, before.last, progress)
        with self._phase("track"):
            scored = self._score(graph, verdict)
            changes = self._difference(before, scored)
            checkpoint = self._checkpoint(
                verdict, scored, graph.link_count > 0, self._digest(graph)
            )
        run = self._publish(changes, scored, checkpoint, warnings)
        self._memories.keep(
            uid, Memory(self._lease.token, version, graph, verdict.result, changes.result)
        )
        return run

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

    def _score(self, graph: Graph, verdict: Verdict) -> Scored:
        result, coarsen, levels = verdict.result, self._detector.coarsen, self._definition.levels
        return score(
            graph.actors,
            result,
            Measures.of(graph, result.cover),
            coarsen(graph, result, levels) if coarsen and levels else [],
            self._base.weights if self._base else None,
            partial(contacts, graph.adjacency, result.cover) if verdict.drift is None else None,
        )

    def _difference(self, before: Baseline, scored: Scored) -> Difference:
        return difference(
            before.stored,
            scored.findings,
            next_id=self._record.next_id,
            max_labels=self._definition.max_labels,
            departed=before.departed,
        )

    def _digest(self, graph: Graph) -> str | None:
        """Only where the log cannot show, after a restart, that nothing relevant has changed."""
        weighted, logged = self._detector.weighted, not self._detection.graph.is_attached
        if weighted and logged and self._window is None:
            return None
        return graph.digest(weighted=weighted)

    def _checkpoint(
        self, verdict: Verdict, scored: Scored, linked: bool, digest: str | None
    ) -> Checkpoint:
        chosen = linked or bool(self._base and self._base.params is not None)
        return Checkpoint(
            revision=self._record.revision,
            graph_version=self._detection.graph.version,
            window=self._window,
            label_prefix=self._record.label_prefix,
            asked=self._definition.question(),
            params=verdict.result.params.model_dump() if chosen else None,
            exact=verdict.exact,
            drift=verdict.drift or 0,
            weights=scored.weights,
            digest=digest,
            quality=scored.quality,
            warnings=list(verdict.result.warnings),
        )

    def _publish(
        self, changes: Difference, scored: Scored, checkpoint: Checkpoint, warnings: list[str]
    ) -> RunRecord:
        outcome = Outcome(
            checkpoint=checkpoint,
            publication=self._lease.token,
            next_id=changes.next_id,
            stats=_counted(self._stats, changes),
            warnings=[*warnings, *checkpoint.warnings],
            model=scored.model.model_dump_json() if scored.model else None,
        )
        with self._phase("write") as progress:
            prefix, sequence = self._record.label_prefix, self._record.event_sequence
            batches = steps.batches(changes, prefix, sequence, self._batch_rows)
            return publishing.publish(self._lease, batches, outcome, progress)

    def _confirm(self, base: Checkpoint, publication: str | None, warnings: list[str]) -> RunRecord:
        """End the run with the result as it stands."""
        now = {"graph_version": self._detection.graph.version, "window": self._window}
        outcome = Outcome(
            checkpoint=base.model_copy(update=now),
            publication=publication,
            next_id=self._record.next_id,
            stats=self._stats,
            warnings=[*warnings, *base.warnings],
        )
        with self._phase("write") as progress:
            return publishing.publish(self._lease, iter(()), outcome, progress)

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
