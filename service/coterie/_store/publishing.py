"""Writing a run's result back.

A difference that fits one batch is one transaction, which also ends the run. A larger one is first
staged in Neo4j, whole. Each batch is then deleted by the transaction that applies it, so whoever
holds the lease after a crash carries on exactly where the last holder stopped.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, suppress
from itertools import chain, islice
from typing import TypeVar
from uuid import uuid4

from pydantic import BaseModel

from coterie._graph.kernels import Progress
from coterie._store import applying, claims, schedules
from coterie._store.batches import Write, packed, unpacked
from coterie._store.database import Transaction
from coterie._store.detections import Checkpoint
from coterie._store.failures import RefusedError
from coterie._store.graphs import GraphRecord
from coterie._store.leases import Lease
from coterie._store.manners import Turn
from coterie._store.marks import Marks
from coterie._store.redaction import Redaction
from coterie._store.runs import RunRecord, Stats
from coterie._store.schedules import retry_at

T = TypeVar("T")

_STAGED_PER_TRANSACTION = 16


class Outcome(BaseModel):
    """What ends a run once its difference is written. `model` is JSON, and None keeps the last."""

    checkpoint: Checkpoint
    publication: str | None
    next_id: int
    stats: Stats
    warnings: list[str]
    model: str | None = None
    batches: int = 0
    reason: str | None = None
    labels: bool = True
    write_property: str | None = None
    label_names: int = 0

    def redaction(self, tx: Transaction, graph: GraphRecord) -> Redaction:
        """For the actors that have been erased since the run read the graph."""
        return Redaction.since(tx, graph, self.checkpoint.graph_version)

    def redacted(self, tx: Transaction, graph: GraphRecord) -> Outcome:
        warnings = map(self.redaction(tx, graph).of_message, self.warnings)
        return self.model_copy(update={"warnings": list(warnings)})


def publish(
    lease: Lease,
    batches: Iterator[list[Write]],
    outcome: Outcome,
    progress: Progress,
) -> RunRecord:
    """Write the batches, and end the run with `outcome`."""
    started = time.perf_counter()
    first = list(islice(batches, 2))
    if len(first) < 2:
        writes = list(chain.from_iterable(first))

        def whole(tx: Transaction, graph: GraphRecord, turn: Turn) -> RunRecord:
            applying.apply(tx, lease, outcome.redaction(tx, graph).of_writes(writes), turn)
            return _end(tx, lease, graph, outcome, started)

        return _in_turn(lease, writes, whole, progress)

    staged = _stage(lease, chain(first, batches), outcome)
    outcome = outcome.model_copy(update={"batches": staged})

    def begin(tx: Transaction, graph: GraphRecord) -> None:
        pending = outcome.redacted(tx, graph).model_dump_json()
        properties = {**_reserved(outcome), "pending": pending}
        tx.rows("publish/begin", lease.detection.scope(), properties=properties)

    lease.transact(begin)
    lease.committed = True
    return finish(lease, outcome, progress, started)


def finish(lease: Lease, outcome: Outcome, progress: Progress, started: float) -> RunRecord:
    """Apply the batches that are still staged, and end the run."""
    scope = lease.detection.scope()

    def step(tx: Transaction, graph: GraphRecord, turn: Turn) -> None:
        if tx.row("publish/take", scope, number=batch.number):
            redaction = outcome.redaction(tx, graph)
            ahead = None if redaction.digests else batch.ahead
            applying.apply(tx, lease, redaction.of_writes(batch.writes), turn, ahead)

    with closing(applying.staged(lease)) as batches:
        for batch in batches:
            _in_turn(lease, batch.writes, step, progress)
            progress(batch.number / outcome.batches)
    return lease.transact(lambda tx, graph: _end(tx, lease, graph, outcome, started))


def check_property(lease: Lease) -> None:
    """Before a property is first written, raise if actors have got it since it was claimed."""
    record, scope = lease.detection.record, lease.detection.scope()
    if (key := record.definition.write_property) and key not in record.used_properties:
        claims.check_unused(lease.db.read("marks/holders", scope, keys=[key], limit=1), key)


def repair(lease: Lease, ambiguous: list[str], progress: Progress) -> None:
    """Do what no difference can express. `ambiguous` are the ids that several nodes have."""

    def fenced(work: Callable[[Transaction], bool], tag: str | None) -> bool:
        return lease.transact(lambda tx, _: work(tx), tag=tag)

    if lease.detection.record.publication is not None:
        Marks(lease.db, lease.detection, fenced, progress).repair(ambiguous)


def fail(lease: Lease, message: str) -> RunRecord:
    """End the run as failed, and put off the next scheduled one.

    Batches that are still staged are given up, and the next run compares with what is stored. They
    are deleted, since they may be what has filled the database.
    """
    scope = lease.detection.scope()
    # Ids are quoted. To redact them takes the graph's lock, which others may be keeping.
    may_name_actors = "'" in message or '"' in message

    def give_up(tx: Transaction) -> None:
        detection = tx.rows("detections/lock", scope)[0]["detection"]
        if pending := detection.get("pending"):
            events = Outcome.model_validate_json(pending).stats.events
            changes = {"pending": None, "checkpoint": None, "publication": uuid4().hex}
            changes["event_sequence"] = detection["event_sequence"] + events
            tx.rows("publish/give_up", scope, properties=changes)

    def end(tx: Transaction) -> RunRecord:
        failures = tx.rows("detections/lock", scope)[0]["detection"]["failures"] + 1
        changes: dict[str, object] = {"failures": failures, "not_before": retry_at(failures)}
        error = message
        if may_name_actors:
            graph = GraphRecord(**tx.rows("graphs/lock", scope)[0]["graph"])
            error = Redaction.since(tx, graph, lease.detection.graph.version).of_message(message)
        return lease.end(tx, {"status": "failed", "error": error}, changes)

    lease.wind_up(give_up)
    some = scope.having(limit=_STAGED_PER_TRANSACTION)
    with suppress(RefusedError):
        while lease.wind_up(lambda tx: tx.rows("publish/discard", some)[0]["done"]):
            pass
    return lease.wind_up(end, locks_graph=may_name_actors)


def _stage(lease: Lease, batches: Iterable[list[Write]], outcome: Outcome) -> int:
    scope = lease.detection.scope()
    # A holder that died while staging may have left batches that nobody committed to.
    some = scope.having(limit=_STAGED_PER_TRANSACTION)
    while lease.transact(lambda tx, _: tx.rows("publish/discard", some)[0]["done"]):
        pass
    numbered = enumerate(map(packed, batches), 1)

    def store(tx: Transaction, graph: GraphRecord) -> None:
        redaction = outcome.redaction(tx, graph)
        for number, steps in group:
            kept = packed(redaction.of_writes(unpacked(steps))) if redaction.digests else steps
            tx.rows("publish/stage", scope, number=number, steps=kept)

    total = 0
    while group := list(islice(numbered, _STAGED_PER_TRANSACTION)):
        lease.transact(store)
        total += len(group)
    return total


def _in_turn(
    lease: Lease,
    writes: list[Write],
    work: Callable[[Transaction, GraphRecord, Turn], T],
    progress: Progress,
) -> T:
    """Run `work`, which applies `writes`, under the lease and with the source's manners."""
    db, source = lease.db, lease.detection.source

    def attempt(turn: Turn) -> T:
        return lease.transact(lambda tx, graph: work(tx, graph, turn), tag=turn.tag)

    def members() -> list[str]:
        return source.elements(db, applying.actors_of(writes))

    return source.manners.write(db, members, attempt, progress)


