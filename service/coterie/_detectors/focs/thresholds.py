"""The stay and join tests: what an actor asks of a group, given the groups that it holds.

Each `heights` is a histogram with room for any bucket or link count, all 0 before and after.
"""

from __future__ import annotations

from typing import NamedTuple

from coterie._detectors.focs.groups import Holdings
from coterie._graph.arrays import Indexes, Longs
from coterie._graph.kernels import kernel

FEWEST_BUCKETS = 20


class Rules(NamedTuple):
    """`buckets` is the bucket count of the original mode."""

    original: bool
    k: int
    buckets: int


@kernel
def stay_dip(
    rules: Rules, holdings: Holdings, sizes: Indexes, actor: int, degree: int, heights: Indexes
) -> int:
    """The dip in the actor's scores, or 0 if there is none."""
    low, top = len(heights), 0
    for place in range(holdings.starts[actor], holdings.starts[actor + 1]):
        links = holdings.links[place]
        size = sizes[holdings.seeds[place]] if links else 0
        if size:
            if rules.original:
                bucket = _shifted_bucket(links - rules.k + 1, size - rules.k, rules.buckets)
            else:
                bucket = (links * max(FEWEST_BUCKETS, degree) - 1) // (size - 1)
            heights[bucket] += 1
            low, top = min(low, bucket), max(top, bucket)
    dip = _dip(heights, top)
    for bucket in range(low, top + 1):
        heights[bucket] = 0
    return dip


@kernel
def stays(rules: Rules, links: int, size: int, degree: int, dip: int) -> bool:
    """Whether a member with `links` (k or more) in a group of `size` scores above its dip."""
    if rules.original:
        return dip == 0 or (links - rules.k + 1) * rules.buckets >= (dip + 1) * (size - rules.k)
    return links * max(FEWEST_BUCKETS, degree) > dip * (size - 1)


@kernel
def fill_join_bars(
    rules: Rules,
    holdings: Holdings,
    sizes: Indexes,
    degrees: Longs,
    heights: Indexes,
    bars: Indexes,
) -> None:
    """For each actor, the fewest links into a group with which it joins."""
    for actor in range(len(bars)):
        held, top, degree = 0, 0, degrees[actor]
        for place in range(holdings.starts[actor], holdings.starts[actor + 1]):
            links = holdings.links[place]
            if links and sizes[holdings.seeds[place]]:
                bucket = _shifted_bucket(links, degree, rules.buckets) if rules.original else links
                heights[bucket] += 1
                held, top = held + 1, max(top, bucket)
        if rules.original:
            dip = _dip(heights, top)
            too_few = (dip + 1) * degree // rules.buckets if dip else 0
        else:
            too_few = _lower_quartile(heights, held)
        bars[actor] = max(rules.k, too_few + 1)
        for bucket in range(top + 1):
            heights[bucket] = 0


@kernel
def _shifted_bucket(numerator: int, denominator: int, buckets: int) -> int:
    """The original mode takes 0.01 off a score before it finds the bucket."""
    return max(0, (100 * numerator - denominator) * buckets // (100 * denominator))


@kernel
def _dip(heights: Indexes, top: int) -> int:
    """The first bucket below `top` that is no higher than `top` or the next one down, or 0."""
    for bucket in range(top - 1, 0, -1):
        if heights[bucket] <= heights[top] and heights[bucket] <= heights[bucket - 1]:
            return bucket
    return 0


@kernel
def _lower_quartile(heights: Indexes, count: int) -> int:
    """Of the `count` values in the histogram, by nearest rank; 0 if there are none."""
    value, seen = 0, heights[0]
    while 4 * seen < count:
        value += 1
        seen += heights[value]
    return value
