"""The scores of communities and of a whole result, from a few sums for each community."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from pydantic import BaseModel, Field

from coterie._graph.arrays import Floats, Indexes, Longs, where
from coterie._graph.cover import Cover
from coterie._quality.tally import Belonging, Tally


class Quality(BaseModel):
    """Figures for a whole result. Only `weighted_modularity` uses counts, and none directions."""

    actors: int = Field(description="How many actors the graph has, outliers included.")
    communities: int = Field(description="How many communities there are, coarser levels aside.")
    memberships: int = Field(
        description="The sum of the communities' sizes: an actor counts once for each that it "
        "is in."
    )
    overlapping: int = Field(description="Actors in more than one community.")
    outliers: int = Field(description="Actors in no community.")
    modularity: float = Field(
        description="Newman's. An actor is split evenly among its communities; an outlier is alone."
    )
    weighted_modularity: float | None = Field(
        None,
        description="The same with each link weighted by its counts, both directions together. "
        "Null for a result of release 0.1.0, until a run scores it again.",
    )
    q_ov: float = Field(description="Nicosia's overlapping modularity, in COPRA's variant.")


class Sums(NamedTuple):
    """For each community, sums over its members: of what stays inside, and of their degrees.

    The first pair counts links. In the second, a member counts by its `Belonging.share`, and the
    third is the same with counts. In the fourth, it counts by its `Belonging.strength`.
    """

    inner: Floats
    volume: Floats
    shared_inner: Floats
    shared_volume: Floats
    weighted_inner: Floats
    weighted_volume: Floats
    q_ov_inner: Floats
    q_ov_volume: Floats

    @staticmethod
    def of(cover: Cover, tally: Tally, times: Longs, degrees: Longs, weighted: Floats) -> Sums:
        """The last three have a value for each actor of the graph."""
        rows, members = cover.rows, cover.members

        def totals(values: Floats | Longs) -> Floats:
            return np.bincount(rows, values, cover.length).astype(np.float64)

        (share, own), own_degrees = Belonging.of(times[members]), degrees[members]
        # Q_ov's null model leaves the actor itself out of its community's belonging.
        others = totals(own)[rows] - own
        return Sums(
            totals(tally.links),
            totals(own_degrees),
            totals(share * tally.shares),
            totals(share * own_degrees),
            totals(share * tally.counts),
            totals(share * weighted[members]),
            totals(own * tally.strengths),
            totals(others * own * own_degrees),
        )

    def carried(self, places: Indexes, fresh: Sums) -> Sums:
        """Those at these `places`, and in turn those of `fresh` where a place is -1."""
        places = places.copy()
        places[places < 0] = len(self.inner) + np.arange(len(fresh.inner))
        return Sums(*(np.append(*pair)[places] for pair in zip(self, fresh, strict=True)))


@dataclass(frozen=True, eq=False)
class Summary:
    """A cover with its `sums`. For each actor it has its number of communities, and its degrees."""

    cover: Cover
    sums: Sums
    times: Longs
    degrees: Longs
    weighted_degrees: Floats

    @property
    def nbytes(self) -> int:
        """Without the cover and the degrees, which the result and the graph hold anyway."""
        return sum(array.nbytes for array in (*self.sums, self.times, self.weighted_degrees))

    def density(self) -> Floats:
        """For each community, the share of its pairs of members that are linked."""
        sizes = self.cover.sizes
        shares: Floats = self.sums.inner / np.maximum(sizes * (sizes - 1), 1)
        return shares

    def conductance(self) -> Floats:
        """For each community, the links that leave it over the smaller side's volume."""
        volume = self.sums.volume
        smaller = np.minimum(volume, self.degrees.sum() - volume)
        scores: Floats = (volume - self.sums.inner) / np.maximum(smaller, 1)
        return scores

    def quality(self) -> Quality:
        sums, outliers, ends = self.sums, where(self.times == 0), float(self.degrees.sum())
        weighted = self.weighted_degrees
        q_ov_expected = np.square(sums.q_ov_volume / max(len(self.times) - 1, 1)).sum()
        return Quality(
            actors=len(self.times),
            communities=self.cover.length,
            memberships=len(self.cover.members),
            overlapping=int(np.count_nonzero(self.times > 1)),
            outliers=len(outliers),
            modularity=_modularity(
                sums.shared_inner, np.append(sums.shared_volume, self.degrees[outliers]), ends
            ),
            weighted_modularity=_modularity(
                sums.weighted_inner,
                np.append(sums.weighted_volume, weighted[outliers]),
                float(weighted.sum()),
            ),
            q_ov=float(sums.q_ov_inner.sum() - q_ov_expected / ends) / ends if ends else 0.0,
        )


def _modularity(inner: Floats, volumes: Floats, ends: float) -> float:
    # Dividing before squaring keeps very large and very small counts within a float's range.
    return float(inner.sum() / ends - np.square(volumes / ends).sum()) if ends else 0.0
