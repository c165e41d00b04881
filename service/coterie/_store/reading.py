"""Pulling a graph, or some of its neighbourhoods, out of Neo4j.

A read is not a snapshot. Whatever is written during one is found by the next: through the change
log, or in an attached graph by comparing.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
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
from coterie._store.graphs import GraphRecord, Totals
from coterie._store.roster import Roster, roster
from coterie._store.windows import BAD_TIME

_SAMPLE_ACTORS = 200
_ACTORS_PER_QUERY = 4000
_ARCS_PER_QUERY = 20_000
_QUERIES_WITHOUT_INDEX = 8
_THREADS = 2

# What stands in an array of counts for one that cannot be used.
_BAD_COUNT, _BAD_TIME = -1.0, -2.0
_WARNINGS = {
    "self_loops": "Ignored {} self-loop(s).",
    "bad_counts": "Skipped {} relationship(s) whose count is missing, negative, infinite or not "
    "a number. Correct or delete them.",
    "bad_times": "Skipped {} relationship(s) whose time cannot be read. Store a temporal value, "
    "epoch seconds or milliseconds, or ISO 8601 text.",
}


@dataclass(frozen=True)
class Reading:
    """`skipped` counts what could not be used, by kind. Only a whole read has `whole`."""

    graph: Graph
    actors_read: int
    skipped: Counter[str] = field(default_factory=Counter)
    whole: tuple[Roster, Totals] | None = None

    def warnings(self) -> list[str]:
        about_arcs = [_WARNINGS[kind].format(n) for kind, n in self.skipped.items() if n]
        return [*(self.whole[0].warnings if self.whole else []), *about_arcs]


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

    def whole(self, progress: Progress) -> Reading:
        listed = roster(self.db, self.record)
        places = listed.actors.places()

        def pull(ids: list[Any]) -> Arcs:
            return self._arcs(self._pull("actors/outgoing", ids), places, places)

        arcs = _joined(_in_chunks(pull, listed, progress))
        graph = Graph.from_arcs(listed.actors, arcs, directed=self.record.definition.directed)
        return Reading(graph, graph.size, _skipped(arcs), (listed, _totals(graph, arcs)))

    def around(self, ids: list[str]) -> Reading:
        """These actors, if they exist, with all their links and the partners at the other ends."""
        values = self.record.stored_ids(ids)
        steps = range(0, len(values), _ACTORS_PER_QUERY)
        sent, received = (
            [self._pull(name, values[at : at + _ACTORS_PER_QUERY]) for at in steps]
            for name in ("actors/outgoing", "actors/incoming")
        )
        found = set(self._texts([actor for row in sent for actor in row["ids"]]))
        ends = self._texts([b for row in sent + received for bs in row["partners"] for b in bs])
        actors = Actors.of(a for a in found | set(ends).difference(ids) if a is not None)
        places = actors.places()
        # A link between two of these actors is taken from its source alone.
        outsiders = {actor: at for actor, at in places.items() if actor not in found}
        parts = [self._arcs(row, places, places) for row in sent]
        for row in received:
            targets, sources, counts = self._arcs(row, places, outsiders)
            parts.append(Arcs(sources, targets, counts))
        arcs = _joined(parts)
        graph = Graph.from_arcs(actors, arcs, directed=self.record.definition.directed)
        return Reading(graph, len(found), _skipped(arcs))

    def _pull(self, name: str, ids: Sequence[Any]) -> Row:
        return self.db.read(name, self.scope, ids=ids)[0]

    def _texts(self, values: list[Any]) -> list[Any]:
        """Stored ids as actor ids, with None for a value that is no id."""
        if set(map(type, values)) <= {str}:
            return values
        kinds = self.record.id_types
        return [str(value) if type(value) in kinds else None for value in values]

    def _arcs(self, row: Row, places: Mapping[str, int], partners: Mapping[str, int]) -> Arcs:
        """From one answer, without the arcs that have an unknown end."""
        sources = _numbers(self._texts(row["ids"]), places)
        sources = np.repeat(sources, list(map(len, row["partners"])))
        targets = _numbers(self._texts(list(chain.from_iterable(row["partners"]))), partners)
        known = (sources >= 0) & (targets >= 0)
        counts = _counts(list(chain.from_iterable(row["counts"])))
        return Arcs(sources[known], targets[known], counts[known])


def _in_chunks(pull: Callable[[list[Any]], Arcs], listed: Roster, progress: Progress) -> list[Arcs]:
    """A sample shows how many actors make an answer of a comfortable size."""
    ids = listed.stored
    parts = [pull(ids[:_SAMPLE_ACTORS])]
    fitting = _ARCS_PER_QUERY * _SAMPLE_ACTORS // (len(parts[0].counts) + 1)
    step = max(1, min(_ACTORS_PER_QUERY, fitting))
    if not listed.indexed:
        step = max(step, len(ids) // _QUERIES_WITHOUT_INDEX)
    chunks = [ids[at : at + step] for at in range(_SAMPLE_ACTORS, len(ids), step)]
    pool = ThreadPoolExecutor(_THREADS)
    try:
        for part in pool.map(pull, chunks):
            parts.append(part)
            progress(len(parts) / (len(chunks) + 1))
    finally:
        pool.shutdown(cancel_futures=True)
    return parts


def _joined(parts: list[Arcs]) -> Arcs:
    nothing = Arcs(np.empty(0, np.int32), np.empty(0, np.int32), np.empty(0))
    return Arcs(*(np.concatenate(column) for column in zip(nothing, *parts, strict=True)))


def _skipped(arcs: Arcs) -> Counter[str]:
    return Counter(
        self_loops=int(np.count_nonzero((arcs.sources == arcs.targets) & (arcs.counts > 0))),
        bad_counts=int(np.count_nonzero(arcs.counts == _BAD_COUNT)),
        bad_times=int(np.count_nonzero(arcs.counts == _BAD_TIME)),
    )


def _totals(graph: Graph, arcs: Arcs) -> Totals:
    counted = arcs.counts > 0
    loops = len(np.unique(arcs.sources[counted & (arcs.sources == arcs.targets)]))
    pairs = int(np.count_nonzero(graph.links.out)) if graph.directed else graph.link_count
    total = float(arcs.counts.sum(where=counted))
    return Totals(actors=graph.size, edges=pairs + loops, total_count=total)


def _numbers(ids: list[Any], places: Mapping[str, int]) -> Indexes:
    return np.fromiter(map(places.get, ids, repeat(-1)), np.int32, len(ids))


def _counts(values: list[Any]) -> Floats:
    bad_times = []
    if not set(map(type, values)) <= {int, float}:
        bad_times = [at for at, value in enumerate(values) if value == BAD_TIME]
        values = [value if type(value) in (int, float) else -1 for value in values]
    counts = np.array(values, np.float64)
    counts[~(np.isfinite(counts) & (counts >= 0))] = _BAD_COUNT
    counts[bad_times] = _BAD_TIME
    return counts
