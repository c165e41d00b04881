"""The weighted, undirected network that the model sees, and its contraction into groups."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._graph.arrays import Floats, Indexes, Longs, offsets
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import kernel

_SAMPLED_LINKS = 8191
_WIDEST_RATIO = 1e12


class Network(NamedTuple):
    """Nodes are actors or groups of them. `weights` lies beside `partners`, and is positive.

    A node's strength is that of its actors in the whole graph, so it includes the links that a
    contraction has hidden inside the node (`insides`, counted at both ends) or left out.
    """

    starts: Longs
    partners: Indexes
    weights: Floats
    strengths: Floats
    insides: Floats

    @property
    def size(self) -> int:
        return len(self.strengths)

    @property
    def adjacency(self) -> Cover:
        return Cover(self.starts, self.partners)

    @property
    def nodes(self) -> Indexes:
        return np.arange(self.size, dtype=np.int32)


def sample_of(values: Floats) -> Floats:
    """Some thousands of the values, evenly spaced."""
    return values[:: 1 + len(values) // _SAMPLED_LINKS]


def weighed(graph: Graph) -> Network:
    """A link weighs the square root of its count, both ways together, over the median count."""
    starts, partners, out, back = graph.links
    counts = out / 2 + back / 2 if graph.directed else out
    median = np.quantile(sample_of(counts), 0.5, method="lower")
    weights = np.empty(len(counts))
    strengths = _weigh(starts, counts, float(median) or 1.0, weights)
    return Network(starts, partners, weights, strengths, np.zeros(graph.size))


@kernel
def _weigh(starts: Longs, counts: Floats, median: float, weights: Floats) -> Floats:
    strengths = np.zeros(len(starts) - 1)
    for p in range(len(strengths)):
        strength = 0.0
        for at in range(starts[p], starts[p + 1]):
            weights[at] = np.sqrt(min(max(counts[at] / median, 1 / _WIDEST_RATIO), _WIDEST_RATIO))
            strength += weights[at]
        strengths[p] = strength
    return strengths


def compacted(labels: Indexes) -> Indexes:
    """The same groups, numbered from 0 without gaps."""
    numbers: Indexes = np.cumsum(np.bincount(labels) > 0, dtype=np.int32) - np.int32(1)
    return numbers[labels]


def summed(labels: Indexes, values: Floats, length: int = 0) -> Floats:
    """For each label, the sum of its values."""
    return np.asarray(np.bincount(labels, values, length), np.float64)


def groups_of(labels: Indexes) -> Cover:
    """For each label, the nodes that have it."""
    starts = offsets(np.bincount(labels))
    return Cover(starts, _filed(labels, starts.copy()))


@kernel
def _filed(labels: Indexes, places: Longs) -> Indexes:
    members = np.empty(len(labels), np.int32)
    for p in range(len(labels)):
        members[places[labels[p]]] = p
        places[labels[p]] += 1
    return members


def contracted(network: Network, groups: Cover) -> Network:
    """A node for each of the disjoint `groups`. Links to nodes in none of them are left out."""
    labels = np.full(network.size, -1, np.int32)
    labels[groups.members] = groups.rows
    room = int((network.starts[groups.members + 1] - network.starts[groups.members]).sum())
    starts, partners = np.zeros(groups.length + 1, np.int64), np.empty(room, np.int32)
    strengths, insides = np.zeros(groups.length), np.zeros(groups.length)
    coarse = Network(starts, partners, np.empty(room), strengths, insides)
    _contract(network, groups, labels, coarse)
    return coarse._replace(partners=partners[: starts[-1]], weights=coarse.weights[: starts[-1]])


def restricted(network: Network, nodes: Indexes) -> Network:
    """The links among `nodes`, whose strengths stay as they are."""
    return contracted(network, Cover(np.arange(len(nodes) + 1, dtype=np.int64), nodes))


@kernel
def _contract(network: Network, groups: Cover, labels: Indexes, coarse: Network) -> None:
    place, end = np.full(len(coarse.strengths), -1, np.int64), 0
    for group in range(len(coarse.strengths)):
        first, inside = end, 0.0
        for entry in range(groups.starts[group], groups.starts[group + 1]):
            p = groups.members[entry]
            coarse.strengths[group] += network.strengths[p]
            inside += network.insides[p]
            for at in range(network.starts[p], network.starts[p + 1]):
                other = labels[network.partners[at]]
                inside += network.weights[at] * (other == group)
                if other < 0 or other == group:
                    continue
                if place[other] < first:
                    place[other], coarse.partners[end], coarse.weights[end] = end, other, 0.0
                    end += 1
                coarse.weights[place[other]] += network.weights[at]
        coarse.starts[group + 1], coarse.insides[group] = end, inside


@kernel
def weight_at_home(network: Network, labels: Indexes, nodes: Indexes) -> Floats:
    """For each of `nodes`, the weight of its links into its own group."""
    inside = np.zeros(len(nodes))
    for i in range(len(nodes)):
        p, weight = nodes[i], 0.0
        for at in range(network.starts[p], network.starts[p + 1]):
            weight += network.weights[at] * (labels[network.partners[at]] == labels[p])
        inside[i] = weight
    return inside
