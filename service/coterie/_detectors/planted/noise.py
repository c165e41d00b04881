"""Choosing among partitions, and telling structure from what any random graph has."""

from __future__ import annotations

import numpy as np
from scipy.special import stdtrit, xlogy

from coterie._detectors.planted import leiden
from coterie._detectors.planted.leiden import Pulse
from coterie._detectors.planted.model import Fit, fitted
from coterie._detectors.planted.network import (
    Network,
    compacted,
    groups_of,
    restricted,
    summed,
    weight_at_home,
)
from coterie._graph.arrays import Flags, Floats, Indexes, Longs, offsets, where
from coterie._graph.kernels import kernel

DECISIVE = 3.0
"""Nats of evidence that settle a question: odds of 20 to 1."""
_BULK_SHARE = 0.85
_NEAR_CLIQUE = 0.8
_FALSE_ALARMS = 0.001
_LEAST_EXCESS = 0.03
"""Of modularity. Just being connected gives a sparse random graph up to 2% over its shuffles."""
_FEWEST_SHUFFLES, _MOST_SHUFFLES = 4, 20


def chosen(network: Network, fits: list[Fit], pulse: Pulse) -> tuple[Fit, bool]:
    """The best partition, and whether it holds as a whole.

    One that shortens the description does. That test is strict, so a graph that fails it is
    compared with shuffled copies of itself. `fits` are the search's candidates.
    """
    best, components = max(fits, key=lambda fit: fit.worth), fits[0]
    if best.worth <= DECISIVE:
        best = max([best, *_against_the_rest(network, fits[1])], key=lambda fit: fit.worth)
    bulk, divided = _bulk(best), [fit for fit in fits if not _bulk(fit).any()]
    if best.worth > DECISIVE and not bulk.any():
        return best, True
    doubted = where((bulk | ~standing_out(network, best))[best.labels] & (network.strengths > 0))
    if not divided or not _beats_shuffles(restricted(network, doubted), pulse):
        return best, False
    if best is not components and not bulk.any():
        return best, True
    # None is shorter than no division, so take the one that explains most for its length.
    return max(
        divided, key=lambda fit: (fit.gain - components.gain) / max(fit.cost - components.cost, 1)
    ), True


def _against_the_rest(network: Network, fine: Fit) -> list[Fit]:
    """The few groups that stand out, and one for everybody else, if that is nearly the graph."""
    labels = np.where(standing_out(network, fine)[fine.labels], fine.labels + 1, 0)
    fit = fitted(network, compacted(labels.astype(np.int32)))
    return [fit] if _bulk(fit).any() else []


def _bulk(fit: Fit) -> Flags:
    """The group that is nearly the whole graph, if there is one."""
    bulk: Flags = fit.totals > _BULK_SHARE * fit.totals.sum()
    return bulk


def standing_out(network: Network, fit: Fit) -> Flags:
    """The groups that hold on their own: too dense for chance, or cliques apart from the rest."""
    groups, total, actors = groups_of(fit.labels), fit.totals.sum(), fit.sizes.sum()
    inside = np.bincount(fit.labels, weight_at_home(network, fit.labels, network.nodes))
    expected = np.maximum(fit.totals**2 / total, np.finfo(float).tiny)
    gain = (xlogy(inside, inside / expected) - inside + expected) / (2 * fit.unit)
    cost = fit.sizes - xlogy(fit.sizes, fit.sizes / actors)
    ends = groups.totals(np.diff(network.starts)[groups.members])
    clique = (fit.sizes > 2) & (ends >= _NEAR_CLIQUE * fit.sizes * (fit.sizes - 1))
    apart = np.isclose(inside, fit.totals) | _bulk(fit)
    standing: Flags = (gain > cost + DECISIVE) | (clique & apart)
    return standing


def _beats_shuffles(network: Network, pulse: Pulse) -> bool:
    """Is modularity above what the same degrees and weights give by chance? A one-sided t test."""
    rows = network.adjacency.rows
    once = rows < network.partners
    ends, weights = np.stack([rows[once], network.partners[once]]), network.weights[once]
    if not len(weights):
        return False
    rng, links = np.random.default_rng(0), len(weights)
    order = rng.permutation(links)  # Ties must fall as they do in the copies.
    ends, weights = np.ascontiguousarray(ends[:, order]), weights[order]
    own, others = _modularity(_linking(ends, weights, network.size), pulse), []
    for _ in range(_MOST_SHUFFLES):
        picks = rng.integers(0, 2 * links, (2, 2 * links))
        _swap(network.starts, _linking(ends, weights, network.size).partners, ends, picks)
        others.append(_modularity(_linking(ends, rng.permutation(weights), network.size), pulse))
        if len(others) < _FEWEST_SHUFFLES:
            continue
        excess = own - np.mean(others)
        if excess <= _LEAST_EXCESS * own + 1 / links:
            return False
        spread = np.std(others, ddof=1) * np.sqrt(1 + 1 / len(others))
        if excess > stdtrit(len(others) - 1, 1 - _FALSE_ALARMS) * spread:
            return True
    return False


def _linking(ends: Indexes, weights: Floats, size: int) -> Network:
    order, both = groups_of(ends.ravel()).members, np.tile(weights, 2)
    starts = offsets(np.bincount(ends.ravel(), minlength=size))
    strengths = summed(ends.ravel(), both, size)
    return Network(starts, ends[::-1].ravel()[order], both[order], strengths, np.zeros(size))


def _modularity(network: Network, pulse: Pulse) -> float:
    total = float(network.strengths.sum())
    labels = leiden.improved(network, network.nodes, 1 / total, pulse)
    inside = weight_at_home(network, labels, network.nodes).sum() / total
    return float(inside - np.square(np.bincount(labels, network.strengths) / total).sum())


@kernel
def _swap(starts: Longs, partners: Indexes, ends: Indexes, picks: Longs) -> None:
    """Turn links a-b and c-d into a-d and c-b, unless that makes a loop or repeats a link."""
    for i in range(picks.shape[1]):
        one, side = picks[0, i] >> 1, picks[0, i] & 1
        two, other_side = picks[1, i] >> 1, picks[1, i] & 1
        a, b = ends[side, one], ends[1 - side, one]
        c, d = ends[other_side, two], ends[1 - other_side, two]
        if a == d or c == b or _place(starts, partners, a, d) >= 0:
            continue
        if _place(starts, partners, c, b) < 0:
            for p, old, new in ((a, b, d), (b, a, c), (c, d, b), (d, c, a)):
                partners[_place(starts, partners, p, old)] = new
            ends[1 - side, one], ends[1 - other_side, two] = d, b


@kernel
def _place(starts: Longs, partners: Indexes, p: int, q: int) -> int:
    for at in range(starts[p], starts[p + 1]):
        if partners[at] == q:
            return at
    return -1
