"""Overlapping normalised mutual information: how alike two covers are, from 0 to 1."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import entr

from coterie._graph.arrays import Floats, Longs, where
from coterie._graph.cover import Cover


class Likeness(NamedTuple):
    """`lfk` is Lancichinetti, Fortunato and Kertesz's; `mgh` is McDaid, Greene and Hurley's."""

    lfk: float
    mgh: float


def between(xs: Cover, ys: Cover, actors: int) -> Likeness:
    if not xs.length or not ys.length:
        return Likeness(0.0, 0.0)
    sides = _entropies(xs, ys, actors), _entropies(ys, xs, actors)
    unexplained = [np.divide(left, own, np.ones(len(own)), where=own > 0) for own, left in sides]
    scale = max(own.sum() for own, _ in sides)
    mutual = sum((own - left).sum() for own, left in sides) / 2
    lfk = 1 - sum(shares.mean() for shares in unexplained) / 2
    return Likeness(float(lfk), float(mutual / scale) if scale else 0.0)


def against_truth(found: Cover, truth: Cover, actors: int) -> Likeness:
    """Over the actors that the truth covers: it says nothing about the others."""
    covered = truth.times_held(actors) > 0
    moved = np.where(covered, np.cumsum(covered) - 1, -1).astype(np.int32)
    return between(found.renumbered(moved).at_least(1), truth.renumbered(moved), int(covered.sum()))


def _entropies(xs: Cover, ys: Cover, n: int) -> tuple[Floats, Floats]:
    """H(x) and H(x | ys) for each x."""
    own = entr(xs.sizes / n) + entr(1 - xs.sizes / n)
    rows, columns, both = _comparable(xs, ys, n)
    x, y = xs.sizes[rows], ys.sizes[columns]
    agree = entr(both / n) + entr((n - x - y + both) / n)
    differ = entr((x - both) / n) + entr((y - both) / n)
    given = agree + differ - entr(y / n) - entr(1 - y / n)
    left = own.copy()
    np.minimum.at(left, rows[agree > differ], given[agree > differ])
    return own, left


def _comparable(xs: Cover, ys: Cover, n: int) -> tuple[Longs, Longs, Longs]:
    """The pairs that can explain each other, with what they share.

    Disjoint sets can only if they hold over half of the actors, so one of them over a quarter.
    """
    rows, columns, both = xs.shared_with(ys, n)
    large_x, large_y = where(4 * xs.sizes > n), where(4 * ys.sizes > n)
    wide = np.union1d(
        np.add.outer(large_x.astype(np.int64) * ys.length, np.arange(ys.length)),
        np.add.outer(np.arange(xs.length) * ys.length, large_y),
    )
    apart = np.setdiff1d(wide, rows * ys.length + columns, assume_unique=True)
    return (
        np.concatenate([rows, apart // ys.length]),
        np.concatenate([columns, apart % ys.length]),
        np.concatenate([both, np.zeros(len(apart), np.int64)]),
    )
