"""Further memberships: actors with more ties to another group than their own group explains."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import gammainc

from coterie._detectors.planted.model import Rates
from coterie._detectors.planted.network import Network
from coterie._graph.arrays import Flags, Floats, Indexes
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel

_FALSE_ALARMS = 0.05
_LEAST_SHARE = 1 / 3
"""Of the weight that an actor has at home."""


class Ties(NamedTuple):
    """An actor's links into a group, their weight, and the weight from the actor's whole home."""

    actors: Indexes
    groups: Indexes
    links: Floats
    weights: Floats
    between: Floats


def guests(network: Network, fit: Rates, homes: Cover, asked: Flags) -> tuple[Indexes, Indexes]:
    """(group, actor) for the further memberships of the `asked` members of the groups `homes`."""
    room = int(np.diff(network.starts).sum(where=asked)) // 2
    space = Ties(
        np.empty(room, np.int32), np.empty(room, np.int32), *(np.empty(room) for _ in range(3))
    )
    found = _strong_ties(network, fit.labels, homes, asked, space)
    actors, groups = space.actors[:found], space.groups[:found]
    links, weights, between = space.links[:found], space.weights[:found], space.between[:found]
    strengths = network.strengths[actors]
    degrees = network.starts[actors + 1] - network.starts[actors]
    fellows = np.maximum(fit.totals[fit.labels[actors]] - strengths, strengths)
    anywhere = fit.rate_out * fit.totals[groups] / fit.totals.sum()
    share = np.maximum((between - weights) / fellows, anywhere)
    # Weak links count for less than one each, but a heavy one is still a single observation.
    seen = np.minimum(links, degrees * weights / strengths)
    chance = gammainc(seen, share * degrees)  # The Poisson tail.
    joins = chance * fit.groups < _FALSE_ALARMS
    return groups[joins], actors[joins]


@kernel
def _strong_ties(network: Network, labels: Indexes, homes: Cover, asked: Flags, ties: Ties) -> int:
    """Fill `ties` with those of two or more links and a fair share of the weight; count them."""
    starts, partners, weights, _, _ = network
    size, found = len(labels), 0
    between, pull, links = np.zeros(size), np.zeros(size), np.zeros(size)
    for home in range(len(homes.starts) - 1):
        members, first = homes.members[homes.starts[home] : homes.starts[home + 1]], found
        for p in members:
            if not asked[p]:
                continue
            for at in range(starts[p], starts[p + 1]):
                pull[labels[partners[at]]] += weights[at]
                links[labels[partners[at]]] += 1
            least = _LEAST_SHARE * pull[labels[p]]
            for at in range(starts[p], starts[p + 1]):
                group = labels[partners[at]]
                if group != labels[p] and links[group] > 1 and pull[group] >= least:
                    ties.actors[found], ties.groups[found] = p, group
                    ties.links[found], ties.weights[found] = links[group], pull[group]
                    found += 1
                pull[group] = links[group] = 0.0
        if found > first:
            _add_ties(network, labels, members, between, 1.0)
            for tie in range(first, found):
                ties.between[tie] = between[ties.groups[tie]]
            _add_ties(network, labels, members, between, -1.0)
    return found


@kernel
def _add_ties(
    network: Network, labels: Indexes, members: Indexes, between: Floats, sign: float
) -> None:
    for p in members:
        for at in range(network.starts[p], network.starts[p + 1]):
            between[labels[network.partners[at]]] += sign * network.weights[at]