def _reserved(outcome: Outcome) -> dict[str, object]:
    """What must be on record as soon as anything of the result is.

    Where labels were switched off, their prefix stays on record until the last of them is gone.
    """
    return {
        "publication": outcome.publication,
        "next_id": outcome.next_id,
        "label_names": outcome.label_names,
        "used_properties": [outcome.write_property] if outcome.write_property else None,
        **({"used_prefixes": [outcome.checkpoint.label_prefix]} if outcome.labels else {}),
    }


def _end(
    tx: Transaction, lease: Lease, graph: GraphRecord, outcome: Outcome, started: float
) -> RunRecord:
    checkpoint, sequence = outcome.checkpoint, lease.detection.record.event_sequence
    writing = outcome.stats.seconds.get("write", 0) + time.perf_counter() - started
    seconds = {**outcome.stats.seconds, "write": round(writing, 4)}
    run = {
        "status": "succeeded",
        "progress": 1.0,
        "exact": checkpoint.exact,
        "warnings": outcome.redacted(tx, graph).warnings,
        "reason": outcome.reason,
        "stats": outcome.stats.model_copy(update={"seconds": seconds}).model_dump_json(),
    }
    is_full = lease.run.mode == "full" or lease.detection.record.full_at is None
    detection = {
        "used_prefixes": [],
        **_reserved(outcome),
        **({"full_at": schedules.now()} if is_full else {}),
        **({"model": outcome.model} if outcome.model else {}),
        "checkpoint": checkpoint.model_dump_json(),
        "graph_version": checkpoint.graph_version,
        "event_sequence": sequence + outcome.stats.events,
        "settled_revision": checkpoint.revision,
        "failures": 0,
        "succeeded_at": schedules.now(),
        **({"not_before": None} if lease.detection.record.failures else {}),
        "publishing": False,
        "pending": None,
    }
    return lease.end(tx, run, detection)
