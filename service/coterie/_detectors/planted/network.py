"""This module has the weighted, undirected network that the model sees, and contracts it.

A partition has two forms here. `labels` gives the group of each node, and `groups_of(labels)`
gives the nodes of each group. In the package's kernels `p` and `q` are nodes, and `at` is a
position in a network's `neighbours` and `weights`.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._graph.arrays import Flags, Floats, Indexes, Longs, distinct, offsets, pair_keys, where
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

NEAR_CLIQUE_DENSITY = 0.8
"""A set of actors is a near-clique if this share of its pairs is linked. The value is empirical. It
lets four actors lack one link, and three actors none."""
ROUNDING = 1e-9
"""Two sums of weights that differ by less than this share are equal. The value lies far above the
rounding error of a float, which would otherwise decide ties."""
_MAX_SAMPLED_LINKS = 8191
"""The dispersion comes from at most this many values, so that estimating it takes
no longer on a large graph. Some thousands are enough for that; the exact number is arbitrary."""


class Network(NamedTuple):
    """A weighted, undirected graph in compressed sparse rows, whose nodes are actors or groups.

    Node p's neighbours are `neighbours[starts[p]:starts[p + 1]]`, and the same slice of `weights`
    has the weights of those links, which are positive. Each link is listed at both of its ends.

    `strengths` has each node's weighted degree in the whole graph. So it includes the links that a
    contraction has left out, and those that it has put inside the node. `internal_weights` has the
    weight of the latter, counted at both ends.
    """

    starts: Longs
    neighbours: Indexes
    weights: Floats
    strengths: Floats
    internal_weights: Floats

    @property
    def size(self) -> int:
        """The number of nodes."""
        return len(self.strengths)

    @property
    def degrees(self) -> Longs:
        """The number of each node's links."""
        return np.diff(self.starts)

    @property
    def link_count(self) -> int:
        """The number of links."""
        return len(self.neighbours) // 2

    @property
    def adjacency(self) -> Cover:
        """The set of neighbours of each node."""
        return Cover(self.starts, self.neighbours)

    @property
    def nodes(self) -> Indexes:
        """All node numbers. Read as labels, they put each node in a group of its own."""
        return np.arange(self.size, dtype=np.int32)


