"""Triangles and paths of two links: counting those that a set of actors gains as it grows."""

from __future__ import annotations

import numpy as np

from coterie._graph.arrays import Flags, Indexes, offsets
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

OUTSIDE = -1
"""The inner degree of an actor that is not in the set."""


def upward_links(adjacency: Cover) -> Cover:
    """Each link once, listed at its end with fewer partners, so that even a hub's row is short."""
    ranks = adjacency.sizes << 32 | np.arange(adjacency.length)
    kept = np.repeat(ranks, adjacency.sizes) < ranks[adjacency.members]
    return Cover(offsets(kept)[adjacency.starts], adjacency.members[kept])


@kernel
def admit(
    adjacency: Cover, upward: Cover, inner: Indexes, actors: Indexes, marks: Flags, near: Indexes
) -> tuple[int, int]:
    """Add outsiders to the set whose inner degrees are `inner`: (triangles, paths) gained.

    A path is two links that meet. `marks` is clear before and after, and `near` is room for a list.
    """
    triangles = paths = 0
    for actor in actors:
        degree = 0
        for at in range(adjacency.starts[actor], adjacency.starts[actor + 1]):
            partner = adjacency.members[np.uint64(at)]
            near[np.uint64(degree)] = partner
            degree += inner[np.uint32(partner)] != OUTSIDE
        inner[actor] = degree
        paths += degree * (degree - 1) // 2
        for i in range(degree):
            paths += inner[near[i]]
            inner[near[i]] += 1
            marks[near[i]] = True
        for i in range(degree if degree > 1 else 0):
            for at in range(upward.starts[near[i]], upward.starts[near[i] + 1]):
                triangles += marks[np.uint32(upward.members[np.uint64(at)])]
        for i in range(degree):
            marks[near[i]] = False
    return triangles, paths


@kernel
def dismiss(adjacency: Cover, inner: Indexes, actors: Indexes) -> None:
    """Undo `admit`."""
    starts, partners = adjacency
    for actor in actors:
        inner[actor] = OUTSIDE
        for link in range(starts[actor], starts[actor + 1]):
            inner[partners[link]] -= inner[partners[link]] > 0
