"""What every detector promises."""

import random

import networkx as nx
import numpy as np
import pytest

import coterie
from coterie._detectors import DETECTORS
from coterie._errors import CancelledError
from coterie._graph import kernels
from coterie._graph.arrays import distinct
from coterie._graph.change import Change
from coterie._graph.graph import Graph
from coterie._graph.kernels import unwatched
from tests.harness import clique
from tests.oracles import karate, random_rows

pytestmark = pytest.mark.parametrize("detector", DETECTORS.values(), ids=DETECTORS)


def detect(detector, rows, directed=False, actors=()):
    graph = Graph.from_interactions(rows, directed=directed, actors=actors)
    return graph, detector.detect(graph, detector.parse({}), unwatched)


def named(graph, result):
    return [graph.actors.named(result.cover.row(at)) for at in range(result.cover.length)]


def check_shape(graph, cover):
    assert (cover.starts.dtype, cover.members.dtype) == (np.int64, np.int32)
    for at in range(cover.length):
        members = cover.row(at).tolist()
        assert members == sorted(set(members))
        assert len(members) > 1
        assert all(graph.degrees[members] > 0)


def test_results_are_well_formed_and_repeat_with_the_parameters_in_force(detector):
    rng = random.Random(1)
    for _ in range(20):
        graph, result = detect(detector, random_rows(rng), rng.random() < 0.5, ["alone"])
        check_shape(graph, result.cover)
        assert "auto" not in result.params.model_dump().values()
        again = detector.detect(graph, detector.parse(result.params.model_dump()), unwatched)
        assert named(graph, again) == named(graph, result)


def test_order_self_loops_and_the_scale_of_counts_do_not_matter(detector):
    rng = random.Random(2)
    for _ in range(10):
        rows = random_rows(rng)
        other = [(a, b, 8 * n) for a, b, n in rng.sample(rows, len(rows))] + [
            (rows[0][0],) * 2 + (5,)
        ]
        assert named(*detect(detector, other)) == named(*detect(detector, rows))


def test_threads_do_not_matter(detector, monkeypatch):
    monkeypatch.setattr(kernels, "_ROWS_PER_PART", 16)
    rows = [(str(a), str(b), 1) for a, b in nx.ring_of_cliques(30, 5).edges]
    found = []
    for threads in ("1", "3"):
        monkeypatch.setenv("COTERIE_THREADS", threads)
        found.append(named(*detect(detector, rows)))
    assert found[0] == found[1] != []


def test_separate_cliques_are_found(detector):
    assert sorted(named(*detect(detector, clique(*"abcde") + clique(*"vwxyz")))) == [
        list("abcde"),
        list("vwxyz"),
    ]


def test_no_links_give_no_communities(detector):
    for rows in ([], clique(*"abc", count=0), [("a", "a", 1)]):
        assert named(*detect(detector, rows)) == []


def test_it_can_be_cancelled(detector):
    def cancelled(share):
        raise CancelledError

    with pytest.raises(CancelledError):
        detector.detect(
            Graph.from_interactions(karate(), directed=False), detector.parse({}), cancelled
        )


def test_updates_stay_well_formed_and_leave_other_components_alone(detector):
    rng = random.Random(3)
    apart = clique(*"vwxyz", count=2)
    for _ in range(10):
        rows = random_rows(rng, 40)
        graph, result = detect(detector, rows + apart, actors=map(str, range(40)))
        for _ in range(5):
            gone = str(rng.randrange(40))
            rows = [row for row in rows[3:] if gone not in row] + random_rows(rng, 40)[-4:]
            after = Graph.from_interactions(rows + apart, directed=False, actors=graph.actors.ids)
            change, graph = Change.between(graph, after), after
            if detector.update_exactly:
                result = detector.update_exactly(result, change, unwatched)
            else:
                touched = distinct(change.link_ends(weighted=detector.weighted))
                result = detector.update_locally(graph, result, touched, unwatched)
            check_shape(graph, result.cover)
            assert named(graph, result).count(list("vwxyz")) == 1


def test_the_library_gives_back_the_callers_own_nodes(detector):
    groups = [[1, "1", (2, 3), 4.5, frozenset()], list("vwxyz")]
    graph = nx.MultiDiGraph(nx.union(*map(nx.complete_graph, groups)))
    graph.add_node("alone")
    cover = coterie.detect(graph, detector.name)
    assert sorted(cover.communities, key=lambda c: "v" in c) == list(map(set, groups))
    assert (cover.outliers, len(cover.memberships)) == ({"alone"}, 10)
    with pytest.raises(coterie.InputError, match="Its parameters are"):
        coterie.detect(graph, detector.name, nonsense=1)
    graph.add_edge("v", "w", weight=-1)
    with pytest.raises(coterie.InputError, match=r"\('v', 'w'\) has the weight -1"):
        coterie.detect(graph, detector.name)
