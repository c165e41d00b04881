"""Detections: their records, and defining them."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any
from uuid import uuid4

from pydantic import BaseModel, Json

from coterie._errors import ConflictError, NotFoundError
from coterie._quality.evaluation import Calibration
from coterie._quality.model import ConnectednessModel
from coterie._quality.summary import Quality
from coterie._store import claims, graphs, schedules
from coterie._store.database import Database, Scope, Transaction
from coterie._store.definitions import DetectionDefinition
from coterie._store.graphs import GraphRecord
from coterie._store.runs import Moment, RunRecord
from coterie._store.sources import Source, source_of
from coterie._store.statements import quoted
from coterie._store.windows import Window, window_for
from coterie._tracking import columns, labels

_UNUSED_PREFIX = "Coterie-unused"  # No prefix has a hyphen, so no node has a label of this one.


class Choice(BaseModel):
    """The graph on which the "auto" parameters were chosen, and how much it has changed since."""

    links: int
    total_count: float
    turnover: int
    """Ends of links that came or went since."""


class Checkpoint(BaseModel):
    """What the published result stands on. With the graph, it is all that the next run needs."""

    revision: int
    graph_version: int
    window: Window | None
    label_prefix: str
    asked: dict[str, Any]
    """The detector, its parameters and the window's length, as they were defined."""
    params: dict[str, Any] | None
    """The parameters in force. None while there is no link to choose an "auto" value from."""
    choice: Choice | None = None
    """None if no parameter is "auto", or if this was stored in format 1."""
    exact: bool
    links: int | None = None
    """How many links the graph had. None if this was stored in format 1."""
    drift: int
    """Ends of links that came or went since the confidence model was fitted."""
    weights: list[float] | None
    """Those of the confidence, if it does not go `by_support`."""
    support_weights: list[float] | None = None
    """Those of the confidence, if it does."""
    by_support: bool = False
    """False for a result of release 0.1.0, and for those that build on it. Their roles and
    confidence go by loyalty until a full run, so that an upgrade changes no role or label."""
    has_leaders: bool = False
    """False for a result of release 0.1.0, which the next run gives strengths and leaders."""
    digest: str | None
    """Of the graph, where the change log alone cannot show that nothing relevant changed."""
    fingerprints: tuple[int, int] | None = None
    """How many records of fingerprints are stored, and how many toggles they hold."""
    quality: Quality
    warnings: list[str]
    coarseness: float = 1.0
    """That of the detector's result."""


class DetectionRecord(BaseModel):
    """A `CoterieDetection` node.

    `revision` counts the changes of its definition. `publication` changes whenever its result is
    written, so a process can tell whether its cache still holds what Neo4j does.
    """

    graph: str
    name: str
    uid: str
    definition: Json[DetectionDefinition]
    revision: int
    label_prefix: str
    used_prefixes: list[str]
    """The prefixes of the labels that it may have put on nodes."""
    used_properties: list[str] = []
    """The properties that it may have put on nodes."""
    former_types: list[str] = []
    """The types, beside the defined one, that memberships may have until a run converts them."""
    deleting: bool
    publishing: bool
    pending: str | None = None
    publication: str | None = None
    checkpoint: Json[Checkpoint] | None = None
    calibration: Json[Calibration] | None = None
    next_id: int
    label_names: int = 0
    """How many names of communities' labels it has made."""
    event_sequence: int
    pruned_sequence: int
    failures: int
    succeeded_at: Moment | None = None
    full_at: Moment | None = None
    """When its last full run ended, or else its first run."""
    next_run_at: Moment | None = None
    debounce: int | None = None
    not_before: Moment | None = None

    @property
    def is_settled(self) -> bool:
        """Whether the published result answers the definition as it is now."""
        return self.checkpoint is not None and self.checkpoint.revision == self.revision

    @property
    def holds_prefix(self) -> bool:
        """Whether the labels of `label_prefix` are its own. If not, they may be anyone's."""
        return self.definition.labels or self.label_prefix in self.used_prefixes

    @property
    def full_due(self) -> datetime | None:
        """From when on a scheduled run is a full one, if ever."""
        schedule, last = self.definition.schedule, self.full_at or self.succeeded_at
        if schedule and schedule.full_every_seconds and last:
            return last + timedelta(milliseconds=round(schedule.full_every_seconds * 1000))
        return None

    @property
    def next_tick(self) -> datetime | None:
        """When the schedule next brings a run, should nothing change."""
        ticks = self.next_run_at, self.full_due if self.debounce else None
        return min(filter(None, ticks), default=None)


