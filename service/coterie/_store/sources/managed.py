"""A managed graph: `Actor` nodes and `INTERACTS` relationships, written through Coterie."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

from coterie._graph.actors import Actors
from coterie._graph.graph import Arcs
from coterie._store.database import Database, Scope, Transaction
from coterie._store.id_pages import is_undisputed
from coterie._store.ingest import MANAGED
from coterie._store.manners import OWNER
from coterie._store.sources import arcs
from coterie._store.sources.changes import Changes, Position
from coterie._store.sources.footprint import Footprint
from coterie._store.sources.id_table import IdTable
from coterie._store.sources.reading import ActorList
from coterie._store.sources.source import Source
from coterie._store.statements import statement

ATTRIBUTE_PREFIX = "attr_"
"""It keeps an attribute called `id` or `graph` from overwriting what an actor is found by."""


class ManagedSource(Source):
    """Each write logs the actors that it touched, in its own transaction: see `ingest`.

    The data is Coterie's own, so it is trusted. Edits in Cypher need a notice or a full run.
    """

    logs_every_write = True
    names_departed = False
    removal_statements = ("removal/actors", "removal/log")
    listing_statement = "explorer/actors"
    manners = OWNER

    @property
    def footprint(self) -> Footprint:
        keys = ["graph", "id", "name", *self.attribute_keys.values()]
        return Footprint(["Actor"], {"graph": self.graph.name}, ["INTERACTS"], keys)

    @property
    def name_key(self) -> str:
        return "name"

    @property
    def attribute_keys(self) -> dict[str, str]:
        return {name: ATTRIBUTE_PREFIX + name for name in self.graph.attribute_names}

    def _scope(self) -> Scope:
        if self.window is None:
            return MANAGED
        days = {"first_day": self.window.first, "last_day": self.window.last}
        scope = MANAGED.filling(count=statement("fragments/managed_window")).having(**days)
        return scope.filling(partners=statement("fragments/partners", scope.fillings))

    def stored_ids(self, actors: list[str]) -> Sequence[str]:
        return actors

    def actor_id(self, stored: Any) -> str | None:
        return stored if type(stored) is str else None

    def require_times(self, wanted: str) -> None:
        """Any interaction can be sent with a time."""

    def list_actors(self, db: Database) -> ActorList:
        ids = [id for id in db.read("actors/ids", self.scope)[0]["ids"] if type(id) is str]
        actors = Actors.of(ids)
        return ActorList(actors, actors.ids)

    def sent_by(self, db: Database, table: IdTable, ids: list[Any]) -> tuple[Arcs, int]:
        """The ids are in order, so they are asked for as a range.

        Actors that have come since the listing are left out. If they crowd the range, or its ends
        are not safe to compare with, the ids are asked for one by one.
        """
        if ids and is_undisputed(ids[0] + ids[-1]):
            bounds = {"first": ids[0], "last": ids[-1], "limit": 2 * len(ids)}
            (answer,) = db.read("actors/outgoing_in_range", self.scope, **bounds)
            if answer["actors"] < bounds["limit"]:
                sources = self._numbers(answer["sources"], table)
                targets = self._numbers(answer["targets"], table)
                found = Arcs(sources, targets, arcs.counts(answer["counts"]))
                return found.only((sources >= 0) & (targets >= 0)), len(sources)
        return super().sent_by(db, table, ids)

    @property
    def trusted_seconds(self) -> float:
        return math.inf

    def changes_since(self, db: Database, position: Position) -> Changes | str:
        return self.logged_since(db, position)

    def hints(self, db: Database, actors: list[str]) -> dict[str, str]:
        if not actors:
            return {}
        (found,) = db.read_at_once("actors/locate", self.scope, ids=actors)
        return dict(zip(found["ids"], found["elements"], strict=True))

    def confirms(self, tx: Transaction, hints: Mapping[str, str]) -> bool:
        (found,) = tx.rows("actors/identify", self.scope, elements=list(hints.values()))
        return bool(found["ids"] == list(hints))

    def still_holds(self, db: Database, scope: Scope, memberships: int, outliers: int) -> bool:
        """An actor goes only by erasure, and the log shows that."""
        return True

    def repairs(self, scope: Scope, ambiguous: list[str]) -> list[tuple[str, str, Scope]]:
        """A node stays an actor until it is deleted, which takes its marks along."""
        return []
