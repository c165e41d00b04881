"""The interface to a graph's data, and the reading that all kinds of graph have in common.

Neo4j has no snapshot reads, so a read may see part of a transaction that commits meanwhile. The
next read makes up for that: through `changes_since`, or by comparing everything.
"""

from __future__ import annotations

import time
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import chain
from typing import Any, ClassVar, Literal

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import Indexes, flags_at
from coterie._graph.graph import Arcs, Graph
from coterie._graph.kernels import Progress
from coterie._store import changelog
from coterie._store.database import Database, Row, Scope, Transaction
from coterie._store.graphs import GraphRecord
from coterie._store.id_pages import starting_after
from coterie._store.ingest import valid_total
from coterie._store.manners import Manners
from coterie._store.sources import arcs
from coterie._store.sources.arcs import Skipped
from coterie._store.sources.changes import Changes, Position
from coterie._store.sources.footprint import Footprint
from coterie._store.sources.id_table import IdTable
from coterie._store.sources.reading import ACTORS_PER_QUERY, ActorList, Reading, pull_everyone
from coterie._store.statements import quoted, statement
from coterie._store.windows import Window

Direction = Literal["outgoing", "incoming", "between_partners"]
"""What some actors send, what they receive, or what their partners send to one another."""


@dataclass(frozen=True)
class Source(ABC):
    """One graph's actors and links in Neo4j, counted within a window of days, or over all time.

    A source holds no connection, so it can be sent to a Dask worker.
    """

    graph: GraphRecord
    window: Window | None

    logs_every_write: ClassVar[bool]
    """Whether each write raises the graph's version, so that an equal version means no change."""
    names_departed: ClassVar[bool]
    """Whether events may name an actor that is gone. One that was erased must leave no trace."""
    removal_statements: ClassVar[tuple[str, ...]]
    """What deletes the data along with the graph, where that data is Coterie's own."""
    listing_statement: ClassVar[str]
    """What gives a page of actor ids."""
    manners: ClassVar[Manners]
    """How to write to the actors' nodes, which depends on who else writes to them."""

    # How statements name this graph's data.

    @cached_property
    def scope(self) -> Scope:
        """The fillings of placeholders such as <actor> and <id>, and their parameters."""
        key = self.name_key
        name = f"nullIf(toStringOrNull(a.{quoted(key)}), '')" if key else "null"
        return self._scope().filling(name=name).having(graph=self.graph.name)

    @abstractmethod
    def _scope(self) -> Scope: ...

    @property
    @abstractmethod
    def footprint(self) -> Footprint:
        """The labels, types and properties that the graph is read from."""

    @property
    @abstractmethod
    def name_key(self) -> str | None:
        """The property that has an actor's name, if there is one."""

    @property
    @abstractmethod
    def attribute_keys(self) -> dict[str, str]:
        """By the name of each attribute, the property that has it."""

    @abstractmethod
    def stored_ids(self, actors: list[str]) -> Sequence[str | int]:
        """The values that the id property of these actors can have."""

    @abstractmethod
    def actor_id(self, stored: Any) -> str | None:
        """The actor id that a value of the id property stands for, or None if it is no id."""

    @abstractmethod
    def require_times(self, wanted: str) -> None:
        """Raise unless interactions have times. `wanted` is the field that asks for them."""

    # Listing actors.

    @abstractmethod
    def list_actors(self, db: Database) -> ActorList: ...

    def survey(self, db: Database) -> ActorList:
        """`list_actors`, with the further checks of the data that precede a read of all of it."""
        return self.list_actors(db)

    def find_actors(
        self, db: Database, scope: Scope, test: str, after: str | None, limit: int
    ) -> list[str]:
        """A page of the ids, in order, of the actors that pass the fragment named `test`.

        `scope` has what that fragment needs, and the `prefix` that the ids must start with.
        """
        scope = scope.filling(test=statement(f"fragments/{test}", scope.fillings))
        rows = db.read(self.listing_statement, scope, limit=limit, **starting_after(after))
        return [row["id"] for row in rows]

    # Saying what changed.

    @property
    @abstractmethod
    def trusted_seconds(self) -> float:
        """How long the source's account of its changes is relied on before all is checked."""

    def position(self, db: Database) -> Position:
        """The position of a read of the whole graph that is about to start."""
        return Position(self.graph.version, time.time())

    @abstractmethod
    def changes_since(self, db: Database, position: Position) -> Changes | str:
        """Who has changed since `position`, or a sentence on why all must be read to find out."""

    def logged_since(self, db: Database, position: Position) -> Changes | str:
        """What the graph's change log says: of writes through Coterie, and of notices."""
        since, until = position.version, self.graph.version
        if since >= until:
            return Changes(position)
        log = changelog.read(db, self.graph.name, since, until)
        if log is None:
            return "The change log no longer reaches back to the last read."
        return Changes(replace(position, version=until), log.actors, log.erased)

    # Reading links.

    def read_all(self, db: Database, progress: Progress) -> Reading:
        """Read the whole graph, in many short transactions."""
        return self.read_listed(db, self.survey(db), progress)

    def read_listed(self, db: Database, listed: ActorList, progress: Progress) -> Reading:
        """The second half of `read_all`: the links among the actors that `survey` has listed."""
        actors = listed.actors
        outgoing = partial(self.sent_by, db, IdTable(actors))
        found = Arcs.joined(pull_everyone(outgoing, listed, progress))
        graph = Graph.from_arcs(actors, found, directed=self.graph.definition.directed)
        pairs = int(np.count_nonzero(graph.links.out)) if graph.directed else graph.link_count
        totals, skipped = arcs.totals(found, graph.size, pairs), Skipped.among(found, actors)
        return Reading(graph, graph.size, skipped, listed.ambiguous, listed, totals)

    def sent_by(self, db: Database, table: IdTable, ids: list[Any]) -> tuple[Arcs, int]:
        """The arcs from a stretch of `ActorList.stored_ids`, and the work they were, in arcs."""
        answers = self.pull(db, "outgoing", ids)
        found = self.arcs_in(answers, table)
        # Matches that Neo4j has summed were work too, though less than arcs that it has sent.
        return found, max(len(found.counts), sum(a.get("matches", 0) for a in answers) // 2)

    def read_around(self, db: Database, ids: list[str], ambiguous: Collection[str] = ()) -> Reading:
        """Read those of these actors that exist, all their links, and the partners they lead to.

        `ambiguous` are the ids that several nodes were known to have, and which are no actors.
        """
        values = self.stored_ids(ids)

        def links(direction: Direction) -> list[Row]:
            starts = range(0, len(values), ACTORS_PER_QUERY)
            chunks = (values[at : at + ACTORS_PER_QUERY] for at in starts)
            return [answer for chunk in chunks for answer in self.pull(db, direction, chunk)]

        with ThreadPoolExecutor(1) as pool:
            incoming = pool.submit(links, "incoming")
            sent, received = links("outgoing"), incoming.result()
        existing = [actor for answer in sent for actor in answer.get("found", answer["ids"])]
        nodes = Counter(actor for actor in self.actor_ids(existing) if actor is not None)
        found = {actor for actor, total in nodes.items() if total == 1}
        ambiguous = sorted(set(ambiguous).difference(ids) | (nodes.keys() - found))
        ends = [end for answer in sent + received for ends in answer["partners"] for end in ends]
        actors = Actors.of(found | set(self.actor_ids(ends)).difference(ids, ambiguous, [None]))
        table = IdTable(actors)
        outward, inward = self.arcs_in(sent, table), self.arcs_in(received, table)
        # A link between two of these actors was read from both ends. The sender's copy is kept.
        inside = flags_at(actors.numbers(list(found)), len(actors))
        both = Arcs.joined([outward, inward.only(~inside[inward.targets]).reversed()])
        graph = Graph.from_arcs(actors, both, directed=self.graph.definition.directed)
        return Reading(graph, len(found), Skipped.among(both, actors), ambiguous)

    def pull(self, db: Database, direction: Direction, stored_ids: Sequence[Any]) -> list[Row]:
        """Some actors' links, as answers that have `ids`, and for each `partners` and `counts`.

        An answer's `ids` are the actors that exist, unless it lists those as `found`. It may have
        a `weight` to multiply its counts by, and say how many `matches` were summed for it.
        """
        return db.read(f"actors/{direction}", self.scope, ids=stored_ids)

    def arcs_in(self, answers: list[Row], table: IdTable) -> Arcs:
        """The arcs in the answers of `pull`, without those that have an end not in `table`."""
        parts = []
        for answer in answers:
            owners = self._numbers(answer["ids"], table)
            sources = np.repeat(owners, list(map(len, answer["partners"])))
            targets = self._numbers(list(chain.from_iterable(answer["partners"])), table)
            counts = arcs.counts(list(chain.from_iterable(answer["counts"])))
            counts[counts > 0] *= answer.get("weight", 1)
            parts.append(Arcs(sources, targets, counts).only((sources >= 0) & (targets >= 0)))
        return Arcs.joined(parts)

    def degrees(self, db: Database, actors: list[str]) -> dict[str, int]:
        """How many arcs a read would find at each of these actors, if that actor exists."""
        found: dict[str, int] = {}
        for at in range(0, len(actors), ACTORS_PER_QUERY):
            ids = self.stored_ids(actors[at : at + ACTORS_PER_QUERY])
            (answer,) = db.read("actors/degrees", self.scope, ids=ids)
            found.update(zip(self.actor_ids(answer["ids"]), answer["degrees"], strict=True))
        return found

    def self_loops(self, db: Database) -> dict[str, float]:
        """Each actor's count with itself, which a `Graph` leaves out."""
        rows = db.read("export/self_loops", self.scope)
        totals = ((self.actor_id(row["id"]), valid_total(row["counts"])) for row in rows)
        return {actor: total for actor, total in totals if total and actor is not None}

    # Finding members to write to.

    def locate(self, tx: Transaction, actors: list[str]) -> dict[str, str]:
        """The element ids of those of `actors` that exist. They hold only in this transaction."""
        (found,) = tx.rows("actors/locate", self.scope, ids=self.stored_ids(actors))
        return dict(zip(self.actor_ids(found["ids"]), found["elements"], strict=True))

    def hints(self, db: Database, actors: list[str]) -> dict[str, str]:
        """What `locate` would give now, if ids are unique and `confirms` can check that later."""
        return {}

    def confirms(self, tx: Transaction, hints: Mapping[str, str]) -> bool:
        """Whether `hints` hold in this transaction. An element id can pass to another node."""
        return False

    def elements(self, db: Database, actors: list[str]) -> list[str]:
        """The element ids ahead of a transaction, where they may be out of date."""
        ids = self.stored_ids(actors)
        return db.read("actors/locate", self.scope, ids=ids)[0]["elements"] if ids else []

    @abstractmethod
    def still_holds(self, db: Database, scope: Scope, memberships: int, outliers: int) -> bool:
        """Whether a detection's memberships and labels seem to be where its last run put them.

        The actors should have this many `memberships`, and this many be marked as `outliers`.
        `scope` is that of `Detection.label_scope`.
        """

    @abstractmethod
    def repairs(self, scope: Scope, ambiguous: list[str]) -> list[tuple[str, str, Scope]]:
        """Pairs of statements that find and clear marks that others' edits have left astray."""

    def actor_ids(self, values: list[Any]) -> list[Any]:
        """`actor_id` of each value."""
        return values if set(map(type, values)) <= {str} else list(map(self.actor_id, values))

    def _numbers(self, values: list[Any], table: IdTable) -> Indexes:
        return table.numbers(self.actor_ids(values))
