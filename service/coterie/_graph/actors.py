"""Actor ids, mapped once to the numbers that arrays use."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from operator import eq
from typing import NamedTuple

import numpy as np

from coterie._graph.arrays import Indexes, where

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

    @cached_property
    def everyone(self) -> Indexes:
        """All the numbers, ascending. The array is shared, so it must not be written to."""
        return np.arange(len(self), dtype=np.int32)

    def number(self, actor: str) -> int:
        """The actor's number, or -1."""
        at = bisect_left(self.ids, actor)
        return at if at < len(self.ids) and self.ids[at] == actor else -1

    def numbers(self, actors: list[str]) -> Indexes:
        """Each actor's number, or -1."""
        if 8 * len(actors) < len(self.ids):
            last, ids = len(self.ids) - 1, self.ids
            found = [bisect_left(ids, actor, 0, last) for actor in actors]
            is_known = list(map(eq, map(ids.__getitem__, found), actors))
            return np.where(is_known, found, -1).astype(np.int32)
        places = self.places()
        return np.fromiter((places.get(actor, -1) for actor in actors), np.int32, len(actors))

    def places(self) -> dict[str, int]:
        """Id to number, for callers with very many to look up."""
        return dict(zip(self.ids, range(len(self.ids)), strict=True))

    def named(self, numbers: Indexes) -> list[str]:
        return list(map(self.ids.__getitem__, numbers.tolist()))

    def moves_to(self, other: Actors) -> Indexes:
        """For each of these actors its number in `other`, or -1."""
        return self.renumbered_as(other).moved

    def renumbered_as(self, other: Actors) -> Renumbering:
        if self is other or self.ids == other.ids:
            return Renumbering(other, self.everyone, self.everyone)
        moved = other.numbers(self.ids)
        return Renumbering(other, moved, origins_of(moved, len(other)))

    def edited(self, added: list[str], removed: Indexes) -> Renumbering:
        """With the new ids `added`, and without the distinct numbers `removed`."""
        if not added and not len(removed):
            return self.renumbered_as(self)
        # The ids between two edits keep their order, and are copied in one stretch.
        edits = [(bisect_left(self.ids, actor), False, actor) for actor in added]
        edits += [(number, True, "") for number in removed.tolist()]
        ids: list[str] = []
        moved, first = np.full(len(self), -1, np.int32), 0
        origins = np.full(len(self) + len(added) - len(removed), -1, np.int32)
        for end, is_removal, actor in [*sorted(edits), (len(self), True, "")]:
            origins[len(ids) : len(ids) + end - first] = self.everyone[first:end]
            moved[first:end] = self.everyone[first:end] + (len(ids) - first)
            ids += self.ids[first:end]
            ids += [] if is_removal else [actor]
            first = end + is_removal
        return Renumbering(Actors(ids), moved, origins)


class Renumbering(NamedTuple):
    """From some actors to other `actors`.

    `moved` has the later number of each of the earlier ones, and `origins` the earlier number of
    each of the later ones. Either is -1 for an actor that the other side lacks.
    """

    actors: Actors
    moved: Indexes
    origins: Indexes


def origins_of(moved: Indexes, size: int) -> Indexes:
    """The inverse of `moved`, with -1 for a newcomer."""
    origins = np.full(size, -1, np.int32)
    origins[moved[moved >= 0]] = where(moved >= 0)
    return origins
