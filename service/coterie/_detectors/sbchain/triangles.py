"""Triangles: those at each actor, and those that a reach gains as it grows."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._graph.arrays import Flags, Indexes, Longs, offsets
from coterie._graph.cover import Cover
from coterie._graph.kernels import Progress, kernel

_STEPS_PER_CALL = 1 << 23


class Scratch(NamedTuple):
    """Working space, one entry per actor. Between merges `inner` is -1 and `marks` is clear."""

    inner: Indexes
    marks: Flags
    near: Indexes
    gained: Indexes

    @staticmethod
    def of(actors: int) -> Scratch:
        near, gained = np.empty((2, actors), np.int32)
        return Scratch(np.full(actors, -1, np.int32), np.zeros(actors, np.bool_), near, gained)


def upward_links(adjacency: Cover) -> Cover:
    """Each link once, listed at its end of lower degree, so that even a hub's row is short."""
    degrees, sources, targets = adjacency.sizes, adjacency.rows, adjacency.members
    kept = degrees[sources] + (sources > targets) <= degrees[targets]
    return Cover(offsets(np.bincount(sources[kept], minlength=len(degrees))), targets[kept])


def at_each_actor(upward: Cover, progress: Progress) -> Longs:
    triangles, marks = np.zeros(upward.length, np.int64), np.zeros(upward.length, np.bool_)
    done = 0
    while done < upward.length:
        progress(done / upward.length)
        done = _count(upward, done, marks, triangles)
    return triangles


@kernel
def _count(upward: Cover, first: int, marks: Flags, triangles: Longs) -> int:
    """Count the triangles whose lowest corner is `first` or later, for a while. Where to go on."""
    starts, above = upward
    low, steps = first, 0
    while low < len(marks) and steps < _STEPS_PER_CALL:
        row = above[starts[low] : starts[low + 1]]
        for middle in row:
            marks[middle] = True
        for middle in row:
            steps += starts[middle + 1] - starts[middle]
            for at in range(starts[middle], starts[middle + 1]):
                if marks[above[at]]:
                    triangles[low] += 1
                    triangles[middle] += 1
                    triangles[above[at]] += 1
        for middle in row:
            marks[middle] = False
        low += 1
    return low


@kernel
def admit(adjacency: Cover, upward: Cover, scratch: Scratch, actors: Indexes) -> tuple[int, int]:
    """Add `actors` to the reach whose inner degrees are in `scratch.inner` (-1 outside it).

    Gives the triangles and the triplets that the reach gains.
    """
    inner, marks, near, _ = scratch
    triangles = triplets = 0
    for actor in actors:
        degree = 0
        for at in range(adjacency.starts[actor], adjacency.starts[actor + 1]):
            partner = adjacency.members[np.uint64(at)]
            near[np.uint64(degree)] = partner
            degree += inner[np.uint32(partner)] >= 0
        inner[actor] = degree
        triplets += degree * (degree - 1) // 2
        for i in range(degree):
            triplets += inner[near[i]]
            inner[near[i]] += 1
            marks[near[i]] = True
        for i in range(degree if degree > 1 else 0):
            for at in range(upward.starts[near[i]], upward.starts[near[i] + 1]):
                triangles += marks[np.uint32(upward.members[np.uint64(at)])]
        for i in range(degree):
            marks[near[i]] = False
    return triangles, triplets
