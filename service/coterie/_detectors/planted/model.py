"""This module fits the degree-corrected planted partition to given groups, and scores the fit.

The symbols, here and in the rest of the package, are:

    s_p     the strength of actor p: the sum of its links' weights
    T       the sum of all strengths, which is twice the weight of all links
    S_r     the strength of group r: the sum of s_p over its members
    W_r     the internal weight of group r, with each link counted at both ends
    W_rs    the weight of the links between groups r and s
    n_r     the number of linked actors in group r
    N, B    the numbers of linked actors and of groups
    phi     the dispersion of the weights: their variance over their mean

The model expects the weight `rate * s_p * s_q / T` between actors p and q. A rate of 1 everywhere
is the configuration model, which has no groups. The planted partition has `rate_out` between
groups, and a higher rate inside them. Weights are treated as Poisson counts in units of phi (a
quasi-likelihood), so that a heavy link does not count as many observations.

The model is used in two forms:

- Nodes move by the form with one `rate_in` for all groups. Maximising its likelihood is the same
  as maximising modularity at a certain resolution, so Leiden's method can do it.
- Partitions are compared by the form in which each group has a rate of its own, since small groups
  have higher rates than large ones. So has each pair of groups that is linked much more than the
  others. The best partition has the highest

      description_length_saved = log_likelihood_gain - partition_length

All three are in nats: units of information by the natural logarithm.

Newman, "Equivalence between modularity optimization and maximum likelihood methods for community
detection". Zhang and Peixoto, "Statistical inference of assortative community structures".
"""

from __future__ import annotations

from dataclasses import dataclass, field
from math import log
from typing import NamedTuple

import numpy as np
from scipy.special import betaln, gammaln

from coterie._detectors.planted.network import (
    Network,
    contract,
    even_sample,
    groups_of,
    sum_by_label,
    weight_to_own_group,
)
from coterie._graph.arrays import Floats, Indexes, Longs
from coterie._graph.kernels import kernel

DECISIVE_NATS = 3.0
"""This much evidence settles a question: exp(3) is odds of 20 to 1, like the usual 5% level."""
MIN_DISPERSION = 1e-3
"""The floor of phi, as a share of the mean weight. Likelihoods are divided by phi, which is 0 for
a clique of equal weights. The value only has to be small."""
_MIN_RATE_RATIO = 1.001
"""The floor of rate_in / rate_out. The resolution is divided by the logarithm of that ratio, which
must stay positive even for groups that are no denser inside. Any value just above 1 would do."""
_MAX_SAMPLED_ACTORS = 2000
"""A sampled estimate of the rates reads the links of at most this many actors. It is a round number
that trades precision for time."""


class Background(NamedTuple):
    """What a group is compared with: T, phi and `rate_out`, in a form that kernels can take."""

    total_strength: float
    dispersion: float
    rate_out: float


class Rest(NamedTuple):
    """What lies outside a network that is only a part of its component.

    `links` has, for each actor of the network, the number of its links that lead there.
    """

    strength: float = 0.0
    actors: int = 0
    groups: int = 0
    links: Longs | int = 0


@dataclass(frozen=True, eq=False)
class Rates:
    """A partition, with the rates inside and between its groups.

    `labels` has each actor's group. `group_sizes` (n_r) and `group_strengths` (S_r) are indexed by
    label. `dispersion` (phi) is the weight that counts as one observation.
    """

    labels: Indexes
    group_sizes: Longs
    group_strengths: Floats
    dispersion: float
    rate_in: float
    rate_out: float
    rest: Rest = field(default=Rest(), kw_only=True)

    @property
    def group_count(self) -> int:
        """B, the number of groups that have a linked actor."""
        return int(np.count_nonzero(self.group_sizes)) + self.rest.groups

    @property
    def total_strength(self) -> float:
        """T, the sum of all strengths."""
        return float(self.group_strengths.sum()) + self.rest.strength

    @property
    def log_rate_ratio(self) -> float:
        """ln(rate_in / rate_out), which is positive."""
        return log(self.rate_in / self.rate_out)

    @property
    def resolution(self) -> float:
        """The resolution at which maximising modularity maximises the likelihood at these rates.

        That is gamma = (rate_in - rate_out) / ln(rate_in / rate_out). Like every resolution in
        the package, it is given as gamma / T: see `leiden`.
        """
        return (self.rate_in - self.rate_out) / self.log_rate_ratio / self.total_strength

    @property
    def nats_per_weight(self) -> float:
        """The log-likelihood that one unit of Leiden's objective, which is a weight, stands for."""
        return self.log_rate_ratio / self.dispersion

    @property
    def background(self) -> Background:
        """The figures that `log_likelihood_gain` compares a group with."""
        return Background(self.total_strength, self.dispersion, self.rate_out)

    @property
    def group_penalty(self) -> float:
        """The nats that one more group adds to the partition's length, apart from its members.

        It is ln(N / B^2), which approximates the step from B to B + 1 in the terms
        ln C(N - 1, B - 1) - ln B! of `_partition_length`. It is negative when B > sqrt(N).
        """
        return log((int(self.group_sizes.sum()) + self.rest.actors) / self.group_count**2)


