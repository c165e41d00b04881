"""What a process remembers of each detection. Any of it can be rebuilt from Neo4j."""

from __future__ import annotations

import logging
import threading
from collections import OrderedDict
from typing import Generic, Protocol, TypeVar

from coterie._store.detections import DetectionRecord

_log = logging.getLogger("coterie.runs")


class Entry(Protocol):
    """The state after a run. It holds for as long as the detection shows this `publication`."""

    @property
    def publication(self) -> str: ...

    @property
    def nbytes(self) -> int: ...


E = TypeVar("E", bound=Entry)


class Cache(Generic[E]):
    """By detection uid, within a number of bytes. The least recently used goes first."""

    def __init__(self, most_bytes: int) -> None:
        self._most_bytes = most_bytes
        self._kept: OrderedDict[str, tuple[E, int]] = OrderedDict()
        self._lock = threading.Lock()

    @property
    def nbytes(self) -> int:
        with self._lock:
            return sum(size for _, size in self._kept.values())

    def recall(self, detection: DetectionRecord) -> E | None:
        with self._lock:
            entry, _ = self._kept.get(detection.uid, (None, 0))
            if entry and entry.publication == detection.publication:
                self._kept.move_to_end(detection.uid)
                return entry
            # It is not dropped: a request's record of the detection may be the older of the two.
            return None

    def keep(self, uid: str, entry: E) -> None:
        with self._lock:
            self._kept.pop(uid, None)
            if entry.nbytes <= self._most_bytes:
                self._kept[uid] = entry, entry.nbytes
            elif self._most_bytes:
                _log.warning(
                    "A detection needs %.0f MB to be remembered, so its next run reads the whole "
                    "graph. Raise COTERIE_CACHE_MB, or a Dask worker's --memory-limit.",
                    entry.nbytes / 2**20,
                )
            while sum(size for _, size in self._kept.values()) > self._most_bytes:
                self._kept.popitem(last=False)

    def keep_only(self, uids: set[str]) -> None:
        with self._lock:
            for uid in self._kept.keys() - uids:
                del self._kept[uid]
