"""One run, from start to end: analyse, compare with what is stored, write the difference."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass

from coterie._analysis import whole
from coterie._analysis.cache import Cache, Entry
from coterie._analysis.phases import Phases
from coterie._analysis.task import Analysis, Conclusion, Previous, Survey, Task
from coterie._runs.baseline import Baseline
from coterie._runs.memory import Memory
from coterie._store import graphs, publishing, steps
from coterie._store.database import Database
from coterie._store.detections import Checkpoint
from coterie._store.leases import Lease
from coterie._store.publishing import Outcome
from coterie._store.runs import RunRecord, Stats
from coterie._store.windows import window_for
from coterie._tracking.difference import Difference, difference

Analyst = Callable[[Database, Task, Entry | None, Phases], tuple[Analysis, Entry]]
"""Takes what it returned last time, if that still holds."""


def in_process(
    db: Database, task: Task, kept: Entry | None, phases: Phases
) -> tuple[Analysis, Entry]:
    return whole.analyse(db, task, kept if isinstance(kept, whole.Remembered) else None, phases)


@dataclass(frozen=True)
class Means:
    """What all the runs of one process share."""

    analyst: Analyst
    memories: Cache[Memory]
    batch_rows: int


class Pipeline:
    """Executes the run that `lease` holds. `check` raises when that run has to stop."""

    def __init__(self, lease: Lease, means: Means, check: Callable[[], None]) -> None:
        self._lease, self._means, self._check = lease, means, check
        self._detection, self._record = lease.detection, lease.detection.record
        self._definition = self._record.definition
        self._window = window_for(self._definition.window_days, lease.run.as_of)
        self._phases = Phases(self._report)

        seen = self._record.checkpoint if lease.run.mode == "incremental" else None
        # The checkpoint that this run builds on, if it does not start from scratch.
        self._base = seen if seen and seen.asked == self._definition.question() else None

    def run(self) -> RunRecord:
        if self._record.pending:
            outcome = Outcome.model_validate_json(self._record.pending)
            with self._phases("write") as progress:
                return publishing.finish(self._lease, outcome, progress, time.perf_counter())
        base, logged = self._base, self._detection.is_logged(self._window)
        unchanged = base and logged and base.graph_version == self._detection.graph.version
        if unchanged and self._record.is_settled:
            return self._confirm(self._record.publication, 0, [])
        return self._update()

    def _update(self) -> RunRecord:
        lease, memories = self._lease, self._means.memories
        memory = memories.recall(self._record) if self._base else None
        with self._phases("read") as progress:
            last = memory.published if memory else None
            before = Baseline.of(lease, last, progress)
        (survey, conclusion), kept = self._means.analyst(
            lease.db, self._task(before), memory.kept if memory else None, self._phases
        )
        if survey.totals and self._window is None:
            graphs.recount(lease.db, self._detection.graph, survey.totals)
        if conclusion is None:
            # The graph may differ in ways that this result ignores, so older memories must lapse.
            run = self._confirm(lease.token, survey.actors_read, survey.warnings)
            published = before.last
        else:
            changes = self._difference(before, survey, conclusion)
            run, published = self._publish(changes, survey, conclusion), changes.result
        memories.keep(self._record.uid, Memory(kept, published))
        return run

    def _task(self, before: Baseline) -> Task:
        base, last = self._base, before.last
        local = base and self._definition.update == "local"
        return Task(
            self._detection,
            self._window,
            base,
            params=base.params if base and base.params is not None else self._definition.params,
            previous=Previous(last.actors, last.cover()) if local else None,
            intact=before.intact,
            publication=self._lease.token,
        )

    def _difference(self, before: Baseline, survey: Survey, conclusion: Conclusion) -> Difference:
        with self._phases("track") as progress:
            stored, departed = before.after(survey, progress)
            return difference(
                stored,
                conclusion.findings,
                next_id=self._record.next_id,
                max_labels=self._definition.max_labels,
                departed=departed,
            )

    def _publish(self, changes: Difference, survey: Survey, conclusion: Conclusion) -> RunRecord:
        checkpoint, model = conclusion.checkpoint, conclusion.model
        stats = Stats(
            actors_read=survey.actors_read,
            memberships_added=len(changes.memberships.added),
            memberships_removed=len(changes.memberships.removed),
            memberships_updated=len(changes.memberships.changed),
            labels_added=len(changes.labels.added),
            labels_removed=len(changes.labels.removed),
            events=len(changes.events),
            seconds=self._phases.seconds,
        )
        outcome = Outcome(
            checkpoint=checkpoint,
            publication=self._lease.token,
            next_id=changes.next_id,
            stats=stats,
            warnings=[*survey.warnings, *checkpoint.warnings],
            model=model.model_dump_json() if model else None,
        )
        with self._phases("write") as progress:
            prefix, sequence = self._record.label_prefix, self._record.event_sequence
            batches = steps.batches(changes, prefix, sequence, self._means.batch_rows)
            return publishing.publish(self._lease, batches, outcome, progress)

    def _confirm(self, publication: str | None, actors_read: int, warnings: list[str]) -> RunRecord:
        """End the run with the result as it stands."""
        base = self._base
        assert isinstance(base, Checkpoint)
        now = {"graph_version": self._detection.graph.version, "window": self._window}
        outcome = Outcome(
            checkpoint=base.model_copy(update=now),
            publication=publication,
            next_id=self._record.next_id,
            stats=Stats(actors_read=actors_read, seconds=self._phases.seconds),
            warnings=[*warnings, *base.warnings],
        )
        with self._phases("write") as progress:
            return publishing.publish(self._lease, iter(()), outcome, progress)

    def _report(self, phase: str, reached: float) -> None:
        self._lease.phase, self._lease.progress = phase, max(self._lease.progress, reached)
        self._check()
