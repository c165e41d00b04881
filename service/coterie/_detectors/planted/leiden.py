"""Leiden's method without chance: it maximises the weight inside groups, less a price.

Two nodes in one group cost `price` times the product of their strengths. That is modularity at
the resolution `price` times the total strength.

Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities".
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from coterie._detectors.planted.network import Network, compacted, contracted, groups_of, summed
from coterie._graph.arrays import Floats, Indexes
from coterie._graph.components import pieces
from coterie._graph.kernels import kernel

Pulse = Callable[[], None]
"""Called between steps. It reports progress, and raises to cancel the work."""

_ROUNDING = 1e-9
"""A gain below this share of a node's strength is a tie."""


def improved(
    network: Network, labels: Indexes, price: float, pulse: Pulse, *, may_found: bool = True
) -> Indexes:
    """One pass from `labels`: move nodes, then ever larger parts of groups."""
    labels, node_of = labels.copy(), network.nodes
    while True:
        pulse()
        move(network, labels, network.nodes, price, may_found=may_found)
        pulse()
        parts = compacted(_parts(network, labels, price))
        groups = groups_of(parts)
        if groups.length == network.size:
            return compacted(labels)[node_of]
        network, node_of = contracted(network, groups), parts[node_of]
        labels = compacted(labels[groups.members[groups.starts[:-1]]])


def connected(network: Network, labels: Indexes) -> Indexes:
    """Each connected piece of a group becomes a group."""
    groups, split = groups_of(labels), np.empty_like(labels)
    split[groups.members] = pieces(network.adjacency, groups)
    return split


def move(
    network: Network,
    labels: Indexes,
    first: Indexes,
    price: float,
    *,
    may_found: bool = False,
    inertia: float = 0.0,
) -> None:
    """Move the nodes `first` to their best groups, then the partners of those that moved.

    Labels are below the number of nodes. With `may_found`, a node can leave to be on its own.
    To leave a group that it has links in, a node must gain the weight `inertia`.
    """
    totals = summed(labels, network.strengths, network.size)
    vacant = np.flatnonzero((totals == 0) & may_found).astype(np.int32)
    _move(network, labels, first, (price, inertia), totals, vacant)


@kernel
def _move(
    network: Network,
    labels: Indexes,
    first: Indexes,
    terms: tuple[float, float],
    totals: Floats,
    vacant: Indexes,
) -> None:
    starts, partners, weights, strengths, _ = network
    price, inertia = terms
    size, spare = len(labels), len(vacant)
    queue, queued = np.empty(size, np.int32), np.zeros(size, np.bool_)
    pull, near = np.zeros(size), np.empty(size, np.int32)
    for i in range(len(first)):
        queue[i], queued[first[i]] = first[i], True
    head, waiting = 0, len(first)
    while waiting:
        p = queue[head]
        head, waiting, queued[p] = (head + 1) % size, waiting - 1, False
        home, found = labels[p], 0
        for at in range(starts[p], starts[p + 1]):
            group = labels[partners[at]]
            if pull[group] == 0:
                near[found] = group
                found += 1
            pull[group] += weights[at]
        cost, tie = price * strengths[p], _ROUNDING * strengths[p]
        totals[home] -= strengths[p]
        best, most = home, pull[home] - cost * totals[home] + inertia * (pull[home] > 0)
        for i in range(found):
            gain, pull[near[i]] = pull[near[i]] - cost * totals[near[i]], 0.0
            if gain > most + tie:
                best, most = near[i], gain
        if most < -tie and spare:
            spare -= 1
            best = vacant[spare]
        labels[p] = best
        totals[best] += strengths[p]
        for at in range(starts[p], starts[p + 1] if best != home else 0):
            q = partners[at]
            if not queued[q] and labels[q] != best:
                queue[(head + waiting) % size], queued[q] = q, True
                waiting += 1


@kernel
def _parts(network: Network, labels: Indexes, price: float) -> Indexes:
    """Connected parts of the groups: each node that is still alone joins the best part near it."""
    starts, partners, weights, strengths, _ = network
    size = len(labels)
    parts, totals, joined = np.empty(size, np.int32), np.zeros(size), np.zeros(size, np.bool_)
    pull, near = np.zeros(size), np.empty(size, np.int32)
    for p in range(size):
        parts[p], totals[p] = p, strengths[p]
    for p in range(size):
        if joined[p]:
            continue
        found = 0
        for at in range(starts[p], starts[p + 1]):
            if labels[partners[at]] == labels[p]:
                part = parts[partners[at]]
                if pull[part] == 0:
                    near[found] = part
                    found += 1
                pull[part] += weights[at]
        most = 0.0
        for i in range(found):
            gain, pull[near[i]] = pull[near[i]] - price * strengths[p] * totals[near[i]], 0.0
            if gain > most + _ROUNDING * strengths[p]:
                parts[p], most = near[i], gain
        totals[parts[p]] += strengths[p]
        joined[parts[p]] = True
    return parts
