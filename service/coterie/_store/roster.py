"""Who the actors of a graph are, and what is wrong with the nodes that cannot be."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import Any

from coterie._graph.actors import Actors
from coterie._store.database import Database
from coterie._store.definitions import Source
from coterie._store.graphs import GraphRecord
from coterie._store.statements import quoted


@dataclass(frozen=True)
class Roster:
    """`stored` has the actors' ids as Neo4j does. `ambiguous` are ids that several nodes have."""

    actors: Actors
    stored: list[Any]
    ambiguous: list[str]
    indexed: bool
    warnings: list[str]


def roster(db: Database, graph: GraphRecord) -> Roster:
    values = db.read("actors/ids", graph.scope())[0]["ids"]
    kinds, source = graph.id_types, graph.definition.source
    usable = [value for value in values if type(value) in kinds]
    if source is None:
        return Roster(Actors.of(usable), usable, [], True, [])

    times = Counter(map(str, usable))
    ambiguous = sorted(actor for actor, total in times.items() if total > 1)
    stored = [value for value in usable if times[str(value)] == 1] if ambiguous else usable
    nameless = db.read("attached/nodes", graph.scope())[0]["nodes"] - len(usable)
    indexed = bool(db.read("attached/index", label=source.label, property=source.id_property))
    warnings = _warnings(source, nameless, ambiguous, indexed)
    return Roster(Actors.of(map(str, stored)), stored, ambiguous, indexed, warnings)


def _warnings(source: Source, nameless: int, ambiguous: list[str], indexed: bool) -> list[str]:
    nodes, key = f"(n:{quoted(source.label)})", f"n.{quoted(source.id_property)}"
    warnings = []
    if nameless > 0:
        warnings.append(
            f"Skipped {nameless} node(s) whose id is missing, or neither text nor an integer. "
            f"Give them one. They are: MATCH {nodes} WHERE NOT {key} IS :: STRING NOT NULL | "
            "INTEGER NOT NULL RETURN n"
        )
    if ambiguous:
        warnings.append(
            f"Skipped the nodes of {len(ambiguous)} duplicate id(s), such as {ambiguous[0]!r}. "
            f"Merge or rename them, and then: CREATE CONSTRAINT FOR {nodes} REQUIRE {key} IS UNIQUE"
        )
    if not indexed:
        warnings.append(
            "The id has no index, so each lookup scans all these nodes. "
            f"Create one: CREATE INDEX FOR {nodes} ON ({key})"
        )
    return warnings
