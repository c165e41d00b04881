"""What all attached graphs have in common: actors that are the user's own nodes."""

from __future__ import annotations

import re
import time
from abc import abstractmethod
from collections import Counter
from collections.abc import Sequence
from typing import Any

from coterie._errors import InputError
from coterie._graph.actors import Actors
from coterie._store import mapping
from coterie._store.database import Database, Scope
from coterie._store.manners import GUEST
from coterie._store.sources import filters, indexes, times
from coterie._store.sources.changes import Changes, Position
from coterie._store.sources.footprint import Footprint
from coterie._store.sources.reading import ActorList
from coterie._store.sources.source import Source
from coterie._store.statements import quoted, statement

_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,18}")
_LARGEST_EXACT_FLOAT = 2**53


class AttachedSource(Source):
    """Nothing about the data can be assumed: ids may be missing or shared, and no write is logged.

    An actor's id is text in Coterie. In Neo4j it may be a number, so both forms are looked for.
    Subclasses say how the actors are linked.
    """

    logs_every_write = False
    names_departed = True
    removal_statements = ("removal/log",)
    listing_statement = "explorer/attached_actors"
    manners = GUEST

    @property
    def mapping(self) -> mapping.Source:
        assert self.graph.definition.source
        return self.graph.definition.source

    @property
    def footprint(self) -> Footprint:
        return Footprint.of(self.mapping)

    @property
    def name_key(self) -> str | None:
        return self.mapping.name_property

    @property
    def attribute_keys(self) -> dict[str, str]:
        return {key: key for key in self.mapping.attributes}

    @property
    def trusted_seconds(self) -> float:
        return 0 if self.mapping.follow == "compare" else self.mapping.verify_seconds

    @property
    @abstractmethod
    def missing_time(self) -> str | None:
        """What the source would need for its interactions to have times. None if they have."""

    @abstractmethod
    def _link_scope(self) -> Scope:
        """The fillings and parameters of the statements that read links."""

    def is_actor(self, node: str) -> str:
        """The Cypher test that the variable `node` has an actor's label and passes `where`."""
        labels = "|".join(map(quoted, self.mapping.labels))
        return " AND ".join([f"{node}:{labels}", *(test for test, _ in self._filters(node))])

    def _filters(self, node: str) -> list[tuple[str, dict[str, object]]]:
        return [
            filters.condition(f"{node}.{quoted(key)}", wanted, f"where{at}")
            for at, (key, wanted) in enumerate(self.mapping.where.items())
        ]

    def _scope(self) -> Scope:
        label, id = "|".join(map(quoted, self.mapping.labels)), quoted(self.mapping.id_property)
        tests, links = self._filters("a"), self._link_scope()
        where = " WHERE " + " AND ".join(test for test, _ in tests) if tests else ""
        return links.filling(
            actor=label + where,
            label=label,
            id=id,
            a_is_actor=self.is_actor("a"),
            id_text=statement("fragments/attached_id", {"id": id}),
        ).having(
            **times.parameters(self.window),
            **{name: value for _, parameters in tests for name, value in parameters.items()},
        )

    def stored_ids(self, actors: list[str]) -> Sequence[str | int]:
        """Cypher takes 7 and 7.0 to be equal, so an integer finds a whole float too."""
        integers = map(int, filter(_INTEGER.fullmatch, actors))
        return [*actors, *(number for number in integers if -(2**63) <= number < 2**63)]

    def actor_id(self, stored: Any) -> str | None:
        """JavaScript's driver stores every number as a float, so a whole one is an id too."""
        if type(stored) is float and stored.is_integer() and abs(stored) <= _LARGEST_EXACT_FLOAT:
            return str(int(stored))
        return str(stored) if type(stored) in (str, int) else None

    def require_times(self, wanted: str) -> None:
        if missing := self.missing_time:
            raise InputError(f"{wanted}: graph {self.graph.name!r} is attached without {missing}.")

    def list_actors(self, db: Database) -> ActorList:
        (found,) = db.read("attached/ids", self.scope)
        named = [
            (actor, stored)
            for actor, stored in zip(self.actor_ids(found["ids"]), found["ids"], strict=True)
            if actor is not None
        ]
        nameless, stored_ids, ambiguous = found["nodes"] - len(named), dict(named), []
        if len(stored_ids) < len(named):
            nodes = Counter(actor for actor, _ in named)
            ambiguous = sorted(actor for actor, total in nodes.items() if total > 1)
            stored_ids = {actor: stored for actor, stored in named if nodes[actor] == 1}
        unindexed = self._missing_indexes(db)
        warnings = self._warnings(nameless, ambiguous, unindexed)
        actors, stored = Actors.of(stored_ids), list(stored_ids.values())
        return ActorList(actors, stored, ambiguous, not unindexed, warnings)

    def changes_since(self, db: Database, position: Position) -> Changes | str:
        if self.mapping.follow == "compare":
            return "The graph is followed by comparing, which reads all of it."
        if not 0 <= time.time() - position.compared_at < self.mapping.verify_seconds:
            return "It was time to verify the graph: verify_seconds have passed."
        if self.graph.erased_version > position.version:
            # The log has only a digest of the id, by which its former partners cannot be found.
            return "An actor was erased, after which an attached graph is compared."
        return self.reported_since(db, position)

    def reported_since(self, db: Database, position: Position) -> Changes | str:
        """The changes that the application has reported. A notice counts with stamps too."""
        return self.logged_since(db, position)

    def still_holds(self, db: Database, scope: Scope, memberships: int, outliers: int) -> bool:
        """They are not when a node was deleted and made again, or its id passed to another."""
        (found,) = db.read("published/audit", scope)
        return tuple(found.values()) == (memberships, outliers, 0)

    def repairs(self, scope: Scope, ambiguous: list[str]) -> list[tuple[str, str, Scope]]:
        evict = "marks/strays", "marks/strip", scope.having(ambiguous=self.stored_ids(ambiguous))
        return [evict, ("marks/duplicated", "marks/deduplicate", scope)]

    def _missing_indexes(self, db: Database) -> list[indexes.Index]:
        """An index on the id serves, and so does one that adds only keys that `where` fixes."""
        id, where, present = self.mapping.id_property, self.mapping.where, indexes.online(db)
        fixed = {key for key, value in where.items() if not isinstance(value, mapping.Range | None)}
        usable = (
            i for i in present if i.is_on_nodes and id in i.keys and {*i.keys} <= {id, *fixed}
        )
        served = {index.name for index in usable}
        return [
            indexes.Index(True, name, (id,)) for name in self.mapping.labels if name not in served
        ]

    def _warnings(
        self, nameless: int, ambiguous: list[str], unindexed: list[indexes.Index]
    ) -> list[str]:
        fillings, warnings = self.scope.fillings, []
        nodes, key = f"(a:{fillings['label']})", f"a.{fillings['id']}"
        if nameless > 0:
            warnings.append(
                f"Skipped {nameless} node(s) whose id is missing, or neither text nor a whole "
                f"number. Give them one. They are: MATCH {nodes} WHERE NOT coalesce({key} IS :: "
                f"STRING NOT NULL OR toIntegerOrNull({key}) = {key}, false) RETURN a"
            )
        if ambiguous:
            # A constraint holds for all the nodes of one label, so it suits only a plain source.
            is_plain = len(self.mapping.labels) == 1 and not self.mapping.where
            then = f", and then: CREATE CONSTRAINT FOR {nodes} REQUIRE {key} IS UNIQUE"
            warnings.append(
                f"Skipped the nodes of {len(ambiguous)} duplicate id(s), such as {ambiguous[0]!r}. "
                f"Merge or rename them{then if is_plain else '.'}"
            )
        scan = "The id has no index, so each lookup scans all these nodes. Create one: "
        return [*warnings, *(scan + index.cypher for index in unindexed)]
