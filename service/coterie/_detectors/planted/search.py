"""The search for the partition that describes the graph most briefly."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from coterie._detectors.planted import leiden, merging
from coterie._detectors.planted.leiden import Pulse
from coterie._detectors.planted.model import Fit, fitted, rates
from coterie._detectors.planted.network import Network, compacted, contracted, groups_of
from coterie._graph.arrays import Indexes, distinct

_MOST_FITS = 8
_SETTLED = 0.25
"""The relative change of the price at which it has settled."""
KEENER = 2.0
"""Groups are first cut at this multiple of the price, since only merges are tested."""
SMALL_GRAPH = 250_000
"""Up to this many links, a more thorough search is worth its time."""
_HOPELESS = 0.01
"""A loss of this share of the likelihood is not made up by further merges."""
_PATIENCE = 3
_NEGLIGIBLE = 1e-4
_FORCED_SHARE = 0.15
_FEW_GROUPS = 12


def candidates(network: Network, pulse: Pulse) -> list[Fit]:
    """The graph's components, then a partition that is too fine, then others."""
    components = fitted(network, leiden.connected(network, np.zeros(network.size, np.int32)))
    floor = components.worth
    if len(network.partners) > 2 * SMALL_GRAPH:
        *earlier, fine = _refitted(network, KEENER, pulse)
        return [components, fine, *earlier, *_coarser(network, fine, floor, pulse)]
    plain = max(_refitted(network, 1.0, pulse), key=lambda fit: fit.worth)
    fine = _cut(network, KEENER * plain.price, pulse)
    coarser = [fit for start in (fine, plain) for fit in _coarser(network, start, floor, pulse)]
    return [components, fine, plain, *coarser]


def _cut(network: Network, price: float, pulse: Pulse) -> Fit:
    labels = leiden.improved(network, network.nodes, price, pulse)
    return fitted(network, leiden.connected(network, labels))


def _refitted(network: Network, keenness: float, pulse: Pulse) -> Iterator[Fit]:
    """From plain modularity, fit the partition and the rates in turn, for as long as that pays."""
    price, worth = 1 / float(network.strengths.sum()), -float("inf")
    for _ in range(_MOST_FITS):
        yield (fit := _cut(network, price, pulse))
        wanted = keenness * fit.price
        if fit.groups == 1 or fit.worth <= worth or abs(wanted / price - 1) < _SETTLED:
            return
        price, worth = wanted, fit.worth


def _coarser(network: Network, fit: Fit, floor: float, pulse: Pulse) -> Iterator[Fit]:
    """Make the merges that pay. When none does, try the least bad: the rates change with them."""
    best, misses = fit.worth, 0
    while misses < _PATIENCE or best <= floor:
        pulse()
        groups = groups_of(fit.labels)
        merges = merging.ranked(contracted(network, groups), groups.sizes, fit)
        if not len(merges.savings):
            return
        linked = len(distinct(merges.firsts))
        share = max(1, int(_FORCED_SHARE * linked))
        paying = merges.paying()
        if len(paying.savings):
            merged = paying.made(groups.length, 2 * share)
        else:
            merged = merges.made(groups.length, share)
        before = fit.groups
        fit = _settled(network, compacted(merged)[fit.labels], pulse, linked <= _FEW_GROUPS)
        yield fit
        if fit.groups >= before or (best > floor and fit.worth < best - _HOPELESS * fit.gain):
            return
        misses = 0 if fit.worth > best + _NEGLIGIBLE * abs(best) else misses + 1
        best = max(best, fit.worth)


def _settled(network: Network, labels: Indexes, pulse: Pulse, thorough: bool) -> Fit:
    """Let actors, and if `thorough` also parts of groups, move between the groups that exist."""
    price = rates(network, labels, sampled=not thorough).price
    if thorough:
        labels = leiden.improved(network, labels, price, pulse, may_found=False)
    else:
        leiden.move(network, labels, network.nodes, price)
    return fitted(network, compacted(labels))


def rescaled(network: Network, fit: Fit, resolution: float, pulse: Pulse) -> Fit:
    """Smaller or larger groups than those of `fit`, at its rates."""
    labels = leiden.improved(
        network, fit.labels, resolution * fit.price, pulse, may_found=resolution > 1
    )
    if resolution > 1:
        labels = merging.merged(network, groups_of(labels), fit, resolution)[labels]
    return fitted(network, leiden.connected(network, labels))
