"""From a cover back to a partition: each actor's home among its communities."""

from __future__ import annotations

import numpy as np

from coterie._detectors.planted.network import Network
from coterie._graph.arrays import Indexes, flags_at, where
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel


def homes_in(network: Network, cover: Cover) -> Indexes:
    """For each actor, the one of its communities that it is most tied to, or a label of its own."""
    held, labels = cover.times_held(network.size), np.empty(network.size, np.int32)
    labels[cover.members] = cover.rows
    labels[held != 1] = cover.length
    _choose_homes(network, cover.transposed(network.size), where(held > 1), labels)
    homeless = where(held == 0)
    taken = flags_at(labels[held > 0], network.size)
    labels[homeless] = where(~taken)[::-1][: len(homeless)]
    return labels


@kernel
def _choose_homes(network: Network, holders: Cover, torn: Indexes, labels: Indexes) -> None:
    """Only partners in a single community have a say, so the order of `torn` does not matter."""
    homes = np.empty(len(torn), np.int32)
    for i in range(len(torn)):
        p, most = torn[i], -1.0
        for entry in range(holders.starts[p], holders.starts[p + 1]):
            community, pull = holders.members[entry], 0.0
            for at in range(network.starts[p], network.starts[p + 1]):
                pull += network.weights[at] * (labels[network.partners[at]] == community)
            if pull > most:
                homes[i], most = community, pull
    for i in range(len(torn)):
        labels[torn[i]] = homes[i]
