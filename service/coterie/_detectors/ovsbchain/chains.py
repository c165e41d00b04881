"""The list of chains that Level II works on, with the counts that their transitivity needs."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._detectors.triads import OUTSIDE
from coterie._graph.arrays import Flags, Indexes, Longs
from coterie._graph.kernels import kernel


class Chains(NamedTuple):
    """Like a `Cover`, but with the members of a chain in any order.

    `inner` is each member's number of links within its chain. `fresh` marks the chains that the
    last pass made: any two others have been tried together, and have failed.
    """

    starts: Longs
    members: Indexes
    inner: Indexes
    triangles: Longs
    paths: Longs
    fresh: Flags

    @staticmethod
    def blank(length: int, memberships: int) -> Chains:
        members, inner = np.empty(memberships, np.int32), np.empty(memberships, np.int32)
        triangles, paths = np.zeros((2, length), np.int64)
        starts = np.zeros(length + 1, np.int64)
        return Chains(starts, members, inner, triangles, paths, np.ones(length, np.bool_))

    def first(self, length: int) -> Chains:
        end = self.starts[length]
        counts = self.triangles[:length], self.paths[:length], self.fresh[:length]
        return Chains(self.starts[: length + 1], self.members[:end], self.inner[:end], *counts)


@kernel
def beats_both(chains: Chains, one: int, other: int, triangles: int, paths: int) -> bool:
    """Whether these counts give a higher transitivity than either chain has.

    Each ratio is one division of exact integers, so that equal ratios stay equal.
    """
    return bool(
        triangles / max(paths, 1) > chains.triangles[one] / max(chains.paths[one], 1)
        and triangles / max(paths, 1) > chains.triangles[other] / max(chains.paths[other], 1)
    )


@kernel
def size(chains: Chains, chain: int) -> int:
    members: int = chains.starts[chain + 1] - chains.starts[chain]
    return members


@kernel
def lay_out(chains: Chains, chain: int, inner: Indexes) -> None:
    """Write the inner degrees of `chain` to `inner`, which is by actor."""
    for at in range(chains.starts[chain], chains.starts[chain + 1]):
        inner[chains.members[at]] = chains.inner[at]


@kernel
def put_away(chains: Chains, chain: int, inner: Indexes) -> None:
    """The inverse of `lay_out`. It leaves the members `OUTSIDE`."""
    for at in range(chains.starts[chain], chains.starts[chain + 1]):
        chains.inner[at] = inner[chains.members[at]]
        inner[chains.members[at]] = OUTSIDE


@kernel
def outsiders(chains: Chains, chain: int, inner: Indexes, room: Indexes) -> Indexes:
    """The members of `chain` that are not laid out in `inner`, written to the start of `room`."""
    count = 0
    for at in range(chains.starts[chain], chains.starts[chain + 1]):
        if inner[chains.members[at]] == OUTSIDE:
            room[count] = chains.members[at]
            count += 1
    return room[:count]
