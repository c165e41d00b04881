"""FOCS, canonical readings. Integers only; ties go by node id."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Set
from dataclasses import dataclass, field
from typing import Literal

# Undirected and simple: symmetric, no self-loops, every node is a key.
Graph = Mapping[str, Set[str]]
Mode = Literal["original", "quartile"]


@dataclass
class _Group:
    members: set[str]  # the seed included
    fresh: set[str]  # joined in this phase; only these can leave or recruit
    founders: set[str]  # the seed's neighbours that have never left
    absorbed: set[str] = field(default_factory=set)  # original mode only


def valley(buckets: Iterable[int]) -> int | None:
    """The first dip below the highest occupied bucket; bucket 0 is never a dip."""
    height = Counter(buckets)
    top = max(height)
    for j in range(top - 1, 0, -1):
        if height[j] <= height[top] and height[j] <= height[j - 1]:
            return j
    return None


class _Run:
    def __init__(self, graph: Graph, mode: Mode, k: int, overlap: int) -> None:
        self.graph, self.k, self.overlap = graph, k, overlap
        self.original = mode == "original"
        degrees = [len(near) for near in graph.values() if near]
        self.width = max(20, sum(degrees) // max(1, len(degrees)))
        self.groups = {
            s: _Group({s, *near}, set(near), set(near))
            for s, near in graph.items()
            if len(near) >= k
        }
        # links[v][s] = v's link count in group s, held only if v != s and it is >= k
        self.links: dict[str, dict[str, int]] = defaultdict(dict)

    def delete(self, s: str) -> None:
        for v in self.groups.pop(s).members:
            self.links[v].pop(s, None)

    def dedupe_original(self, active: set[str]) -> None:
        for a in sorted(active):
            for b in sorted(self.groups[a].members - {a}) if a in self.groups else ():
                if a not in self.groups or b not in self.groups:
                    continue
                x, y = self.groups[a].members, self.groups[b].members
                if 100 * len(x & y) >= self.overlap * max(len(x), len(y)):
                    loser, winner = (a, b) if len(x) <= len(y) else (b, a)
                    kept = self.groups[winner]
                    if loser in kept.members and not self.groups[loser].members <= kept.members:
                        kept.absorbed.add(loser)
                    self.delete(loser)

    def dedupe_quartile(self) -> None:
        holders: dict[str, list[str]] = defaultdict(list)
        for s in sorted(self.groups, key=lambda s: (-len(self.groups[s].members), s)):
            members = self.groups[s].members
            shared = Counter(t for v in members for t in holders[v])
            if 100 * max(shared.values(), default=0) >= self.overlap * len(members):
                self.delete(s)
            else:
                for v in members:
                    holders[v].append(s)

    def count_links(self, s: str) -> None:
        members = self.groups[s].members
        for v in members - {s}:
            n = len(self.graph[v] & members)
            if self.original and v in self.groups[s].founders:
                n -= 1  # a founder's link to the seed does not count
            if n >= self.k:
                self.links[v][s] = n
            else:
                self.links[v].pop(s, None)

    def score(self, v: str, s: str) -> tuple[int, int]:
        """Community connectedness as (numerator, denominator)."""
        n, size = self.links[v][s], len(self.groups[s].members)
        return (n - self.k + 1, size - self.k) if self.original else (n, size - 1)

    def bucket(self, v: str, num: int, den: int) -> int:
        if self.original:
            return max(0, (100 * num - den) * self.width // (100 * den))
        return (num * max(20, len(self.graph[v])) - 1) // den

    def stays(self, v: str, s: str) -> bool:
        if s not in self.links[v]:
            return False
        dip = valley(self.bucket(v, *self.score(v, t)) for t in self.links[v])
        if dip is None:
            return True
        num, den = self.score(v, s)
        if self.original:
            return num * self.width >= (dip + 1) * den
        return self.bucket(v, num, den) >= dip

    def joins(self, u: str, n: int) -> bool:
        if n < self.k:
            return False
        held, degree = sorted(self.links[u].values()), len(self.graph[u])
        if not held:
            return True
        if not self.original:
            return n > held[(len(held) - 1) // 4]
        dip = valley(self.bucket(u, h, degree) for h in held)
        return dip is None or n * self.width > (dip + 1) * degree

    def settle(self, active: set[str]) -> None:
        while active:
            if self.original:
                self.dedupe_original(active)
            else:
                self.dedupe_quartile()
            active = {s for s in active if s in self.groups}
            for s in active:
                self.count_links(s)
            leaving = {s: {v for v in self.groups[s].fresh if not self.stays(v, s)} for s in active}
            for s in sorted(leaving):  # marked on one snapshot, applied in seed order
                group, gone = self.groups[s], leaving[s]
                if self.original:  # nobody gives up the last group they still hold
                    gone -= {v for v in gone if self.links[v].keys() == {s}}
                group.members -= gone
                group.fresh -= gone
                group.founders -= gone
                group.absorbed -= gone
                for v in gone:
                    self.links[v].pop(s, None)
                if len(group.members) <= self.k:
                    self.delete(s)
            active = {s for s, gone in leaving.items() if gone and s in self.groups}

    def expand(self) -> set[str]:
        for group in self.groups.values():  # reads nothing that another group writes here
            scouts = group.fresh
            if self.original:
                scouts = {v for v in scouts if v in self.groups or v in group.absorbed}
            outside = {u for v in scouts for u in self.graph[v]} - group.members
            group.fresh = {u for u in outside if self.joins(u, len(self.graph[u] & group.members))}
            group.members |= group.fresh
        return {s for s, group in self.groups.items() if group.fresh}


def focs(
    graph: Graph, mode: Mode = "quartile", k: int = 2, overlap: int = 60
) -> dict[str, frozenset[str]]:
    """Seed node -> members, in seed order. `overlap` is OVL as a whole percentage."""
    if mode not in ("original", "quartile") or k < 2 or not 1 <= overlap <= 100:
        raise ValueError("need a known mode, k >= 2 and overlap from 1 to 100")
    run = _Run(graph, mode, k, overlap)
    active = set(run.groups)
    while active:
        run.settle(active)
        active = run.expand()
    return {s: frozenset(run.groups[s].members) for s in sorted(run.groups)}
