"""What a read of a source gives, and how a whole one is cut into queries."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

from coterie._graph.actors import Actors
from coterie._graph.graph import Arcs, Graph
from coterie._graph.kernels import Progress
from coterie._store.graphs import Totals
from coterie._store.sources.arcs import Skipped

# An answer of about this size keeps a transaction short, and the round trips few.
ACTORS_PER_QUERY = 4000
ARCS_PER_QUERY = 20_000
# The first query is a sample, which shows how many actors give an answer of that size.
_SAMPLE_ACTORS = 200
# Without an index on the id every query scans all the actors, so there must be few queries.
_QUERIES_WITHOUT_INDEX = 8
# One thread decodes an answer while Neo4j works on the other's.
_THREADS = 2


@dataclass(frozen=True)
class ActorList:
    """All the actors of a graph, and what is wrong with the nodes that could not be actors."""

    actors: Actors
    stored_ids: list[Any]
    """The same ids as Neo4j holds them, where some may be integers."""
    ambiguous: list[str] = field(default_factory=list)
    """Ids that several nodes have. None of those nodes is an actor."""
    indexed: bool = True
    warnings: list[str] = field(default_factory=list)
    has_crowded_nodes: bool = False
    """Whether too many actors meet at some node between them. Only `survey` looks for that."""


@dataclass(frozen=True, eq=False)
class Reading:
    """What one read gave. `listed` and `totals` are set when it was of the whole graph."""

    graph: Graph
    actors_read: int
    skipped: Skipped
    ambiguous: list[str] = field(default_factory=list)
    """All the ids that are now known to belong to several nodes."""
    listed: ActorList | None = None
    totals: Totals | None = None


def pull_everyone(
    pull: Callable[[list[Any]], tuple[Arcs, int]], listed: ActorList, progress: Progress
) -> list[Arcs]:
    """`pull` gives some actors' arcs, and how much work they were, in arcs."""
    ids = listed.stored_ids
    sample, work = pull(ids[:_SAMPLE_ACTORS])
    parts, fitting = [sample], ARCS_PER_QUERY * _SAMPLE_ACTORS // (work + 1)
    step = max(1, min(ACTORS_PER_QUERY, fitting))
    if not listed.indexed:
        step = max(step, len(ids) // _QUERIES_WITHOUT_INDEX)
    chunks = [ids[at : at + step] for at in range(_SAMPLE_ACTORS, len(ids), step)]
    pool = ThreadPoolExecutor(_THREADS)
    try:
        for part, _ in pool.map(pull, chunks):
            parts.append(part)
            progress(len(parts) / (len(chunks) + 1))
    finally:
        pool.shutdown(cancel_futures=True)
    return parts
