"""From Neo4j's answers to arrays of arcs, with a count of what could not be used."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from itertools import chain, repeat
from typing import Any

import numpy as np

from coterie._graph.arrays import Floats, Indexes
from coterie._graph.graph import Arcs
from coterie._store.database import Row
from coterie._store.graphs import GraphRecord, Totals
from coterie._store.windows import BAD_TIME

# What stands in an array of counts for one that cannot be used.
_BAD_COUNT, _BAD_TIME = -1.0, -2.0
_WARNINGS = {
    "self_loops": "Ignored {} self-loop(s).",
    "bad_counts": "Skipped {} relationship(s) whose count is missing, negative, infinite or not "
    "a number. Correct or delete them.",
    "bad_times": "Skipped {} relationship(s) whose time cannot be read. Store a temporal value, "
    "epoch seconds or milliseconds, or ISO 8601 text.",
}


def texts(graph: GraphRecord, values: list[Any]) -> list[Any]:
    """Stored ids as actor ids, with None for a value that is no id."""
    if set(map(type, values)) <= {str}:
        return values
    kinds = graph.id_types
    return [str(value) if type(value) in kinds else None for value in values]


def numbers(graph: GraphRecord, values: list[Any], places: Mapping[str, int]) -> Indexes:
    """For each stored id its actor's number, or -1."""
    return np.fromiter(map(places.get, texts(graph, values), repeat(-1)), np.int32, len(values))


def parsed(graph: GraphRecord, answer: Row, places: Mapping[str, int]) -> Arcs:
    """From an answer shaped like that of actors/outgoing, without arcs that have an unknown end."""
    sources = np.repeat(numbers(graph, answer["ids"], places), list(map(len, answer["partners"])))
    targets = numbers(graph, list(chain.from_iterable(answer["partners"])), places)
    counts = _counts(list(chain.from_iterable(answer["counts"])))
    return Arcs(sources, targets, counts).only((sources >= 0) & (targets >= 0))


def skipped(arcs: Arcs) -> Counter[str]:
    return Counter(
        self_loops=int(np.count_nonzero((arcs.sources == arcs.targets) & (arcs.counts > 0))),
        bad_counts=int(np.count_nonzero(arcs.counts == _BAD_COUNT)),
        bad_times=int(np.count_nonzero(arcs.counts == _BAD_TIME)),
    )


def warnings_about(skipped: Counter[str]) -> list[str]:
    return [text.format(skipped[kind]) for kind, text in _WARNINGS.items() if skipped[kind]]


def totals(arcs: Arcs, actors: int, pairs: int) -> Totals:
    """Of `arcs`, which join this many distinct `pairs` of different actors."""
    counted = arcs.counts > 0
    loops = len(np.unique(arcs.sources[counted & (arcs.sources == arcs.targets)]))
    total = float(arcs.counts.sum(where=counted))
    return Totals(actors=actors, edges=pairs + loops, total_count=total)


def _counts(values: list[Any]) -> Floats:
    bad_times = []
    if not set(map(type, values)) <= {int, float}:
        bad_times = [at for at, value in enumerate(values) if value == BAD_TIME]
        values = [value if type(value) in (int, float) else -1 for value in values]
    counts = np.array(values, np.float64)
    counts[~(np.isfinite(counts) & (counts >= 0))] = _BAD_COUNT
    counts[bad_times] = _BAD_TIME
    return counts
