"""Step 5, write: store the difference and end the run. No other step changes anything in Neo4j."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from coterie._steps.context import RunContext
from coterie._steps.read import GraphDelta
from coterie._steps.track import TrackedResult
from coterie._store import batches, community_names, graphs, publishing
from coterie._store.database import Transaction
from coterie._store.leases import Lease
from coterie._store.publishing import Outcome
from coterie._store.runs import RunRecord, Stats
from coterie._tracking import labels


def write(context: RunContext, tracked: TrackedResult, lease: Lease, batch_rows: int) -> RunRecord:
    """Write under the run's `lease`, in transactions of about `batch_rows` rows.

    The result is cached only once it is all in Neo4j, so the cache never holds what Neo4j lacks.
    """
    scored, difference, task = tracked.scored, tracked.difference, context.task
    delta, record = scored.delta, task.detection.record
    to_write: Iterator[list[batches.Write]] = iter(())
    if difference:
        to_write = batches.of(
            difference,
            record.label_prefix,
            record.event_sequence,
            batch_rows,
            task.source.manners,
            record.definition.write_property,
        )
    to_write = _along_with(to_write, scored.fingerprint_writes)

    with context.phases("write") as progress:
        if delta.totals and task.source.window is None:
            graphs.recount(lease.db, task.source.graph, delta.totals)
        publishing.check_property(lease)
        if tracked.needs_repair:
            publishing.repair(lease, delta.ambiguous, progress)
        _follow_names(lease, delta)
    with context.phases("write") as progress:
        ended = publishing.publish(lease, to_write, _outcome(context, tracked), progress)

    if scored.to_cache:
        published = difference.result if difference else context.stored
        cached = replace(scored.to_cache, published=published, audited_at=context.audited_at)
        context.cache.keep(record.uid, cached)
    return ended


def _follow_names(lease: Lease, delta: GraphDelta) -> None:
    """Names that are edited in Neo4j show in no link, so they are compared when those are."""

    def transact(work: Callable[[Transaction], object]) -> object:
        return lease.transact(lambda tx, _: work(tx))

    detection = lease.detection
    if detection.source.name_key is None or detection.record.publication is None:
        return
    if delta.plan.read == "all":
        community_names.refresh(lease.db, transact, detection)
    else:
        community_names.follow_actors(transact, detection.source, delta.noticed)


def _along_with(
    others: Iterator[list[batches.Write]], writes: Sequence[batches.Write]
) -> Iterator[list[batches.Write]]:
    """The first of `writes` shares a batch, so that a small update is still one transaction."""
    if first := [*writes[:1], *next(others, [])]:
        yield first
    yield from others
    yield from ([write] for write in writes[1:])


def _outcome(context: RunContext, tracked: TrackedResult) -> Outcome:
    scored, difference, record = tracked.scored, tracked.difference, context.task.detection.record
    delta, next_id = scored.delta, record.next_id
    stats = Stats(
        read=delta.plan.read,
        detected=delta.plan.detect,
        actors_read=delta.actors_read,
        seconds=context.phases.seconds,
    )
    if difference:
        stats.memberships_added = len(difference.memberships.added)
        stats.memberships_removed = len(difference.memberships.removed)
        stats.memberships_updated = len(difference.memberships.changed)
        stats.labels_added = len(difference.labels.added)
        stats.labels_removed = len(difference.labels.removed)
        stats.events = len(difference.events)
        next_id = max(next_id, int(difference.communities.result.keys.max(initial=0)) + 1)
    label_names = tracked.label_names or record.label_names
    at_bound = labels.bound_warnings(label_names, record.definition.most_labels)
    incomplete = context.task.source.graph.import_warnings
    return Outcome(
        checkpoint=scored.checkpoint,
        publication=scored.to_cache.publication if scored.to_cache else record.publication,
        next_id=next_id,
        label_names=label_names,
        stats=stats,
        warnings=[*incomplete, *delta.warnings, *scored.checkpoint.warnings, *at_bound],
        model=scored.model.model_dump_json() if scored.model else None,
        reason=delta.plan.reason,
        labels=record.definition.labels,
        write_property=record.definition.write_property,
    )
