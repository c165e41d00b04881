"""This module finds the new groups of a local update: births, and the parts that split off.

It partitions regions around the change afresh, and accepts a group that was not there before if it
shortens the description decisively. `model` defines the symbols.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._detectors.planted import leiden, merging
from coterie._detectors.planted.leiden import StepProgress
from coterie._detectors.planted.model import (
    DECISIVE_NATS,
    Background,
    Rates,
    log_likelihood_gain,
)
from coterie._detectors.planted.network import (
    Network,
    groups_of,
    subnetwork,
    sum_by_label,
    weight_to_own_group,
    with_neighbours,
)
from coterie._detectors.planted.search import FINE_RESOLUTION_FACTOR
from coterie._graph.arrays import (
    Flags,
    Floats,
    Indexes,
    Longs,
    flags_at,
    pair_keys,
    pairs_of,
    where,
)
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

_MIN_NATS_PER_MEMBER = 0.25
"""A new group must also save this much for each member, or any edit would redraw boundaries that
are all but tied. The value is empirical."""


class GroupTotals(NamedTuple):
    """The size n_r, strength S_r and internal weight W_r for each label, kept up as actors move."""

    sizes: Longs
    strengths: Floats
    internal_weights: Floats


class Thresholds(NamedTuple):
    """A proposed group must save over `min_saving` nats. If it `is_split` from a single group, it
    must also raise modularity at `resolution`."""

    min_saving: float
    resolution: float
    is_split: Flags


def form_new_groups(
    network: Network,
    labels: Indexes,
    touched: Indexes,
    rates: Rates,
    coarseness: float,
    report_step: StepProgress,
) -> None:
    """Find births and splits, and give each new group a label of its own in `labels`.

    Moving one actor at a time cannot find them, because the first to leave would lose. So three
    regions are partitioned afresh: the touched actors, those with their neighbours, and the whole
    groups that have changed inside. The last is cut more finely, since it is there to find splits.
    `local.Restraints` explains `coarseness`.
    """
    neighbourhood = with_neighbours(network, flags_at(touched, network.size))
    # A link inside a group has changed only if two of its members are touched.
    whole_groups = where((np.bincount(labels[touched], minlength=network.size) > 1)[labels])
    regions = (touched, 1.0), (neighbourhood, 1.0), (whole_groups, FINE_RESOLUTION_FACTOR)
    for region, factor in regions:
        if not len(region):
            continue
        proposed = _propose_groups(network, region, rates, factor * coarseness, report_step)
        novel = _novel_groups(proposed, labels, touched)
        _accept_groups(network, labels, novel, rates, coarseness)


def _propose_groups(
    network: Network,
    region: Indexes,
    rates: Rates,
    resolution_factor: float,
    report_step: StepProgress,
) -> Cover:
    """Partition the actors `region` from scratch, and return the groups of two or more.

    The region is cut at `resolution_factor` times the fitted resolution, and merged where that
    shortens the description. After a finer cut, actors move once more at the fitted resolution.
    """
    inner = subnetwork(network, region)
    labels = leiden.optimise(inner, inner.nodes, resolution_factor * rates.resolution, report_step)
    labels = merging.merge_groups(inner, groups_of(labels), rates)[labels]
    if resolution_factor > 1:
        leiden.move_nodes(inner, labels, inner.nodes, rates.resolution)
    return groups_of(labels).at_least(2).renumbered(region)


def _novel_groups(proposed: Cover, labels: Indexes, touched: Indexes) -> Cover:
    """Return the proposed groups that hold a touched actor, and are not a present group again.

    A proposal counts as a present group if it holds over half of one that has three or more actors.
    So in a split the larger part keeps its label, and the smaller part is the new group.
    """
    keys = pair_keys(proposed.rows, labels[proposed.members])
    pairs, shared_counts = np.unique(keys, return_counts=True)
    proposals, present_groups = pairs_of(pairs)
    present_sizes = np.bincount(labels)[present_groups]
    holds_majority = (2 * shared_counts > present_sizes) & (present_sizes > 2)
    is_present = flags_at(proposals[holds_majority], proposed.length)
    has_touched = proposed.totals(flags_at(touched, len(labels))[proposed.members]) > 0
    return proposed.select(where(has_touched & ~is_present))


def _accept_groups(
    network: Network, labels: Indexes, proposed: Cover, rates: Rates, coarseness: float
) -> None:
    """Give a label of its own to each proposed group that shortens the description decisively.

    It must save `DECISIVE_NATS`, and the penalty for one more group where that is positive.
    """
    if not proposed.length:
        return
    size = network.size
    # Internal weights are needed only for the groups that may lose members.
    affected = where(flags_at(labels[proposed.members], size)[labels])
    affected_weights = weight_to_own_group(network, labels, affected)
    totals = GroupTotals(
        sizes=np.bincount(labels, minlength=size),
        strengths=sum_by_label(labels, network.strengths, size),
        internal_weights=sum_by_label(labels[affected], affected_weights, size),
    )
    free_labels = where(totals.sizes == 0)
    min_saving = DECISIVE_NATS + max(rates.group_penalty, 0.0)
    # A group that is cut from a single other must also be one at the level of the last result.
    proposals, _, shared_counts = proposed.shared_with(groups_of(labels), size)
    is_split = flags_at(proposals[2 * shared_counts > proposed.sizes[proposals]], proposed.length)
    thresholds = Thresholds(min_saving, coarseness * rates.resolution, is_split)
    _try_groups(network, labels, proposed, totals, free_labels, rates.background, thresholds)


@kernel
def _try_groups(
    network: Network,
    labels: Indexes,
    proposed: Cover,
    totals: GroupTotals,
    free_labels: Indexes,
    background: Background,
    thresholds: Thresholds,
) -> None:
    """Move each proposed group to a free label, and back unless it meets the `thresholds`.

    Members move one at a time. One that leaves a group of n_old actors for one of n_new saves

        ln((n_new + 1) / n_old) - _MIN_NATS_PER_MEMBER + G

    The first term is how much shorter the partition gets, and G is the change in the two groups'
    log-likelihood gains.
    """
    min_saving, resolution, is_split = thresholds
    old_labels, accepted = np.empty(len(labels), np.int32), 0
    for group in range(len(proposed.starts) - 1):
        if accepted == len(free_labels):
            return
        members = proposed.members[proposed.starts[group] : proposed.starts[group + 1]]
        new, saving, modularity = free_labels[accepted], 0.0, 0.0
        for p in members:
            old_labels[p] = labels[p]
            size_ratio = (totals.sizes[new] + 1) / totals.sizes[labels[p]]
            saving += np.log(size_ratio) - _MIN_NATS_PER_MEMBER
            modularity -= _objective(totals, labels[p], new, resolution)
            saving += _relabel(network, labels, p, new, totals, background)
            modularity += _objective(totals, old_labels[p], new, resolution)
        if saving > min_saving and (modularity > 0 or not is_split[group]):
            accepted += 1
        else:
            for p in members:
                _relabel(network, labels, p, old_labels[p], totals, background)


@kernel
def _objective(totals: GroupTotals, first: int, second: int, resolution: float) -> float:
    """Return what two groups add to Leiden's objective, with each pair counted twice."""
    internal = totals.internal_weights[first] + totals.internal_weights[second]
    squares = totals.strengths[first] ** 2 + totals.strengths[second] ** 2
    return float(internal - resolution * squares)


@kernel
def _relabel(
    network: Network, labels: Indexes, p: int, new: int, totals: GroupTotals, background: Background
) -> float:
    """Move actor p to the group `new`, and return the change in the two groups' gains, in nats.

    Both `labels` and `totals` are changed in place.
    """
    sizes, strengths, internal_weights = totals
    old, change = np.int64(labels[p]), 0.0
    for group, sign in ((old, -1), (np.int64(new), 1)):
        change -= log_likelihood_gain(internal_weights[group], strengths[group], background)
        sizes[group] += sign
        strengths[group] += sign * network.strengths[p]
        for at in range(network.starts[p], network.starts[p + 1]):
            if labels[network.neighbours[at]] == group:
                internal_weights[group] += 2 * sign * network.weights[at]
        change += log_likelihood_gain(internal_weights[group], strengths[group], background)
    labels[p] = new
    return change
