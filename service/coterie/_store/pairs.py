"""A batch of interactions summed by pair, and the statements that store those sums."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Set
from dataclasses import dataclass
from datetime import date
from itertools import chain
from typing import Any, NamedTuple

from coterie._store.database import Transaction

Interaction = tuple[str, str, float, date | None]
Elements = Mapping[str, str]
"""Actors' element ids by their ids. They hold for one transaction."""

# To list a source's stored pairs costs about as much as to look for two, and half of one for each
# that it has. The statement itself pays only if there are several such sources.
_LEAST_PAIRS, _LISTED_PER_PAIR, _LEAST_SOURCES = 3, 2, 20


class Sent(NamedTuple):
    """The pairs of one source whose count is above 0, so that Neo4j finds that source once."""

    source: str
    targets: list[str]
    values: list[Any]
    """For each target its count or, if they are dated, (count, days, day counts)."""


@dataclass(frozen=True)
class Pairs:
    """All that can be worked out of a batch before the graph's lock is taken."""

    counts: Mapping[str, Mapping[str, float]]
    """By source and target. A count may be 0."""
    undated: list[Sent]
    dated: list[Sent]
    actors: list[str]
    total_count: float

    @classmethod
    def of(cls, interactions: list[Interaction], directed: bool) -> Pairs:
        counts: dict[str, dict[str, float]] = defaultdict(dict)
        days: dict[str, dict[str, dict[date, float]]] = defaultdict(dict)
        for source, target, count, day in interactions:
            a, b = (source, target) if directed or source < target else (target, source)
            sums = counts[a]
            sums[b] = sums.get(b, 0) + count
            if day and count:
                by_day = days[a].setdefault(b, {})
                by_day[day] = by_day.get(day, 0) + count
        undated, dated = [], []
        for a, sums in counts.items():
            if with_days := days.get(a, {}):
                values = [(_stored(sums[b]), *_in_order(by_day)) for b, by_day in with_days.items()]
                dated.append(Sent(a, list(with_days), values))
            if targets := [b for b, count in sums.items() if count and b not in with_days]:
                undated.append(Sent(a, targets, [_stored(sums[b]) for b in targets]))
        actors = list(dict.fromkeys(chain(counts, *counts.values())))
        total = math.fsum(chain.from_iterable(sums.values() for sums in counts.values()))
        return cls(counts, undated, dated, actors, total)

    def __len__(self) -> int:
        return sum(map(len, self.counts.values()))

    def linked_actors(self) -> list[str]:
        """The ends of the pairs whose count is above 0."""
        ends = ((sent.source, *sent.targets) for sent in self.undated + self.dated)
        return list(dict.fromkeys(chain.from_iterable(ends)))


def remove(tx: Transaction, pairs: Pairs, elements: Elements) -> list[Any]:
    """Remove those of the pairs that are stored, and return the counts that they had."""
    rows = [
        [elements[source], elements[target]]
        for source, sums in pairs.counts.items()
        for target in sums
        if source in elements and target in elements
    ]
    return list(tx.rows("ingest/remove", rows=rows)[0]["counts"]) if rows else []


def add(tx: Transaction, pairs: Pairs, elements: Elements, bare: Set[str]) -> int:
    """Add the counts, and return how many pairs are new. Those with an end in `bare` must be.

    To look for a stored pair costs about as much as to create it, so that is done only for the
    sources that may have one. The caller holds the graph's lock.
    """
    listed = _stored_targets(tx, pairs, elements, bare)
    work: dict[str, list[object]] = defaultdict(list)
    for create, merge, groups in (
        ("ingest/create", "ingest/add", pairs.undated),
        ("ingest/create_dated", "ingest/add_dated", pairs.dated),
    ):
        for source, targets, values in groups:
            ends = [elements[target] for target in targets]
            if source in listed:
                are_new = listed[source].isdisjoint(ends)
            else:
                are_new = source in bare or all(target in bare for target in targets)
            work[create if are_new else merge].append([elements[source], ends, values])
    return sum(tx.counters(name, rows=rows).relationships_created for name, rows in work.items())


def _stored_targets(
    tx: Transaction, pairs: Pairs, elements: Elements, bare: Set[str]
) -> dict[str, set[str]]:
    """For some sources, the element ids of all the targets that they are paired with so far.

    It takes those whose stored pairs are cheaper to list than their sent pairs are to look for.
    """
    rows = [
        [source, elements[source], _LISTED_PER_PAIR * len(sums)]
        for source, sums in pairs.counts.items()
        if len(sums) >= _LEAST_PAIRS and source in elements and source not in bare
    ]
    if len(rows) < _LEAST_SOURCES:
        return {}
    (listed,) = tx.rows("ingest/targets", rows=rows)
    return dict(zip(listed["sources"], map(set, listed["targets"]), strict=True))


def _in_order(by_day: dict[date, float]) -> tuple[list[str], list[float]]:
    """The days as ISO text, and their counts. A stored list has one type."""
    days = sorted(by_day)
    counts = [_stored(by_day[day]) for day in days]
    if float in map(type, counts):
        counts = list(map(float, counts))
    return list(map(date.isoformat, days)), counts


def _stored(count: float) -> float:
    """Whole counts are stored as integers, as long as a float holds them exactly."""
    return int(count) if count <= 2**53 and count == int(count) else float(count)
