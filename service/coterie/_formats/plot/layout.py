"""Places in the plane. Nothing here is random."""

from __future__ import annotations

import numpy as np
from scipy import linalg
from scipy.spatial.distance import cdist

from coterie._graph.arrays import Floats

_STRESS_ROUNDS = 120
_PARTING_ROUNDS = 200
_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


def at_distances(wanted: Floats) -> Floats:
    """Points about as far apart as wanted, by stress majorisation from classical scaling."""
    size = len(wanted)
    turns = np.arange(size) * _GOLDEN_ANGLE
    nudges: Floats = 0.05 * np.column_stack([np.cos(turns), np.sin(turns)])
    if size < 2:
        return nudges
    wanted = wanted * (1 - np.eye(size))
    centring = np.eye(size) - 1 / size
    values, vectors = linalg.eigh(-centring @ wanted**2 @ centring / 2)
    points: Floats = (vectors * np.sqrt(np.abs(values)))[:, [-1, -2]] + nudges
    inverse = np.divide(1, wanted, out=np.zeros_like(wanted), where=wanted > 0)
    solver = linalg.pinvh(np.diag((inverse**2).sum(axis=1)) - inverse**2)
    for _ in range(_STRESS_ROUNDS):
        points = solver @ _pushes(points, inverse / np.maximum(cdist(points, points), 1e-9))
    widest_across: Floats = points @ linalg.svd(points, full_matrices=False)[2].T
    return widest_across


def fitted(points: Floats, width: float, height: float) -> Floats:
    """Stretched over a box around the origin, but never to more than twice out of shape."""
    if len(points) < 2:
        return np.zeros_like(points)
    low, high = points.min(axis=0), points.max(axis=0)
    scales = np.array([width, height]) / np.maximum(high - low, 1e-9)
    stretched: Floats = (points - (low + high) / 2) * np.minimum(scales, 2 * scales.min())
    return stretched


def parted(points: Floats, radii: Floats, width: float, height: float) -> Floats:
    """Moved until discs of these radii are clear of each other, inside the box."""
    room = np.array([width, height]) / 2 - radii[:, None]
    for _ in range(_PARTING_ROUNDS):
        apart = np.maximum(cdist(points, points), 1e-9)
        overlap = np.maximum(radii[:, None] + radii - apart, 0) * (1 - np.eye(len(points)))
        if overlap.max(initial=0) < 0.5:
            break
        points = np.clip(points + _pushes(points, overlap / apart) / 2, -room, room)
    return points


def _pushes(points: Floats, strengths: Floats) -> Floats:
    """For each point, the sum of its offsets from the others, each times a strength."""
    pushes: Floats = strengths.sum(axis=1)[:, None] * points - strengths @ points
    return pushes
