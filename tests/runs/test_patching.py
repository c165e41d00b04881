"""What is carried from one state of a graph to the next equals what is made afresh."""

import random

import networkx as nx
import numpy as np
import pytest

from benchmarks.generated import planted_graph
from coterie._detectors import cminer
from coterie._detectors.planted.survey import Survey
from coterie._graph.components import components, components_after
from coterie._graph.cover import Cover
from coterie._graph.kernels import unwatched
from coterie._quality.measures import Measures
from coterie._quality.rescoring import rescore
from tests.edits import EditedGraph


def changes(edited, total):
    for step in range(total):
        yield edited.edit(3, newcomers=step % 2, erasures=step % 3 == 0)


def as_sets(graph, labels):
    groups = {}
    for actor, label in zip(graph.actors.ids, labels.tolist(), strict=True):
        groups.setdefault(label, set()).add(actor)
    return set(map(frozenset, groups.values()))


@pytest.mark.parametrize("directed", [True, False])
def test_a_patched_graph_has_the_links_of_a_fresh_one(directed):
    edited = EditedGraph(planted_graph(12_000)[0][:], directed=directed)
    for change in changes(edited, 25):
        graph, fresh = change.after, edited.afresh()
        assert (graph.actors, graph.link_count) == (fresh.actors, fresh.link_count)
        # Asking for `links` would merge the edits, which are meant to pile up.
        for ours, theirs in zip(graph.links_of(graph.actors.everyone), fresh.links, strict=True):
            assert np.array_equal(ours, theirs)


def test_an_edit_leaves_the_earlier_graph_as_it_was():
    edited = EditedGraph(planted_graph(12_000)[0][:])
    graphs = [(change.after, edited.afresh()) for change in changes(edited, 6)]
    for graph, fresh in graphs:
        assert graph.digest(weighted=True) == fresh.digest(weighted=True)


@pytest.mark.parametrize(
    "network",
    [
        nx.gnm_random_graph(300, 260, seed=1),
        nx.path_graph(200),
        nx.random_labeled_tree(200, seed=1),
    ],
    ids=["sparse", "chain", "tree"],
)
def test_components_follow_the_changes(network):
    edited = EditedGraph([(str(a), str(b), 1) for a, b in network.edges])
    labels = components(edited.graph)
    for change in changes(edited, 60):
        labels, peer = components_after(change, labels), nx.Graph(list(edited.counts))
        peer.add_nodes_from(edited.actors)
        assert as_sets(change.after, labels) == set(map(frozenset, nx.connected_components(peer)))


@pytest.mark.parametrize("directed", [True, False])
def test_a_carried_survey_equals_a_fresh_one(directed):
    edited = EditedGraph(planted_graph(3000)[0][:], directed=directed)
    survey = Survey.of(edited.graph)
    for change in changes(edited, 12):
        survey, fresh = survey.after(change), Survey.of(edited.afresh())
        assert np.array_equal(survey.usual, fresh.usual)
        assert as_sets(change.after, survey.components) == as_sets(change.after, fresh.components)


def test_cminer_updates_a_large_graph_exactly():
    edited = EditedGraph(planted_graph(12_000)[0][:])
    params = cminer.CMinerParameters(eta=60)
    result = cminer.detect(edited.graph, params, unwatched)
    for change in changes(edited, 12):
        result = cminer.update(result, change, unwatched)
        fresh = cminer.detect(edited.afresh(), params, unwatched)
        assert all(map(np.array_equal, result.cover, fresh.cover))
        assert np.array_equal(result.roles, fresh.roles)
        assert result.warnings == fresh.warnings


def test_rescoring_a_part_gives_the_scores_of_the_whole():
    rows, truth = planted_graph(20_000)
    edited, rng, groups = EditedGraph(rows[:]), random.Random(1), list(map(set, truth))

    def cover():
        numbers = (edited.graph.actors.numbers(list(group & edited.actors)) for group in groups)
        return Cover.of(known.tolist() for known in numbers)

    summary, parts = Measures.of(edited.graph, cover()).summary, 0
    for change in changes(edited, 12):
        rng.choice(groups).add(rng.choice(sorted(edited.actors)))
        rng.shuffle(groups)
        now = cover()
        places, measures, summary = rescore(summary, change, now, None)
        whole, entries = Measures.of(edited.afresh(), now), now.entries(places)
        assert all(map(np.array_equal, summary.sums, whole.summary.sums))
        assert summary.quality() == whole.quality()
        assert np.array_equal(measures.support(), whole.support()[entries])
        for name, scores in measures.membership_scores().items():
            assert np.array_equal(scores, whole.membership_scores()[name][entries])
        parts += len(places) < now.length
    assert parts > 6
