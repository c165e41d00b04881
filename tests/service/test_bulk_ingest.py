"""Large batches and files, which take shortcuts that small ones do not."""

import random
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest

from coterie._errors import UnavailableError
from coterie._formats import batches
from coterie._store import ingest
from tests.harness import clique, ok

STAR = [("hub", str(number), 1) for number in range(1200)]


def totals(graph):
    shown = graph.get()
    return shown["actors"], shown["edges"], shown["total_count"]


def day_counts(graph):
    rows = graph.cypher(
        "MATCH (a:Actor {graph: $g})-[r:INTERACTS]->(b) WHERE a.id IS NOT NULL "
        "RETURN a.id AS a, b.id AS b, [d IN r.days | toString(d)] AS days, r.day_counts AS counts",
        g=graph.name,
    )
    dated = [row for row in rows if row["days"]]
    assert all(row["days"] == sorted(set(row["days"])) for row in dated)
    return {
        (row["a"], row["b"], day): count
        for row in dated
        for day, count in zip(row["days"], row["counts"], strict=True)
    }


@pytest.mark.parametrize("directed", [True, False])
def test_large_batches_from_several_writers_add_up(new_graph, directed):
    graph, rng = new_graph(directed=directed), random.Random(1)

    def row():
        source = rng.randrange(400)
        target = rng.choice([source + rng.randrange(4), rng.randrange(3000)])
        day = rng.choice([None, None, "2024-01-02", "2024-01-01"])
        return str(source), str(target), rng.choice([1, 2, 0.5]), day

    sent = [[row() for _ in range(3000)] for _ in range(6)]
    with ThreadPoolExecutor(3) as pool:
        assert sorted(done["version"] for done in pool.map(graph.send, sent)) == [1, 2, 3, 4, 5, 6]
    counts, days = Counter(), Counter()
    for *ends, count, day in (row for batch in sent for row in batch):
        pair = tuple(ends if directed else sorted(ends))
        counts[pair] += count
        if day:
            days[*pair, day] += count
    assert (graph.counts(), day_counts(graph)) == (counts, days)
    assert totals(graph) == (len(set().union(*counts)), len(counts), counts.total())


def before_the_lock(monkeypatch, act):
    """The next batch does `act` once it has found its actors, and before it has the lock."""
    original = ingest.lock_managed

    def late(tx, name):
        monkeypatch.setattr(ingest, "lock_managed", original)
        act()
        return original(tx, name)

    monkeypatch.setattr(ingest, "lock_managed", late)


def test_a_batch_that_waits_finds_the_actors_that_were_created_meanwhile(new_graph, monkeypatch):
    graph = new_graph(directed=True)
    graph.send(STAR[:600])
    before_the_lock(monkeypatch, lambda: graph.send(STAR[600:]))
    graph.send(STAR)
    assert (set(graph.counts().values()), totals(graph)) == ({2}, (1201, 1200, 2400))


def test_a_batch_that_waits_creates_an_actor_that_was_erased_meanwhile(new_graph, monkeypatch):
    graph = new_graph(directed=True)
    graph.send(STAR)
    before_the_lock(monkeypatch, lambda: ok(graph.http.delete(f"{graph.path}/actors/7"), 204))
    graph.send(STAR)
    assert (graph.counts()["hub", "7"], totals(graph)) == (1, (1201, 1200, 2399))


def test_a_batch_that_waits_goes_into_the_graph_that_has_the_name_by_then(new_graph, monkeypatch):
    graph = new_graph(directed=True)
    graph.send(STAR)

    def replace():
        ok(graph.http.delete(graph.path), 204)
        graph.create(directed=False)

    before_the_lock(monkeypatch, replace)
    graph.send(STAR)
    assert graph.counts() == {(number, "hub"): 1 for _, number, _ in STAR}


# Three cliques whose ids alternate, so that id order and clustered order differ.
PAIRS = [row[:2] for first in range(3) for row in clique(*map(str, range(10 + first, 25, 3)))]
FILE = "source,target\n" + "".join(f"{source},{target}\n" for source, target in PAIRS)


def upload(graph, monkeypatch, *, clustered, cut_off):
    """Six batches. If it is `cut_off`, the first and the fourth are not stored."""
    original = ingest.apply

    def failing(db, name, rows, mode, idempotency, file):
        if rows and idempotency.key.endswith(("-0", "-3")):
            raise UnavailableError("Neo4j does not answer.")
        return original(db, name, rows, mode, idempotency, file)

    with monkeypatch.context() as patched:
        patched.setattr(batches, "_ROWS", 5)
        if not clustered:
            patched.setattr(batches, "_MANY_BATCHES", 100)
        if cut_off:
            patched.setattr(ingest, "apply", failing)
        response = graph.http.post(f"{graph.path}/import?filename=a.csv", content=FILE)
    return ok(response, 503 if cut_off else 200)


@pytest.mark.parametrize("cut_off", [True, False])
@pytest.mark.parametrize("clustered", [True, False])
def test_a_large_file_counts_once_in_whichever_order_it_was_begun(
    new_graph, monkeypatch, clustered, cut_off
):
    graph = new_graph()
    upload(graph, monkeypatch, clustered=clustered, cut_off=cut_off)
    assert bool(graph.get()["unfinished_imports"]) == cut_off
    for replayed in (not cut_off, True):
        assert upload(graph, monkeypatch, clustered=True, cut_off=False)["replayed"] == replayed
        assert graph.counts() == dict.fromkeys(PAIRS, 1)
        assert graph.get()["unfinished_imports"] == []


@pytest.mark.parametrize("day", [None, "2024-01-01"])
def test_a_hubs_pairs_fit_in_one_transaction_when_new_and_when_stored(new_graph, day):
    """Neo4j may count all of a source's list against its memory once for each pair."""
    graph = new_graph(directed=True)
    for _ in range(2):
        graph.send([("hub", str(number), 1, day) for number in range(15_000)])
    assert totals(graph) == (15_001, 15_000, 30_000)
