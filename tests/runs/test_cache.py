"""The cache keeps within its bound, and results do not depend on what it holds."""

import random
from types import SimpleNamespace

import pytest

from coterie._graph.change import Change
from coterie._graph.graph import Graph
from coterie._steps.cache import Cache, CachedGraph, CachedResult
from coterie._store.sources import source_of
from coterie._store.sources.arcs import Skipped
from coterie._store.sources.changes import Position
from coterie._store.sources.reading import Reading
from tests.harness import GraphClient, clique, graph_record, ok, running_service


def memory(nbytes):
    return CachedResult("p", on_dask=SimpleNamespace(nbytes=nbytes))


def recalled(cache, uids, publication="p"):
    return [u for u in uids if cache.recall(SimpleNamespace(uid=u, publication=publication))]


def test_the_least_recently_used_goes_first():
    cache = Cache(100)
    cache.keep("a", memory(50))
    cache.keep("b", memory(50))
    assert recalled(cache, "ba") == ["b", "a"]
    cache.keep("c", memory(1))
    assert recalled(cache, "abc") == ["a", "c"]
    assert (list(filter(cache.was_evicted, "abc")), cache.evictions) == (["b"], 1)
    cache.keep("b", memory(1))
    assert not cache.was_evicted("b")


def test_one_that_outgrows_the_bound_goes_alone(caplog):
    cache = Cache(100)
    for uid, size in (("a", 40), ("b", 40), ("b", 101)):
        cache.keep(uid, memory(size))
    assert (recalled(cache, "ab"), cache.nbytes) == (["a"], 40)
    assert caplog.text.count("Raise COTERIE_CACHE_MB") == 1


def test_only_the_same_publication_is_recalled_and_the_deleted_free_their_bytes():
    cache = Cache(100)
    for uid in "abc":
        cache.keep(uid, memory(10))
    assert recalled(cache, "a", publication="later") == []
    cache.keep_only({"a", "b"})
    assert (recalled(cache, "abc"), cache.nbytes) == (["a", "b"], 20)


def test_the_bound_holds_after_any_sequence():
    rng, cache, sizes = random.Random(1), Cache(1000), {}
    for _ in range(2000):
        uid = rng.randrange(12)
        sizes[uid] = rng.randrange(rng.choice([200, 1200]))
        cache.keep(uid, memory(sizes[uid]))
        held = recalled(cache, rng.sample(range(12), 12))
        assert cache.nbytes == sum(sizes[other] for other in held) <= 1000
        assert (uid in held) == (sizes[uid] <= 1000)


def contents(graph):
    return graph.actors.ids, [array.tolist() for array in graph.links]


def edited(rng, counts):
    """Links come, go and change, and now and then an actor goes with all of its own."""
    gone = str(rng.randrange(40))
    counts = {pair: n for pair, n in counts.items() if gone not in pair and rng.random() > 0.02}
    for _ in range(rng.randrange(6)):
        counts[str(rng.randrange(20)), str(rng.randrange(20))] = rng.choice([0, 0.1, 1, 3])
    return counts


@pytest.mark.parametrize("directed", [True, False])
def test_each_detection_gets_its_own_state_back_from_the_one_graph(directed):
    rng, cache, source = random.Random(directed), Cache(2**30), source_of(graph_record())
    counts, seen = {}, {}
    for _ in range(300):
        counts, uid = edited(rng, counts), rng.choices("abc", [10, 4, 1])[0]
        graph = Graph.from_interactions([(*p, n) for p, n in counts.items()], directed=directed)
        if shared := cache.graph(source):
            shared = shared.after(Change.between(shared.graph, graph))
        shared = shared or CachedGraph.of(source, Position(0), Reading(graph, 0, Skipped()))
        cache.keep_graph(uid, shared)
        seen[uid] = CachedResult("p", edition=shared.edition), graph
        cache.keep(uid, seen[uid][0])
        for result, then in seen.values():
            assert contents(cache.graph_of(result)) == contents(then)

    cache.keep_only({uid})
    assert cache.nbytes == graph.nbytes
    cache.keep_only(set())
    assert cache.nbytes == 0


def test_a_detection_pushed_out_is_read_again_and_writes_nothing(server, cypher):
    with running_service(server, cache_mb=1) as service:
        graphs = [GraphClient(service.http, cypher, f"crowded-{n}").create() for n in (1, 2)]
        loners = [(f"x{number}", f"y{number}", 0) for number in range(2000)]
        first, second = (graph.detection(params={"eta": 50}) for graph in graphs)
        for detection in (first, second):
            detection.graph.send(clique(*"abcd") + loners)
            detection.run()
        assert 2**19 < service.core.cache.nbytes <= 2**20
        for graph in graphs:
            graph.send([("x0", "y0", 0), ("a", "b", 1)])
        assert second.run()["stats"]["actors_read"] < 100
        run = first.run()
        stats = run["stats"]
        assert run["reason"].count("outgrown COTERIE_CACHE_MB") == 1
        assert "coterie_cache_evictions_total 2.0" in service.http.get("/metrics").text
        assert stats["actors_read"] >= 4004
        assert stats["memberships_added"] == stats["memberships_removed"] == 0
        assert first.members() == second.members() == [list("abcd")]
        for graph in graphs:
            ok(service.http.delete(graph.path), 204)
