"""The lease that lets one worker, in one process, run a detection.

Every write of a run starts by renewing the lease under the detection's lock. So a holder that
stalled until its lease passed on cannot write any more.
"""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TypeVar
from uuid import uuid4

from coterie._errors import CancelledError
from coterie._store import detections
from coterie._store.database import Database, Row, Transaction
from coterie._store.detections import Detection
from coterie._store.graphs import GraphRecord
from coterie._store.runs import RunRecord

T = TypeVar("T")

_HEAD_START_MILLISECONDS = 1500
# A claim takes milliseconds, unless the detection is locked by a write that itself waits.
_CLAIM_SECONDS = 2
# A batch of a write-back takes about a second. One that takes this long most likely awaits a lock.
_HELD_UP_SECONDS = 5


class LeaseLostError(CancelledError):
    """The run now belongs to someone else, or its detection is gone."""


class RedefinedError(CancelledError):
    """The detection changed under the run, which must start again."""


@dataclass(eq=False)
class Lease:
    """A claimed run. Until it is `committed` to publishing, it can be cancelled or redefined."""

    db: Database
    detection: Detection
    run: RunRecord
    token: str
    seconds: float
    committed: bool
    phase: str = "read"
    progress: float = 0.0
    _holds_lock: bool = False
    _advanced_at: float = field(default_factory=time.monotonic)

    @property
    def is_held_up(self) -> bool:
        """Whether the run is writing, and has committed nothing for some seconds."""
        return self.phase == "write" and time.monotonic() - self._advanced_at > _HELD_UP_SECONDS

    def report(self, phase: str, progress: float) -> None:
        """Note how far the run is. The next renewal stores that."""
        if phase != self.phase:
            self._advanced_at = time.monotonic()
        self.phase, self.progress = phase, max(self.progress, progress)

    def blocked_by(self) -> str | None:
        """The ids of the transactions whose lock the run's write is waiting for, if it is."""
        for row in self.db.read_latest("locks/blocked", tag=self.token):
            return str(row["status"]).partition(":")[2].strip(" []")
        return None

    def warn(self, warning: str) -> None:
        """Show on the run why it is not getting on. A success replaces that."""
        self.db.transact(
            lambda tx: tx.rows("runs/warn", run=self.run.id, warning=warning),
            seconds=_CLAIM_SECONDS,
        )

    def renew(self) -> None:
        """Raises a `CancelledError` when the run should not go on."""
        # Under the lock the lease cannot pass on, and waiting for that lock would only burn time.
        if not self._holds_lock:
            self._judge(self.db.write("runs/renew", self.detection.scope(), **self._terms()))

    def transact(
        self, work: Callable[[Transaction, GraphRecord], T], *, tag: str | None = None
    ) -> T:
        """Write under the lease, and under the graph's lock."""

        def fenced(tx: Transaction) -> T:
            self._holds_lock = False  # an earlier attempt may have held it
            renewed = tx.rows("runs/fence", self.detection.scope(), **self._terms())
            self._judge(renewed)
            self._holds_lock = True
            return work(tx, GraphRecord(**renewed[0]["graph"]))

        try:
            result = self.db.transact(fenced, tag or self.token)
        finally:
            self._holds_lock = False
        self._advanced_at = time.monotonic()
        return result

    def wind_up(self, work: Callable[[Transaction], T], *, locks_graph: bool = False) -> T:
        """Write to the detection's own records, for a run that ends without a result.

        It goes through even if the run was told to stop. By default it does without the graph's
        lock, which may be just what the run could not get.
        """

        def fenced(tx: Transaction) -> T:
            if locks_graph and tx.row("graphs/lock", graph=self.run.graph) is None:
                raise LeaseLostError
            if not tx.rows("runs/renew", self.detection.scope(), **self._terms()):
                raise LeaseLostError
            return work(tx)

        return self.db.transact(fenced)

    def end(
        self, tx: Transaction, run: dict[str, object], detection: dict[str, object]
    ) -> RunRecord:
        """Set these properties and release the lease. Call it inside `transact` or `wind_up`."""
        (row,) = tx.rows(
            "runs/end",
            self.detection.scope(),
            run=self.run.id,
            run_properties=run,
            detection_properties=detection,
        )
        return RunRecord(**row["run"])

    def hand_back(self) -> None:
        self.db.write("runs/hand_back", self.detection.scope(), lease=self.token, run=self.run.id)

    def _terms(self) -> dict[str, object]:
        return {
            "lease": self.token,
            "lease_time": int(self.seconds * 1000),
            "run": self.run.id,
            "phase": self.phase,
            "progress": self.progress,
        }

    def _judge(self, renewed: list[Row]) -> None:
        if not renewed:
            raise LeaseLostError
        if not self.committed and renewed[0]["cancelling"]:
            raise CancelledError
        if not self.committed and renewed[0]["revision"] != self.detection.record.revision:
            raise RedefinedError


def waiting(
    db: Database, holder: str, but_graphs: list[str], but_detections: list[tuple[str, str]]
) -> list[tuple[str, str]]:
    """The graph and name of some detections with a run that nobody holds, the oldest run first.

    A lagging follower may list the wrong ones, but the claim decides, on the leader.
    """
    rows = db.read(
        "runs/waiting",
        holder=holder,
        head_start=_HEAD_START_MILLISECONDS,
        but_graphs=but_graphs,
        but_detections=[list(pair) for pair in but_detections],
    )
    return [(row["graph"], row["detection"]) for row in rows]


def claim(db: Database, graph: str, name: str, holder: str, seconds: float) -> Lease | None:
    """Take the detection's oldest unfinished run for this many seconds, if nobody holds it.

    The claim commits after all writes acknowledged so far, so its bookmark makes the run's reads
    see them.
    """
    token = uuid4().hex
    terms = {"holder": holder, "lease": token, "lease_time": int(seconds * 1000)}
    row = db.transact(
        lambda tx: tx.row("runs/claim", graph=graph, detection=name, **terms),
        seconds=_CLAIM_SECONDS,
    )
    if row is None:
        return None
    detection, run = detections.from_row(row), RunRecord(**row["run"])
    return Lease(db, detection, run, token, seconds, detection.record.pending is not None)
