"""Writing to managed graphs. Each write logs what it changed, in the same transaction."""

from __future__ import annotations

import hashlib
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal

from neo4j.exceptions import Neo4jError
from pydantic import BaseModel, Field
from pydantic_core import to_json

from coterie._errors import ConflictError, InputError, NotFoundError
from coterie._store import graphs, imports, pairs
from coterie._store.database import Database, Scope, Transaction
from coterie._store.graphs import GraphRecord
from coterie._store.imports import FileImport
from coterie._store.pairs import Interaction as Interaction
from coterie._store.pairs import Pairs
from coterie._store.statements import statement

Mode = Literal["add", "set"]

_NAMES = {
    "actor": "Actor {graph: $graph}",
    "label": "Actor",
    "id": "id",
    "id_text": "toStringOrNull(a.id)",
    "a_is_actor": "a:Actor",
    "b_is_actor": "b:Actor",
    "types": "INTERACTS",
    "count": "r.count",
}
MANAGED = Scope({**_NAMES, "partners": statement("fragments/partners", _NAMES)})
"""How statements that serve any graph name the nodes and relationships that are written here."""

_MANY_ACTORS = 1000
"""From this many, to find them before the lock is taken is worth the round trips that it adds."""


class Receipt(BaseModel):
    interactions: int = Field(description="Rows in the batch.")
    pairs: int = Field(description="Distinct pairs among them.")
    self_loops: int = Field(description="Rows from an actor to itself: stored, but not detected.")
    version: int = Field(description="The graph's version after the batch.")
    replayed: bool = Field(False, description="The batch was already applied under this key.")


@dataclass(frozen=True)
class Idempotency:
    """The caller's key, and a digest of what was sent with it."""

    key: str
    digest: str

    @classmethod
    def of(cls, key: str, mode: Mode, interactions: list[Interaction]) -> Idempotency:
        return cls(key, hashlib.sha256(to_json([mode, interactions])).hexdigest())


def apply(
    db: Database,
    name: str,
    interactions: list[Interaction],
    mode: Mode,
    idempotency: Idempotency | None = None,
    part_of: FileImport | None = None,
) -> Receipt:
    """All or nothing. Rows for one pair are summed first, in `set` mode too.

    An empty batch that is `part_of` an import, and has no key, only announces that import.
    """
    is_counted = part_of and idempotency and idempotency.key.startswith(f"{part_of.id}-")
    if part_of and interactions and not is_counted:
        raise InputError("part_of: the Idempotency-Key must start with its id and a hyphen.")
    # What needs no lock comes first, so that one batch is prepared while another is written.
    seen = graphs.get(db, name)
    require_managed(seen)
    prepared = Pairs.of(interactions, seen.definition.directed)
    loops = sum(row[0] == row[1] for row in interactions)

    def work(tx: Transaction) -> Receipt:
        found: dict[str, str] = {}
        if len(prepared.actors) >= _MANY_ACTORS and not _earlier(tx, name, idempotency):
            found = _locate(tx, name, prepared.actors)
        graph = lock_managed(tx, name)
        if earlier := _earlier(tx, name, idempotency):
            return earlier
        directed = graph.definition.directed
        batch = prepared if graph.uid == seen.uid else Pairs.of(interactions, directed)
        changed = _write(tx, name, batch, mode, {} if _may_have_lost_actors(seen, graph) else found)
        receipt = Receipt(
            interactions=len(interactions),
            pairs=len(batch),
            self_loops=loops,
            version=graph.version + changed,
        )
        if idempotency:
            kept = {"result": receipt.model_dump_json(), "part_of": part_of.id if part_of else None}
            tx.rows("ingest/keep_receipt", graph=name, **kept, **vars(idempotency))
        if part_of:
            imports.note_progress(tx, name, graph.unfinished_imports, part_of)
        return receipt

    try:
        return db.transact(work)
    except Neo4jError as error:
        if not (error.code or "").endswith("ArithmeticError"):
            raise
        raise InputError("A pair's total count would pass 2^63. Nothing was stored.") from error


