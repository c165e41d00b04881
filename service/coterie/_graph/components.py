"""The connected pieces of communities."""

from __future__ import annotations

import numpy as np

from coterie._graph.arrays import Indexes
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

_OUTSIDE, _UNREACHED = -2, -1


@kernel
def pieces(adjacency: Cover, cover: Cover) -> Indexes:
    """For each membership, its piece. Pieces are numbered from 0, a community after another."""
    found = np.empty(len(cover.members), np.int32)
    piece_of = np.full(len(adjacency.starts) - 1, _OUTSIDE, np.int32)
    waiting = np.empty(len(piece_of), np.int32)
    total = 0
    for community in range(len(cover.starts) - 1):
        members = cover.members[cover.starts[community] : cover.starts[community + 1]]
        for p in members:
            piece_of[p] = _UNREACHED
        for seed in members:
            if piece_of[seed] == _UNREACHED:
                _spread(adjacency, seed, total, piece_of, waiting)
                total += 1
        for at, p in enumerate(members):
            found[cover.starts[community] + at], piece_of[p] = piece_of[p], _OUTSIDE
    return found


@kernel
def _spread(adjacency: Cover, seed: int, piece: int, piece_of: Indexes, waiting: Indexes) -> None:
    piece_of[seed], waiting[0], left = piece, seed, 1
    while left:
        left -= 1
        p = waiting[left]
        for q in adjacency.members[adjacency.starts[p] : adjacency.starts[p + 1]]:
            if piece_of[q] == _UNREACHED:
                piece_of[q], waiting[left] = piece, q
                left += 1
