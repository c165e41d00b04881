"""What a process keeps in memory from one run to the next. All of it can be rebuilt from Neo4j.

There is one graph for each source and window, however many detections use it, and one result for
each detection. When a run brings a shared graph up to date, the other detections' results fall
behind it. So the graph keeps an `Undo` of each change until they have all caught up, and from those
`graph_of` rebuilds the graph that a result was found on.
"""

from __future__ import annotations

import logging
import threading
from collections import OrderedDict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import Any
from weakref import WeakValueDictionary

from coterie._detectors.detector import Result, State
from coterie._graph.change import Change
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress
from coterie._graph.undo import Undo, rewound
from coterie._quality.summary import Summary
from coterie._store.detections import DetectionRecord
from coterie._store.sources import Source
from coterie._store.sources.arcs import Skipped
from coterie._store.sources.changes import Position
from coterie._store.sources.reading import Reading
from coterie._store.windows import Window
from coterie._tracking.published import Published

GraphKey = tuple[str, Window | None]
"""A graph's uid, and a window."""

Edition = tuple[GraphKey, int]
"""Names one state of a cached graph. The numbers rise, and none is used twice in a process."""

# A graph's undos may take as much room as a second copy of it would, and this much more so that
# a small graph's are never dropped. A detection that falls further behind loses its result.
_SPARE_UNDO_BYTES = 2**20
_LOOK_UP_SECONDS = 0.1

_log = logging.getLogger("coterie.runs")
_numbers = count()


@dataclass(frozen=True, eq=False)
class CachedGraph:
    """A source's graph, which holds at least all the changes up to `position`."""

    graph: Graph
    position: Position
    skipped: Skipped
    ambiguous: list[str]
    warnings: list[str]
    """What the last read of all of it found wrong with the nodes and indexes."""
    edition: Edition
    undos: dict[Edition, Undo] = field(default_factory=dict)
    """By each earlier edition, oldest first: what the change that followed it overwrote."""

    @classmethod
    def of(cls, source: Source, position: Position, reading: Reading) -> CachedGraph:
        """From a reading of the whole graph."""
        warnings = reading.listed.warnings if reading.listed else []
        edition = _key(source), next(_numbers)
        return cls(reading.graph, position, reading.skipped, reading.ambiguous, warnings, edition)

    @cached_property
    def nbytes(self) -> int:
        return self.graph.nbytes + sum(undo.nbytes for undo in self.undos.values())

    def after(self, change: Change) -> CachedGraph:
        """The next state of this graph. It is a new edition only if a link or an actor differs."""
        if not len(change.edits.actors) and not change.renumbers:
            return self
        undos = {**self.undos, self.edition: Undo.of(change)}
        excess = sum(undo.nbytes for undo in undos.values()) - self.graph.nbytes - _SPARE_UNDO_BYTES
        while excess > 0:
            excess -= undos.pop(next(iter(undos))).nbytes
        edition = self.edition[0], next(_numbers)
        return replace(self, graph=change.after, edition=edition, undos=undos)

    def undos_from(self, number: int) -> dict[Edition, Undo]:
        return {edition: undo for edition, undo in self.undos.items() if edition[1] >= number}


@dataclass(frozen=True, eq=False)
class CachedResult:
    """What one run leaves for its detection's next. It holds while Neo4j shows `publication`."""

    publication: str
    result: Result[Any] | None = None
    """The detector's result, in the process that ran the detector."""
    edition: Edition | None = None
    """The edition of the `CachedGraph` that `result` was found on."""
    published: Published | None = None
    """What was written to Neo4j, in the process that wrote it."""
    on_dask: State | None = None
    """What the service keeps of a run on Dask, in place of `result` and `edition`."""
    summary: Summary | None = None
    """The sums behind the scores of `result`, which an update keeps current."""
    audited_at: float = 0
    """When all of `published` was last seen to be in Neo4j, in epoch seconds."""

    @cached_property
    def nbytes(self) -> int:
        parts = (self.result, self.published, self.on_dask, self.summary)
        # The actors' ids are counted with the graph, where there is one.
        ids = self.published.actors.nbytes if self.published and self.edition is None else 0
        return ids + sum(part.nbytes for part in parts if part)


