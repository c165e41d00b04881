"""An attached graph whose actors interact along paths: through a post, a mail or a group."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from coterie._graph.kernels import Progress
from coterie._store.database import Database, Row, Scope
from coterie._store.sources import indexes, stamps
from coterie._store.sources.attached import AttachedSource
from coterie._store.sources.changes import Changes, Position
from coterie._store.sources.path_cypher import PathCypher
from coterie._store.sources.reading import ACTORS_PER_QUERY, ActorList, Reading
from coterie._store.sources.source import Direction
from coterie._store.statements import quoted

# What one transaction may sum. In the worst case, where no two matches are of one pair, that takes
# about 40 MB of Neo4j's heap.
MATCHES_PER_QUERY = 100_000
_NO_LIMIT = 2**62


@dataclass(frozen=True)
class PathSource(AttachedSource):
    """Each path is read by a statement of its own, which sums its matches for each pair."""

    guarded: bool = True
    """Whether statements check middle nodes. A whole read that has found none crowded need not."""

    @cached_property
    def paths(self) -> list[PathCypher]:
        numbered = enumerate(self.mapping.paths)
        return [PathCypher(path, at, self.window, self.is_actor) for at, path in numbered]

    def _link_scope(self) -> Scope:
        ways = [p.matches(incoming=incoming) for p in self.paths for incoming in (False, True)]
        partners = "\nUNION\n".join(f"WITH own AS a\n{way}\nWHERE n > 0\nRETURN b" for way in ways)
        parameters = {name: value for p in self.paths for name, value in p.parameters.items()}
        return Scope({"partners": partners}, parameters)

    @property
    def missing_time(self) -> str | None:
        return None if any(path.time for path in self.mapping.paths) else "a time in any path"

    def survey(self, db: Database) -> ActorList:
        listed = self.list_actors(db)
        crowded = [
            text for p in self.paths for at in p.middles if (text := self._crowded(db, p, at))
        ]
        warnings = [*listed.warnings, *crowded, *self._unindexed_stamps(db)]
        return replace(listed, warnings=warnings, has_crowded_nodes=bool(crowded))

    def read_listed(self, db: Database, listed: ActorList, progress: Progress) -> Reading:
        reader = replace(self, guarded=listed.has_crowded_nodes)
        return AttachedSource.read_listed(reader, db, listed, progress)

    def pull(self, db: Database, direction: Direction, stored_ids: Sequence[Any]) -> list[Row]:
        among = None
        if direction == "between_partners":
            answers = self.pull(db, "outgoing", stored_ids) + self.pull(db, "incoming", stored_ids)
            ends = (end for answer in answers for ends in answer["partners"] for end in ends)
            stored_ids = among = list({end for end in ends if self.actor_id(end) is not None})
        answers = []
        for path in self.paths:
            fillings = path.fillings(incoming=direction == "incoming", guarded=self.guarded)
            if among is not None:
                fillings["is_wanted"] = f"b.{self.scope.fillings['id']} IN $among"
            # In an undirected graph, a symmetric path finds each interaction from both ends.
            is_doubled = path.is_symmetric and not self.graph.definition.directed
            weight = path.path.weight / (2 if is_doubled else 1)
            found = _in_bounded_parts(db, self.scope.filling(**fillings), stored_ids, among)
            # Only the first path says which actors exist, so that each is named once.
            also: Row = {"weight": weight, "found": []} if path.number else {"weight": weight}
            answers += [{**answer, **also} for answer in found]
        return answers

    def degrees(self, db: Database, actors: list[str]) -> dict[str, int]:
        """No count is kept of an actor's matches, so this reads them."""
        found = Counter[str]()
        for at in range(0, len(actors), ACTORS_PER_QUERY):
            ids = self.stored_ids(actors[at : at + ACTORS_PER_QUERY])
            for answer in self.pull(db, "outgoing", ids) + self.pull(db, "incoming", ids):
                found.update(dict.fromkeys(self.actor_ids(answer["found"]), 0))
                sizes = map(len, answer["partners"])
                found.update(dict(zip(self.actor_ids(answer["ids"]), sizes, strict=True)))
        return dict(found)

    def self_loops(self, db: Database) -> dict[str, float]:
        """A path from an actor to itself is no match."""
        return {}

    def position(self, db: Database) -> Position:
        now = super().position(db)
        if self.mapping.follow != "stamps":
            return now
        return replace(now, stamps=[stamps.start(db, self._stamped(p)) for p in self.paths])

    def reported_since(self, db: Database, position: Position) -> Changes | str:
        noticed = super().reported_since(db, position)
        if isinstance(noticed, str):
            return noticed
        changed, cursors = {*noticed.actors, *self._sharing_with(db, noticed.actors)}, None
        if self.mapping.follow == "stamps":
            if position.stamps is None:
                return "The graph was not followed by stamps when it was last read."
            cursors = []
            for path, last in zip(self.paths, position.stamps, strict=True):
                scope = self._stamped(path)
                cursor, news = stamps.advance(db, scope, last)
                if news is None:
                    return "Too much has been stamped to follow it piece by piece."
                if any(news):
                    changed.update(self._found(db.read("paths/stamped", scope, **news._asdict())))
                cursors.append(cursor)
        # An actor that has left a shared node has changed the counts among those who are left.
        has_shared = any(path.shared for path in self.mapping.paths)
        return replace(
            noticed,
            actors=sorted(changed),
            position=replace(noticed.position, stamps=cursors),
            with_partners=noticed.actors if has_shared else [],
        )

    def _sharing_with(self, db: Database, actors: list[str]) -> set[str]:
        """Who shares a node with these actors. One who joins it changes all the counts there."""
        found: set[str] = set()
        for path in (path for path in self.paths if path.shared is not None):
            for end in (0, path.last):
                scope = self.scope.filling(ends=path.ends(end))
                for at in range(0, len(actors), ACTORS_PER_QUERY):
                    ids = self.stored_ids(actors[at : at + ACTORS_PER_QUERY])
                    found |= self._found(db.read("paths/sharing", scope, ids=ids))
        return found

    def _found(self, rows: list[Row]) -> set[str]:
        return set(self.actor_ids(rows[0]["ids"])) - {None}

    def _stamped(self, path: PathCypher) -> Scope:
        assert path.path.stamp
        place, key = path.path.resolved(path.path.stamp)
        is_end = place in (0, path.last)
        element = f"(e:{self.scope.fillings['label']})" if is_end else path.element(place)
        return self.scope.filling(element=element, stamp=quoted(key), ends=path.ends(place))

    def _crowded(self, db: Database, path: PathCypher, place: int) -> str | None:
        (found,) = db.read("paths/crowded", self.scope.filling(crowded=path.crowded(place)))
        kind = "|".join(path.path.pattern[place].names) or "middle"
        if not found["nodes"]:
            return None
        return (
            f"Passed over {found['nodes']} {kind} node(s) with more than {path.max_shared} actors, "
            f"in paths[{path.number}]. To count them, attach the graph with a higher max_shared."
        )

    def _unindexed_stamps(self, db: Database) -> list[str]:
        if self.mapping.follow != "stamps":
            return []
        present, wanted = indexes.online(db), dict[indexes.Index, None]()
        for path in self.mapping.paths:
            place, key = path.resolved(path.stamp or "")
            is_end = place in (0, len(path.pattern) - 1)
            for name in self.mapping.labels if is_end else path.pattern[place].names:
                wanted[indexes.Index(place % 2 == 0, name, (key,))] = None
        return [
            f"The stamp {index.keys[0]!r} has no index, so each run scans every {index.name}. "
            f"Create one: {index.cypher}"
            for index in wanted
            if index not in present
        ]


def _in_bounded_parts(
    db: Database, scope: Scope, ids: Sequence[Any], among: list[Any] | None
) -> list[Row]:
    """Sum these actors' matches. Where they are too many for one transaction, halve the actors."""
    most = MATCHES_PER_QUERY if len(ids) > 1 else _NO_LIMIT
    (answer,) = db.read("paths/links", scope, ids=ids, among=among, most=most)
    if answer["matches"] < most:
        return [answer]
    halves = ids[: len(ids) // 2], ids[len(ids) // 2 :]
    return [part for half in halves for part in _in_bounded_parts(db, scope, half, among)]
