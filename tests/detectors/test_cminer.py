import random

import numpy as np
import pytest

from benchmarks.support.datasets import data_rows
from coterie._detectors import cminer
from coterie._detectors.cminer import CMinerParameters, local, neighbourhoods
from coterie._graph.change import Change
from coterie._graph.graph import Graph
from coterie._graph.kernels import unwatched
from tests.harness import clique
from tests.oracles import counts_of, in_order, karate, random_rows, reference_cminer, roles_of
from tests.reference import cminer as reference


def detect(graph, eta):
    return cminer.detect(graph, CMinerParameters(eta=eta), unwatched)


def around(rows, ids, actors, directed):
    """What reading the neighbourhoods of `ids` gives."""
    near = [row for row in rows if row[0] in ids or row[1] in ids]
    return Graph.from_interactions(near, directed=directed, actors=set(ids) & set(actors))


def test_karate_is_the_papers_result():
    graph = Graph.from_interactions(karate(), directed=False)
    expected = [
        ("1 2 3 4 5 6 7 8 13 14 17 18 20 22", "33", "9 11"),
        ("15 16 19 21 23 28 29 31 32 33 34", "", "9 24 25 26 30"),
        ("27", "34", "30"),
    ]
    roles = ("core", "secondary_core", "boundary")
    assert roles_of(graph, detect(graph, 50)) == in_order(
        {actor: role for role, part in zip(roles, parts, strict=True) for actor in part.split()}
        for parts in expected
    )
    assert detect(graph, "auto").params.eta == 75


@pytest.mark.parametrize("directed", [True, False])
def test_equals_the_reference_on_random_graphs(directed):
    rng = random.Random(1)
    for _ in range(150):
        rows, eta = random_rows(rng), rng.randint(1, 100)
        graph, counts = Graph.from_interactions(rows, directed=directed), counts_of(rows, directed)
        assert roles_of(graph, detect(graph, eta)) == reference_cminer(counts, eta)
        assert detect(graph, "auto").params.eta == reference.suggest_eta(counts)


@pytest.mark.shared
@pytest.mark.parametrize(
    ("name", "published"), [("collegemsg", 102), ("email-eu-core-temporal", 24)]
)
def test_equals_the_reference_on_the_replayed_logs(shared, name, published):
    """Eta is chosen on the first hundredth of the log, and kept for the whole."""
    rows = [(a, b, 1) for a, b, _ in data_rows(shared / "graphs" / f"{name}.csv.gz")]
    graph = Graph.from_interactions(rows, directed=True)
    eta = reference.suggest_eta(counts_of(rows[: len(rows) // 100], True))
    found = roles_of(graph, detect(graph, eta))
    assert found == reference_cminer(counts_of(rows, True), eta)
    assert len(found) == published


def test_equals_the_reference_around_a_hub():
    rng = random.Random(2)
    rows = random_rows(rng, 60)
    for at in range(400):
        rows += [("hub", str(at), rng.randint(0, 3)), (str(at), "hub", rng.randint(0, 3))]
    graph = Graph.from_interactions(rows, directed=True)
    assert roles_of(graph, detect(graph, 30)) == reference_cminer(counts_of(rows, True), 30)


@pytest.mark.parametrize("directed", [True, False])
def test_updates_equal_a_run_from_scratch(directed):
    rng = random.Random(3)
    for _ in range(40):
        rows, eta = random_rows(rng, 30), rng.choice([20, 50, 75, 100])
        actors = {end for row in rows for end in row[:2]}
        graph = Graph.from_interactions(rows, directed=directed)
        result = detect(graph, eta)
        for _ in range(15):
            changed = set()
            for _ in range(rng.randint(1, 3)):
                a, b = (str(rng.randrange(34)) for _ in range(2))
                if rng.random() < 0.15:
                    rows, actors = [row for row in rows if a not in row[:2]], actors - {a}
                    changed.add(a)
                    continue
                if rng.random() < 0.6 and rows:
                    a, b, _ = rows.pop(rng.randrange(len(rows)))
                rows.append((a, b, rng.randint(0, 4)))
                actors |= {a, b}
                changed |= {a, b}
            change = Change.patching(graph, changed, around(rows, changed, actors, directed))
            graph, result = change.after, cminer.update(result, change, unwatched)
            fresh = Graph.from_interactions(rows, directed=directed, actors=actors)
            assert graph.digest(weighted=True) == fresh.digest(weighted=True)
            assert np.array_equal(graph.links.back, fresh.links.back)
            assert roles_of(graph, result) == reference_cminer(counts_of(rows, directed), eta)


def test_only_what_the_rules_name_is_dirty():
    rng = random.Random(4)
    for _ in range(200):
        stored = {row[:2]: row[2] for row in random_rows(rng, 15) if row[0] != row[1]}
        actors = [str(at) for at in range(15)]
        p, q = rng.choice(list(stored)) if rng.random() < 0.5 else rng.sample(actors, 2)
        states = [stored, {**stored, (p, q): rng.randint(0, 3)}]
        rows = [[(*pair, count) for pair, count in state.items()] for state in states]
        before, after = (Graph.from_interactions(r, directed=True, actors=actors) for r in rows)
        dirty = after.actors.named(neighbourhoods.dirtied_by(Change.between(before, after)))
        counts = counts_of(rows[1], True, actors)
        assert set(dirty) == reference.dirty_nodes(counts, p, q, stored.get((p, q), 0))


@pytest.mark.parametrize("directed", [True, False])
def test_expansion_finds_exactly_an_actors_communities(directed):
    rng = random.Random(5)
    for _ in range(40):
        rows, eta = random_rows(rng), rng.choice([30, 50, 75])
        counts = counts_of(rows, directed)
        for actor in rng.sample(sorted(counts), min(3, len(counts))):

            def pull(ids, rows=rows, counts=counts):
                return around(rows, ids, counts, directed)

            found = local.expand(actor, eta, pull, directed=directed, budget=100)
            expected = [c for c in reference_cminer(counts, eta) if actor in dict(c)]
            assert (in_order(found.communities), found.complete) == (expected, True)


def test_fractions_are_summed_the_same_in_any_order():
    rng = random.Random(6)
    rows = [(a, b, rng.random()) for a, b, _ in random_rows(rng, 20) * 4]
    digests = {
        Graph.from_interactions(rng.sample(rows, len(rows)), directed=False).digest(weighted=True)
        for _ in range(5)
    }
    assert len(digests) == 1


def test_warns_of_equal_counts_and_of_many_outliers():
    def warnings(rows):
        return " ".join(detect(Graph.from_interactions(rows, directed=False), 50).warnings)

    assert "no signal" in warnings(clique(*"abcd"))
    assert "Most actors are outliers (5 of 5)" in warnings([("a", x, ord(x)) for x in "bcde"])
    assert warnings(karate()) == ""
