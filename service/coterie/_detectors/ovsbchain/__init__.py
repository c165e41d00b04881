"""OvSbChain: overlapping communities from chains of best neighbours.

Actors are *ranked* by falling degree, ties by id. The *best neighbour* of an actor is its
first-ranked one. With `neighbour="shared"` it is the one that shares most neighbours with it, ties
by rank: that is not the paper's rule, but hubs do not draw the whole graph together under it.

Level I takes each actor in rank order with its best neighbour. Both join every *chain* that holds
just one of them, and start a new chain if there is none. Level II merges two chains when they have
more than 70% of the smaller one in common, or when their union has a higher *transitivity* (the
share of its paths of two links that close into a triangle) than both. In a pass each chain merges
at most once, with the first later chain that fits. It stops after a pass with no merge.

Direction and counts are ignored, and every linked actor ends in a community. It costs one sweep
over the triangles, and in each pass at most one over the links of each chain. Only for the pairs
that a bound cannot rule out are triangles counted, and a pair that has failed is not tried again.
Level I can put most actors in each of a hub's many chains; past `following.MOST_MEMBERSHIPS` (or
two for each link, if that is more) it fails and names the hub, before memory runs out.
One changed link can alter the order of merges far away, so there is no exact update.

>>> from coterie._graph.kernels import unwatched
>>> links = ["ab", "ac", "bc", "ad", "de", "ef", "fg", "fh", "gh"]
>>> graph = Graph.from_interactions([(p, q, 1) for p, q in links], directed=False)
>>> cover = detect(graph, OvSbChainParameters(), unwatched).cover
>>> [graph.actors.named(cover.row(at)) for at in range(cover.length)]
[['a', 'b', 'c', 'd'], ['e', 'f', 'g', 'h']]

Gulati, Abulaish and Bhat, "OvSbChain: An Enhanced Snowball Chain Approach for Detecting
Overlapping Communities in Social Graphs".
"""

from __future__ import annotations

from typing import Literal

import numpy as np
from pydantic import Field

from coterie._detectors.detector import Detector, Parameters, Result
from coterie._detectors.ovsbchain import following, merging
from coterie._detectors.ovsbchain.mesh import mesh_of
from coterie._detectors.region import redetect
from coterie._graph.arrays import Indexes
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress

COLLAPSED_PERCENT = 90
"""A result has collapsed when one community holds this much of the linked actors."""


class OvSbChainParameters(Parameters):
    neighbour: Literal["degree", "shared"] = Field(
        "degree",
        description='The neighbour that an actor follows: "degree" for the one with most links '
        '(the paper\'s rule), or "shared" for the one with most neighbours in common, which does '
        "better on graphs with hubs.",
    )


def detect(
    graph: Graph, params: OvSbChainParameters, progress: Progress
) -> Result[OvSbChainParameters]:
    mesh = mesh_of(graph, lambda share: progress(0.2 * share))
    grown = following.grow(graph, mesh, by_shared=params.neighbour == "shared")
    merged = merging.merge(mesh, grown, lambda share: progress(0.2 + 0.8 * share))
    cover = _in_member_order(merged)
    return Result(cover, params, warnings=warnings_for(graph, cover, params))


def warnings_for(graph: Graph, cover: Cover, params: OvSbChainParameters) -> tuple[str, ...]:
    """What a user should know about `cover` as a result on the whole of `graph`."""
    linked = int(np.count_nonzero(graph.degrees))
    largest = int(cover.sizes.max(initial=0))
    if not linked or 100 * largest < COLLAPSED_PERCENT * linked:
        return ()
    collapse = (
        f"The result has collapsed into one community, which holds {largest} of the {linked} "
        "linked actors."
    )
    if params.neighbour == "shared":
        return (f"{collapse} Try another detector, such as FOCS.",)
    return (f'{collapse} Hubs often cause this: try neighbour="shared", or another detector.',)


def _in_member_order(cover: Cover) -> Cover:
    """Sorted by member lists. Big-endian bytes compare as the numbers do."""
    text, starts = cover.members.astype(">i4").tobytes(), (4 * cover.starts).tolist()
    order = sorted(range(cover.length), key=lambda at: text[starts[at] : starts[at + 1]])
    return cover.select(np.array(order, np.int64))


def update(
    graph: Graph, last: Result[OvSbChainParameters], touched: Indexes, progress: Progress
) -> Result[OvSbChainParameters]:
    def in_region(region: Graph, _: Indexes) -> Cover:
        return detect(region, last.params, progress).cover

    cover = redetect(graph, last.cover, touched, in_region)
    return Result(cover, last.params, warnings=warnings_for(graph, cover, last.params))


DETECTOR = Detector(
    name="ovsbchain",
    summary="Overlapping groups of actors who follow the same well-linked neighbours.",
    parameters=OvSbChainParameters,
    weighted=False,
    detect=detect,
    update_locally=update,
)
