"""This module turns the counts of a graph into the weights of a network.

A link's count is that of both directions together. It becomes a weight in three steps:

1. It is capped at a few times what is usual for the heavy links of either end. Otherwise one
   outsized count, or a bot that writes to everyone, would make all other links count for nothing.
2. Its square root is taken, which steadies the variance of counts.
3. In a component where nearly all pairs are linked, as in a table of similarities, most of the
   lowest weight is taken off. What every pair has says nothing about groups.

Each component is scaled so that its heaviest link weighs 1 before the last step. So its weights
depend neither on the unit of the counts nor on any other component.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._detectors.planted.network import ROUNDING, Network, is_near_clique, sum_by_label
from coterie._graph.arrays import Floats, Indexes, Longs, where
from coterie._graph.graph import Graph
from coterie._graph.kernels import kernel
from coterie._graph.links import Links

_CAP_FACTOR = 4.0
"""A count is capped at this multiple of the usual one, which is twice the usual weight."""
_BROADCAST_FACTOR = 4.0
"""An actor broadcasts if it is linked to over half of its component, and to this many times the
mean number. Its counts are capped at what is usual for each recipient."""
_MAX_RANK = 8
"""An actor's usual count is that of the link a quarter of the way down from its heaviest, but at
least the second and at most this one. So a few outsized links cannot vouch for each other."""
_BASELINE_SHARE = 0.9
"""The share of the lowest weight that step 3 takes off. It is below 1 to leave all links there."""
_MIN_COUNT_RATIO = 1e-100
"""The floor of a count, as a share of the highest. It keeps every product of weights above 0."""


def weighted_network(graph: Graph, component_of: Indexes) -> Network:
    """Build the network of a graph. `component_of` has each actor's connected component."""
    starts, neighbours, _, _ = graph.links
    counts = counts_of(graph.links, graph.directed)
    sizes, ends = np.bincount(component_of), np.bincount(component_of, graph.degrees)
    is_broadcaster = graph.degrees > _min_broadcast(sizes, ends)[component_of]
    cap_factors = np.where(is_broadcaster, 1.0, _CAP_FACTOR)
    baseline_shares = np.where(is_near_clique(sizes, ends), _BASELINE_SHARE, 0.0)
    network = Network(starts, neighbours, np.empty(len(counts)), *np.zeros((2, graph.size)))
    _fill_weights(
        network, counts, usual_counts(starts, counts), cap_factors, component_of, baseline_shares
    )
    return network


def counts_of(links: Links, directed: bool) -> Floats:
    """Return the count of each link, both ways together."""
    # Halving keeps the sum of two huge counts finite, and cancels in the scaling.
    return links.out / 2 + links.back / 2 if directed else links.out


class Scale(NamedTuple):
    """What weighs single links of a component that is no near-clique, without a look at the others.

    `usual` has the `usual_counts` of all actors of the graph. A count of `unit` weighs 1.
    """

    usual: Floats
    broadcasters: Indexes
    unit: float = 1.0

    @staticmethod
    def of(usual: Floats, degrees: Longs, actors: int, ends: int) -> Scale:
        """For a component of this many `actors` and link `ends`."""
        return Scale(usual, where(degrees > _min_broadcast(actors, ends)))

    def capped(self, actors: Indexes, links: Links, directed: bool) -> Floats:
        """Return the counts after step 1. Row i of `links` is that of `actors[i]`."""
        own, other = np.repeat(actors, np.diff(links.starts)), links.partners
        caps = [_CAP_FACTOR * self.usual[own], _CAP_FACTOR * self.usual[other]]
        if len(self.broadcasters):
            caps[0][np.isin(other, self.broadcasters)] /= _CAP_FACTOR
            caps[1][np.isin(own, self.broadcasters)] /= _CAP_FACTOR
        return np.minimum(counts_of(links, directed), np.minimum(caps[0], caps[1]))

    def weights(self, capped: Floats) -> Floats:
        root = np.sqrt(_MIN_COUNT_RATIO)
        weights: Floats = (np.sqrt(capped) / np.sqrt(self.unit)).clip(root, 1 / root)
        return weights


def _min_broadcast(sizes: Longs | int, ends: Floats | Longs | int) -> Floats:
    """Return the degree above which an actor broadcasts, in components of these sizes."""
    return np.asarray(np.maximum(sizes / 2, _BROADCAST_FACTOR * ends / sizes))


def strong_links(network: Network, component_of: Indexes) -> Network:
    """Return the network in which links above their component's mean weigh 1, and others 0."""
    ends = np.maximum(np.bincount(component_of, network.degrees), 1)
    means = sum_by_label(component_of, network.strengths) / ends
    strong = network._replace(
        weights=np.empty_like(network.weights), strengths=np.zeros(network.size)
    )
    _mark_heavier(network, means[component_of] * (1 + ROUNDING), strong)
    return strong


@kernel
def _mark_heavier(network: Network, thresholds: Floats, strong: Network) -> None:
    for p in range(len(thresholds)):
        count = 0
        for at in range(network.starts[p], network.starts[p + 1]):
            strong.weights[at] = is_heavier = network.weights[at] > thresholds[p]
            count += is_heavier
        strong.strengths[p] = count


@kernel
def usual_counts(starts: Longs, counts: Floats) -> Floats:
    """Return what is usual for each actor's heavy links. For a single link, any count is."""
    usual, heaviest = np.full(len(starts) - 1, np.inf), np.empty(_MAX_RANK)
    for p in range(len(usual)):
        degree = starts[p + 1] - starts[p]
        if degree < 2:
            continue
        # Keep the `rank` highest counts in descending order, by insertion.
        rank = min(max(degree // 4, 2), _MAX_RANK)
        for place in range(rank):
            heaviest[place] = 0.0
        for at in range(starts[p], starts[p + 1]):
            place = rank - 1
            if counts[at] > heaviest[place]:
                while place and counts[at] > heaviest[place - 1]:
                    heaviest[place] = heaviest[place - 1]
                    place -= 1
                heaviest[place] = counts[at]
        usual[p] = heaviest[rank - 1]
    return usual


@kernel
def _fill_weights(
    network: Network,
    counts: Floats,
    usual: Floats,
    cap_factors: Floats,
    component_of: Indexes,
    baseline_shares: Floats,
) -> None:
    """Write the weights and the strengths into `network`. Each component has a baseline share."""
    starts, neighbours, weights, strengths, _ = network
    lowest, highest = np.full(len(baseline_shares), np.inf), np.zeros(len(baseline_shares))
    for p in range(len(strengths)):
        low, high = lowest[component_of[p]], highest[component_of[p]]
        for at in range(starts[p], starts[p + 1]):
            q = neighbours[at]
            weights[at] = min(counts[at], cap_factors[q] * usual[p], cap_factors[p] * usual[q])
            low, high = min(low, weights[at]), max(high, weights[at])
        lowest[component_of[p]], highest[component_of[p]] = low, high
    for p in range(len(strengths)):
        component, strength = component_of[p], 0.0
        unit = highest[component] or 1.0
        baseline = baseline_shares[component] * np.sqrt(lowest[component] / unit)
        for at in range(starts[p], starts[p + 1]):
            weights[at] = np.sqrt(max(weights[at] / unit, _MIN_COUNT_RATIO)) - baseline
            strength += weights[at]
        strengths[p] = strength
