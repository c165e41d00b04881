"""Sets of actors that may overlap."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from coterie._graph.arrays import Flags, Indexes, Longs, distinct, offsets, pair_keys, pairs_of
from coterie._graph.kernels import kernel

CORE, SECONDARY_CORE, BOUNDARY = 0, 1, 2
ROLES = ("core", "secondary_core", "boundary")


class Cover(NamedTuple):
    """A list of sets. Set i is `members[starts[i]:starts[i + 1]]`, ascending.

    Mostly the sets are communities, and an entry of `members` is a membership.
    """

    starts: Longs
    members: Indexes

    @staticmethod
    def of(sets: Iterable[Iterable[int]]) -> Cover:
        rows = [sorted(set(row)) for row in sets]
        members = np.array([member for row in rows for member in row], np.int32)
        return Cover(offsets(np.array([len(row) for row in rows], np.int64)), members)

    @staticmethod
    def from_pairs(rows: NDArray[Any], members: NDArray[Any], length: int) -> Cover:
        """`length` sets, from (set, member) pairs in any order. Repeats count once."""
        rows, members = pairs_of(distinct(pair_keys(rows, members)))
        return Cover(offsets(np.bincount(rows, minlength=length)), members)

    @staticmethod
    def joined(covers: Iterable[Cover]) -> Cover:
        """The sets of one cover after those of the other."""
        parts = [Cover.of([]), *covers]
        sizes = np.concatenate([part.sizes for part in parts])
        return Cover(offsets(sizes), np.concatenate([part.members for part in parts]))

    @property
    def length(self) -> int:
        return len(self.starts) - 1

    @property
    def sizes(self) -> Longs:
        return np.diff(self.starts)

    @property
    def rows(self) -> Indexes:
        """For each entry of `members`, the set that it is in."""
        return np.repeat(np.arange(self.length, dtype=np.int32), self.sizes)

    @property
    def nbytes(self) -> int:
        return self.starts.nbytes + self.members.nbytes

    def row(self, at: int) -> Indexes:
        return self.members[self.starts[at] : self.starts[at + 1]]

    def entries(self, rows: NDArray[Any]) -> Longs:
        """The places in `members` of these sets, one set after the other."""
        sizes = self.starts[rows + 1] - self.starts[rows]
        starts = offsets(sizes)
        places: Longs = np.repeat(self.starts[rows] - starts[:-1], sizes) + np.arange(starts[-1])
        return places

    def select(self, rows: NDArray[Any]) -> Cover:
        """These sets, in this order."""
        starts = offsets(self.starts[rows + 1] - self.starts[rows])
        return Cover(starts, _gather(self, rows.astype(np.int32), starts))

    def at_least(self, size: int) -> Cover:
        kept = np.flatnonzero(self.sizes >= size)
        return self if len(kept) == self.length else self.select(kept)

    def renumbered(self, moved: Indexes) -> Cover:
        """Member m becomes `moved[m]`, or goes if that is -1. `moved` must keep the order."""
        members = moved[self.members]
        gone = np.flatnonzero(members < 0)
        if not len(gone):
            return Cover(self.starts, members)
        return Cover(self.starts - np.searchsorted(gone, self.starts), np.delete(members, gone))

    def times_held(self, actors: int) -> Longs:
        """For each actor, how many sets hold it."""
        return np.bincount(self.members, minlength=actors)

    def matrix(self, actors: int) -> sparse.csr_array:
        """Sets by actors, with 1 for a member."""
        ones = np.ones(len(self.members), np.int32)
        return sparse.csr_array((ones, self.members, self.starts), (self.length, actors))

    def transposed(self, actors: int) -> Cover:
        """For each actor, the sets that hold it."""
        columns = self.matrix(actors).tocsc()
        return Cover(columns.indptr.astype(np.int64), columns.indices.astype(np.int32))

    def shared_with(self, other: Cover, actors: int) -> tuple[Longs, Longs, Longs]:
        """(our set, their set, members in common) for all pairs that meet, in that order."""
        product = self.matrix(actors) @ other.matrix(actors).T
        product.sort_indices()
        pairs = product.tocoo()
        return pairs.row.astype(np.int64), pairs.col.astype(np.int64), pairs.data.astype(np.int64)

    def holding(self, actors: Flags) -> tuple[Indexes, Indexes]:
        """(set, member) for each entry that is one of the flagged `actors`, in order."""
        entries = flagged_entries(self.members, actors)
        rows = np.searchsorted(self.starts, entries, side="right") - 1
        return rows.astype(np.int32), self.members[entries]

    def places_in(self, other: Cover) -> Indexes:
        """For each set the place of an equal one in `other`, or -1. No place is given twice."""
        theirs, ours = checksums(other), checksums(self)
        order = np.argsort(theirs, kind="stable")
        return _pair_equals(self, ours, other, theirs[order], order)

    def totals(self, values: NDArray[Any]) -> NDArray[Any]:
        """For each set, the sum of `values` (one per entry of `members`)."""
        return np.bincount(self.rows, values, self.length)


@kernel
def _gather(cover: Cover, rows: Indexes, starts: Longs) -> Indexes:
    members = np.empty(starts[-1], np.int32)
    for i in range(len(rows)):
        into, row = members[starts[i] : starts[i + 1]], cover.members[cover.starts[rows[i]] :]
        for step in range(len(into)):
            into[step] = row[step]
    return members


@kernel
def flagged_entries(members: Indexes | Longs, flags: Flags) -> Longs:
    """The places of those `members` that are flagged. Of `pair_keys`, the second half counts."""
    places, found = np.empty(len(members) + 1, np.int64), 0
    for at in range(len(members)):
        places[found] = at
        found += flags[members[at] & 0xFFFFFFFF]
    return places[:found].copy()


@kernel
def checksums(cover: Cover) -> Longs:
    """Equal for equal sets, and seldom for others."""
    sums = np.zeros(len(cover.starts) - 1, np.int64)
    for row in range(len(sums)):
        members, total = cover.members[cover.starts[row] : cover.starts[row + 1]], 0
        for at in range(len(members)):
            total += np.int64(members[at]) * members[at] + 1
        sums[row] = total
    return sums


@kernel
def _pair_equals(
    ours: Cover, sums: Longs, theirs: Cover, sorted_sums: Longs, order: Longs
) -> Indexes:
    """`order` has the places of `theirs`, by their ascending checksums."""
    places, is_taken = np.full(len(sums), -1, np.int32), np.zeros(len(order), np.bool_)
    for row in range(len(sums)):
        at = np.searchsorted(sorted_sums, sums[row])
        members = ours.members[ours.starts[row] : ours.starts[row + 1]]
        while at < len(order) and sorted_sums[at] == sums[row] and places[row] < 0:
            others = theirs.members[theirs.starts[order[at]] : theirs.starts[order[at] + 1]]
            if not is_taken[at] and len(others) == len(members):
                differences = 0
                for step in range(len(members)):
                    differences |= members[step] ^ others[step]
                if not differences:
                    places[row], is_taken[at] = order[at], True
            at += 1
    return places


@kernel
def find(members: Indexes, first: int, end: int, member: int) -> int:
    """The place of `member` in the ascending `members[first:end]`, or -1."""
    while first < end:
        middle = (first + end) >> 1
        if members[middle] == member:
            return middle
        if members[middle] < member:
            first = middle + 1
        else:
            end = middle
    return -1
