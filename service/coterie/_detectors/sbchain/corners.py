"""Counting the triangles that each actor is a corner of."""

from __future__ import annotations

import numpy as np

from coterie._graph.arrays import Flags, Longs
from coterie._graph.cover import Cover
from coterie._graph.kernels import Progress, kernel

_STEPS_PER_CALL = 1 << 23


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
