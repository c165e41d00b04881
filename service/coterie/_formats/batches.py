"""A file's records as batches of interactions, each with a key that makes it count once."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np

from coterie._errors import InputError
from coterie._formats.records import LARGEST_COUNT, NO_DAY, Records
from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes, flags_at, where
from coterie._graph.graph import Arcs

Rows = list[tuple[str, str, float, date | None]]

_ROWS = 20_000
_EPOCH = date(1970, 1, 1).toordinal()


@dataclass(frozen=True, eq=False)
class Batches:
    """One row per pair and day. The same name and content always give the same batches and keys."""

    actors: Actors
    arcs: Arcs
    days: Indexes
    digest: str

    @classmethod
    def of(cls, records: Records, name: str, *, into_directed: bool) -> Batches:
        sources, targets, counts = records.arcs
        days = np.full(len(counts), NO_DAY, np.int32) if records.days is None else records.days
        columns: list[Any] = [sources, targets, counts, days]
        if into_directed and not records.directed:
            back = [column[sources != targets] for column in (targets, sources, counts, days)]
            columns = _appended(columns, back)
        # Adding 0 from an actor to itself creates the actor and nothing else.
        alone = where(~flags_at(np.append(sources, targets), len(records.actors)))
        zeros = [alone, alone, np.zeros(len(alone)), np.full(len(alone), NO_DAY, np.int32)]
        sources, targets, counts, days = _appended(columns, zeros)

        order = np.lexsort((days, sources.astype(np.int64) << 32 | targets))
        keys = np.stack([sources[order], targets[order], days[order]])
        firsts = np.flatnonzero(np.diff(keys, prepend=-1).any(axis=0))
        totals = np.add.reduceat(counts[order], firsts) if len(firsts) else counts
        if totals.max(initial=0) > LARGEST_COUNT:
            raise InputError(f"{name}: the counts of one pair add up to more than 2^53.")
        keys = np.ascontiguousarray(keys[:, firsts])
        digest = hashlib.sha256(json.dumps([name, records.actors.ids]).encode())
        digest.update(keys.tobytes() + totals.tobytes())
        return cls(records.actors, Arcs(keys[0], keys[1], totals), keys[2], digest.hexdigest())

    def __len__(self) -> int:
        return -(-len(self.days) // _ROWS)

    def batch(self, number: int, salt: str = "") -> tuple[str, Rows]:
        """Its idempotency key and its rows. Another `salt` makes the file count again."""
        part = slice(number * _ROWS, (number + 1) * _ROWS)
        sources, targets, counts = self.arcs
        ends = self.actors.named(sources[part]), self.actors.named(targets[part])
        rows = zip(*ends, counts[part].tolist(), _dates(self.days[part]), strict=True)
        key = hashlib.sha256(f"{self.digest}{salt}".encode()).hexdigest()
        return f"import-{key}-{number}", list(rows)


def _appended(columns: list[Any], more: list[Any]) -> list[Any]:
    return [np.append(*pair) for pair in zip(columns, more, strict=True)]


def _dates(days: Indexes) -> Iterator[date | None]:
    return (None if day == NO_DAY else date.fromordinal(day + _EPOCH) for day in days.tolist())
