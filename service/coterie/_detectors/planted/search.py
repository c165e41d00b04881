"""The search for the partition that describes the graph most briefly."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from coterie._detectors.planted import leiden, merging
from coterie._detectors.planted.model import Fit, fitted
from coterie._detectors.planted.network import Network, compacted, groups_of
from coterie._graph.arrays import Indexes, distinct

_MOST_FITS = 8
_SETTLED = 0.05
"""The relative change of the price at which it has settled."""
_NEAR = 0.3
"""The relative change of the price below which the last partition is a good start."""
_PATIENCE = 3
_FORCED_SHARE = 0.15
_FEW_GROUPS = 12


def candidates(network: Network, pulse: Callable[[], None]) -> list[Fit]:
    """The graph's components, the fine partition that the rates lead to, and coarser ones."""
    components = fitted(network, leiden.connected(network, np.zeros(network.size, np.int32)))
    finest = max(_refitted(network, pulse), key=lambda fit: fit.worth)
    return [components, finest, *_coarser(network, finest, components.worth, pulse)]


def _refitted(network: Network, pulse: Callable[[], None]) -> Iterator[Fit]:
    """From plain modularity, fit the partition and the rates in turn, for as long as that pays."""
    price, start, worth = 1 / float(network.strengths.sum()), network.nodes, -float("inf")
    for turn in range(_MOST_FITS):
        labels = leiden.improved(network, start, price, pulse)
        fit = fitted(network, leiden.connected(network, labels))
        yield fit
        change = abs(fit.price / price - 1)
        if fit.groups == 1 or fit.worth <= worth or (turn and change < _SETTLED):
            return
        price, start, worth = fit.price, fit.labels if change < _NEAR else network.nodes, fit.worth


def _coarser(network: Network, fit: Fit, floor: float, pulse: Callable[[], None]) -> Iterator[Fit]:
    """Make the merges that pay. When none does, try the least bad: the rates change with them."""
    best, misses = fit.worth, 0
    while misses < _PATIENCE or best <= floor:
        pulse()
        groups = groups_of(fit.labels)
        merges = merging.ranked(network, groups, fit)
        if not len(merges.savings):
            return
        linked = len(distinct(merges.firsts))
        share = max(1, int(_FORCED_SHARE * linked))
        paying = merges.above(0)
        if len(paying.savings):
            merged = paying.made(groups.length, 2 * share)
        else:
            merged = merges.made(groups.length, share)
        before = fit.groups
        fit = _settled(network, compacted(merged)[fit.labels], pulse, linked <= _FEW_GROUPS)
        yield fit
        if fit.groups >= before:
            return
        misses = 0 if fit.worth > best else misses + 1
        best = max(best, fit.worth)


def _settled(network: Network, labels: Indexes, pulse: Callable[[], None], thorough: bool) -> Fit:
    """Let actors, and if `thorough` also parts of groups, move between the groups that exist."""
    price = fitted(network, labels).price
    if thorough:
        labels = leiden.improved(network, labels, price, pulse, may_found=False)
    else:
        leiden.move(network, labels, network.nodes, price, may_found=False)
    return fitted(network, compacted(labels))


def rescaled(network: Network, fit: Fit, resolution: float, pulse: Callable[[], None]) -> Fit:
    """Smaller or larger groups than those of `fit`, at its rates."""
    labels = fit.labels
    if resolution > 1:
        labels = leiden.improved(network, labels, resolution * fit.price, pulse)
    while True:
        pulse()
        groups = groups_of(labels)
        paying = merging.ranked(network, groups, fit, resolution).above(0)
        if not len(paying.savings):
            return fitted(network, leiden.connected(network, labels))
        labels = compacted(paying.made(groups.length, groups.length))[labels]
