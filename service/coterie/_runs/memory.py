"""What a process remembers of each detection. It is only a cache: any of it can be rebuilt."""

from __future__ import annotations

import threading
from collections import OrderedDict
from dataclasses import dataclass
from typing import Any

from coterie._detectors.detector import Result
from coterie._graph.graph import Graph
from coterie._store.detections import DetectionRecord
from coterie._tracking.published import Published

_BYTES_PER_ACTOR = 100


@dataclass(frozen=True, eq=False)
class Memory:
    """The state after a run. It holds for as long as the detection shows this `publication`."""

    publication: str | None
    graph_version: int
    graph: Graph
    result: Result[Any]
    published: Published

    @property
    def nbytes(self) -> int:
        arrays = self.graph.links[: 4 if self.graph.directed else 3]
        graph = sum(array.nbytes for array in arrays) + _BYTES_PER_ACTOR * self.graph.size
        state = self.result.state.nbytes if self.result.state else 0
        return graph + state + self.result.cover.nbytes + self.published.nbytes


class Memories:
    """By detection uid, within a number of bytes. The least recently used goes first."""

    def __init__(self, most_bytes: int) -> None:
        self._most_bytes = most_bytes
        self._kept: OrderedDict[str, tuple[Memory, int]] = OrderedDict()
        self._lock = threading.Lock()

    @property
    def nbytes(self) -> int:
        with self._lock:
            return sum(size for _, size in self._kept.values())

    def recall(self, detection: DetectionRecord) -> Memory | None:
        with self._lock:
            memory, _ = self._kept.get(detection.uid, (None, 0))
            if memory and memory.publication == detection.publication:
                self._kept.move_to_end(detection.uid)
                return memory
            # It is not dropped: a request's record of the detection may be the older of the two.
            return None

    def keep(self, uid: str, memory: Memory) -> None:
        with self._lock:
            self._kept.pop(uid, None)
            if memory.nbytes <= self._most_bytes:
                self._kept[uid] = memory, memory.nbytes
            while sum(size for _, size in self._kept.values()) > self._most_bytes:
                self._kept.popitem(last=False)

    def keep_only(self, uids: set[str]) -> None:
        with self._lock:
            for uid in self._kept.keys() - uids:
                del self._kept[uid]
