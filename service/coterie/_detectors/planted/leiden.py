"""This module maximises modularity by a deterministic form of Leiden's method.

The objective is a sum over the pairs of nodes p, q that share a group:

    sum (w_pq - resolution * s_p * s_q)

Here w_pq is the weight of their link, or 0, and s_p is p's strength. Throughout the package,
`resolution` is the literature's gamma divided by the total strength T, so 1 / T gives plain
modularity. In that form one value holds for the whole graph and for any part of it.

The paper visits nodes in a random order, and refines groups by random choices. Here nodes go in
the order of their numbers, or in a seeded random one, and each takes its best choice.

Traag, Waltman and van Eck, "From Louvain to Leiden: guaranteeing well-connected communities".
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from coterie._detectors.planted.network import (
    ROUNDING,
    Network,
    compact_labels,
    contract,
    groups_of,
    sum_by_label,
    weight_to_own_group,
)
from coterie._graph.arrays import Floats, Indexes, where
from coterie._graph.components import pieces
from coterie._graph.kernels import kernel

StepProgress = Callable[[], None]
"""A `Progress` for work of unknown length: it is called between steps, and raises to cancel."""

_PULL, _STRENGTH = 0, 1


def optimise(
    network: Network,
    labels: Indexes,
    resolution: float,
    report_step: StepProgress,
    *,
    allow_new_groups: bool = True,
    rng: np.random.Generator | None = None,
) -> Indexes:
    """Improve the partition `labels` by one pass of Leiden's method, and return the new labels.

    Nodes move to their best groups, each group is refined into connected subgroups, and each
    subgroup is contracted to a node. That is repeated, so ever larger sets of actors move together,
    until refinement joins no nodes. `allow_new_groups` lets a node leave to be on its own.
    With `rng`, the nodes are visited in a random order.
    """
    labels, node_of = labels.copy(), network.nodes
    while True:
        report_step()
        order = rng.permutation(network.nodes) if rng else network.nodes
        move_nodes(network, labels, order, resolution, allow_new_groups=allow_new_groups)
        report_step()
        refined = compact_labels(_refine(network, labels, order, resolution))
        subgroups = groups_of(refined)
        if subgroups.length == network.size:
            return compact_labels(labels)[node_of]
        network, node_of = contract(network, subgroups), refined[node_of]
        first_members = subgroups.members[subgroups.starts[:-1]]
        labels = compact_labels(labels[first_members])


def modularity(network: Network, labels: Indexes, resolution: float) -> float:
    """Return the objective over its largest possible value, which makes it the usual modularity."""
    internal = weight_to_own_group(network, labels, network.nodes).sum()
    expected = resolution * np.square(sum_by_label(labels, network.strengths)).sum()
    return float((internal - expected) / network.strengths.sum())


def split_disconnected(network: Network, labels: Indexes) -> Indexes:
    """Return labels in which each connected piece of a group is a group."""
    groups, split = groups_of(labels), np.empty_like(labels)
    split[groups.members] = pieces(network.adjacency, groups)
    return split


def move_nodes(
    network: Network,
    labels: Indexes,
    seeds: Indexes,
    resolution: float,
    *,
    allow_new_groups: bool = False,
    min_gain: float = 0.0,
) -> None:
    """Move the `seeds` to their best groups, then the neighbours of those that move, and so on.

    This is Leiden's local moving phase. It changes `labels` in place, which must all be below the
    number of nodes. `allow_new_groups` lets a node leave to be on its own. To leave a group that
    it has links in, a node must raise the objective by more than `min_gain`, which is a weight.
    """
    groups = np.zeros((network.size, 2))
    groups[:, _STRENGTH] = sum_by_label(labels, network.strengths, network.size)
    free_labels = where((groups[:, _STRENGTH] == 0) & allow_new_groups)
    _move_queued(network, labels, seeds, resolution, min_gain, groups, free_labels)


@kernel
def _move_queued(
    network: Network,
    labels: Indexes,
    seeds: Indexes,
    resolution: float,
    min_gain: float,
    groups: Floats,
    free_labels: Indexes,
) -> None:
    """Take nodes from a circular queue, which begins as `seeds`, until none is left to move.

    Compared with being alone, node p gains `pull - resolution * s_p * S_r` in group r, where the
    pull is its weight to the group, and S_r the strength of the group without p. If it loses
    everywhere, it takes one of the `free_labels` while they last.

    Most of the time goes to waiting for memory. So a group's two values lie side by side, and the
    loops over links neither branch nor use signed places, which lets their reads overlap.
    """
    starts, neighbours, weights, strengths, _ = network
    size, free_count = len(labels), len(free_labels)
    queue, is_queued = np.empty(size, np.int32), np.zeros(size, np.bool_)
    met, adjacent = np.empty(size, np.uint32), np.empty(size + 1, np.uint32)
    for i in range(len(seeds)):
        queue[i], is_queued[seeds[i]] = seeds[i], True
    head, waiting = 0, len(seeds)
    while waiting:
        p = queue[head]
        head, waiting, is_queued[p] = head + 1 if head + 1 < size else 0, waiting - 1, False

        # Sum p's weight to each adjacent group.
        current, adjacent_count = labels[p], np.uint64(0)
        first, degree = np.uint64(starts[p]), np.uint64(starts[p + 1] - starts[p])
        for link in range(degree):
            met[link] = labels[np.uint32(neighbours[first + link])]
        for link in range(degree):
            adjacent[adjacent_count] = group = met[link]
            adjacent_count += np.uint64(groups[group, _PULL] == 0)
            groups[group, _PULL] += weights[first + link]

        # Take p out and put it in the best group, clearing the pulls for the next node.
        penalty, tolerance = resolution * strengths[p], ROUNDING * strengths[p]
        groups[current, _STRENGTH] -= strengths[p]
        best, best_gain = current, groups[current, _PULL] - penalty * groups[current, _STRENGTH]
        best_gain += min_gain * (groups[current, _PULL] > 0)
        for group in adjacent[:adjacent_count]:
            gain = groups[group, _PULL] - penalty * groups[group, _STRENGTH]
            groups[group, _PULL] = 0.0
            if gain > best_gain + tolerance:
                best, best_gain = np.int32(group), gain
        if best_gain < -tolerance and free_count:
            free_count -= 1
            best = free_labels[free_count]
        labels[p] = best
        groups[best, _STRENGTH] += strengths[p]
        if best == current:
            continue

        # Its neighbours in other groups may want to follow.
        for link in range(degree):
            q = np.uint32(neighbours[first + link])
            if (met[link] != best) & (not is_queued[q]):
                queue[(head + waiting) % size], is_queued[q] = q, True
                waiting += 1


@kernel
def _refine(network: Network, labels: Indexes, order: Indexes, resolution: float) -> Indexes:
    """Divide each group into connected subgroups, and return each node's subgroup.

    This is Leiden's refinement phase. All nodes begin alone. Each that is still alone at its turn
    joins the adjacent subgroup, within its own group, that raises the objective most, if any does.
    """
    starts, neighbours, weights, strengths, _ = network
    size = len(labels)
    subgroups, subgroup_strengths = np.empty(size, np.int32), np.zeros(size)
    was_joined = np.zeros(size, np.bool_)
    weight_to, adjacent = np.zeros(size), np.empty(size, np.int32)
    for p in range(size):
        subgroups[p], subgroup_strengths[p] = p, strengths[p]
    for p in order:
        if was_joined[p]:
            continue
        adjacent_count = 0
        for at in range(starts[p], starts[p + 1]):
            if labels[neighbours[at]] == labels[p]:
                subgroup = subgroups[neighbours[at]]
                if weight_to[subgroup] == 0:
                    adjacent[adjacent_count] = subgroup
                    adjacent_count += 1
                weight_to[subgroup] += weights[at]
        best_gain = 0.0
        for i in range(adjacent_count):
            subgroup = adjacent[i]
            gain = weight_to[subgroup] - resolution * strengths[p] * subgroup_strengths[subgroup]
            weight_to[subgroup] = 0.0
            if gain > best_gain + ROUNDING * strengths[p]:
                subgroups[p], best_gain = subgroup, gain
        subgroup_strengths[subgroups[p]] += strengths[p]
        was_joined[subgroups[p]] = True
    return subgroups


@kernel
def join_neighbours(network: Network, labels: Indexes) -> None:
    """Give each node with the label -1 that of its closest labelled neighbour, in rounds."""
    has_changed = True
    while has_changed:
        has_changed, before = False, labels.copy()
        for p in range(len(labels)):
            heaviest = 0.0
            for at in range(network.starts[p], network.starts[p + 1] if before[p] < 0 else 0):
                label = before[network.neighbours[at]]
                if label >= 0 and network.weights[at] > heaviest:
                    labels[p], heaviest, has_changed = label, network.weights[at], True
