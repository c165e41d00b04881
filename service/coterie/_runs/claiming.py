"""Choosing this process's next run, so that a graph that waits for a lock holds up no other."""

from __future__ import annotations

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from uuid import uuid4

from coterie._errors import CoterieError, UnavailableError
from coterie._store import failures, leases
from coterie._store.database import Database
from coterie._store.leases import Lease

# A claim that meets a lock costs its thread up to 4 s, so most of the time is left for others.
_SET_ASIDE_SECONDS = 10
_STEP_DOWN_SECONDS = 1


class Claims:
    """The runs that this process holds. Its run threads share one of these."""

    def __init__(self, lease_seconds: float) -> None:
        self._holder, self._lease_seconds = uuid4().hex, lease_seconds
        self._held: set[Lease] = set()
        self._has_held = False
        self._set_aside: dict[tuple[str, str], float] = {}
        """Detections that could not be claimed, each with the time of its next try."""

    def holds_any(self) -> bool:
        return bool(self._held)

    def held_up(self) -> list[Lease]:
        """Those whose write-back makes no headway."""
        return [lease for lease in self._held.copy() if lease.is_held_up]

    @contextmanager
    def next(self, db: Database) -> Iterator[Lease | None]:
        """Hold the longest waiting run that can go ahead, or None, for the time of a block."""
        lease = self._claim(db)
        if lease:
            self._held.add(lease)
            self._has_held = True
        try:
            yield lease
        finally:
            if lease:
                self._held.remove(lease)

    def step_down(self, db: Database) -> None:
        """Spare the next process the head start that it would give this one, if that is quick."""

        def write() -> None:
            with suppress(CoterieError):
                db.transact(
                    lambda tx: tx.rows("runs/step_down", holder=self._holder),
                    seconds=_STEP_DOWN_SECONDS,
                )

        if self._has_held:
            thread = threading.Thread(target=write, name="coterie-step-down", daemon=True)
            thread.start()
            thread.join(_STEP_DOWN_SECONDS)

    def _claim(self, db: Database) -> Lease | None:
        now = time.monotonic()
        self._set_aside = {key: at for key, at in self._set_aside.copy().items() if at > now}
        # A write that waits cannot renew its lease, so a run that is held here can look abandoned.
        own = [(lease.run.graph, lease.run.detection) for lease in self._held.copy()]
        graphs = [lease.run.graph for lease in self.held_up()]
        for waiting in leases.waiting(db, self._holder, graphs, [*own, *self._set_aside]):
            try:
                if lease := leases.claim(db, *waiting, self._holder, self._lease_seconds):
                    return lease
            except Exception as error:
                is_locked = failures.was_stopped(error.__cause__)
                if is_locked or not isinstance(error, UnavailableError):
                    self._set_aside[waiting] = time.monotonic() + _SET_ASIDE_SECONDS
                raise
        return None
