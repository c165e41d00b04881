"""Routes for graphs."""

from __future__ import annotations

from fastapi import APIRouter, Response
from pydantic import Field

from coterie._api.inputs import GRAPH, Name, TheService
from coterie._api.paging import Page, Paging
from coterie._store import graphs, removal
from coterie._store.definitions import GraphDefinition
from coterie._store.graphs import GraphRecord

router = APIRouter(tags=["graphs"])


class Graph(GraphDefinition):
    name: str
    actors: int
    edges: int = Field(description="Distinct pairs, ordered if directed. Self-loops count.")
    total_count: int | float


def _shown(graph: GraphRecord) -> Graph:
    # A running sum of fractions gathers rounding errors in its last digits.
    total = graph.total_count
    return Graph(
        **dict(graph.definition),
        name=graph.name,
        actors=graph.actors,
        edges=graph.edges,
        total_count=int(total) if total.is_integer() else float(f"{total:.13g}"),
    )


@router.get("/v1/graphs")
def list_graphs(service: TheService, paging: Paging) -> Page[Graph]:
    found = graphs.page(service.db, paging.text(), paging.fetch)
    return paging.page([_shown(graph) for graph in found], lambda graph: graph.name)


@router.put(GRAPH, responses={201: {"model": Graph}})
def put_graph(
    service: TheService, graph: Name, response: Response, body: GraphDefinition | None = None
) -> Graph:
    """Create a graph. Repeating this is harmless, but a definition cannot change."""
    record, is_new = graphs.create(service.db, graph, body or GraphDefinition())
    response.status_code = 201 if is_new else 200
    return _shown(record)


@router.get(GRAPH)
def get_graph(service: TheService, graph: Name) -> Graph:
    return _shown(graphs.get(service.db, graph))


@router.delete(GRAPH, status_code=204)
def delete_graph(service: TheService, graph: Name) -> None:
    """Delete a graph and its detections."""
    removal.delete_graph(service.db, graph)
    service.forget_deleted()
