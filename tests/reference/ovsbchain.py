"""OvSbChain, canonical reading. An oracle: exact, not fast."""

from __future__ import annotations

from fractions import Fraction
from functools import cache

import networkx as nx

Chain = frozenset[str]
Adjacency = dict[str, Chain]

OVERLAP = Fraction(7, 10)


def _grow_chains(adj: Adjacency, neighbour: str) -> list[Chain]:
    """Level I. Chains are returned in order of creation."""

    def rank(v: str) -> tuple[int, str]:
        return -len(adj[v]), v

    def best(v: str) -> str:
        ranked = sorted(adj[v], key=rank) or [v]
        return max(ranked, key=lambda u: len(adj[u] & adj[v]) if neighbour == "shared" else 0)

    chains: list[set[str]] = []
    for v in sorted(adj, key=rank):
        link = {v, best(v)}
        growing = [chain for chain in chains if len(chain & link) == 1]
        for chain in growing:
            chain |= link
        if not growing:
            chains.append(link)
    return [frozenset(chain) for chain in chains]


def _merge_chains(adj: Adjacency, chains: list[Chain]) -> list[Chain]:
    """Level II. A chain merges at most once in a pass."""

    @cache
    def transitivity(nodes: Chain) -> Fraction:
        inner = {v: adj[v] & nodes for v in nodes}
        closed = sum(len(near & inner[u]) for near in inner.values() for u in near)
        return Fraction(closed, sum(len(near) * (len(near) - 1) for near in inner.values()) or 1)

    def mergeable(a: Chain, b: Chain) -> bool:
        if Fraction(len(a & b), min(len(a), len(b))) > OVERLAP:
            return True
        return transitivity(a | b) > max(transitivity(a), transitivity(b))

    while True:
        waiting, merged = list(chains), []
        while waiting:
            a = waiting.pop(0)
            touch = a.union(*(adj[v] for v in a))  # a chain outside it fails both tests
            for j, b in enumerate(waiting):
                if not touch.isdisjoint(b) and mergeable(a, b):
                    a |= waiting.pop(j)
                    break
            merged.append(a)
        if len(merged) == len(chains):
            return merged
        chains = merged


def ovsbchain(graph: nx.Graph, neighbour: str = "degree") -> list[frozenset[str]]:
    """Cover every node with communities that may overlap."""
    adj: Adjacency = {v: frozenset(nx.all_neighbors(graph, v)) - {v} for v in graph}
    return sorted(_merge_chains(adj, _grow_chains(adj, neighbour)), key=sorted)
