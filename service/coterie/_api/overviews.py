"""Routes whose answers stay small however large the graph: a map and a timeline."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Annotated

import numpy as np
from fastapi import APIRouter, Query
from pydantic import BaseModel, Field
from scipy import sparse

from coterie._api import levels
from coterie._api.communities import CommunityName
from coterie._api.events import Event
from coterie._api.heavy import HEAVY
from coterie._api.inputs import DETECTION, TheDetection, TheService
from coterie._api.levels import Cut, TheCut
from coterie._graph.arrays import Flags, Floats, distinct
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._runs import snapshot
from coterie._store import community_names, results
from coterie._store.sources.chunks import ChunkReader
from coterie._store.sources.id_table import IdTable
from coterie._tracking.published import Published

router = APIRouter()

_LINKS_EACH = 3
_NAMES_EACH = 5


class MappedCommunity(BaseModel):
    id: int = Field(description="The community's id.")
    name: CommunityName = None
    size: int = Field(description="How many members it has.")
    overlapping: int = Field(description="Members that are in another community too.")
    significant: bool | None = Field(
        description="Whether it stands out from chance. Null if the detector does not test that."
    )


class MappedLink(BaseModel):
    communities: tuple[int, int] = Field(
        description="The ids of the two communities, in the map's order."
    )
    shared: int = Field(description="Members of both.")
    traffic: float = Field(description="The count between their members, both ways together.")


class MapOmissions(BaseModel):
    communities: int = Field(description="How many communities did not fit in `limit`.")
    memberships: int = Field(description="Of those communities.")
    links: int = Field(description="Weaker ones, between the communities that are on the map.")


class CommunityMap(BaseModel):
    communities: list[MappedCommunity] = Field(description="Of `level`, the largest first.")
    links: list[MappedLink] = Field(
        description=f"Each community's {_LINKS_EACH} strongest by traffic, and by shared members."
    )
    left_out: MapOmissions = Field(description="How much of the result the map does not show.")


class Timeline(BaseModel):
    events: list[Event] = Field(
        description=f"The latest first. `joined` and `left` name {_NAMES_EACH} actors at most."
    )
    left_out: int = Field(description="Earlier events that are still kept.")


@router.get(DETECTION + "/map", tags=["communities"], dependencies=HEAVY)
def get_map(
    service: TheService,
    detection: TheDetection,
    cut: TheCut,
    limit: Annotated[int, Query(ge=1, le=500)] = 60,
) -> CommunityMap:
    """The largest communities, and the overlaps and traffic between them.

    Traffic is as the last run read it, or as it is now if this process does not hold that graph.
    """
    cached = service.cache.recall(detection.record)
    published = (cached and cached.published) or snapshot.result(service, detection)
    if graph := service.cache.graph_of(cached):
        traffic_in = partial(_cached_traffic, graph)
    else:
        actors = published.actors
        reader = ChunkReader(service.db, detection.source, actors, IdTable(actors))
        traffic_in = partial(_stored_traffic, reader)
    drawn = _map(published, cut, limit, traffic_in)
    names = community_names.read(service.db, detection, [each.id for each in drawn.communities])
    for community in drawn.communities:
        community.name = names.get(community.id)
    return drawn


@router.get(DETECTION + "/timeline", tags=["communities"])
def get_timeline(
    service: TheService, detection: TheDetection, limit: Annotated[int, Query(ge=1, le=1000)] = 100
) -> Timeline:
    """The latest events, in short. To miss none, follow `events` with its cursor."""
    pruned, last = detection.record.pruned_sequence, detection.record.event_sequence
    after = max(pruned, last - limit)
    events = results.latest_events(service.db, detection, after, _NAMES_EACH)
    return Timeline(events=[Event(**event) for event in events], left_out=after - pruned)


def _map(
    published: Published, cut: Cut, limit: int, traffic_in: Callable[[Cover], Floats]
) -> CommunityMap:
    communities, actors = cut.communities(published), len(published.actors)
    whole = levels.memberships_in(published, communities).cover(communities.keys)
    largest = np.argsort(-whole.sizes, kind="stable")[:limit]
    cover, stored = whole.select(largest), communities.rows(largest)
    ids, significant = stored.keys.tolist(), stored.decoded()["significant"]
    overlapping = cover.totals(whole.times_held(actors)[cover.members] > 1)
    members = cover.matrix(actors)
    shared, traffic = (members @ members.T).toarray().astype(np.float64), traffic_in(cover)
    np.fill_diagonal(shared, 0)
    np.fill_diagonal(traffic, 0)
    linked = np.triu(shared + traffic > 0)
    drawn = linked & (_strongest(shared) | _strongest(traffic))
    return CommunityMap(
        communities=[
            MappedCommunity(id=id, size=int(size), overlapping=int(count), significant=flag)
            for id, size, count, flag in zip(
                ids, cover.sizes, overlapping, significant, strict=True
            )
        ],
        links=[
            MappedLink(
                communities=(ids[a], ids[b]), shared=int(shared[a, b]), traffic=traffic[a, b]
            )
            for a, b in np.argwhere(drawn)
        ],
        left_out=MapOmissions(
            communities=whole.length - cover.length,
            memberships=len(whole.members) - len(cover.members),
            links=int(linked.sum() - drawn.sum()),
        ),
    )


def _cached_traffic(graph: Graph, cover: Cover) -> Floats:
    links, members = graph.links, cover.matrix(graph.size)
    counts = sparse.csr_array((links.out, links.partners, links.starts), (graph.size, graph.size))
    traffic: Floats = (members @ counts @ members.T).toarray()
    return traffic + traffic.T if graph.directed else traffic


def _stored_traffic(reader: ChunkReader, cover: Cover) -> Floats:
    """Only what the members send is read, and none of it is kept."""
    held, traffic = cover.matrix(len(reader.everyone)).T.tocsr(), np.zeros((cover.length,) * 2)
    for arcs in reader.sent(distinct(cover.members)):
        sources, targets, counts = arcs.only((arcs.sources != arcs.targets) & (arcs.counts > 0))
        traffic += (held[sources].T @ held[targets].multiply(counts[:, None])).toarray()
    return traffic + traffic.T


def _strongest(weights: Floats) -> Flags:
    """The pairs that are among the strongest of either of their two communities."""
    chosen = np.zeros(weights.shape, np.bool_)
    best = np.argsort(-weights, axis=1, kind="stable")[:, :_LINKS_EACH]
    np.put_along_axis(chosen, best, True, axis=1)
    strongest: Flags = (chosen | chosen.T) & (weights > 0)
    return strongest
