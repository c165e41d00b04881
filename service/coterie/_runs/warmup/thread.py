"""The thread that warms a service up: when it starts, and when a run meets something new."""

from __future__ import annotations

import logging
import threading
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from queue import SimpleQueue

from coterie._errors import CancelledError, CoterieError, NotFoundError, UnavailableError
from coterie._graph.kernels import Progress
from coterie._runs.warmup import kernels, plans, preloading
from coterie._steps.cache import Cache
from coterie._store import detections
from coterie._store.database import Database
from coterie._store.detections import Detection

DEFAULT_DETECTOR = "planted"

_MOST_DETECTIONS = 1000
# Detections on managed graphs share their statements, and each attached graph has its own. Neo4j
# keeps 1,000 plans by default, and one set of statements takes about 80.
_MOST_PLANNED = 5
_LOOK_UP_SECONDS, _OUTAGE_SECONDS = 0.05, 2
# Enough to end the compiler's process. A step that takes longer is abandoned with its thread.
_STOP_SECONDS = 1

_log = logging.getLogger("coterie.runs")


class WarmUp:
    """Does one thing at a time, and only logs a failure.

    Planning and preloading stand still while the service `is_busy` with a run. A service that does
    not `compute`, because Dask workers do, needs only the plans.
    """

    def __init__(
        self,
        database: Callable[[], Database],
        cache: Cache,
        is_busy: Callable[[], bool],
        stopping: threading.Event,
        *,
        computes: bool,
    ) -> None:
        self._database, self._cache, self._is_busy = database, cache, is_busy
        self._stopping, self._computes = stopping, computes
        self._progress = _until(stopping)
        self._queue: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._to_plan: set[str] = set()
        self._thread = threading.Thread(target=self._work, name="coterie-warm-up", daemon=True)
        self.is_done = threading.Event()
        """Set once all that was to do at the start is done."""

    def start(self) -> None:
        self._queue.put(self._at_start)
        self._thread.start()

    def stop(self) -> None:
        """Call it once `stopping` is set."""
        if self._thread.is_alive():
            self._queue.put(lambda: None)
            self._thread.join(_STOP_SECONDS)

    def notice(self, detection: Detection) -> None:
        """Prepare for the updates of a detection whose first run is about to start.

        The kernels are loaded while that run reads. The plans wait for its end, because Neo4j
        drops a plan once the numbers of nodes that it was made for have changed much.
        """
        if not self._thread.is_alive() or detection.record.checkpoint:
            return
        self._queue.put(partial(self._load_kernels, [detection]))
        if (texts := _statements_of(detection)) not in self._to_plan:
            self._to_plan.add(texts)
            self._queue.put(partial(self._plan, detection))

    def _work(self) -> None:
        while not self._stopping.is_set():
            _attempt(self._queue.get(), self._stopping)

    def _at_start(self) -> None:
        started, existing = time.monotonic(), self._existing()
        steps = [partial(self._load_kernels, existing)]
        if self._computes:
            steps += [partial(self._preload, d) for d in preloading.in_use(existing)]
        one_of_each: dict[str, Detection] = {}
        for detection in existing:
            one_of_each.setdefault(_statements_of(detection), detection)
        steps += [partial(self._plan, d) for d in list(one_of_each.values())[:_MOST_PLANNED]]
        for step in steps:
            _attempt(step, self._stopping)
            self._progress(0)
        _log.info("Warmed up in %.1f s", time.monotonic() - started)
        self.is_done.set()

    def _existing(self) -> list[Detection]:
        """It waits for a Neo4j that is not there yet."""
        while True:
            with suppress(UnavailableError):
                db, found = self._database(), []
                for row in db.read("detections/all", limit=_MOST_DETECTIONS):
                    self._progress(0)
                    found += detections.page(db, row["graph"], "", 1, only=row["detection"])
                return found
            self._stopping.wait(_OUTAGE_SECONDS)
            self._progress(0)

    def _load_kernels(self, wanted: list[Detection]) -> None:
        """With no detection yet, the first is likely to be of the default detector."""
        if self._computes:
            names = [str(detection.record.definition.detector) for detection in wanted]
            kernels.load(dict.fromkeys(names or [DEFAULT_DETECTOR]), self._progress)

    def _plan(self, detection: Detection) -> None:
        self._give_way()
        self._to_plan.discard(_statements_of(detection))
        db, source = self._database(), detection.source
        plans.plan(db, detection, self._give_way)
        if source.logs_every_write and (cached := self._cache.graph(source)):
            plans.practise_reading(db, source, cached.graph.actors.ids, self._give_way)

    def _preload(self, listed: Detection) -> None:
        self._give_way()
        db = self._database()
        with suppress(NotFoundError):
            detection = detections.get(db, listed.graph.name, listed.record.name)
            preloading.preload(db, self._cache, detection, self._progress, self._give_way)

    def _give_way(self, share: float = 0) -> None:
        while self._is_busy() and not self._stopping.wait(_LOOK_UP_SECONDS):
            pass
        self._progress(share)


@contextmanager
def loading_kernels(detectors: Collection[str]) -> Iterator[None]:
    """Start on these detectors' kernels before there is a service, as while Neo4j starts."""
    stopping = threading.Event()
    load = partial(kernels.load, detectors, _until(stopping))
    thread = threading.Thread(target=_attempt, args=(load, stopping), daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        thread.join(_STOP_SECONDS)


def _statements_of(detection: Detection) -> str:
    """Equal for detections whose runs send the same statements."""
    return repr(detection.scope().fillings)


def _until(stopping: threading.Event) -> Progress:
    def progress(share: float) -> None:
        if stopping.is_set():
            raise CancelledError

    return progress


def _attempt(step: Callable[[], None], stopping: threading.Event) -> None:
    try:
        step()
    except Exception as error:
        if not stopping.is_set():
            _log.warning(
                "A step of the warm-up failed, so the first runs may be slower: %s",
                error,
                exc_info=not isinstance(error, CoterieError),
            )
