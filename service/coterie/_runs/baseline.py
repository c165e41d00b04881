"""What a run compares its result with: what Neo4j holds, from memory if that can be trusted."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from coterie._analysis.task import Survey
from coterie._graph.actors import Actors
from coterie._graph.arrays import where
from coterie._graph.kernels import Progress
from coterie._store import published as stored
from coterie._store import removal
from coterie._store.database import Scope
from coterie._store.leases import Lease
from coterie._store.roster import roster
from coterie._tracking.published import Published


@dataclass(frozen=True, eq=False)
class Baseline:
    """`last` is what the last run left in Neo4j: as `remembered`, or else as just read back.

    Memory is `trusted` while the definition stays the same, and `intact` while it also adds up.
    """

    lease: Lease
    last: Published
    remembered: bool
    trusted: bool
    intact: bool

    @classmethod
    def of(
        cls, lease: Lease, memory: Published | None, settled: bool, progress: Progress
    ) -> Baseline:
        db, detection = lease.db, lease.detection
        if memory:
            return cls(lease, memory, True, settled, settled and _adds_up(lease, memory))
        found = Published.nothing(Actors([]))
        if detection.record.publication:
            found = stored.load(db, detection, roster(db, detection.graph).actors, progress)
        return cls(lease, found, remembered=False, trusted=False, intact=False)

    def after(self, survey: Survey, progress: Progress) -> tuple[Published, dict[int, list[str]]]:
        """What is stored, for the actors of `survey`; and who has departed from each community.

        Only those who have gone from an attached graph are named, never those who were erased.
        """
        lease, last, intact, departed = self.lease, self.last, self.intact, {}
        moved = survey.moved if self.remembered else None
        moved = last.actors.moves_to(survey.actors) if moved is None else moved
        if len(moved) != len(survey.actors) or np.any(moved < 0):
            if self.remembered and lease.detection.graph.is_attached:
                departed = last.members_among(where(moved < 0))
            last = last.renumbered(survey.actors, moved)
            intact = self.trusted and _adds_up(lease, last)
        if intact and not survey.disturbed:
            return last, departed
        self._clear_strays(survey.ambiguous, progress)
        if self.remembered:
            last = stored.load(lease.db, lease.detection, survey.actors, progress)
        return last, departed

    def _clear_strays(self, ambiguous: list[str], progress: Progress) -> None:
        """What no difference can express: old prefixes, and nodes that are no actors."""
        lease, detection = self.lease, self.lease.detection
        if detection.record.publication is None:
            return

        def repeat(name: str, scope: Scope) -> None:
            limit = removal.ROWS_PER_STEP
            while lease.transact(lambda tx, _: tx.rows(name, scope, limit=limit)[0]["done"]):
                progress(0)

        for prefix in set(detection.record.used_prefixes) - {detection.record.label_prefix}:
            removal.unlabel(lease.db, prefix, repeat)
        if detection.graph.is_attached:
            ids = detection.graph.stored_ids(ambiguous)
            repeat("published/evict", stored.label_scope(detection).having(ambiguous=ids))


def _adds_up(lease: Lease, expected: Published) -> bool:
    """Only in an attached graph can memberships go without a trace in the log."""
    detection = lease.detection
    return not detection.graph.is_attached or stored.adds_up(lease.db, detection, expected)