@dataclass(frozen=True)
class Detection:
    """A detection with its graph, and one of its runs: the latest, or the one being executed."""

    graph: GraphRecord
    record: DetectionRecord
    run: RunRecord | None

    @cached_property
    def source(self) -> Source:
        """The graph's data as the published result saw it: within that result's window."""
        seen = self.record.checkpoint
        return source_of(self.graph, seen.window if seen else None)

    def scope(self) -> Scope:
        """What the statements about this detection and its result have in common."""
        types = [*map(quoted, (self.record.definition.membership_type, *self.record.former_types))]
        scope = self.source.scope.filling(**columns.FILLINGS).having(detection=self.record.name)
        return scope.filling(membership_type=types[0], membership_types="|".join(types))

    def label_scope(self) -> Scope:
        """For statements on the detection's labels. Their <marker> is that of the outliers."""
        prefix = self.record.label_prefix if self.record.holds_prefix else _UNUSED_PREFIX
        marker = quoted(labels.name_of(prefix, labels.OUTLIER_LABEL))
        return self.scope().filling(marker=marker).having(pattern=labels.pattern(prefix))

    @property
    def stale(self) -> bool | None:
        """Whether the graph, the window or the definition has changed since the result.

        An attached graph can change without a sign, so there it is None unless a notice is waiting.
        """
        record, seen = self.record, self.record.checkpoint
        if not self.source.logs_every_write:
            return True if seen and seen.graph_version < self.graph.version else None
        now = (record.revision, self.graph.version, window_for(record.definition.window_days))
        return (
            record.publishing or not seen or (seen.revision, seen.graph_version, seen.window) != now
        )


def put(db: Database, graph: str, name: str, definition: DetectionDefinition) -> bool:
    """Define or redefine a detection. Returns whether it is new."""
    prefix = definition.label_prefix or labels.default_prefix(graph, name)

    def work(tx: Transaction) -> bool:
        source = source_of(graphs.lock(tx, graph))
        tx.rows("detections/lock_claims")  # All graphs share it, so it is not held during a wait.
        claims.check_names(source, definition)
        if definition.window_days:
            source.require_times("window_days")
        row = tx.row("detections/lock", graph=graph, detection=name)
        old = DetectionRecord(**row["detection"]) if row else None
        if old and old.deleting:
            raise ConflictError(f"Detection {name!r} is being deleted. Try again in a moment.")
        if definition.labels:
            claims.check_prefix(tx, source, name, prefix)
        if definition.write_property:
            claims.check_property(tx, source, name, definition.write_property)
        properties = {**_redefinition(old, definition, source), "label_prefix": prefix}
        tx.rows(
            "detections/put", graph=graph, detection=name, uid=uuid4().hex, properties=properties
        )
        return old is None

    return db.transact(work)


def get(db: Database, graph: str, name: str) -> Detection:
    for detection in page(db, graph, "", 1, only=name):
        return detection
    raise missing(db, graph, name)


def page(
    db: Database, graph: str, after: str, limit: int, only: str | None = None
) -> list[Detection]:
    return db.records(from_row, "detections/list", graph=graph, after=after, limit=limit, only=only)


def uids(db: Database) -> set[str]:
    return {row["uid"] for row in db.read("detections/uids")}


def from_row(row: Any) -> Detection:
    run = RunRecord(**row["run"]) if row["run"] else None
    return Detection(GraphRecord(**row["graph"]), DetectionRecord(**row["detection"]), run)


def model(db: Database, detection: Detection) -> ConnectednessModel:
    for row in db.read("detections/model", detection.scope()):
        if row["model"]:
            return ConnectednessModel.model_validate_json(row["model"])
    raise not_run(detection)


def calibrate(db: Database, detection: Detection, calibration: Calibration | None) -> None:
    stored = calibration.model_dump_json() if calibration else None
    db.write("detections/calibrate", detection.scope(), calibration=stored)


def missing(db: Database, graph: str, name: str) -> NotFoundError:
    graphs.get(db, graph)
    return NotFoundError(f"Graph {graph!r} has no detection {name!r}.")


def not_run(detection: Detection) -> ConflictError:
    return ConflictError(f"Detection {detection.record.name!r} has no result yet. Run it first.")


def _redefinition(
    old: DetectionRecord | None, new: DetectionDefinition, source: Source
) -> dict[str, object]:
    """The properties to set. Sending the same definition again changes none."""
    properties: dict[str, object] = {"definition": new.model_dump_json()}
    properties |= new.model_dump(include={"labels", "write_property"})  # for others' claims
    was = old.definition if old else None
    if old and old.publication:
        types = {*old.former_types, old.definition.membership_type} - {new.membership_type}
        properties["former_types"] = sorted(types) or None
    if was is None or not was.shapes_result_as(new):
        properties |= {"revision": old.revision + 1 if old else 1, "not_before": None}
    if was is None or was.question() != new.question():
        properties["calibration"] = None
    if was is None or (was.schedule, was.window_days) != (new.schedule, new.window_days):
        properties |= schedules.timetable(new, source, schedules.now())
        properties["not_before"] = None
    return properties
