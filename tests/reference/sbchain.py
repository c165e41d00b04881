"""SbChain, canonical reading. An oracle: exact, not fast."""

from __future__ import annotations

from fractions import Fraction

import networkx as nx

Group = frozenset[str]
Adjacency = dict[str, Group]


def _local_clustering(adj: Adjacency, v: str) -> Fraction:
    closed = sum(len(adj[v] & adj[u]) for u in adj[v])
    return Fraction(closed, len(adj[v]) * (len(adj[v]) - 1) or 1)


def _transitivity(adj: Adjacency, nodes: Group) -> Fraction:
    inner = {v: adj[v] & nodes for v in nodes}
    closed = sum(len(near & inner[u]) for near in inner.values() for u in near)
    return Fraction(closed, sum(len(near) * (len(near) - 1) for near in inner.values()) or 1)


def _scaled_modularity(adj: Adjacency, groups: list[Group], arcs: int) -> int:
    """Modularity times arcs squared: an integer."""
    return sum(
        arcs * sum(len(adj[v] & group) for v in group) - sum(len(adj[v]) for v in group) ** 2
        for group in groups
    )


def sbchain(graph: nx.Graph, lam: Fraction | float | str = "0.6") -> list[frozenset[str]]:
    """Partition the nodes. `lam` is read as a decimal, so 0.6 is exactly 3/5."""
    threshold = Fraction(str(lam))
    if not 0 <= threshold <= 1:
        raise ValueError("lam must be between 0 and 1")
    adj: Adjacency = {v: frozenset(nx.all_neighbors(graph, v)) - {v} for v in graph}
    arcs = sum(map(len, adj.values()))
    reach = {frozenset({v}): adj[v] for v in adj}
    score = {frozenset({v}): _local_clustering(adj, v) for v in adj}
    best = list(score)
    best_q = _scaled_modularity(adj, best, arcs)

    while True:
        owner = {v: group for group in score for v in group}
        taken: set[Group] = set()
        pairs: list[tuple[Group, Group]] = []
        for a in sorted(score, key=lambda group: (-score[group], min(group))):
            if a in taken:
                continue
            partner, top_score, top_weight = None, Fraction(0), Fraction(0)
            for b in dict.fromkeys(owner[v] for v in sorted(reach[a] - a)):
                if score[b] > top_score:
                    weight = Fraction(len(reach[a] & reach[b]), min(len(reach[a]), len(reach[b])))
                    if weight > top_weight:
                        partner, top_score, top_weight = b, score[b], weight
            if partner is None or partner in taken:
                continue
            if len(a) == 1 or len(partner) == 1 or top_weight >= threshold:
                taken |= {a, partner}
                pairs.append((a, partner))
        if not pairs:
            return sorted(best, key=min)

        for a, b in pairs:
            del score[a], score[b]
            reach[a | b] = reach.pop(a) | reach.pop(b)
            score[a | b] = _transitivity(adj, reach[a | b])
        q = _scaled_modularity(adj, list(score), arcs)
        if q > best_q:
            best, best_q = list(score), q
