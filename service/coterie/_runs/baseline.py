"""What a run compares its result with: what Neo4j holds, from memory if that can be trusted."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from coterie._analysis.task import Survey
from coterie._graph.actors import Actors
from coterie._graph.arrays import where
from coterie._graph.change import origins_of
from coterie._graph.kernels import Progress
from coterie._store import published as stored
from coterie._store.leases import Lease
from coterie._store.roster import roster
from coterie._tracking.published import Published


@dataclass(frozen=True, eq=False)
class Baseline:
    """`last` is what the last run left in Neo4j: as `remembered`, or else as just read back.

    It is `intact` when it is remembered, the definition is the same, and Neo4j seems to agree.
    """

    lease: Lease
    last: Published
    remembered: bool
    intact: bool

    @classmethod
    def of(cls, lease: Lease, memory: Published | None, progress: Progress) -> Baseline:
        db, detection = lease.db, lease.detection
        if memory:
            return cls(lease, memory, remembered=True, intact=_is_intact(lease, memory, []))
        found = Published.nothing(Actors([]))
        if detection.record.publication:
            found = stored.load(db, detection, roster(db, detection.graph).actors, progress)
        return cls(lease, found, remembered=False, intact=False)

    def after(self, survey: Survey, progress: Progress) -> tuple[Published, dict[int, list[str]]]:
        """What is stored, for the actors of `survey`; and who has departed from each community.

        Only those who have gone from an attached graph are named, never those who were erased.
        """
        lease, last, intact, departed = self.lease, self.last, self.intact, {}
        moved = last.actors.moves_to(survey.actors) if survey.moved is None else survey.moved
        if len(moved) != len(survey.actors) or np.any(moved < 0):
            last = last.renumbered(survey.actors, moved)
            if self.remembered and lease.detection.graph.is_attached:
                departed = self.last.members_among(where(moved < 0))
                newcomers = where(origins_of(moved, len(survey.actors)) < 0)
                intact = _is_intact(lease, last, survey.actors.named(newcomers))
        if intact and not survey.disturbed:
            return last, departed
        stored.clear_strays(lease, survey.ambiguous, progress)
        if self.remembered:
            last = stored.load(lease.db, lease.detection, survey.actors, progress)
        return last, departed


def _is_intact(lease: Lease, expected: Published, newcomers: list[str]) -> bool:
    """Only in an attached graph can memberships go or move without a trace in the log."""
    detection = lease.detection
    if not detection.record.is_settled:
        return False
    attached = detection.graph.is_attached
    return not attached or stored.adds_up(lease.db, detection, expected, newcomers)
