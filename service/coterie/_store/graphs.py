"""Graphs: their records, and how statements reach their actors."""

from __future__ import annotations

from uuid import uuid4

from pydantic import BaseModel, Json

from coterie._errors import ConflictError, NotFoundError
from coterie._store.database import Database, Row, Scope, Transaction
from coterie._store.definitions import GraphDefinition

_MANAGED = {
    "actor": "Actor {graph: $graph}",
    "label": "Actor",
    "id": "id",
    "types": "INTERACTS",
    "count": "r.count",
}


class GraphRecord(BaseModel):
    """A `CoterieGraph` node. `version` counts the writes; `uid` differs after a deletion."""

    name: str
    uid: str
    definition: Json[GraphDefinition]
    deleting: bool
    version: int
    erased_version: int = 0
    actors: int
    edges: int
    total_count: float

    def scope(self) -> Scope:
        return Scope(_MANAGED, {"graph": self.name})

    def stored_ids(self, actors: list[str]) -> list[str]:
        """The values that these actors' id property can have."""
        return actors


def create(db: Database, name: str, definition: GraphDefinition) -> tuple[GraphRecord, bool]:
    """The graph, and whether it is new."""
    uid = uuid4().hex
    (row,) = db.write("graphs/create", graph=name, uid=uid, definition=definition.model_dump_json())
    graph = GraphRecord(**row["graph"])
    if graph.deleting:
        raise ConflictError(f"Graph {name!r} is being deleted. Try again when that has ended.")
    if graph.definition != definition:
        raise ConflictError(
            f"Graph {name!r} exists as {graph.definition.model_dump_json(exclude_none=True)}, "
            "and that cannot change. Delete it, or choose another name."
        )
    return graph, graph.uid == uid


def get(db: Database, name: str) -> GraphRecord:
    return _found(name, next(iter(db.read("graphs/get", graph=name)), None))


def lock(tx: Transaction, name: str) -> GraphRecord:
    return _found(name, tx.row("graphs/lock", graph=name))


def page(db: Database, after: str, limit: int) -> list[GraphRecord]:
    return [GraphRecord(**row["graph"]) for row in db.read("graphs/list", after=after, limit=limit)]


def locate(tx: Transaction, graph: GraphRecord, actors: list[str]) -> dict[str, str]:
    """The element ids of those of `actors` that exist. They hold only in this transaction."""
    (found,) = tx.rows("actors/locate", graph.scope(), ids=graph.stored_ids(actors))
    return dict(zip(map(str, found["ids"]), found["elements"], strict=True))


def missing(name: str) -> NotFoundError:
    return NotFoundError(f"There is no graph {name!r}.")


def _found(name: str, row: Row | None) -> GraphRecord:
    if row is None or row["graph"]["deleting"]:
        raise missing(name)
    return GraphRecord(**row["graph"])
