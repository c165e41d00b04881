"""The cache keeps within its bound, and results do not depend on what it holds."""

import random
from types import SimpleNamespace

from coterie._analysis.cache import Cache
from tests.harness import GraphClient, clique, ok, running_service


def memory(nbytes):
    return SimpleNamespace(nbytes=nbytes, publication="p")


def recalled(memories, uids, publication="p"):
    return [u for u in uids if memories.recall(SimpleNamespace(uid=u, publication=publication))]


def test_the_least_recently_used_goes_first():
    memories = Cache(100)
    memories.keep("a", memory(50))
    memories.keep("b", memory(50))
    assert recalled(memories, "ba") == ["b", "a"]
    memories.keep("c", memory(1))
    assert recalled(memories, "abc") == ["a", "c"]


def test_one_that_outgrows_the_bound_goes_alone(caplog):
    memories = Cache(100)
    for uid, size in (("a", 40), ("b", 40), ("b", 101)):
        memories.keep(uid, memory(size))
    assert (recalled(memories, "ab"), memories.nbytes) == (["a"], 40)
    assert caplog.text.count("Raise COTERIE_CACHE_MB") == 1


def test_only_the_same_publication_is_recalled_and_the_deleted_free_their_bytes():
    memories = Cache(100)
    for uid in "abc":
        memories.keep(uid, memory(10))
    assert recalled(memories, "a", publication="later") == []
    memories.keep_only({"a", "b"})
    assert (recalled(memories, "abc"), memories.nbytes) == (["a", "b"], 20)


def test_the_bound_holds_after_any_sequence():
    rng, memories, sizes = random.Random(1), Cache(1000), {}
    for _ in range(2000):
        uid = rng.randrange(12)
        sizes[uid] = rng.randrange(rng.choice([200, 1200]))
        memories.keep(uid, memory(sizes[uid]))
        held = recalled(memories, rng.sample(range(12), 12))
        assert memories.nbytes == sum(sizes[other] for other in held) <= 1000
        assert (uid in held) == (sizes[uid] <= 1000)


def test_a_detection_pushed_out_is_read_again_and_writes_nothing(server, cypher):
    with running_service(server, cache_mb=1) as service:
        graph = GraphClient(service.http, cypher, "crowded").create()
        loners = [(f"x{number}", f"y{number}", 0) for number in range(2000)]
        graph.send(clique(*"abcd") + loners)
        first, second = (graph.detection(name, params={"eta": 50}) for name in ("first", "second"))
        for detection in (first, second):
            detection.run()
        assert 2**19 < service.core.memories.nbytes <= 2**20
        graph.send([("x0", "y0", 0), ("a", "b", 1)])
        assert second.run()["stats"]["actors_read"] < 100
        stats = first.run()["stats"]
        assert stats["actors_read"] >= 4004
        assert stats["memberships_added"] == stats["memberships_removed"] == 0
        assert first.members() == second.members() == [list("abcd")]
        ok(service.http.delete(graph.path), 204)
