"""On a large graph, an update of `planted` sees only a site. Here small graphs count as large."""

import random
from itertools import combinations, product

import networkx as nx
import pytest

from benchmarks.generated import planted_graph
from coterie._detectors.planted import partial
from coterie._graph.arrays import distinct
from coterie._graph.kernels import unwatched
from tests.edits import EditedGraph
from tests.planted_runs import DETECTOR, blocks, detect, followed, found, likeness, named


@pytest.fixture(autouse=True)
def sites(monkeypatch):
    """Whether each update so far was confined to a part of the graph."""
    outcomes, update = [], partial.update

    def watched(*arguments):
        outcomes.append((result := update(*arguments)) is not None)
        return result

    monkeypatch.setattr(partial, "_LARGE_GRAPH_LINKS", 0)
    monkeypatch.setattr(partial, "update", watched)
    return outcomes


def ring_of_blocks():
    rows, groups = blocks(40)
    ring = zip(groups, groups[1:] + groups[:1], strict=True)
    return rows + [(ours[0], theirs[1], 1) for ours, theirs in ring], groups


def half_of(pairs):
    rng = random.Random(1)
    return [(a, b, 1) for a, b in pairs if rng.random() < 0.5]


@pytest.mark.parametrize("batches", [1, 10])
def test_a_birth(batches, sites):
    (rows, groups), born = ring_of_blocks(), [f"new {n}" for n in range(20)]
    changes = [*half_of(combinations(born, 2)), (born[0], groups[0][0], 1)]
    assert found(*followed(rows, changes, batches)) == named(*groups, born)
    assert all(sites)


@pytest.mark.parametrize("batches", [1, 10])
def test_a_merge(batches, sites):
    rows, (first, second, *others) = ring_of_blocks()
    graph, result = followed(rows, half_of(product(first, second)), batches)
    assert found(graph, result) == named(first + second, *others)
    assert all(sites)


@pytest.mark.parametrize("batches", [1, 10])
def test_a_split(batches, sites):
    rows, groups = ring_of_blocks()
    between = half_of(product(*groups[:2]))
    graph, result = followed(rows + between, [(a, b, 0) for a, b, _ in between[2:]], batches)
    assert found(graph, result) == named(*groups)
    assert all(sites)


def test_a_move(sites):
    rows, (first, second, *others) = ring_of_blocks()
    mover = first[5]
    changes = [(a, b, 0) for a, b, _ in rows if mover in (a, b)]
    changes += [(mover, partner, 1) for partner in second[:10]]
    stayed = set(first) - {mover}
    assert found(*followed(rows, changes, 3)) == named(stayed, [*second, mover], *others)
    assert all(sites)


def test_a_graph_that_grows_is_divided_as_well_as_from_scratch(sites):
    rows, truth = planted_graph(20_000)
    rows = random.Random(1).sample(rows[:], len(rows))
    grown = followed(rows[400:], rows[:400], 80)
    assert likeness(*grown, truth) > likeness(*detect(rows), truth) - 0.01
    assert sum(sites) > 60


def test_communities_stay_connected_and_within_their_limit(sites):
    edited = EditedGraph(planted_graph(20_000)[0][:])
    result = DETECTOR.detect(edited.graph, DETECTOR.parse({"max_size": 60}), unwatched)
    for step in range(15):
        change = edited.edit(3, newcomers=step % 2)
        cover = result.cover.renumbered(change.moved)
        last = type(result)(cover, result.params, coarseness=result.coarseness)
        touched = distinct(change.edits.actors)
        result = DETECTOR.update_locally(change.after, last, touched, unwatched)
    peer = nx.Graph(list(edited.counts))
    assert all(nx.is_connected(peer.subgraph(group)) for group in found(edited.graph, result))
    assert result.cover.sizes.max() <= 60
    assert any(sites)
