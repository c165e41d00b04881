"""Counting triangles: on each link, and in a set of actors as it grows and shrinks."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._graph.arrays import Flags, Indexes, Longs, offsets
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress, in_parts, kernel

OUTSIDE = -1
"""The inner degree of an actor that is not in the set."""


class Mesh(NamedTuple):
    """The links, laid out for finding triangles.

    `starts` and `partners` are the graph's, and `shared` is the number of triangles on each link.
    `above` lists only the partners that rank above an actor, so each link once and few for a hub.
    """

    starts: Longs
    partners: Indexes
    shared: Indexes
    above_starts: Longs
    above: Indexes

    @property
    def size(self) -> int:
        return len(self.starts) - 1


def mesh_of(graph: Graph, ranks: Indexes, progress: Progress) -> Mesh:
    starts, partners = graph.adjacency
    upward = ranks[partners] < np.repeat(ranks, graph.degrees)
    above = Cover(offsets(upward)[starts], partners[upward])
    mesh = Mesh(starts, partners, np.zeros(len(partners), np.int32), *above)
    in_parts(
        lambda part: _count_shared(mesh, part.start, min(part.stop, graph.size)),
        graph.size,
        progress,
    )
    return mesh


@kernel
def _count_shared(mesh: Mesh, first: int, end: int) -> None:
    """Fill in `shared` for the actors from `first` up to `end`."""
    starts, partners, shared, above_starts, above = mesh
    link_to = np.zeros(len(starts), np.int32)  # for a partner, its place in the row, from 1
    for actor in range(first, end):
        before = starts[actor] - 1
        for link in range(starts[actor], starts[actor + 1]):
            link_to[partners[link]] = link - before
        for link in range(starts[actor], starts[actor + 1]):
            for at in range(above_starts[partners[link]], above_starts[partners[link] + 1]):
                if link_to[above[at]]:
                    shared[link] += 1
                    shared[before + link_to[above[at]]] += 1
        for link in range(starts[actor], starts[actor + 1]):
            link_to[partners[link]] = 0


@kernel
def add(mesh: Mesh, inner: Indexes, actors: Indexes, near: Flags) -> tuple[int, int]:
    """Add outsiders to the set whose inner degrees are `inner`: (triangles, paths) gained.

    A path is two links that meet. `near` is working space, all false before and after.
    """
    starts, partners, shared, above_starts, above = mesh
    triangles = paths = 0
    for actor in actors:
        degree = 0
        for link in range(starts[actor], starts[actor + 1]):
            partner = partners[link]
            if inner[partner] != OUTSIDE:
                paths += inner[partner] + degree
                inner[partner] += 1
                degree += 1
                near[partner] = shared[link] > 0
        inner[actor] = degree
        for link in range(starts[actor], starts[actor + 1]):
            partner = partners[link]
            if near[partner]:
                for at in range(above_starts[partner], above_starts[partner + 1]):
                    triangles += near[above[at]]
        for link in range(starts[actor], starts[actor + 1]):
            near[partners[link]] = False
    return triangles, paths


@kernel
def remove(mesh: Mesh, inner: Indexes, actors: Indexes) -> None:
    """Undo `add`."""
    starts, partners = mesh.starts, mesh.partners
    for actor in actors:
        inner[actor] = OUTSIDE
        for link in range(starts[actor], starts[actor + 1]):
            inner[partners[link]] -= inner[partners[link]] > 0