@dataclass(frozen=True, eq=False)
class Fit(Rates):
    """A partition with its rates and its score, in nats.

    `log_likelihood_gain` is the gain over the configuration model, less the nats that state the
    rates of single groups and pairs. `partition_length` is what it takes to state the partition.
    """

    log_likelihood_gain: float
    partition_length: float

    @property
    def description_length_saved(self) -> float:
        """How many nats shorter the graph's description is with these groups than without any."""
        return self.log_likelihood_gain - self.partition_length


def estimate_dispersion(network: Network) -> float:
    """Estimate phi, the variance of a pair's weight over its mean, unlinked pairs included.

        phi = mean(w^2) / mean(w) - density * mean(w)

    Here w is the weight of a link, and density is the share of pairs that are linked. Poisson
    counts give 1, and a sparse unweighted graph gives nearly 1.
    """
    linked = int(np.count_nonzero(network.strengths))
    return dispersion_of(even_sample(network.weights), len(network.weights), linked)


def dispersion_of(weights: Floats, link_ends: int, actors: int) -> float:
    """The same from a sample of the `weights`, and the numbers of link ends and linked actors."""
    mean, density = float(weights.mean()), link_ends / (actors * (actors - 1))
    return max(float(np.square(weights).mean()) / mean - mean * density, MIN_DISPERSION * mean)


