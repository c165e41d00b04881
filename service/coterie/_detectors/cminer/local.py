"""CMiner around one actor, reading the graph only as far as its communities reach."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from coterie._detectors.cminer import neighbourhoods
from coterie._graph.change import Change
from coterie._graph.cover import BOUNDARY, CORE, ROLES, SECONDARY_CORE
from coterie._graph.graph import Graph

Pull = Callable[[list[str]], Graph]
"""Reads all the links of these actors."""


@dataclass(frozen=True)
class Expansion:
    """Each community as actor -> role. Unless `complete`, members or communities may be missing."""

    communities: list[dict[str, str]]
    complete: bool
    actors_read: int
    hops: int


def expand(actor: str, eta: int, pull: Pull, *, directed: bool, budget: int) -> Expansion:
    """The communities that hold `actor`, from reading the links of at most `budget` actors."""
    view = _View(pull, eta, budget, Graph.from_interactions([], directed=directed))
    view.learn([actor])
    partners = view.reciprocating(actor)
    view.learn(partners)
    holders = [p for p in partners if p in view.cores and actor in view.close[p]]
    placed: set[str] = set()
    communities = []
    for seed in [actor, *holders] if actor in view.cores else holders:
        if seed not in placed:
            primaries = _primaries(view, seed)
            placed |= primaries
            communities.append((min(primaries), _roles(view, primaries)))
    ordered = [roles for _, roles in sorted(communities, key=lambda pair: pair[0])]
    return Expansion(ordered, view.complete, len(view.read), view.hops)


class _View:
    """The part of the graph that has been read, and the neighbourhoods that it settles."""

    def __init__(self, pull: Pull, eta: int, budget: int, empty: Graph) -> None:
        self._pull, self._eta, self._budget, self._graph = pull, eta, budget, empty
        self.read: set[str] = set()
        self.close: dict[str, set[str]] = {}
        self.cores: set[str] = set()
        self.complete = True
        self.hops = 0

    def reciprocating(self, actor: str) -> list[str]:
        p, links = self._graph.actors.number(actor), self._graph.links
        if p < 0:
            return []
        own = slice(links.starts[p], links.starts[p + 1])
        both_ways = (links.out[own] > 0) & (links.back[own] > 0)
        return self._graph.actors.named(links.partners[own][both_ways])

    def learn(self, actors: list[str]) -> None:
        """Settle the neighbourhoods of as many of `actors` as the budget allows."""
        actors = [actor for actor in actors if actor not in self.close]
        self._read(actors)
        needs = {p: self.reciprocating(p) for p in actors if p in self.read}
        self._read([q for partners in needs.values() for q in partners])
        known = self._graph.actors
        ready = [p for p, partners in needs.items() if p in known and self.read >= set(partners)]
        hoods = neighbourhoods.of(self._graph, known.numbers(ready))
        for at, (p, is_core) in enumerate(zip(ready, hoods.cores(self._eta), strict=True)):
            self.close[p] = set(known.named(hoods.close.row(at)))
            if is_core:
                self.cores.add(p)

    def _read(self, actors: list[str]) -> None:
        wanted = [actor for actor in dict.fromkeys(actors) if actor not in self.read]
        allowed = wanted[: self._budget - len(self.read)]
        self.complete &= len(allowed) == len(wanted)
        if allowed:
            self._graph = Change.patching(self._graph, allowed, self._pull(allowed)).after
            self.read.update(allowed)
            self.hops += 1


def _primaries(view: _View, seed: str) -> set[str]:
    primaries, frontier = {seed}, {seed}
    while frontier:
        view.learn(sorted({q for p in frontier for q in view.close[p]}))
        frontier = {
            q for p in frontier for q in view.close[p] if q in view.cores and p in view.close[q]
        } - primaries
        primaries |= frontier
    return primaries


def _roles(view: _View, primaries: set[str]) -> dict[str, str]:
    def role(member: str) -> int:
        return CORE if member in primaries else SECONDARY_CORE if member in view.cores else BOUNDARY

    members = primaries.union(*(view.close[p] for p in primaries))
    return {member: ROLES[role(member)] for member in sorted(members)}
