"""The degree-corrected planted partition, and what a partition is worth under it, in nats.

Actors of strengths s and t, in a graph of total strength T, share the weight `rate * s * t / T`
on average, with one rate between groups and a higher one inside. Single actors move by the mean
of the rates inside; whole groups are judged each by its own, since small groups have higher rates.
So is a pair of groups that is linked much more than the others.

Newman, "Equivalence between modularity optimization and maximum likelihood methods for community
detection". Zhang and Peixoto, "Statistical inference of assortative community structures".
"""

from __future__ import annotations

from dataclasses import dataclass
from math import log
from typing import NamedTuple

import numpy as np
from scipy.special import betaln, gammaln

from coterie._detectors.planted.network import (
    Network,
    contracted,
    groups_of,
    sample_of,
    summed,
    weight_at_home,
)
from coterie._graph.arrays import Floats, Indexes, Longs
from coterie._graph.kernels import kernel

_LEAST_DISPERSION = 1e-3
_LEAST_CONTRAST = 1.001
_SAMPLED_ACTORS = 2000


class Scale(NamedTuple):
    """What a group is judged against: the total strength, the `unit`, and the rate outside."""

    total: float
    unit: float
    rate_out: float


@dataclass(frozen=True, eq=False)
class Rates:
    """A partition with its rates.

    `unit` is the weight that counts as one observation. `sizes` counts linked actors only.
    """

    labels: Indexes
    sizes: Longs
    totals: Floats
    unit: float
    rate_in: float
    rate_out: float

    @property
    def groups(self) -> int:
        return int(np.count_nonzero(self.sizes))

    @property
    def contrast(self) -> float:
        return log(self.rate_in / self.rate_out)

    @property
    def price(self) -> float:
        """The price at which Leiden's method maximises this model's likelihood."""
        return (self.rate_in - self.rate_out) / self.contrast / float(self.totals.sum())

    @property
    def nats_per_weight(self) -> float:
        return self.contrast / self.unit

    @property
    def scale(self) -> Scale:
        return Scale(float(self.totals.sum()), self.unit, self.rate_out)

    @property
    def toll(self) -> float:
        """What one more group adds to the cost, apart from saying who is in it."""
        return log(int(self.sizes.sum()) / self.groups**2)


@dataclass(frozen=True, eq=False)
class Fit(Rates):
    """`gain` is the log-likelihood over that of no groups; `cost` is the description's length."""

    gain: float
    cost: float

    @property
    def worth(self) -> float:
        return self.gain - self.cost


def dispersion(network: Network) -> float:
    """The variance of a pair's weight over its mean, unlinked pairs included; 1 if Poisson."""
    weights, linked = sample_of(network.weights), int(np.count_nonzero(network.strengths))
    mean, density = float(weights.mean()), len(network.weights) / (linked * (linked - 1))
    return max(float(np.square(weights).mean()) / mean - mean * density, _LEAST_DISPERSION * mean)


def rates(network: Network, labels: Indexes, *, sampled: bool = False) -> Rates:
    """If `sampled`, the weight inside groups is estimated from some thousands of actors."""
    linked = np.flatnonzero(network.strengths).astype(np.int32)
    sample = linked[:: 1 + len(linked) // _SAMPLED_ACTORS if sampled else 1].copy()
    seen = weight_at_home(network, labels, sample).sum() / network.strengths[sample].sum()
    return _rates(network, labels, float(seen))


def _rates(network: Network, labels: Indexes, share_inside: float) -> Rates:
    totals, unit = summed(labels, network.strengths), dispersion(network)
    sizes = np.bincount(labels[network.strengths > 0], minlength=len(totals))
    # An imagined link on each side keeps both rates finite and positive.
    imagined = 2 * unit / float(totals.sum())
    inside = (share_inside + imagined) / (1 + 2 * imagined)
    by_chance = (float(np.square(totals / totals.sum()).sum()) + imagined) / (1 + 2 * imagined)
    rate_out = (1 - inside) / (1 - by_chance)
    rate_in = max(inside / by_chance, _LEAST_CONTRAST * rate_out)
    return Rates(labels, sizes, totals, unit, rate_in, rate_out)


def fitted(network: Network, labels: Indexes) -> Fit:
    coarse = contracted(network, groups_of(labels))
    insides = coarse.insides
    found = _rates(network, labels, min(float(insides.sum() / coarse.strengths.sum()), 1.0))
    total, unit, rate_out = scale = found.scale
    gain = (log(rate_out) + 1 - rate_out) * total / (2 * unit)
    gain += merits(insides, coarse.strengths, scale).sum() + pair_merits(coarse, scale).sum() / 2
    return Fit(**vars(found), gain=float(gain), cost=_length(found.sizes[found.sizes > 0]))


@kernel
def merit(inside: float, strength: float, scale: Scale) -> float:
    """The nats that a group gains by a rate of its own, less those that state this rate.

    `inside` is the part of the group's `strength` that stays in it.
    """
    expected = scale.rate_out * strength * strength / scale.total
    if not 0 < expected < inside:
        return 0.0
    gain = (inside * log(inside / expected) - inside + expected) / (2 * scale.unit)
    return max(gain - log(1 + inside / (2 * scale.unit)) / 2, 0.0)


@kernel
def merits(insides: Floats, strengths: Floats, scale: Scale) -> Floats:
    found = np.empty(len(insides))
    for group in range(len(found)):
        found[group] = merit(insides[group], strengths[group], scale)
    return found


def pair_merits(coarse: Network, scale: Scale) -> Floats:
    """For each link between groups, the merit of a rate of its own, less naming the pair."""
    joint = np.sqrt(2 * coarse.strengths[coarse.adjacency.rows] * coarse.strengths[coarse.partners])
    gains: Floats = np.maximum(merits(2 * coarse.weights, joint, scale) - log(coarse.size), 0)
    return gains


def _length(sizes: Longs) -> float:
    """Nats to give the groups' sizes and then their members, in no order of groups."""
    actors, groups = int(sizes.sum()), len(sizes)
    of_sizes = -log(actors) - betaln(groups, actors - groups + 1)
    of_members = gammaln(actors + 1) - gammaln(sizes + 1).sum() - gammaln(groups + 1)
    return float(of_sizes + of_members)
