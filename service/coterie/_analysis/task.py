"""What a run asks of an analysis, and what it gets back. Both can travel between processes."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from coterie._detectors import detector_named
from coterie._detectors.detector import Detector
from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes
from coterie._graph.cover import Cover
from coterie._quality.model import ConnectednessModel
from coterie._store.detections import Checkpoint, Detection
from coterie._store.graphs import Totals
from coterie._store.windows import Window
from coterie._tracking.difference import Findings


class Previous(NamedTuple):
    """The last result's communities, and the actors that they are numbered by."""

    actors: Actors
    cover: Cover


@dataclass(frozen=True, eq=False)
class Task:
    detection: Detection
    window: Window | None
    base: Checkpoint | None
    """What the run builds on. None when it starts from scratch."""
    params: dict[str, Any]
    """The detector's parameters: those in force, or else as they were defined."""
    previous: Previous | None
    """Given when a local update is allowed."""
    intact: bool
    """Whether the stored result can stand as it is, if the graph has not changed."""
    publication: str
    """The name that this run's result will have."""

    @property
    def detector(self) -> Detector[Any]:
        return detector_named(self.detection.record.definition.detector)

    @property
    def needs_digest(self) -> bool:
        """Whether the log cannot show, after a restart, that nothing relevant has changed."""
        logged = not self.detection.graph.is_attached and self.window is None
        return not (logged and self.detector.weighted)


@dataclass(frozen=True, eq=False)
class Survey:
    """What reading the graph has shown, apart from its links."""

    actors: Actors
    actors_read: int
    warnings: list[str]
    disturbed: bool
    """Whether stored memberships may have gone although their actors are there."""
    moved: Indexes | None = None
    """Each actor's number now, by its number in the last run, if that run was remembered."""
    ambiguous: list[str] = field(default_factory=list)
    totals: Totals | None = None
    """Set when all of the graph was read."""


@dataclass(frozen=True, eq=False)
class Conclusion:
    """`model` is set when it was fitted anew."""

    findings: Findings
    checkpoint: Checkpoint
    model: ConnectednessModel | None


class Analysis(NamedTuple):
    """Without a `conclusion`, the stored result stands."""

    survey: Survey
    conclusion: Conclusion | None
