"""CMiner, canonical reading. Integers only; no visiting order."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

# counts[p][q] = interactions sent from p to q. Positive integers, no self-loops,
# and every node is a key. An undirected edge is stored in both directions.
Counts = Mapping[str, Mapping[str, int]]
Hoods = Mapping[str, frozenset[str]]


@dataclass(frozen=True)
class Community:
    primary: frozenset[str]
    secondary: frozenset[str]
    boundary: frozenset[str]

    @property
    def members(self) -> frozenset[str]:
        return self.primary | self.secondary | self.boundary


def reciprocated(counts: Counts, p: str, q: str) -> int:
    return min(counts[p].get(q, 0), counts[q].get(p, 0))


def neighbourhood(counts: Counts, p: str) -> frozenset[str]:
    """The recipients q of p with dist(p, q) <= epsilon(p). Does not depend on eta."""
    r = {q: reciprocated(counts, p, q) for q in counts[p]}
    total = sum(r.values())
    close = set()
    for q, direct in r.items():
        shared = r.keys() & counts[q].keys() if direct else set()
        strength = direct + sum(r[s] for s in shared)
        if shared and strength * len(r) >= total * (len(shared) + 1):
            close.add(q)
    return frozenset(close)


def assemble(counts: Counts, hoods: Hoods, eta: int) -> list[Community]:
    """Communities in order of their smallest primary core."""
    if not 1 <= eta <= 100:
        raise ValueError("eta is a whole percentage from 1 to 100")
    cores = {p for p, h in hoods.items() if h and 100 * len(h) >= eta * len(counts[p])}
    placed: set[str] = set()
    found = []
    for start in sorted(cores):
        if start in placed:
            continue
        primary, todo = {start}, [start]
        while todo:
            p = todo.pop()
            mutual = {q for q in hoods[p] if q in cores and p in hoods[q]} - primary
            primary |= mutual
            todo.extend(mutual)
        placed |= primary
        rim = frozenset(q for p in primary for q in hoods[p]) - primary
        found.append(Community(frozenset(primary), rim & cores, rim - cores))
    return found


def cminer(counts: Counts, eta: int) -> list[Community]:
    return assemble(counts, {p: neighbourhood(counts, p) for p in counts}, eta)


def outliers(counts: Counts, communities: list[Community]) -> set[str]:
    return set(counts).difference(*(c.members for c in communities))


def dirty_nodes(counts: Counts, p: str, q: str, old: int) -> set[str]:
    """Whose neighbourhood or core status may have changed.

    `counts` already holds the new count for p -> q; `old` is the one before.
    """
    new, back = counts[p].get(q, 0), counts[q].get(p, 0)
    dirty = {p, q} if min(old, back) != min(new, back) else set()
    if (old == 0) != (new == 0):
        dirty.add(p)
        dirty.update(x for x in counts[p] if p in counts[x] and q in counts[x])
    return dirty


def modularity(counts: Counts, communities: list[Community]) -> Fraction:
    """Overlap-aware modularity on reciprocated counts; a node is split evenly."""
    groups = [c.members for c in communities]
    times: dict[str, int] = {}
    for group in groups:
        for p in group:
            times[p] = times.get(p, 0) + 1
    strength = {p: sum(reciprocated(counts, p, q) for q in counts[p]) for p in counts}
    total = sum(strength.values())
    quality = Fraction(0)
    for group in groups:
        inside = sum(
            Fraction(reciprocated(counts, p, q), times[p] * times[q] * total)
            for p in group
            for q in counts[p].keys() & group
        )
        quality += inside - sum(Fraction(strength[p], times[p] * total) for p in group) ** 2
    return quality


def suggest_eta(counts: Counts) -> int:
    """The eta in 50, 55, ..., 95 with the highest modularity; the smallest on a tie."""
    hoods = {p: neighbourhood(counts, p) for p in counts}
    return max(range(50, 100, 5), key=lambda e: modularity(counts, assemble(counts, hoods, e)))
