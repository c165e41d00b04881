"""FOCS: overlapping communities that grow from the actors' own neighbourhoods.

Each actor with `k` or more partners *seeds* a group of itself and them. An actor *holds* a group
when it has `k` or more links into it and is not its seed. Two steps then alternate:

- *Settle.* Groups that share `overlap` percent of their members are duplicates, and the smaller
  goes. A member that has just joined leaves if it has fewer than `k` links, or if the share of
  the group that it is linked to falls below the first dip in the histogram of its shares in all
  the groups that it holds. A group left with `k` members or fewer goes.
- *Expand.* A partner of the newest members joins if its links into the group compare well with
  its links into the groups that it holds.

In `quartile` mode an actor joins above the lower quartile of its link counts, and overlap is a
share of the smaller group. `original` follows the authors' program, made deterministic: joining
goes by a dip too, overlap is a share of the larger group, a first member's link to the seed does
not count (so a lone triangle is not found), and nobody leaves the last group that they hold.
A higher `k` gives denser communities and more outliers; a higher `overlap` keeps more groups.

Direction and counts are ignored. Ties go by id, so renaming actors can change the result. A
member that outlasts its first settling stays for good, so the run ends, when no group grows.
A round of settling visits only the groups that changed, at the cost of their members' links and
memberships; an expansion also makes one pass over all memberships.

>>> from coterie._graph.kernels import unwatched
>>> rows = [(a, b, 1) for a, b in ["ab", "bc", "ac", "cd", "de", "ce", "ef"]]
>>> graph = Graph.from_interactions(rows, directed=False)
>>> cover = detect(graph, FocsParameters(overlap=100), unwatched).cover
>>> [graph.actors.named(cover.row(at)) for at in range(cover.length)]
[['a', 'b', 'c'], ['c', 'd', 'e']]

Bandyopadhyay, Chowdhary and Sengupta, "FOCS: Fast Overlapped Community Search". The quartile
mode is from Devgupta and Bandyopadhyay, "Community Detection and Probability Estimation of
Community Connectedness".
"""

from __future__ import annotations

from typing import Literal

import numpy as np
from pydantic import Field

from coterie._detectors.detector import Detector, Parameters, Result
from coterie._detectors.focs.phases import Phases
from coterie._detectors.focs.thresholds import FEWEST_BUCKETS, Rules
from coterie._detectors.region import redetect
from coterie._graph.arrays import Indexes
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress

_FEWEST_ACTORS_TO_WARN = 100
"""In a smaller graph, a community of most actors is nothing odd."""


class FocsParameters(Parameters):
    mode: Literal["quartile", "original"] = Field(
        "quartile",
        description='The rules to follow: "quartile", or "original" for those of the first '
        "FOCS program.",
    )
    k: int = Field(
        2,
        ge=2,
        le=1000,
        description="The fewest links that a member must have in its community: a whole number "
        "from 2 to 1000. Higher gives denser communities and more outliers.",
    )
    overlap: int = Field(
        60,
        ge=1,
        le=100,
        description="The percentage of shared members at which two communities are duplicates: "
        "a whole number from 1 to 100. Higher keeps more communities.",
    )


def bucket_count(graph: Graph) -> int:
    """The buckets of `original` mode: the mean degree of the linked actors, and at least 20."""
    linked = int(np.count_nonzero(graph.degrees))
    return max(FEWEST_BUCKETS, 2 * graph.link_count // max(1, linked))


def detect(
    graph: Graph, params: FocsParameters, progress: Progress, buckets: int | None = None
) -> Result[FocsParameters]:
    """If `graph` is part of a larger one, give that one's `bucket_count` as `buckets`."""
    buckets = max(FEWEST_BUCKETS, int(buckets or bucket_count(graph)))
    rules = Rules(params.mode == "original", params.k, buckets)
    cover = Phases(graph, rules, params.overlap, progress).run()
    return Result(cover, params, warnings=warnings_for(graph, cover))


def warnings_for(graph: Graph, cover: Cover) -> tuple[str, ...]:
    largest = int(cover.sizes.max(initial=0))
    if graph.size < _FEWEST_ACTORS_TO_WARN or 2 * largest <= graph.size:
        return ()
    return (
        f"One community holds most actors ({largest} of {graph.size}), as happens around large "
        "hubs. A higher k may break it up.",
    )


def update(
    graph: Graph, last: Result[FocsParameters], touched: Indexes, progress: Progress
) -> Result[FocsParameters]:
    def in_region(region: Graph, _: Indexes) -> Cover:
        return detect(region, last.params, progress, bucket_count(graph)).cover

    cover = redetect(graph, last.cover, touched, in_region, fewest_links=last.params.k)
    return Result(cover, last.params, warnings=warnings_for(graph, cover))


DETECTOR = Detector(
    name="focs",
    summary="Many small, tight groups that grow from neighbourhoods. Needs no counts.",
    parameters=FocsParameters,
    weighted=False,
    detect=detect,
    update_locally=update,
)
