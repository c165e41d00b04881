"""The groups of a run, by seed and by member."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._graph.arrays import Codes, Indexes, Longs, offsets
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

FRESH = 1
"""The member joined in this phase. Only such members leave or recruit."""
FOUNDER = 2
"""The member is a partner of the seed, and has never left."""
ABSORBED = 4
"""The member's own group was deleted as a duplicate of this one."""
LEAVING = 8
"""The member failed the stay test of this round."""


class Groups(NamedTuple):
    """The group of seed s is `members[starts[s]:starts[s] + sizes[s]]`, ascending.

    Size 0 means that s has no group. Beside each member are its `marks`, and its place in the
    `Holdings` (-1 until it has one).
    """

    starts: Longs
    sizes: Indexes
    members: Indexes
    marks: Codes
    places: Longs


class Holdings(NamedTuple):
    """The groups of actor v are those of `seeds[starts[v]:starts[v + 1]]`.

    Beside each seed, `links` counts v's partners in that group if v holds it, and is 0 if not.
    A group that v has left shows as seed -1. A deleted group stays listed: check its size.
    """

    starts: Longs
    seeds: Indexes
    links: Indexes


def seeded(adjacency: Cover, k: int) -> tuple[Groups, Holdings]:
    """A group for each actor with `k` or more partners: itself and them."""
    seeds = np.flatnonzero(adjacency.sizes >= k).astype(np.int32)
    sizes = np.zeros(adjacency.length, np.int32)
    sizes[seeds] = 1
    places = np.full(len(seeds), -1, np.int64)
    alone = Groups(offsets(sizes), sizes, seeds, np.zeros(len(seeds), np.int8), places)
    nothing = Holdings(np.zeros_like(alone.starts), seeds[:0], seeds[:0])
    groups = _enlarged(alone, seeds, adjacency.select(seeds), FRESH | FOUNDER)
    return groups, relisted(groups, nothing)


def grown(
    groups: Groups, holdings: Holdings, seeds: Indexes, recruits: Cover
) -> tuple[Groups, Holdings]:
    """Set i of `recruits` joins the group of `seeds[i]`. Nobody else is fresh afterwards."""
    groups = _enlarged(groups, seeds, recruits, FRESH)
    return groups, relisted(groups, holdings)


def relisted(groups: Groups, old: Holdings) -> Holdings:
    """Holdings with no dead entry and the links of `old`. Points `groups.places` to them."""
    starts = np.zeros_like(old.starts)
    _count_memberships(groups, starts[1:])
    np.cumsum(starts, out=starts)
    holdings = Holdings(starts, np.empty(starts[-1], np.int32), np.zeros(starts[-1], np.int32))
    _list_memberships(groups, old.links, holdings, starts.copy())
    return holdings


def as_cover(groups: Groups) -> Cover:
    """The living groups, by ascending seed."""
    alive = np.flatnonzero(groups.sizes)
    starts = offsets(groups.sizes[alive])
    shifts = np.repeat(groups.starts[alive] - starts[:-1], groups.sizes[alive])
    return Cover(starts, groups.members[shifts + np.arange(starts[-1])])


def _enlarged(groups: Groups, seeds: Indexes, recruits: Cover, mark: int) -> Groups:
    gains = np.zeros_like(groups.sizes)
    gains[seeds] = recruits.sizes
    sizes = groups.sizes + gains
    starts = offsets(sizes)
    members, marks, places = (np.empty(starts[-1], kind) for kind in (np.int32, np.int8, np.int64))
    merged = Groups(starts, sizes, members, marks, places)
    _merge(groups, Cover(offsets(gains), recruits.members), mark, merged)
    return merged


@kernel
def _merge(old: Groups, recruits: Cover, mark: int, new: Groups) -> None:
    for seed in range(len(old.sizes)):
        at, end = old.starts[seed], old.starts[seed] + old.sizes[seed]
        recruit, last = recruits.starts[seed], recruits.starts[seed + 1]
        for to in range(new.starts[seed], new.starts[seed + 1]):
            if recruit == last or (at < end and old.members[at] < recruits.members[recruit]):
                new.members[to], new.places[to] = old.members[at], old.places[at]
                new.marks[to] = old.marks[at] & ~FRESH
                at += 1
            else:
                new.members[to], new.places[to], new.marks[to] = recruits.members[recruit], -1, mark
                recruit += 1


@kernel
def _count_memberships(groups: Groups, counts: Longs) -> None:
    for seed in range(len(groups.sizes)):
        for at in range(groups.starts[seed], groups.starts[seed] + groups.sizes[seed]):
            counts[groups.members[at]] += 1


@kernel
def _list_memberships(groups: Groups, old_links: Indexes, new: Holdings, free: Longs) -> None:
    for seed in range(len(groups.sizes)):
        for at in range(groups.starts[seed], groups.starts[seed] + groups.sizes[seed]):
            place = free[groups.members[at]]
            free[groups.members[at]] += 1
            new.seeds[place] = seed
            if groups.places[at] >= 0:
                new.links[place] = old_links[groups.places[at]]
            groups.places[at] = place
