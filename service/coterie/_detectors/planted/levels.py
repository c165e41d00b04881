"""Coarser levels: communities grouped by the modularity of the links between them."""

from __future__ import annotations

import numpy as np

from coterie._detectors.planted import leiden
from coterie._detectors.planted.homes import homes_in
from coterie._detectors.planted.model import rates
from coterie._detectors.planted.network import Network, compacted, contracted, groups_of
from coterie._graph.arrays import Indexes
from coterie._graph.cover import Cover

_STEP = 4.0
"""How many times lower the price is on each level than on the one below."""


def nested(network: Network, cover: Cover, levels: int) -> list[Indexes]:
    """For each level, the group of each community of the level below."""
    # Ties go by position, so the communities are put in an order that their members decide.
    order = np.lexsort((cover.totals(cover.members), cover.members[cover.starts[:-1]]))
    homes = homes_in(network, cover.select(order))
    price = rates(network, homes, sampled=True).price
    housed = np.flatnonzero(homes < cover.length)
    coarse = contracted(network, Cover.from_pairs(homes[housed], housed, cover.length))
    found = []
    for _ in range(levels):
        price /= _STEP
        labels = compacted(leiden.improved(coarse, coarse.nodes, price, lambda: None))
        found.append(labels)
        coarse = contracted(coarse, groups_of(labels))
    found[0] = found[0][np.argsort(order)]
    return found
