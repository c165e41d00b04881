"""Random graphs, and the reference code's answers in the shapes that the tests compare."""

import csv
import gzip
from itertools import combinations

import networkx as nx

from coterie._graph.cover import ROLES, Cover
from tests.reference import cminer


def karate():
    return [(str(a + 1), str(b + 1), n) for a, b, n in nx.karate_club_graph().edges(data="weight")]


def random_rows(rng, actors=None, most=4):
    """Overlapping dense groups and some noise, with small counts so that ties are common."""
    ids = [str(at) for at in range(actors or rng.randint(2, 40))]
    pairs = [(rng.choice(ids), rng.choice(ids)) for _ in range(rng.randint(0, len(ids)))]
    for _ in range(rng.randint(1, 1 + len(ids) // 5)):
        group = rng.sample(ids, min(len(ids), rng.randint(3, 8)))
        for a, b in combinations(group, 2):
            pairs += [pair for pair in ((a, b), (b, a)) if rng.random() < 0.8]
    return [(a, b, rng.randint(1, most)) for a, b in pairs]


def data_rows(path):
    """The (source, target, count) rows of one of the public data sets."""
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        rows = csv.DictReader(lines)
        return [(row["source"], row["target"], float(row.get("count", 1))) for row in rows]


def counts_of(rows, directed, actors=()):
    counts = {actor: {} for actor in [*actors, *(end for row in rows for end in row[:2])]}
    for a, b, count in rows:
        for p, q in [(a, b)] if directed else [(a, b), (b, a)]:
            if count and p != q:
                counts[p][q] = counts[p].get(q, 0) + count
    return counts


def in_order(communities):
    """Communities given as actor -> role, in a form that ignores their order."""
    return sorted(sorted(roles.items()) for roles in communities)


def reference_cminer(counts, eta):
    return in_order(
        {actor: role for role, part in zip(ROLES, parts, strict=True) for actor in part}
        for parts in ((c.primary, c.secondary, c.boundary) for c in cminer.cminer(counts, eta))
    )


def roles_of(graph, result):
    found = [{} for _ in range(result.cover.length)]
    for row, member, role in zip(
        result.cover.rows, result.cover.members, result.roles, strict=True
    ):
        found[row][graph.actors.ids[member]] = ROLES[role]
    return in_order(found)


def data_truth(path, graph):
    """The ground truth that goes with the edge list at `path`, as a cover of `graph`."""
    name = path.name.split(".")[0]
    (path,) = path.parent.glob(f"{name}.truth.csv*")
    communities = {}
    with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
        for row in csv.DictReader(lines):
            communities.setdefault(row["community"], []).append(row["node"])
    numbers = (graph.actors.numbers(members) for members in communities.values())
    return Cover.of(known[known >= 0].tolist() for known in numbers).at_least(1)
