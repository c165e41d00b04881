"""The degree-corrected planted partition, and what a partition is worth under it, in nats.

Actors of strengths s and t, in a graph of total strength T, share the weight `rate * s * t / T`
on average, with one rate inside groups and another between them.

Newman, "Equivalence between modularity optimization and maximum likelihood methods for community
detection". Zhang and Peixoto, "Statistical inference of assortative community structures".
"""

from __future__ import annotations

from dataclasses import dataclass
from math import log

import numpy as np
from scipy.special import betaln, gammaln

from coterie._detectors.planted.network import Network, sample_of, weight_at_home
from coterie._graph.arrays import Floats, Indexes, Longs

_LEAST_DISPERSION = 1e-3
_LEAST_CONTRAST = 1.001
_SAMPLED_ACTORS = 5000


@dataclass(frozen=True, eq=False)
class Fit:
    """A partition with its rates.

    `unit` is the weight that counts as one observation. `sizes` counts linked actors only.
    `gain` is the log-likelihood over that of no groups, and `cost` is the description's length.
    """

    labels: Indexes
    sizes: Longs
    totals: Floats
    unit: float
    rate_in: float
    rate_out: float
    gain: float
    cost: float

    @property
    def worth(self) -> float:
        return self.gain - self.cost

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
    def toll(self) -> float:
        """What one more group adds to the cost, apart from saying who is in it."""
        return log(int(self.sizes.sum()) / self.groups**2)


def dispersion(network: Network) -> float:
    """The variance of a pair's weight over its mean, unlinked pairs included; 1 if Poisson."""
    weights, linked = sample_of(network.weights), int(np.count_nonzero(network.strengths))
    mean, density = float(weights.mean()), len(network.weights) / (linked * (linked - 1))
    return max(float(np.square(weights).mean()) / mean - mean * density, _LEAST_DISPERSION * mean)


def fitted(network: Network, labels: Indexes, *, sampled: bool = False) -> Fit:
    """If `sampled`, the weight inside groups is estimated from some thousands of actors."""
    linked = np.flatnonzero(network.strengths).astype(np.int32)
    totals = np.bincount(labels, network.strengths)
    sizes = np.bincount(labels[linked], minlength=len(totals))
    step = 1 + len(linked) // _SAMPLED_ACTORS if sampled else 1
    total, unit, sample = float(totals.sum()), dispersion(network), linked[::step].copy()
    seen = float(weight_at_home(network, labels, sample).sum() / network.strengths[sample].sum())
    # An imagined link on each side keeps both rates finite and positive.
    imagined = 2 * unit / total
    inside = (seen + imagined) / (1 + 2 * imagined)
    by_chance = (float(np.square(totals / total).sum()) + imagined) / (1 + 2 * imagined)
    rate_out = (1 - inside) / (1 - by_chance)
    rate_in = max(inside / by_chance, _LEAST_CONTRAST * rate_out)
    gain = (seen * log(rate_in) + (1 - seen) * log(rate_out)) * total / (2 * unit)
    cost = _length(sizes[sizes > 0])
    return Fit(labels, sizes, totals, unit, rate_in, rate_out, gain * (inside > by_chance), cost)


def _length(sizes: Longs) -> float:
    """Nats to give the groups' sizes and then their members, in no order of groups."""
    actors, groups = int(sizes.sum()), len(sizes)
    of_sizes = -log(actors) - betaln(groups, actors - groups + 1)
    of_members = gammaln(actors + 1) - gammaln(sizes + 1).sum() - gammaln(groups + 1)
    return float(of_sizes + of_members)
