"""Actor ids, mapped once to the numbers that arrays use."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import compress

import numpy as np

from coterie._graph.arrays import Indexes, flags_at

_BYTES_PER_ID = 100


@dataclass(frozen=True)
class Actors:
    """Ids in code-point order. An actor's number is its place, so number order is id order."""

    ids: list[str]

    @classmethod
    def of(cls, ids: Iterable[str]) -> Actors:
        return cls(sorted(set(ids)))

    def __len__(self) -> int:
        return len(self.ids)

    def __contains__(self, actor: str) -> bool:
        return self.number(actor) >= 0

    @property
    def nbytes(self) -> int:
        """An estimate."""
        return _BYTES_PER_ID * len(self.ids)

    def number(self, actor: str) -> int:
        """The actor's number, or -1."""
        at = bisect_left(self.ids, actor)
        return at if at < len(self.ids) and self.ids[at] == actor else -1

    def numbers(self, actors: list[str]) -> Indexes:
        """Each actor's number, or -1."""
        if 8 * len(actors) < len(self.ids):
            return np.fromiter(map(self.number, actors), np.int32, len(actors))
        places = self.places()
        return np.fromiter((places.get(actor, -1) for actor in actors), np.int32, len(actors))

    def places(self) -> dict[str, int]:
        """Id to number, for callers with very many to look up."""
        return dict(zip(self.ids, range(len(self.ids)), strict=True))

    def named(self, numbers: Indexes) -> list[str]:
        return list(map(self.ids.__getitem__, numbers.tolist()))

    def moves_to(self, other: Actors) -> Indexes:
        """For each of these actors its number in `other`, or -1."""
        if self.ids == other.ids:
            return np.arange(len(self), dtype=np.int32)
        return other.numbers(self.ids)

    def edited(self, added: list[str], removed: Indexes) -> tuple[Actors, Indexes]:
        """With the new ids `added` and without the numbers `removed`; and where each moves to."""
        if not added and not len(removed):
            return self, np.arange(len(self), dtype=np.int32)
        kept = ~flags_at(removed, len(self))
        places = np.array([bisect_left(self.ids, actor) for actor in added], np.int64)
        inserted_before = np.cumsum(np.bincount(places, minlength=len(self) + 1))[:-1]
        moved = np.where(kept, np.cumsum(kept) - 1 + inserted_before, -1).astype(np.int32)
        ids = list(compress(self.ids, kept.tolist())) if len(removed) else self.ids
        return Actors(sorted(ids + added)), moved
