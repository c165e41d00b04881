"""One run, from start to end. The five steps themselves are in `_steps`."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import replace

from coterie._graph.actors import Actors
from coterie._graph.kernels import Progress
from coterie._runs import memory
from coterie._steps.cache import Cache
from coterie._steps.context import RunContext, Task
from coterie._steps.detect import detect
from coterie._steps.phases import Phases
from coterie._steps.plan import is_up_to_date
from coterie._steps.read import read
from coterie._steps.score import ScoredResult, score
from coterie._steps.track import track
from coterie._steps.write import write
from coterie._store import published, publishing
from coterie._store.leases import Lease
from coterie._store.publishing import Outcome
from coterie._store.runs import RunRecord
from coterie._tracking.published import Published

OnDask = Callable[[RunContext], ScoredResult]
"""Reads, detects and scores on Dask workers."""


def run(context: RunContext, lease: Lease, batch_rows: int, on_dask: OnDask | None) -> RunRecord:
    """Bring a detection up to date. Each step passes at once over what the plan has no need of."""
    if on_dask and not is_up_to_date(context.task):
        scored = on_dask(context)
    else:
        delta = read(context)
        memory.release(delta)
        detected = detect(context, delta)
        scored = score(context, detected)
    tracked = track(context, scored)
    memory.release(scored.delta)
    return write(context, tracked, lease, batch_rows)


def context_for(lease: Lease, cache: Cache, phases: Phases) -> RunContext:
    """Gather what the detection's last run left: from the cache, or else from Neo4j."""
    db, detection, task = lease.db, lease.detection, Task.of(lease)
    if is_up_to_date(task):
        return RunContext(task, db, cache, phases)

    last = cache.recall(detection.record) if task.base else None
    with phases("read") as progress:
        stored = last.published if last and last.published else _read_back(lease, progress)
        is_intact, audited_at = last is not None and detection.record.is_settled, time.time()
        if last and audited_at - last.audited_at < task.source.trusted_seconds:
            audited_at = last.audited_at
        elif is_intact:
            is_intact = published.is_intact(db, detection, stored)
    is_local = task.base and detection.record.definition.update == "local"
    previous = (stored.actors, stored.cover()) if is_local else None
    was_evicted = cache.was_evicted(detection.record.uid)
    task = replace(task, previous=previous, stored_is_intact=is_intact, was_evicted=was_evicted)
    return RunContext(task, db, cache, phases, last, stored, audited_at)


def resume(lease: Lease, pending: str, phases: Phases) -> RunRecord:
    """Finish a run that was interrupted while it wrote. All that it had found is in Neo4j."""
    with phases("write") as progress:
        outcome = Outcome.model_validate_json(pending)
        return publishing.finish(lease, outcome, progress, time.perf_counter())


def _read_back(lease: Lease, progress: Progress) -> Published:
    db, detection = lease.db, lease.detection
    if detection.record.publication is None:
        return Published.nothing(Actors([]))
    return published.load(db, detection, detection.source.list_actors(db).actors, progress)
