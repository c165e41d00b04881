"""Pulling a graph, or some of its neighbourhoods, out of Neo4j.

A read is not a snapshot. Whatever is written during one is in the change log, at a version after
the one that the run started from, so the next run reads it again.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from itertools import chain, repeat
from typing import Any

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import Floats, Indexes
from coterie._graph.graph import Arcs, Graph
from coterie._graph.kernels import Progress
from coterie._store.database import Database, Row, Scope
from coterie._store.graphs import GraphRecord

_SAMPLE_ACTORS = 200
_ACTORS_PER_QUERY = 4000
_ARCS_PER_QUERY = 20_000
_THREADS = 2

_WARNINGS = {
    "self_loops": "Ignored {} self-loop(s).",
    "bad_counts": "Skipped {} relationship(s) whose count is missing, negative, infinite or not "
    "a number. Correct or delete them.",
}


@dataclass(frozen=True)
class Reading:
    """`skipped` counts what could not be used, by kind."""

    graph: Graph
    actors_read: int
    skipped: Counter[str] = field(default_factory=Counter)

    def warnings(self) -> list[str]:
        return [_WARNINGS[kind].format(total) for kind, total in self.skipped.items() if total]


@dataclass(frozen=True)
class Log:
    """Who was changed between two versions, and the digests of who was erased."""

    actors: list[str]
    erased: set[str]


def log(db: Database, graph: GraphRecord, since: int) -> Log | None:
    """None when the log no longer reaches back that far."""
    (row,) = db.read("graphs/changes", graph=graph.name, since=since, until=graph.version)
    whole = row["entries"] == graph.version - since
    return Log(row["actors"], set(row["erased"])) if whole else None


@dataclass(frozen=True)
class Reader:
    db: Database
    record: GraphRecord
    scope: Scope

    def actors(self) -> Actors:
        return Actors.of(_usable(self.db.read("actors/ids", self.scope)[0]["ids"]))

    def whole(self, progress: Progress) -> Reading:
        actors = self.actors()
        places = actors.places()

        def pull(ids: list[str]) -> Arcs:
            return _arcs(self._pull("actors/outgoing", ids), places)

        return self._reading(actors, self._in_chunks(pull, actors.ids, progress), len(actors))

    def around(self, ids: list[str]) -> Reading:
        """These actors, if they exist, with all their links and the partners at the other ends."""
        chunks = [ids[at : at + _ACTORS_PER_QUERY] for at in range(0, len(ids), _ACTORS_PER_QUERY)]
        sent = [self._pull("actors/outgoing", chunk) for chunk in chunks]
        received = [self._pull("actors/incoming", chunk) for chunk in chunks]
        found = set(_usable(chain.from_iterable(row["ids"] for row in sent)))
        ends = chain.from_iterable(chain.from_iterable(row["partners"] for row in sent + received))
        actors = Actors.of(found | set(_usable(ends)).difference(ids))
        places = actors.places()
        # A link between two of these actors is taken from its source alone.
        outsiders = {actor: at for actor, at in places.items() if actor not in found}
        parts = [_arcs(row, places) for row in sent]
        for row in received:
            targets, sources, counts = _arcs(row, places, outsiders)
            parts.append(Arcs(sources, targets, counts))
        return self._reading(actors, parts, len(found))

    def _pull(self, name: str, ids: list[str]) -> Row:
        return self.db.read(name, self.scope, ids=self.record.stored_ids(ids))[0]

    def _in_chunks(
        self, pull: Callable[[list[str]], Arcs], ids: list[str], progress: Progress
    ) -> list[Arcs]:
        """A sample shows how many actors make an answer of a comfortable size."""
        parts = [pull(ids[:_SAMPLE_ACTORS])]
        fitting = _ARCS_PER_QUERY * _SAMPLE_ACTORS // (len(parts[0].counts) + 1)
        step = max(1, min(_ACTORS_PER_QUERY, fitting))
        chunks = [ids[at : at + step] for at in range(_SAMPLE_ACTORS, len(ids), step)]
        pool = ThreadPoolExecutor(_THREADS)
        try:
            for part in pool.map(pull, chunks):
                parts.append(part)
                progress(len(parts) / (len(chunks) + 1))
        finally:
            pool.shutdown(cancel_futures=True)
        return parts

    def _reading(self, actors: Actors, parts: list[Arcs], actors_read: int) -> Reading:
        nothing = Arcs(np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0))
        arcs = Arcs(*(np.concatenate(column) for column in zip(nothing, *parts, strict=True)))
        loops = (arcs.sources == arcs.targets) & (arcs.counts > 0)
        skipped = Counter(self_loops=int(loops.sum()), bad_counts=int((arcs.counts < 0).sum()))
        graph = Graph.from_arcs(actors, arcs, directed=self.record.definition.directed)
        return Reading(graph, actors_read, skipped)


def _usable(ids: Iterable[Any]) -> list[str]:
    return [actor for actor in ids if type(actor) is str]


def _arcs(
    row: Row, places: Mapping[str, int], partner_places: Mapping[str, int] | None = None
) -> Arcs:
    """From one answer, without the arcs that have an unknown end. A bad count becomes -1."""
    partners = list(chain.from_iterable(row["partners"]))
    sources = np.repeat(_numbers(row["ids"], places), list(map(len, row["partners"])))
    targets = _numbers(partners, places if partner_places is None else partner_places)
    known = (sources >= 0) & (targets >= 0)
    counts = _counts(list(chain.from_iterable(row["counts"])))
    return Arcs(sources[known], targets[known], counts[known])


def _numbers(ids: list[Any], places: Mapping[str, int]) -> Indexes:
    if not set(map(type, ids)) <= {str}:
        ids = [actor if type(actor) is str else None for actor in ids]
    return np.fromiter(map(places.get, ids, repeat(-1)), np.int32, len(ids))


def _counts(values: list[Any]) -> Floats:
    if not set(map(type, values)) <= {int, float}:
        values = [value if type(value) in (int, float) else -1 for value in values]
    counts = np.array(values, np.float64)
    return np.where(np.isfinite(counts), counts, -1.0)
