"""A file's records as batches of interactions, each with a key that makes it count once."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import numpy as np

from coterie._errors import InputError
from coterie._formats.locality import clustered_order
from coterie._formats.records import EPOCH, LARGEST_COUNT, NO_DAY, Records
from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes, flags_at, pair_keys, where
from coterie._graph.graph import Arcs
from coterie._graph.kernels import Progress, unwatched

Rows = list[tuple[str, str, float, date | None]]

_ROWS = 20_000
_MANY_BATCHES = 5
"""From this many, it pays to cluster the rows."""
_AT_ONCE = 3
"""While one batch is written, one waits for the graph's lock and one is being prepared."""


@dataclass(frozen=True, eq=False)
class Batches:
    """One row per pair and day. The same name and content always give the same batches and keys.

    `directed` is whether the graph that they go into is, or is to be.
    """

    directed: bool
    actors: Actors
    arcs: Arcs
    days: Indexes
    digest: str

    @classmethod
    def of(cls, records: Records, name: str, into_directed: bool | None) -> Batches:
        """`into_directed` is None for a graph that does not exist yet. The file then decides."""
        directed = bool(records.directed) if into_directed is None else into_directed
        sources, targets, counts = records.arcs
        days = np.full(len(counts), NO_DAY, np.int32) if records.days is None else records.days
        columns: list[Any] = [sources, targets, counts, days]
        if directed and not records.directed:
            back = [column[sources != targets] for column in (targets, sources, counts, days)]
            columns = _appended(columns, back)
        # Adding 0 from an actor to itself creates the actor and nothing else.
        alone = where(~flags_at(np.append(sources, targets), len(records.actors)))
        zeros = [alone, alone, np.zeros(len(alone)), np.full(len(alone), NO_DAY, np.int32)]
        sources, targets, counts, days = _appended(columns, zeros)

        order = np.lexsort((days, pair_keys(sources, targets)))
        keys = np.stack([sources[order], targets[order], days[order]])
        firsts = np.flatnonzero(np.diff(keys, prepend=-1).any(axis=0))
        totals = np.add.reduceat(counts[order], firsts) if len(firsts) else counts
        if totals.max(initial=0) > LARGEST_COUNT:
            raise InputError(f"{name}: the counts of one pair add up to more than 2^53.")
        keys = np.ascontiguousarray(keys[:, firsts])
        digest = hashlib.sha256(json.dumps([name, records.actors.ids]).encode())
        digest.update(keys.tobytes() + totals.tobytes())
        arcs = Arcs(keys[0], keys[1], totals)
        return cls(directed, records.actors, arcs, keys[2], digest.hexdigest())

    @property
    def total(self) -> int:
        return -(-len(self.days) // _ROWS)

    @property
    def gains_by_clustering(self) -> bool:
        return self.total >= _MANY_BATCHES

    def clustered(self) -> Batches:
        """The same rows in batches that each name few actors. Their keys are others too."""
        sources, targets = (ends.astype(np.int32, copy=False) for ends in self.arcs[:2])
        order = clustered_order(sources, targets, len(self.actors), self.directed)
        arcs = Arcs(sources[order], targets[order], self.arcs[2][order])
        return replace(self, arcs=arcs, days=self.days[order], digest=f"clustered {self.digest}")

    def import_id(self, salt: str) -> str:
        """What the keys of all the batches start with."""
        return "import-" + hashlib.sha256(f"{self.digest}{salt}".encode()).hexdigest()

    def send(
        self, store: Callable[[str, Rows], bool], salt: str, progress: Progress = unwatched
    ) -> bool:
        """Give `store` each batch with its key. Returns whether it said of all that it had them.

        Another `salt` makes the file count again.
        """
        total, replays = self.total, []
        pool = ThreadPoolExecutor(_AT_ONCE)
        try:
            for replayed in pool.map(lambda at: store(*self._batch(at, salt)), range(total)):
                replays.append(replayed)
                progress(len(replays) / total)
        finally:
            pool.shutdown(cancel_futures=True)
        return bool(replays) and all(replays)

    def _batch(self, number: int, salt: str) -> tuple[str, Rows]:
        part = slice(number * _ROWS, (number + 1) * _ROWS)
        sources, targets, counts = self.arcs
        ends = self.actors.named(sources[part]), self.actors.named(targets[part])
        rows = zip(*ends, counts[part].tolist(), _dates(self.days[part]), strict=True)
        return f"{self.import_id(salt)}-{number}", list(rows)


def _appended(columns: list[Any], more: list[Any]) -> list[Any]:
    return [np.append(*pair) for pair in zip(columns, more, strict=True)]


def _dates(days: Indexes) -> Iterator[date | None]:
    return (None if day == NO_DAY else date.fromordinal(day + EPOCH) for day in days.tolist())
