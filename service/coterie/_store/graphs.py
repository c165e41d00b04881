"""Graphs: their records, and how statements reach their actors."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from uuid import uuid4

from pydantic import BaseModel, Json

from coterie._errors import ConflictError, InputError, NotFoundError
from coterie._store.database import Database, Row, Scope, Transaction
from coterie._store.definitions import GraphDefinition, Source
from coterie._store.statements import quoted
from coterie._store.windows import Window, narrowed

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")


class Totals(BaseModel):
    actors: int
    edges: int
    total_count: float

    @staticmethod
    def joined(parts: list[Totals]) -> Totals:
        return Totals(
            actors=sum(part.actors for part in parts),
            edges=sum(part.edges for part in parts),
            total_count=math.fsum(part.total_count for part in parts),
        )


class GraphRecord(Totals):
    """A `CoterieGraph` node. `version` counts the writes; `uid` differs after a deletion.

    The totals of an attached graph are those of the last time that it was read whole.
    """

    name: str
    uid: str
    definition: Json[GraphDefinition]
    deleting: bool
    version: int
    erased_version: int = 0

    @property
    def is_attached(self) -> bool:
        return self.definition.source is not None

    @property
    def id_types(self) -> tuple[type, ...]:
        return (str, int) if self.is_attached else (str,)

    def scope(self, window: Window | None = None) -> Scope:
        source = self.definition.source
        return narrowed(Scope(fillings_for(source), {"graph": self.name}), source, window)

    def stored_ids(self, actors: list[str]) -> Sequence[str | int]:
        """The values that these actors' id property can have."""
        if not self.is_attached:
            return actors
        integers = map(int, filter(_INTEGER.fullmatch, actors))
        return [*actors, *(number for number in integers if -(2**63) <= number < 2**63)]

    def require_managed(self) -> None:
        if self.is_attached:
            raise ConflictError(
                f"Graph {self.name!r} is attached to your data. Change it in Neo4j."
            )

    def require_times(self, wanted: str) -> None:
        if (source := self.definition.source) and not source.time_property:
            raise InputError(f"{wanted}: graph {self.name!r} is attached without a time_property.")


def fillings_for(source: Source | None) -> dict[str, str]:
    """How statements name a graph's actors, ids, relationships and counts."""
    if source is None:
        nodes = {"actor": "Actor {graph: $graph}", "label": "Actor", "id": "id"}
        return {**nodes, "types": "INTERACTS", "count": "r.count"}
    return {
        "actor": quoted(source.label),
        "label": quoted(source.label),
        "id": quoted(source.id_property),
        "types": "|".join(map(quoted, dict.fromkeys(source.relationships))),
        "count": f"r.{quoted(source.count_property)}" if source.count_property else "1",
    }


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


def find(db: Database, name: str) -> GraphRecord | None:
    return next(iter(db.records(_parsed, "graphs/get", graph=name)), None)


def get(db: Database, name: str) -> GraphRecord:
    if graph := find(db, name):
        return graph
    raise missing(name)


def lock(tx: Transaction, name: str) -> GraphRecord:
    row = tx.row("graphs/lock", graph=name)
    if row is None or row["graph"]["deleting"]:
        raise missing(name)
    return _parsed(row)


def page(db: Database, after: str, limit: int) -> list[GraphRecord]:
    return db.records(_parsed, "graphs/list", after=after, limit=limit)


def recount(db: Database, graph: GraphRecord, totals: Totals) -> None:
    """Keep the totals of a whole read, which sees what was written past Coterie too."""
    same = (graph.actors, graph.edges) == (totals.actors, totals.edges)
    if not (same and math.isclose(graph.total_count, totals.total_count, rel_tol=1e-12)):
        db.write("graphs/recount", graph=graph.name, version=graph.version, totals=dict(totals))


def locate(tx: Transaction, graph: GraphRecord, actors: list[str]) -> dict[str, str]:
    """The element ids of those of `actors` that exist. They hold only in this transaction."""
    (found,) = tx.rows("actors/locate", graph.scope(), ids=graph.stored_ids(actors))
    return dict(zip(map(str, found["ids"]), found["elements"], strict=True))


def actors_starting(
    db: Database, graph: GraphRecord, prefix: str, after: str, limit: int
) -> list[str]:
    name = "explorer/attached_actors" if graph.is_attached else "explorer/actors"
    rows = db.read(name, graph.scope(), prefix=prefix, after=after, limit=limit)
    return [row["id"] for row in rows]


def missing(name: str) -> NotFoundError:
    return NotFoundError(f"There is no graph {name!r}.")


def _parsed(row: Row) -> GraphRecord:
    return GraphRecord(**row["graph"])
