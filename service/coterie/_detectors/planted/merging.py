"""Which groups to merge: those whose boundary explains less than it takes to describe."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from coterie._detectors.planted.model import Rates, merits, pair_merits
from coterie._detectors.planted.network import Network, compacted, contracted, groups_of
from coterie._graph.arrays import Floats, Indexes, Longs
from coterie._graph.cover import Cover
from coterie._graph.kernels import kernel


class Merges(NamedTuple):
    """Pairs of linked groups, best first, with the nats that merging each would save."""

    firsts: Indexes
    seconds: Indexes
    savings: Floats

    def paying(self) -> Merges:
        end = np.count_nonzero(self.savings > 0)
        return Merges(self.firsts[:end], self.seconds[:end], self.savings[:end])

    def made(self, groups: int, most: int) -> Indexes:
        """Each group's label after the best `most` merges that have no group in common."""
        labels = np.arange(groups, dtype=np.int32)
        _match(self.firsts, self.seconds, most, labels)
        return labels


def ranked(
    coarse: Network, sizes: Longs, fit: Rates, resolution: float = 1.0, blending: float = 0.0
) -> Merges:
    """The merges of the nodes of `coarse`, which hold `sizes` actors, at the rates of `fit`.

    `resolution`, 1 or more, multiplies the price and divides the length of the description.
    The rate between a pair must reach the share `blending` of their own rates' geometric mean.
    """
    rows, strengths, insides = coarse.adjacency.rows, coarse.strengths, coarse.insides
    blended = coarse.weights >= blending * np.sqrt(insides[rows] * insides[coarse.partners])
    once = (rows < coarse.partners) & blended
    firsts, seconds = rows[once], coarse.partners[once]
    apart = merits(insides, strengths, fit.scale)
    joint = insides[firsts] + insides[seconds] + 2 * coarse.weights[once]
    savings = merits(joint, strengths[firsts] + strengths[seconds], fit.scale)
    savings -= apart[firsts] + apart[seconds]
    savings -= pair_merits(coarse, fit.scale)[once]

    orders = gammaln(np.arange(2 * sizes.max(initial=0) + 1) + 1)
    shorter = orders[sizes[firsts] + sizes[seconds]] - orders[sizes[firsts]]
    savings += (shorter - orders[sizes[seconds]] + fit.toll) / resolution
    surcharge = (resolution - 1) * fit.price * fit.nats_per_weight
    savings -= surcharge * strengths[firsts] * strengths[seconds]
    order = np.argsort(-savings.astype(np.float32), kind="stable")
    return Merges(firsts[order], seconds[order], savings[order])


def merged(
    network: Network, groups: Cover, fit: Rates, resolution: float = 1.0, blending: float = 0.0
) -> Indexes:
    """For each of `groups`, its union's number, once every merge that pays has been made."""
    coarse, sizes = contracted(network, groups), groups.sizes
    unions = coarse.nodes
    while len((paying := ranked(coarse, sizes, fit, resolution, blending).paying()).savings):
        step = compacted(paying.made(coarse.size, coarse.size))
        coarse, unions = contracted(coarse, groups_of(step)), step[unions]
        sizes = np.bincount(step, sizes).astype(np.int64)
    return unions


@kernel
def _match(firsts: Indexes, seconds: Indexes, most: int, labels: Indexes) -> None:
    taken = np.zeros(len(labels), np.bool_)
    for i in range(len(firsts)):
        if most and not taken[firsts[i]] and not taken[seconds[i]]:
            taken[firsts[i]] = taken[seconds[i]] = True
            labels[seconds[i]] = firsts[i]
            most -= 1
