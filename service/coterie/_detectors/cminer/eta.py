"""Choosing eta: the candidate whose communities have the highest modularity."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from coterie._detectors.cminer.communities import assemble
from coterie._detectors.cminer.neighbourhoods import Hoods
from coterie._graph.arrays import Floats
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress, kernel
from coterie._graph.links import Links

CANDIDATES = range(50, 100, 5)

# Modularities closer than this are equal but for rounding.
_TIE = 1e-12


def best_eta(graph: Graph, hoods: Hoods, progress: Progress) -> int:
    strength = strengths(graph.links)
    scores = []
    for eta in CANDIDATES:
        cover = assemble(hoods, eta).cover
        scores.append(modularity(cover, strength, weight_inside(graph.links, cover)))
        progress(len(scores) / len(CANDIDATES))
    return winner(scores)


def winner(scores: Sequence[float]) -> int:
    """The candidate with the highest score; the smallest on a tie."""
    return next(eta for eta, q in zip(CANDIDATES, scores, strict=True) if q >= max(scores) - _TIE)


def modularity(cover: Cover, strength: Floats, inside: float) -> float:
    """Modularity on reciprocated counts, with an actor split evenly among its communities."""
    total = float(strength.sum())
    if not total:
        return 0.0
    shares = strength[cover.members] / cover.times_held(len(strength))[cover.members]
    return inside / total - float(np.square(cover.totals(shares) / total).sum())


@kernel
def strengths(links: Links) -> Floats:
    """Each actor's total reciprocated count."""
    totals = np.zeros(len(links.starts) - 1)
    for p in range(len(totals)):
        for link in range(links.starts[p], links.starts[p + 1]):
            totals[p] += min(links.out[link], links.back[link])
    return totals


def weight_inside(links: Links, cover: Cover) -> float:
    """The reciprocated counts inside communities, each divided by its ends' memberships."""
    return _weight_inside(links, cover, 1 / np.maximum(cover.times_held(len(links.starts) - 1), 1))


@kernel
def _weight_inside(links: Links, cover: Cover, shares: Floats) -> float:
    share_here = np.zeros(len(shares))
    total = 0.0
    for community in range(len(cover.starts) - 1):
        members = cover.members[cover.starts[community] : cover.starts[community + 1]]
        for p in members:
            share_here[p] = shares[p]
        for p in members:
            inside = 0.0
            for link in range(links.starts[p], links.starts[p + 1]):
                inside += min(links.out[link], links.back[link]) * share_here[links.partners[link]]
            total += inside * shares[p]
        for p in members:
            share_here[p] = 0.0
    return total
