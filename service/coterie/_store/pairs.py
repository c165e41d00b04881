"""A batch of interactions summed by pair, and the statements that store those sums."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Set
from dataclasses import dataclass
from datetime import date
from itertools import chain
from typing import Any

from coterie._store.database import Transaction

Interaction = tuple[str, str, float, date | None]
Elements = Mapping[str, str]
"""Actors' element ids by their ids. They hold for one transaction."""

# To list a source's stored pairs costs about as much as to look for two, and half of one for each
# that it has. The statement itself pays only if there are several such sources.
_LEAST_PAIRS, _LISTED_PER_PAIR, _LEAST_SOURCES = 3, 2, 20


@dataclass(frozen=True)
class Pairs:
    """The sums are grouped by source, so that Neo4j finds each source once."""

    counts: dict[str, dict[str, float]]
    """Source, target, count. A count may be 0."""
    days: dict[str, dict[str, dict[date, float]]]
    """Source, target, day, count: the part of `counts` that is dated."""
    actors: list[str]
    total_count: float

    @classmethod
    def of(cls, interactions: list[Interaction], directed: bool) -> Pairs:
        counts: dict[str, dict[str, float]] = defaultdict(dict)
        days: dict[str, dict[str, dict[date, float]]] = defaultdict(dict)
        for source, target, count, day in interactions:
            a, b = (source, target) if directed or source < target else (target, source)
            sent = counts[a]
            sent[b] = sent.get(b, 0) + count
            if day and count:
                by_day = days[a].setdefault(b, {})
                by_day[day] = by_day.get(day, 0) + count
        actors = list(dict.fromkeys(chain.from_iterable((a, *sent) for a, sent in counts.items())))
        total = math.fsum(chain.from_iterable(sent.values() for sent in counts.values()))
        return cls(dict(counts), dict(days), actors, total)

    def __len__(self) -> int:
        return sum(map(len, self.counts.values()))

    def linked_actors(self) -> list[str]:
        """The ends of the pairs whose count is above 0."""
        ends = ((a, b) for a, sent in self.counts.items() for b, count in sent.items() if count)
        return list(dict.fromkeys(chain.from_iterable(ends)))


def remove(tx: Transaction, pairs: Pairs, elements: Elements) -> list[Any]:
    """Remove those of the pairs that are stored, and return the counts that they had."""
    rows = [
        [elements[source], elements[target]]
        for source, sent in pairs.counts.items()
        for target in sent
        if source in elements and target in elements
    ]
    return list(tx.rows("ingest/remove", rows=rows)[0]["counts"]) if rows else []


def add(tx: Transaction, pairs: Pairs, elements: Elements, bare: Set[str]) -> int:
    """Add the counts, and return how many pairs are new. Those with an end in `bare` must be.

    To look for a stored pair costs about as much as to create it, so that is done only where there
    can be one. The caller holds the graph's lock.
    """
    listed = _stored_targets(tx, pairs, elements, bare)
    work: dict[str, list[object]] = defaultdict(list)
    for source, sent in pairs.counts.items():
        stored, dated = set() if source in bare else listed.get(source), pairs.days.get(source, {})
        steps: dict[str, list[object]] = defaultdict(list)
        for target, count in sent.items():
            if not count:
                continue
            element = elements[target]
            is_new = target in bare if stored is None else element not in stored
            step = "create" if is_new else "add"
            if target in dated:
                steps[f"{step}_dated"].append([element, _stored(count), *_by_day(dated[target])])
            else:
                steps[step].append([element, _stored(count)])
        for step, targets in steps.items():
            work[step].append([elements[source], targets])
    done = (tx.counters(f"ingest/{step}", rows=rows) for step, rows in work.items())
    return sum(counters.relationships_created for counters in done)


def _stored_targets(
    tx: Transaction, pairs: Pairs, elements: Elements, bare: Set[str]
) -> dict[str, set[str]]:
    """For some sources, the element ids of all the targets that they are paired with so far.

    It takes those whose stored pairs are cheaper to list than their sent pairs are to look for.
    """
    rows = [
        [source, elements[source], _LISTED_PER_PAIR * len(sent)]
        for source, sent in pairs.counts.items()
        if len(sent) >= _LEAST_PAIRS and source in elements and source not in bare
    ]
    if len(rows) < _LEAST_SOURCES:
        return {}
    (listed,) = tx.rows("ingest/targets", rows=rows)
    return dict(zip(listed["sources"], map(set, listed["targets"]), strict=True))


def _by_day(counts: dict[date, float]) -> tuple[list[str], list[float]]:
    """The days in order, and their counts. A stored list has one type."""
    days = sorted(counts)
    stored = [_stored(counts[day]) for day in days]
    if float in map(type, stored):
        stored = list(map(float, stored))
    return list(map(date.isoformat, days)), stored


def _stored(count: float) -> float:
    """Whole counts are stored as integers, as long as a float holds them exactly."""
    return int(count) if count <= 2**53 and count == int(count) else float(count)
