"""Roles and confidence, on shapes with a plain answer and on generated graphs."""

import random
from statistics import mean

import networkx as nx
import numpy as np
import pytest

import coterie
from benchmarks.scores import ranking
from coterie._graph.actors import Actors
from coterie._graph.cover import CORE, Cover
from coterie._graph.graph import Arcs, Graph
from coterie._quality import confidence, roles, support
from coterie._quality.census import Census
from coterie._quality.measures import Measures
from coterie._quality.tally import contacts


def graph_of(peer):
    """`peer` has the nodes 0, 1, 2 and so on, which keep their numbers."""
    ends = np.array(peer.edges, np.int32)
    actors = Actors([f"{node:04}" for node in range(len(peer))])
    return Graph.from_arcs(actors, Arcs(*ends.T, np.ones(len(ends))), directed=False)


def cores(peer):
    """Those of the community that holds all of `peer`."""
    found = roles.by_partners(Measures.of(graph_of(peer), Cover.of([peer])))
    return set(np.flatnonzero(found == CORE).tolist())


def uneven_groups(seed):
    """Six groups of different sizes whose members differ in activity, and the links among them."""
    rng = random.Random(seed)
    homes = [group for group in range(6) for _ in range(15 + 6 * group)]
    activity = [rng.uniform(0.2, 1) for _ in homes]
    peer = nx.empty_graph(len(homes))
    for a, b in nx.non_edges(peer.copy()):
        if rng.random() < activity[a] * activity[b] * (0.7 if homes[a] == homes[b] else 0.1):
            peer.add_edge(a, b)
    return peer, list(nx.utils.groups(dict(enumerate(homes))).values())


@pytest.mark.parametrize("size", [3, 4, 7, 40])
def test_the_cores_of_plain_shapes(size):
    everyone = set(range(size))
    assert cores(nx.star_graph(size - 1)) == {0}
    for peer in (nx.complete_graph(size), nx.cycle_graph(size)):
        assert cores(peer) == everyone
        peer.add_edge(0, size)
        assert cores(peer) == everyone, "a leaf is no core, and costs nobody else the role"
        peer.add_edges_from((node, size + node) for node in everyone)
        assert cores(peer) == everyone


def test_a_pair_is_core_and_a_member_with_no_link_is_not():
    peer = nx.empty_graph(3)
    peer.add_edge(0, 1)
    assert cores(peer) == {0, 1}


def test_a_newcomer_leaves_the_roles_in_a_clique_as_they_were():
    peer = nx.complete_graph(12)
    for member in range(11):
        peer.add_edge(12, member)
        assert cores(peer) - {12} >= set(range(11))
        assert (11 in cores(peer)) == (member < 10)


@pytest.mark.parametrize("seed", range(3))
def test_cores_are_a_minority_that_holds_the_community_together(seed):
    peer = nx.barabasi_albert_graph(150, 3, seed)
    found = cores(peer)
    assert 0.03 < len(found) / len(peer) < 0.4
    as_many_others = sorted(set(peer) - found, key=peer.degree)[-len(found) :]
    assert nx.volume(peer, found) > 1.5 * nx.volume(peer, as_many_others)


def test_a_link_changes_few_roles_and_only_beside_it():
    rng, peer, changes = random.Random(1), nx.gnp_random_graph(120, 0.08, seed=1), []
    for a, b in rng.sample(list(nx.non_edges(peer)), 40):
        before = cores(peer)
        peer.add_edge(a, b)
        changed = before ^ cores(peer)
        assert changed <= {*peer[a], *peer[b]}
        changes.append(len(changed))
    assert mean(changes) < 1
    assert max(changes) <= 5


def test_support_equals_its_definition_for_members_and_others():
    peer, groups = uneven_groups(1)
    sets = [group | set(range(at, len(peer), 9)) for at, group in enumerate(groups)]
    graph, cover = graph_of(peer), Cover.of(sets)

    def expected(actor, members):
        partners = members & set(peer[actor])
        backing = sum(len(members & set(peer[q])) / (len(members) - 1) for q in partners)
        return len(partners) ** 0.5 * backing / len(members - {actor})

    measures = Measures.of(graph, cover)
    assert measures.support() == pytest.approx([expected(a, s) for s in sets for a in sorted(s)])
    met = contacts(graph.adjacency, cover, measures.tally.links)
    found = support.from_walks(met.links, met.walks, cover.sizes[met.communities], met.members)
    pairs = zip(met.actors.tolist(), met.communities, strict=True)
    assert found == pytest.approx([expected(actor, sets[at]) for actor, at in pairs])


def test_contacts_do_not_depend_on_how_the_actors_are_cut_into_parts(monkeypatch):
    peer, groups = uneven_groups(2)
    graph, cover = graph_of(peer), Cover.of(groups)
    measures = Measures.of(graph, cover)

    def found():
        met = contacts(graph.adjacency, cover, measures.tally.links)
        census = Census.of_graph(graph, measures)
        return sorted(zip(*met, strict=True)), census.kinds, census.supports

    whole = found()
    monkeypatch.setattr("coterie._quality.tally._ACTORS_PER_PART", 7)
    np.testing.assert_equal(found(), whole)


def test_no_new_link_lowers_an_actors_confidence():
    peer, groups = uneven_groups(2)
    graph, cover = graph_of(peer), Cover.of(groups)
    weights = support.fit(Census.of_graph(graph, Measures.of(graph, cover)).supports)

    def of_actor_0():
        return confidence.predict(weights, Measures.of(graph_of(peer), cover).support())[0]

    for other in sorted(set(range(1, 30)) - set(peer[0])):
        before = of_actor_0()
        peer.add_edge(0, other)
        assert of_actor_0() > before if other in groups[0] else of_actor_0() == before


def test_confidence_rises_with_support_even_where_outsiders_have_more():
    counted = support.no_histogram()
    counted[1, 1200], counted[0, 1300] = 50, 50
    assert support.fit(counted)[1] > 0
    counted[0] = 0
    assert support.fit(counted) is None


def test_the_leaders_of_the_karate_club_are_core_and_surest():
    held = coterie.detect(nx.karate_club_graph(), "sbchain").memberships
    assert 2 < sum(one.role == "core" for one in held) < 0.6 * len(held)
    for leader in (one for one in held if one.node in (0, 33)):
        peers = [one.confidence for one in held if one.community == leader.community]
        assert (leader.role, leader.confidence) == ("core", max(peers))


def test_confidence_finds_misplaced_members_better_than_connectedness():
    found = []
    for seed in range(5):
        rng, (peer, groups) = random.Random(seed), uneven_groups(seed)
        beside = [sorted(nx.node_boundary(peer, group)) for group in groups]
        padded = [g | set(rng.sample(near, 8)) for g, near in zip(groups, beside, strict=True)]
        found.append(ranking(graph_of(peer), Cover.of(padded), Cover.of(groups)))
    assert mean(one.confidence for one in found) > mean(one.connectedness for one in found) > 0.8