def even_sample(values: Floats) -> Floats:
    """Return at most `_MAX_SAMPLED_LINKS` of the values, evenly spaced."""
    return values[:: 1 + len(values) // _MAX_SAMPLED_LINKS]


def compact_labels(labels: Indexes) -> Indexes:
    """Return labels for the same groups in the same order, numbered from 0 without gaps."""
    numbers: Indexes = np.cumsum(np.bincount(labels) > 0, dtype=np.int32) - np.int32(1)
    return numbers[labels]


def sum_by_label(labels: Indexes, values: Floats, length: int = 0) -> Floats:
    """Return the sum of the values that have each label, in an array of at least `length`."""
    return np.asarray(np.bincount(labels, values, length), np.float64)


def groups_of(labels: Indexes) -> Cover:
    """Return the nodes that have each label. A label that no node has gets an empty set."""
    starts = offsets(np.bincount(labels))
    return Cover(starts, _sort_by_label(labels, starts.copy()))


@kernel
def _sort_by_label(labels: Indexes, next_place: Longs) -> Indexes:
    """Sort the nodes by a counting sort. `next_place` begins as each label's first position."""
    members = np.empty(len(labels), np.int32)
    for p in range(len(labels)):
        members[next_place[labels[p]]] = p
        next_place[labels[p]] += 1
    return members


def contract(network: Network, groups: Cover) -> Network:
    """Return the network that has one node for each of the disjoint `groups`.

    The links between two groups become one link with the sum of their weights. Links to nodes
    that are in no group are left out, but still count in the strengths.
    """
    labels = np.full(network.size, -1, np.int32)
    labels[groups.members] = groups.rows
    capacity = int((network.starts[groups.members + 1] - network.starts[groups.members]).sum())
    starts, neighbours = np.zeros(groups.length + 1, np.int64), np.empty(capacity, np.int32)
    strengths, internal_weights = np.zeros(groups.length), np.zeros(groups.length)
    coarse = Network(starts, neighbours, np.empty(capacity), strengths, internal_weights)
    _fill_contracted(network, groups, labels, coarse)
    used = starts[-1]
    neighbours, weights = neighbours[:used], coarse.weights[:used]
    if 2 * used < capacity:  # A slice would keep all the unused room.
        neighbours, weights = neighbours.copy(), weights.copy()
    return coarse._replace(neighbours=neighbours, weights=weights)


def subnetwork(network: Network, nodes: Indexes) -> Network:
    """Return the links among `nodes`. Node i is `nodes[i]`, and keeps its whole strength."""
    return contract(network, Cover(np.arange(len(nodes) + 1, dtype=np.int64), nodes))


def detached(network: Network, nodes: Indexes) -> Network:
    """Return the links among `nodes` as if there were no others. Node i is `nodes[i]`."""
    inner = subnetwork(network, nodes)
    return inner._replace(strengths=sum_by_label(inner.adjacency.rows, inner.weights, inner.size))


def only_links(network: Network, is_kept: Flags) -> Network:
    """Return the network with the links flagged at both ends. All still count in the strengths."""
    rows = network.adjacency.rows
    return network._replace(
        starts=offsets(np.bincount(rows[is_kept], minlength=network.size)),
        neighbours=network.neighbours[is_kept],
        weights=network.weights[is_kept],
    )


def common_refinement(first: Indexes, second: Indexes) -> Indexes:
    """Return labels that put nodes together if both partitions do."""
    return np.unique(pair_keys(first, second), return_inverse=True)[1].astype(np.int32)


@kernel
def _fill_contracted(network: Network, groups: Cover, labels: Indexes, coarse: Network) -> None:
    """Write the contraction into `coarse`, a group at a time. The label -1 means no group."""
    # place[other] is where the last link to `other` was written. If that is before `first`, it
    # belongs to an earlier group, so the array never has to be cleared.
    place, end = np.full(len(coarse.strengths), -1, np.int64), 0
    for group in range(len(coarse.strengths)):
        first, internal = end, 0.0
        for entry in range(groups.starts[group], groups.starts[group + 1]):
            p = groups.members[entry]
            coarse.strengths[group] += network.strengths[p]
            internal += network.internal_weights[p]
            for at in range(network.starts[p], network.starts[p + 1]):
                other = labels[network.neighbours[at]]
                internal += network.weights[at] * (other == group)
                if other < 0 or other == group:
                    continue
                if place[other] < first:
                    place[other], coarse.neighbours[end], coarse.weights[end] = end, other, 0.0
                    end += 1
                coarse.weights[place[other]] += network.weights[at]
        coarse.starts[group + 1], coarse.internal_weights[group] = end, internal


@kernel
def weight_to_own_group(network: Network, labels: Indexes, nodes: Indexes) -> Floats:
    """Return, for each of `nodes`, the weight of its links to the other nodes of its group."""
    weights = np.zeros(len(nodes))
    for i in range(len(nodes)):
        p, weight = nodes[i], 0.0
        for at in range(network.starts[p], network.starts[p + 1]):
            weight += network.weights[at] * (labels[network.neighbours[at]] == labels[p])
        weights[i] = weight
    return weights


class InnerTotals(NamedTuple):
    """For each membership, the number and the weight of the member's links inside that set."""

    links: Floats
    weights: Floats


def inner_totals(network: Network, cover: Cover) -> InnerTotals:
    """Sum up the links inside each set of `cover`, for each of its members."""
    totals = InnerTotals(*np.zeros((2, len(cover.members))))
    _fill_inner_totals(network, cover, np.full(network.size, -1, np.int32), totals)
    return totals


@kernel
def _fill_inner_totals(network: Network, cover: Cover, marks: Indexes, totals: InnerTotals) -> None:
    """Go through the sets, and first write each one's number into the `marks` of its members."""
    for row in range(len(cover.starts) - 1):
        for entry in range(cover.starts[row], cover.starts[row + 1]):
            marks[cover.members[entry]] = row
        for entry in range(cover.starts[row], cover.starts[row + 1]):
            p, links, weight = cover.members[entry], 0, 0.0
            for at in range(network.starts[p], network.starts[p + 1]):
                is_inside = marks[network.neighbours[at]] == row
                links += is_inside
                weight += is_inside * network.weights[at]
            totals.links[entry], totals.weights[entry] = links, weight


def is_near_clique(sizes: Longs | int, link_ends: Floats | Longs | int) -> Flags:
    """Flag the sets of these `sizes` whose inner links, counted at both ends, make them one."""
    return np.asarray(link_ends >= NEAR_CLIQUE_DENSITY * sizes * (sizes - 1))


def with_neighbours(network: Network, flags: Flags) -> Indexes:
    """Return the flagged nodes and their neighbours, in ascending order."""
    nodes = where(flags)
    return distinct(np.append(nodes, network.adjacency.select(nodes).members))
