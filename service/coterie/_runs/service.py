"""The background of a service process: the threads that queue and execute runs, and tidy up."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable
from functools import partial
from importlib.util import find_spec

from coterie._errors import CoterieError, UnavailableError
from coterie._runs.background import Job
from coterie._runs.claiming import Claims
from coterie._runs.execution import Execution
from coterie._runs.pipeline import OnDask
from coterie._runs.readiness import CHECK_SECONDS, Readiness
from coterie._runs.warmup.thread import WarmUp
from coterie._settings import Connection, Settings
from coterie._steps.cache import Cache
from coterie._store import detections, erasure, pruning, removal, runs, ticking
from coterie._store.database import Database
from coterie._store.lookups import Lookups
from coterie._store.runs import RunRecord

# A run stops at its next report of progress. Container runtimes wait this long before they kill.
_STOP_SECONDS = 10

_log = logging.getLogger("coterie.runs")


class Service:
    """What one process shares between its requests, and its background `jobs`.

    They execute queued runs, queue the runs that are due, finish deletions and erasures, prune old
    records and watch the schema. Each has threads of its own, so that one's trouble does not stop
    another. The queue is in Neo4j, so any number of processes can share one database.
    """

    def __init__(self, settings: Settings, connection: Connection) -> None:
        self.settings = settings
        self.cache = Cache(settings.cache_mb * 2**20)
        self.lookups = Lookups()
        self.listeners: list[Callable[[RunRecord], None]] = []
        """Each is called, on a run's thread, with every run that ends in this process."""
        self._db = Database(connection, transaction_seconds=settings.transaction_seconds)
        self._on_dask = _on_dask(settings)
        self._claims = Claims(settings.lease_seconds)
        self.readiness = Readiness(
            self._db, lambda: self.cache.empty(time.time()), settings.transaction_seconds
        )
        self.stopping = threading.Event()
        self.jobs = {
            name: Job(name, self.stopping, settings.poll_seconds)
            for name in ("runs", "schedules", "deletions", "erasures", "pruning", "schema")
        }
        self.warm_up = WarmUp(
            self.readiness.database,
            self.cache,
            self._claims.holds_any,
            self.stopping,
            computes=self._on_dask is None,
        )
        self._queued = threading.Semaphore(0)
        self._threads: list[threading.Thread] = []

    @property
    def db(self) -> Database:
        """The database, made ready on first use, so that the service can start before Neo4j."""
        return self.readiness.database()

    def start(self) -> None:
        """Start the threads. Raises when the database is one that this Coterie must not use."""
        try:
            self.db.ping()
        except UnavailableError as error:
            _log.warning("%s Routes answer 503 until it does.", error)
        if self.settings.warm_up and self.settings.run_threads:
            self.warm_up.start()
        for number in range(self.settings.run_threads):
            self._spawn("runs", self._work, 0)
            self._spawn("runs", partial(self._stand_in, number), 0)
        self._spawn("schedules", self._tick, self.settings.poll_seconds)
        self._spawn("deletions", lambda: removal.resume(self.db), self.settings.pruning_seconds)
        self._spawn("erasures", lambda: erasure.resume(self.db), self.settings.pruning_seconds)
        self._spawn("pruning", self._prune, self.settings.pruning_seconds)
        self._spawn("schema", self.readiness.check, CHECK_SECONDS)

    def stop(self) -> None:
        """Stop the threads. Runs under way are handed back to the queue."""
        self.stopping.set()
        _log.info("Stopping")
        self._queued.release(len(self._threads) + 1)
        deadline = time.monotonic() + _STOP_SECONDS
        for thread in self._threads:
            thread.join(max(0, deadline - time.monotonic()))
        self.warm_up.stop()
        self._claims.step_down(self._db)
        self._db.close()

    def submit(self, graph: str, detection: str, request: dict[str, object]) -> RunRecord:
        """Queue a run in Neo4j, and wake a thread to claim it."""
        run = runs.create(self.db, graph, detection, request, self.settings.max_queued_runs)
        if run is None:
            raise detections.missing(self.db, graph, detection)
        self._queued.release()
        return run

    def forget_deleted(self) -> None:
        """Free the memory of detections that no longer exist."""
        self.cache.keep_only(detections.uids(self.db))

    def warnings_about(self, graph: str) -> list[str]:
        """A sentence for each kind of background work that last failed for this graph."""
        return [
            f"Background work ({job.name}) fails for this graph, and is tried again: {cause}"
            for job in self.jobs.values()
            if (cause := job.failing_graphs.get(graph))
        ]

    def _work(self) -> None:
        batch_rows = self.settings.publish_batch_rows
        with self._claims.next(self.db) as lease:
            if lease:
                self.warm_up.notice(lease.detection)
            ended = lease and (
                Execution(lease, self.cache, batch_rows, self._on_dask, self.stopping).run()
            )
        if lease is None:
            self._queued.acquire(timeout=self.settings.poll_seconds)
        elif ended:
            for listener in tuple(self.listeners):
                listener(ended)

    def _stand_in(self, number: int) -> None:
        """Take the place of a thread whose run waits for a lock, once more than `number` do."""
        while len(self._claims.held_up()) <= number:
            if self.stopping.wait(self.settings.poll_seconds):
                return
        self._work()

    def _tick(self) -> None:
        ticking.tick(self.db, self._queued.release)

    def _prune(self) -> None:
        pruning.prune(self.db, self.settings)
        self.forget_deleted()

    def _spawn(self, job: str, step: Callable[[], object], pause: float) -> None:
        self._threads.append(self.jobs[job].start(step, pause))


def _on_dask(settings: Settings) -> OnDask | None:
    if settings.dask_scheduler is None:
        return None
    if find_spec("distributed") is None:
        raise CoterieError(
            "COTERIE_DASK_SCHEDULER is set, but Dask is not installed. Install Coterie with its "
            "extra `dask`."
        )
    from coterie._dask.engine import DaskEngine

    return DaskEngine(settings)