class Cache:
    """Graphs and results, within a number of bytes.

    The least recently used detection is forgotten first, and a graph goes with its last user.
    """

    def __init__(self, most_bytes: int) -> None:
        self._most_bytes = most_bytes
        self._graphs: dict[GraphKey, CachedGraph] = {}
        self._results: dict[str, CachedResult] = {}
        # Each detection's uid in the order of use, with the edition that its latest run read. That
        # differs from its result's edition while the run lasts, or if the run fails.
        self._users: OrderedDict[str, Edition | None] = OrderedDict()
        self._evicted: set[str] = set()
        self.evictions = 0
        """How often a detection has been forgotten for lack of room."""
        self.emptied_at = 0.0
        """When the database may last have been replaced, in epoch seconds."""
        self._lock = threading.Lock()
        self._turns: WeakValueDictionary[GraphKey, threading.Lock] = WeakValueDictionary()

    @property
    def nbytes(self) -> int:
        with self._lock:
            return self._total()

    @property
    def free_bytes(self) -> int:
        return self._most_bytes - self.nbytes

    def recall(self, detection: DetectionRecord) -> CachedResult | None:
        """The detection's result, if it is the one that Neo4j holds according to this record."""
        with self._lock:
            result = self._results.get(detection.uid)
            if result and result.publication == detection.publication:
                self._users.move_to_end(detection.uid)
                return result
            # It is not dropped: a request's record of the detection may be the older of the two.
            return None

    def is_outdated(self, detection: DetectionRecord) -> bool:
        """Whether Neo4j holds another result of this detection than this process last wrote."""
        result = self._results.get(detection.uid)
        return result is not None and result.publication != detection.publication

    def was_evicted(self, uid: str) -> bool:
        """Whether what this detection's last run left was forgotten for lack of room."""
        return uid in self._evicted

    def keep(self, uid: str, result: CachedResult) -> None:
        """Keep the result of a run that has ended, in place of that detection's last."""
        with self._lock:
            self._results[uid] = result
            self._evicted.discard(uid)
            self._fit(uid, result.edition)

    def offer(
        self, uid: str, graph: CachedGraph, result: CachedResult | None, emptied_at: float
    ) -> bool:
        """Keep what was loaded ahead of a run, unless it would displace anything. Says if it did.

        `emptied_at` is as it was before the loading began.
        """
        with self._lock:
            is_held = graph.edition[0] in self._graphs
            needed = (0 if is_held else graph.nbytes) + (result.nbytes if result else 0)
            is_late = uid in self._results or emptied_at != self.emptied_at
            if is_late or self._total() + needed > self._most_bytes:
                return False
            edition = self._graphs.setdefault(graph.edition[0], graph).edition
            if result:
                self._results[uid] = result
            self._fit(uid, edition)
            return True

    def keep_only(self, uids: set[str]) -> None:
        """Forget all other detections."""
        with self._lock:
            self._forget(self._users.keys() - uids)
            self._evicted &= uids

    def empty(self, at: float) -> None:
        """Forget everything, because the database may have been replaced up to the time `at`."""
        self.emptied_at = at
        self.keep_only(set())

    @contextmanager
    def turn_to_read(self, source: Source, progress: Progress) -> Iterator[None]:
        """Runs take turns at one graph, so that the second finds what the first has read."""
        with self._lock:
            turn = self._turns.setdefault(_key(source), threading.Lock())
        while not turn.acquire(timeout=_LOOK_UP_SECONDS):
            progress(0)  # raises if the waiting run is cancelled
        try:
            yield
        finally:
            turn.release()

    def graph(self, source: Source) -> CachedGraph | None:
        """The source's graph as it was last read in this process."""
        return self._graphs.get(_key(source))

    def keep_graph(self, uid: str, graph: CachedGraph) -> None:
        """Keep the graph that a run of the detection `uid` has read."""
        with self._lock:
            self._graphs[graph.edition[0]] = graph
            self._fit(uid, graph.edition)

    def graph_of(self, result: CachedResult | None) -> Graph | None:
        """The graph that `result` was found on, if this process can still rebuild it."""
        edition = result.edition if result else None
        cached = self._holding(edition)
        if edition is None or cached is None:
            return None
        return rewound(cached.graph, list(cached.undos_from(edition[1]).values()))

    def _holding(self, edition: Edition | None) -> CachedGraph | None:
        cached = self._graphs.get(edition[0]) if edition else None
        return cached if cached and (edition == cached.edition or edition in cached.undos) else None

    def _total(self) -> int:
        return sum(
            entry.nbytes for kind in (self._graphs, self._results) for entry in kind.values()
        )

    def _fit(self, uid: str, edition: Edition | None) -> None:
        """Make room for what this detection now uses. If it alone is too large, it alone goes."""
        self._users[uid] = edition
        self._users.move_to_end(uid)
        self._forget(())
        own = (self._results.get(uid), self._holding(edition))
        if (needed := sum(part.nbytes for part in own if part)) > self._most_bytes:
            self._evict(uid)
            if self._most_bytes:
                _log.warning(
                    "A detection needs %.0f MB to be remembered, so its next run reads the whole "
                    "graph. Raise COTERIE_CACHE_MB, or a Dask worker's --memory-limit.",
                    needed / 2**20,
                )
        while self._total() > self._most_bytes:
            self._evict(next(iter(self._users)))

    def _evict(self, uid: str) -> None:
        self._forget([uid])
        self._evicted.add(uid)
        self.evictions += 1

    def _forget(self, uids: Iterable[str]) -> None:
        """Drop these detections, and then all that is of no more use to the others."""
        for uid in uids:
            del self._users[uid]
        self._results = {
            uid: result
            for uid, result in self._results.items()
            if uid in self._users and (result.edition is None or self._holding(result.edition))
        }
        needed = [*self._users.values(), *(result.edition for result in self._results.values())]
        oldest: dict[GraphKey, int] = {}
        for key, number in filter(None, needed):
            oldest[key] = min(number, oldest.get(key, number))
        self._graphs = {
            key: replace(cached, undos=cached.undos_from(oldest[key])) if cached.undos else cached
            for key, cached in self._graphs.items()
            if key in oldest
        }


def _key(source: Source) -> GraphKey:
    return source.graph.uid, source.window
