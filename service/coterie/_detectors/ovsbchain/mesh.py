"""The links, with the number of triangles on each."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._detectors.triads import upward_links
from coterie._graph.arrays import Indexes
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress, in_parts, kernel


class Mesh(NamedTuple):
    """`shared` lies beside the partners in `adjacency`, and counts the triangles on each link."""

    adjacency: Cover
    upward: Cover
    shared: Indexes


def mesh_of(graph: Graph, progress: Progress) -> Mesh:
    adjacency = graph.adjacency
    mesh = Mesh(adjacency, upward_links(adjacency), np.zeros(len(adjacency.members), np.int32))
    in_parts(
        lambda part: _count_shared(mesh, part.start, min(part.stop, graph.size)),
        graph.size,
        progress,
    )
    return mesh


@kernel
def _count_shared(mesh: Mesh, first: int, end: int) -> None:
    """Fill in `shared` for the actors from `first` up to `end`."""
    (starts, partners), (above_starts, above), shared = mesh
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
