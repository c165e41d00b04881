"""How well a cover fits its graph."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from coterie._graph.arrays import Floats, Longs
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._quality import support
from coterie._quality.summary import Quality, Summary, Sums
from coterie._quality.tally import Tally, connectedness, tally, walks, weighted_degrees

# Significant digits of a strength. Below this size, the power of ten to round by is not exact.
_DIGITS, _SMALLEST_ROUNDED = 12, 1e-10


@dataclass(frozen=True, eq=False)
class Measures:
    """A cover with the sums over its actors' links, from which every measure follows."""

    cover: Cover
    tally: Tally
    walks: Floats
    degrees: Longs
    weighted_degrees: Floats
    directed: bool

    @classmethod
    def of(cls, graph: Graph, cover: Cover) -> Measures:
        sums = tally(graph.links, cover)
        two_steps = walks(graph.adjacency, cover, sums.links)
        counts = weighted_degrees(graph.links)
        return cls(cover, sums, two_steps, graph.degrees, counts, graph.directed)

    def connectedness(self) -> Floats:
        """For each membership, the share of the other members that the member is linked to."""
        return connectedness(self.tally.links, np.repeat(self.cover.sizes, self.cover.sizes), 1)

    def loyalty(self) -> Floats:
        """For each membership, the share of the member's links that stay in the community."""
        return self.tally.links / np.maximum(self.degrees[self.cover.members], 1)

    def strength(self) -> Floats:
        """For each membership, the sum of the member's counts with the other members.

        In a directed graph that is what it sends and what it receives. The last digits of a sum of
        fractions depend on the order of adding, so they are rounded off.
        """
        sums = np.where(self.tally.links > 0, self.tally.traffic, 0) / (1 if self.directed else 2)
        fractions = np.flatnonzero((sums != np.floor(sums)) & (sums > _SMALLEST_ROUNDED))
        scales = 10.0 ** np.maximum(_DIGITS - np.ceil(np.log10(sums[fractions])), 0)
        sums[fractions] = np.round(sums[fractions] * scales) / scales
        return sums

    def membership_scores(self) -> dict[str, Floats]:
        """By their stored names, the scores of memberships that need no detector and no model."""
        return {
            "connectedness": self.connectedness(),
            "strength": self.strength(),
            "loyalty": self.loyalty(),
        }

    def support(self) -> Floats:
        """For each membership, how well the member's links attest it: see `support`."""
        sizes = np.repeat(self.cover.sizes, self.cover.sizes)
        return support.from_walks(self.tally.links, self.walks, sizes, 1)

    def density(self) -> Floats:
        return self.summary.density()

    def conductance(self) -> Floats:
        return self.summary.conductance()

    def quality(self) -> Quality:
        return self.summary.quality()

    def sums(self, times: Longs) -> Sums:
        """`times` says how many communities each actor is in."""
        return Sums.of(self.cover, self.tally, times, self.degrees, self.weighted_degrees)

    @cached_property
    def summary(self) -> Summary:
        """The scores of the communities and of the whole, if `cover` has all the communities."""
        times = self.cover.times_held(len(self.degrees))
        return Summary(self.cover, self.sums(times), times, self.degrees, self.weighted_degrees)