def dismiss_import(db: Database, name: str, id: str) -> None:
    """Stop listing an import as unfinished. What it has stored stays."""

    def work(tx: Transaction) -> None:
        unfinished = graphs.lock(tx, name).unfinished_imports
        others = [other for other in unfinished if other.id != id]
        if others == unfinished:
            raise NotFoundError(f"Graph {name!r} has no unfinished import {id!r}.")
        imports.record(tx, name, others)

    db.transact(work)


def notice(db: Database, name: str, actors: list[str]) -> int:
    """Log that these actors' links were changed past Coterie. Returns the graph's new version."""

    def work(tx: Transaction) -> int:
        graph, unmoved = graphs.lock(tx, name), {"actors": 0, "edges": 0, "count": 0}
        if not actors:
            return graph.version
        tx.rows("graphs/record_change", graph=name, changed=actors, erased=None, **unmoved)
        tx.rows("graphs/notice", graph=name)
        return graph.version + 1

    return db.transact(work)


def valid_total(counts: Iterable[Any]) -> float:
    return math.fsum(n for n in counts if type(n) in (int, float) and 0 <= n < math.inf)


def require_managed(graph: GraphRecord) -> None:
    """Raise if the graph's data is the user's own, which Coterie never changes."""
    if graph.definition.source:
        raise ConflictError(f"Graph {graph.name!r} is attached to your data. Change it in Neo4j.")


def create_actors(tx: Transaction, graph: str, ids: list[str]) -> dict[str, str]:
    """Create actors that are known to be missing, and return their element ids."""
    (created,) = tx.rows("ingest/create_actors", graph=graph, ids=ids)
    return dict(zip(created["ids"], created["elements"], strict=True))


def lock_managed(tx: Transaction, name: str) -> GraphRecord:
    """Take the graph's lock, and raise if it is attached."""
    graph = graphs.lock(tx, name)
    require_managed(graph)
    return graph


def _earlier(tx: Transaction, name: str, idempotency: Idempotency | None) -> Receipt | None:
    if idempotency is None:
        return None
    row = tx.row("ingest/receipt", graph=name, key=idempotency.key)
    if row is None:
        return None
    if row["digest"] != idempotency.digest:
        raise ConflictError("This Idempotency-Key was already used, with another body.")
    return Receipt.model_validate_json(row["result"]).model_copy(update={"replayed": True})


def _locate(tx: Transaction, name: str, ids: list[str]) -> dict[str, str]:
    """The element ids of those of the actors that exist."""
    if not ids:
        return {}
    (elements,) = tx.rows("ingest/locate", graph=name, ids=ids)
    return dict(zip(elements["ids"], elements["elements"], strict=True))


def _may_have_lost_actors(seen: GraphRecord, now: GraphRecord) -> bool:
    """Whether an actor that was found after `seen` was read may be gone by `now`.

    The write that gave `seen` its version counts too: it may have been only half visible.
    """
    latest_loss = max(now.erased_version, now.noticed_version)
    return now.uid != seen.uid or latest_loss >= max(seen.version, 1)


def _write(tx: Transaction, name: str, batch: Pairs, mode: Mode, found: dict[str, str]) -> bool:
    """Whether anything changed. Adding 0 creates the two actors; setting 0 creates nothing.

    `found` has the element ids of any actors that are known to exist.
    """
    elements = found | _locate(tx, name, [actor for actor in batch.actors if actor not in found])
    removed = pairs.remove(tx, batch, elements) if mode == "set" else []
    needed = batch.actors if mode == "add" else batch.linked_actors()
    if new := [actor for actor in needed if actor not in elements]:
        elements |= create_actors(tx, name, new)
    if not (batch.total_count or removed or new):
        return False
    # No pair is left after the removal of `set`, and a new actor is in none.
    added = pairs.add(tx, batch, elements, set(elements if mode == "set" else new))
    totals = {
        "actors": len(new),
        "edges": added - len(removed),
        "count": batch.total_count - valid_total(removed),
    }
    tx.rows("graphs/record_change", graph=name, changed=list(elements), erased=None, **totals)
    return True
