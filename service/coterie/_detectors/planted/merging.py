"""Which groups to merge: those whose boundary explains less than it takes to describe."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from coterie._detectors.planted.model import Fit
from coterie._detectors.planted.network import Network, contracted
from coterie._graph.arrays import Floats, Indexes
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel


class Merges(NamedTuple):
    """Pairs of linked groups, best first, with the nats that merging each would save."""

    firsts: Indexes
    seconds: Indexes
    savings: Floats

    def above(self, saving: float) -> Merges:
        end = np.count_nonzero(self.savings > saving)
        return Merges(self.firsts[:end], self.seconds[:end], self.savings[:end])

    def made(self, groups: int, most: int) -> Indexes:
        """Each group's label after the best `most` merges that have no group in common."""
        labels = np.arange(groups, dtype=np.int32)
        _match(self.firsts, self.seconds, most, labels)
        return labels


def ranked(network: Network, groups: Cover, fit: Fit, resolution: float = 1.0) -> Merges:
    """At the rates of `fit`. `resolution` raises the price, and discounts the description."""
    coarse = contracted(network, groups)
    rows = coarse.adjacency.rows
    once = rows < coarse.partners
    firsts, seconds, sizes = rows[once], coarse.partners[once], groups.sizes
    charge = resolution * fit.price * coarse.strengths[firsts] * coarse.strengths[seconds]
    orders = gammaln(np.arange(2 * sizes.max(initial=0) + 1) + 1)
    shorter = orders[sizes[firsts] + sizes[seconds]] - orders[sizes[firsts]]
    shorter += fit.toll - orders[sizes[seconds]]
    savings = fit.nats_per_weight * (coarse.weights[once] - charge) + shorter / resolution
    order = np.argsort(-savings.astype(np.float32), kind="stable")
    return Merges(firsts[order], seconds[order], savings[order])


@kernel
def _match(firsts: Indexes, seconds: Indexes, most: int, labels: Indexes) -> None:
    taken = np.zeros(len(labels), np.bool_)
    for i in range(len(firsts)):
        if most and not taken[firsts[i]] and not taken[seconds[i]]:
            taken[firsts[i]] = taken[seconds[i]] = True
            labels[seconds[i]] = firsts[i]
            most -= 1
