"""Pulling a whole graph, or the neighbourhoods that changed, out of Neo4j.

A read is not a snapshot. Whatever is written during one is found by the next: through the change
log, or in an attached graph by comparing.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from coterie._graph.actors import Actors
from coterie._graph.arrays import flags_at
from coterie._graph.graph import Arcs, Graph
from coterie._graph.kernels import Progress
from coterie._store import arcs
from coterie._store.database import Database, Row, Scope
from coterie._store.graphs import GraphRecord, Totals
from coterie._store.ingest import valid_total
from coterie._store.roster import Roster, roster

ACTORS_PER_QUERY = 4000
ARCS_PER_QUERY = 20_000
_SAMPLE_ACTORS = 200
_QUERIES_WITHOUT_INDEX = 8
_THREADS = 2


class Whole(NamedTuple):
    graph: Graph
    roster: Roster
    totals: Totals
    skipped: Counter[str]


class Around(NamedTuple):
    graph: Graph
    actors_read: int
    skipped: Counter[str]


@dataclass(frozen=True)
class Reader:
    db: Database
    record: GraphRecord
    scope: Scope

    def whole(self, progress: Progress) -> Whole:
        listed = roster(self.db, self.record)
        places = listed.actors.places()

        def outgoing(ids: list[Any]) -> Arcs:
            return arcs.parsed(self.record, self.pull("actors/outgoing", ids), places)

        found = Arcs.joined(_in_chunks(outgoing, listed, progress))
        graph = Graph.from_arcs(listed.actors, found, directed=self.record.definition.directed)
        pairs = int(np.count_nonzero(graph.links.out)) if graph.directed else graph.link_count
        return Whole(graph, listed, arcs.totals(found, graph.size, pairs), arcs.skipped(found))

    def around(self, ids: list[str]) -> Around:
        """These actors, if they exist, with all their links and the partners at the other ends."""
        record, values = self.record, self.record.stored_ids(ids)
        steps = range(0, len(values), ACTORS_PER_QUERY)
        sent, received = (
            [self.pull(name, values[at : at + ACTORS_PER_QUERY]) for at in steps]
            for name in ("actors/outgoing", "actors/incoming")
        )
        found = set(arcs.texts(record, [actor for row in sent for actor in row["ids"]])) - {None}
        ends = [end for row in sent + received for ends in row["partners"] for end in ends]
        actors = Actors.of(found | set(arcs.texts(record, ends)).difference(ids, [None]))
        places = actors.places()
        outward, inward = (
            Arcs.joined([arcs.parsed(record, row, places) for row in rows])
            for rows in (sent, received)
        )
        # A link between two of these actors is taken from its source alone.
        inside = flags_at(actors.numbers(list(found)), len(actors))
        both = Arcs.joined([outward, inward.only(~inside[inward.targets]).reversed()])
        graph = Graph.from_arcs(actors, both, directed=record.definition.directed)
        return Around(graph, len(found), arcs.skipped(both))

    def self_loops(self) -> dict[str, float]:
        """Each actor's count with itself, which a `Graph` leaves out."""
        rows = self.db.read("export/self_loops", self.scope)
        totals = ((row["id"], valid_total(row["counts"])) for row in rows)
        return {str(id): n for id, n in totals if n and type(id) in self.record.id_types}

    def pull(self, name: str, ids: Sequence[Any]) -> Row:
        return self.db.read(name, self.scope, ids=ids)[0]


def _in_chunks(pull: Callable[[list[Any]], Arcs], listed: Roster, progress: Progress) -> list[Arcs]:
    """A sample shows how many actors make an answer of a comfortable size."""
    ids = listed.stored
    parts = [pull(ids[:_SAMPLE_ACTORS])]
    fitting = ARCS_PER_QUERY * _SAMPLE_ACTORS // (len(parts[0].counts) + 1)
    step = max(1, min(ACTORS_PER_QUERY, fitting))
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
