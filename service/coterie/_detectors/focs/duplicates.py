"""Deleting groups that are nearly the same as another."""

from __future__ import annotations

import numpy as np

from coterie._detectors.focs.groups import ABSORBED, Groups, Holdings
from coterie._graph.arrays import Codes, Indexes
from coterie._graph.cover import find
from coterie._graph.kernels import kernel


def largest_first(groups: Groups, seeds: Indexes) -> Indexes:
    """The ascending `seeds` in the order that `drop_covered` needs."""
    return seeds[np.argsort(-groups.sizes[seeds], kind="stable")]


@kernel
def drop_covered(
    groups: Groups, holdings: Holdings, active: Indexes, overlap: int, shared: Indexes, met: Indexes
) -> None:
    """The quartile rule: a group goes if `overlap` percent of it lie in one kept before it.

    Two groups that are not active passed this test last time, so only pairs with an active group
    are compared. `shared` is all 0 before and after; `met` is room for a list of seeds.
    """
    sizes = groups.sizes
    for seed in active:
        size = sizes[seed]
        count = _meet(groups, holdings, seed, shared, met)
        for other in met[:count]:
            before = sizes[other] > size or (sizes[other] == size and other < seed)
            if before and 100 * shared[other] >= overlap * size:
                sizes[seed] = 0
        for other in met[:count]:
            if sizes[seed] and other != seed and 100 * shared[other] >= overlap * sizes[other]:
                sizes[other] = 0
            shared[other] = 0


@kernel
def _meet(groups: Groups, holdings: Holdings, seed: int, shared: Indexes, met: Indexes) -> int:
    """List in `met` the groups that meet this one, with the members in common in `shared`."""
    count = 0
    for at in range(groups.starts[seed], groups.starts[seed] + groups.sizes[seed]):
        member = groups.members[at]
        for place in range(holdings.starts[member], holdings.starts[member + 1]):
            other = holdings.seeds[place]
            if other >= 0:
                met[count] = other
                count += shared[other] == 0
                shared[other] += 1
    return count


@kernel
def drop_similar(groups: Groups, active: Indexes, overlap: int, inside: Codes) -> None:
    """The original rule: compare each active group with those that its members have seeded.

    `active` is ascending. `inside` is all 0 before and after.
    """
    for seed in active:
        members = groups.members[groups.starts[seed] : groups.starts[seed] + groups.sizes[seed]]
        for member in members:
            inside[member] = 1
        for other in members:
            size, rival = groups.sizes[seed], groups.sizes[other]
            needed = overlap * max(size, rival)
            if other == seed or size == 0 or 100 * min(size, rival) < needed:
                continue
            common = 0
            for at in range(groups.starts[other], groups.starts[other] + rival):
                common += inside[groups.members[at]]
            if 100 * common >= needed:
                loser, winner = (seed, other) if size <= rival else (other, seed)
                _absorb(groups, winner, loser, common)
        for member in members:
            inside[member] = 0


@kernel
def _absorb(groups: Groups, winner: int, loser: int, common: int) -> None:
    """Delete the loser. If members are lost with it, its seed may recruit for the winner."""
    first = groups.starts[winner]
    at = find(groups.members, first, first + groups.sizes[winner], loser)
    if at >= 0 and common < groups.sizes[loser]:
        groups.marks[at] |= ABSORBED
    groups.sizes[loser] = 0