def estimate_rates(network: Network, labels: Indexes, *, sampled: bool = False) -> Rates:
    """Estimate the rates of the partition `labels`, without scoring it.

    If `sampled`, the share of the weight that lies inside groups is taken from evenly spaced
    actors, which spares a pass over all links.
    """
    linked = np.flatnonzero(network.strengths).astype(np.int32)
    sample = linked[:: 1 + len(linked) // _MAX_SAMPLED_ACTORS if sampled else 1].copy()
    internal_weight = weight_to_own_group(network, labels, sample).sum()
    internal_share = internal_weight / network.strengths[sample].sum()
    return _rates_from_share(network, labels, float(internal_share))


def _rates_from_share(network: Network, labels: Indexes, internal_share: float) -> Rates:
    """Return the most likely rates, given the share of all weight that lies inside groups."""
    strengths, dispersion = sum_by_label(labels, network.strengths), estimate_dispersion(network)
    sizes = np.bincount(labels[network.strengths > 0], minlength=len(strengths))
    expected_share = float(np.square(strengths / strengths.sum()).sum())
    rates = likely_rates(internal_share, expected_share, float(strengths.sum()), dispersion)
    return Rates(labels, sizes, strengths, dispersion, *rates)


def likely_rates(
    internal_share: float, expected_share: float, total_strength: float, dispersion: float
) -> tuple[float, float]:
    """Return `rate_in` and `rate_out`, from the share of all weight that lies inside groups.

    The configuration model expects that share to be sum_r (S_r / T)^2, and

        rate_in = observed / expected        rate_out = (1 - observed) / (1 - expected)
    """
    # Smoothing by one observation inside and one between keeps both rates finite and positive.
    pseudocount = 2 * dispersion / total_strength
    observed = (internal_share + pseudocount) / (1 + 2 * pseudocount)
    expected = (expected_share + pseudocount) / (1 + 2 * pseudocount)
    rate_out = (1 - observed) / (1 - expected)
    return max(observed / expected, _MIN_RATE_RATIO * rate_out), rate_out


def fit_model(network: Network, labels: Indexes) -> Fit:
    """Estimate the rates of the partition `labels`, and score it.

    The gain over the configuration model is summed in two steps. First every pair of actors goes
    from the rate 1 to `rate_out`, which changes the log-likelihood by

        (ln(rate_out) + 1 - rate_out) * T / (2 * phi)

    Then each group, and each linked pair of groups, adds what it gains by a rate of its own.
    """
    coarse = contract(network, groups_of(labels))
    internal_share = min(float(coarse.internal_weights.sum() / coarse.strengths.sum()), 1.0)
    rates = _rates_from_share(network, labels, internal_share)
    total_strength, dispersion, rate_out = background = rates.background
    of_groups = log_likelihood_gains(coarse.internal_weights, coarse.strengths, background).sum()
    of_pairs = pair_log_likelihood_gains(coarse, background).sum() / 2  # Each is listed twice.
    gain = (log(rate_out) + 1 - rate_out) * total_strength / (2 * dispersion)
    gain += of_groups + of_pairs
    length = _partition_length(rates.group_sizes[rates.group_sizes > 0])
    return Fit(**vars(rates), log_likelihood_gain=float(gain), partition_length=length)


@kernel
def log_likelihood_gain(internal_weight: float, strength: float, background: Background) -> float:
    """Return the nats that a group gains by a rate of its own, less those that state this rate.

    With W for its `internal_weight`, S for its `strength`, and E = rate_out * S^2 / T for the
    internal weight that the background expects, the gain is

        (W * ln(W / E) - W + E) / (2 * phi) - ln(1 + W / (2 * phi)) / 2

    The first term is the Poisson log-likelihood ratio. The second is the usual cost of a parameter:
    half the logarithm of the number of observations. A group that would lose by it, or that is no
    denser than the background, keeps `rate_out` and gains 0.
    """
    total_strength, dispersion, rate_out = background
    expected = rate_out * strength * strength / total_strength
    if not 0 < expected < internal_weight:
        return 0.0
    log_ratio = internal_weight * log(internal_weight / expected) - internal_weight + expected
    rate_length = log(1 + internal_weight / (2 * dispersion)) / 2
    return max(log_ratio / (2 * dispersion) - rate_length, 0.0)


@kernel
def log_likelihood_gains(
    internal_weights: Floats, strengths: Floats, background: Background
) -> Floats:
    """Return the `log_likelihood_gain` of each group."""
    gains = np.empty(len(internal_weights))
    for group in range(len(gains)):
        gains[group] = log_likelihood_gain(internal_weights[group], strengths[group], background)
    return gains


def pair_log_likelihood_gains(coarse: Network, background: Background) -> Floats:
    """Return, beside `coarse.weights`, what each linked pair of groups gains by a rate of its own.

    The nodes of `coarse` are the groups. The formula for a group serves for the pair r, s with
    W = 2 * W_rs and S = sqrt(2 * S_r * S_s). Naming the pair is charged the logarithm of the
    number of groups, and a pair that would lose gains 0.
    """
    first, second = coarse.strengths[coarse.adjacency.rows], coarse.strengths[coarse.neighbours]
    gains = log_likelihood_gains(2 * coarse.weights, np.sqrt(2 * first * second), background)
    net_gains: Floats = np.maximum(gains - log(coarse.size), 0)
    return net_gains


def _partition_length(sizes: Longs) -> float:
    """Return the nats that state a partition into groups of these `sizes`, none of which is 0.

        ln C(N - 1, B - 1) + ln(N! / prod_r n_r!) - ln B!

    The first term states the sizes, with C for the binomial coefficient, and the second states the
    members. The third is taken off because the order of the groups does not matter.
    """
    actors, groups = int(sizes.sum()), len(sizes)
    of_sizes = -log(actors) - betaln(groups, actors - groups + 1)
    of_members = gammaln(actors + 1) - gammaln(sizes + 1).sum() - gammaln(groups + 1)
    return float(of_sizes + of_members)
