"""CMiner, split by actor over real Dask workers."""

import random
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from coterie._dask.split import steps
from coterie._graph.kernels import unwatched
from coterie._quality.measures import Measures
from coterie._store import detections, graphs
from coterie._store.sources import Source, chunks, source_of
from coterie._store.sources.id_table import IdTable
from tests.attached.application import Application
from tests.dask_runs.rig import (
    CHUNK,
    as_reference,
    assert_equals_single_process,
    executed,
    many_groups,
    with_engine,
)
from tests.harness import clique, ok
from tests.oracles import counts_of, in_order, karate
from tests.reference import cminer
from tests.service.test_attached import People

# A lambda, so that it is sent to the workers by value.
profiling = lambda dask_worker: dask_worker.periodic_callbacks["profile"].is_running()  # noqa: E731


def assert_same_sums(service, split, whole):
    """Those behind the scores, which are themselves stored only to within a tolerance."""
    records = (detections.get(service.core.db, d.graph.name, d.name).record for d in (split, whole))
    on_dask, here = map(service.core.cache.recall, records)
    measures = Measures.of(service.core.cache.graph_of(here), here.result.cover)
    assert on_dask.on_dask.tally == pytest.approx(np.array(measures.tally))
    assert on_dask.on_dask.walks.tolist() == measures.walks.tolist()


def stored_rows(graph):
    return [(a, b, count) for (a, b), count in graph.counts().items()]


@pytest.mark.parametrize("directed", [True, False])
def test_a_split_run_equals_the_reference_and_the_single_process(
    service, cluster, new_graph, directed, monkeypatch
):
    rows, graph = many_groups(random.Random(directed)), new_graph(directed=directed)
    for actor in sorted({a for a, _, _ in rows})[::2]:
        rows += [("5 hub", actor, 1 + len(rows) % 3), (actor, "5 hub", 2)]
    graph.send([*rows, ("alone", "alone", 2)])
    detection, done_before = graph.detection(levels=1), cluster.client.run(executed)
    with monkeypatch.context() as patched:
        patched.delattr(Source, "read_all")
        assert detection.run()["stats"]["actors_read"] == graph.get()["actors"]
        detection.get("/map")
    assert all(done > done_before[at] for at, done in cluster.client.run(executed).items())
    eta = cminer.suggest_eta(counts_of(rows, directed))
    assert detection.get()["params"] == {"eta": eta}
    assert in_order(detection.stored().values()) == as_reference(rows, directed, eta)
    assert_equals_single_process(service, detection)
    assert not any(cluster.client.run(profiling).values())

    monkeypatch.setattr(chunks, "ARCS_PER_QUERY", CHUNK)
    source = source_of(graphs.get(service.core.db, graph.name))
    whole = source.read_all(service.core.db, unwatched).graph
    pieces = chunks.ChunkReader(service.core.db, source, whole.actors, IdTable(whole.actors))
    sizes = [c.graph.link_count for c, _ in pieces.with_partners(whole.actors.numbers(["5 hub"]))]
    assert len(sizes) > 2
    assert max(sizes) < whole.link_count / 2


@pytest.mark.parametrize("directed", [True, False])
def test_split_updates_read_little_and_stay_exact(service, new_graph, directed, monkeypatch):
    rng, graph = random.Random(7 + directed), new_graph(directed=directed)
    graph.send(many_groups(rng))
    detection, twin = (graph.detection(name, params={"eta": 40}) for name in ("main", "twin"))
    detection.run()
    for step in range(6):
        rows = stored_rows(graph)
        (a, b, _), (c, d, _), (e, _, _) = rng.sample(rows, 3)
        graph.send([(a, b, rng.choice([0, 9])), (c, f"new{step}", 2), (f"new{step}", d, 3)], "set")
        if step % 2:
            ok(service.http.delete(f"{graph.path}/actors/{e}"), 204)
        if step == 3:
            graph.send([(e, a, 1)])
        stats = detection.run()["stats"]
        assert 0 < stats["actors_read"] < graph.get()["actors"] / 2
        assert (stats["read"], stats["detected"]) == ("changes", "changes")
        assert in_order(detection.stored().values()) == as_reference(
            stored_rows(graph), directed, 40
        )
        with with_engine(service, None):
            twin.run()
        assert detection.get()["quality"] == pytest.approx(twin.get()["quality"], abs=1e-12)
        assert_same_sums(service, detection, twin)
    monkeypatch.setattr(steps, "_MOST_CARRIED", 0)
    graph.send([(c, "last", 2), ("last", d, 3)])
    assert detection.run()["stats"]["actors_read"] == graph.get()["actors"]
    with with_engine(service, None):
        twin.run()
    assert_same_sums(service, detection, twin)
    service.forget()
    graph.send([("x", "y", 0)])
    stats = detection.run()["stats"]
    assert stats["memberships_added"] == stats["memberships_updated"] == 0


def test_a_split_run_follows_an_attached_graph(service, new_graph, cypher):
    rng, people = random.Random(3), People(cypher)
    people.write([(int(a), int(b), count) for a, b, count in many_groups(rng, 3)])
    people.write([("x", "y", -1), ("y", "y", 1)])
    graph = new_graph(directed=True, source={**people.source, "count_property": "n"})
    detection, totals = graph.detection(params={"eta": 40}), graph.get()
    detection.run()
    unchanged = detection.run()["stats"]
    assert unchanged["seconds"]["detect"] == unchanged["memberships_updated"] == 0
    assert totals["edges"] == len({row[:2] for row in people.rows() if row[2] > 0})

    (a, b, _), (c, _, _) = rng.sample([row for row in people.rows() if row[0].isdigit()], 2)
    people.write([(int(b), int(a), 7), ("new", int(a), 1)])
    people.run("MATCH (a:P {`user id`: $id}) DETACH DELETE a", id=int(c))
    detection.run()
    rows = [row for row in people.rows() if row[2] > 0]
    assert in_order(detection.stored(**people.where).values()) == as_reference(rows, True, 40)
    detection.run("full")
    assert_equals_single_process(service, detection, **people.where)
    ok(service.http.delete(graph.path), 204)
    people.run("MATCH (a:P) DETACH DELETE a")


def test_a_split_run_follows_a_moving_window(new_graph):
    day, graph = datetime(2024, 5, 1, tzinfo=UTC), new_graph()
    early, late = clique(*"abcd", count=2), clique(*"wxyz", count=3)
    for rows, at in ((early, day), (late, day + timedelta(2))):
        graph.send([(*row, at.isoformat()) for row in rows])
    graph.send(karate())
    detection = graph.detection(params={"eta": 50}, window_days=2)
    for as_of, rows in (("2024-05-02", early), ("2024-05-03", late), ("2024-05-09", [])):
        detection.run(as_of=as_of)
        assert in_order(detection.stored().values()) == as_reference(rows + karate(), False, 50)


def test_an_empty_graph_and_one_of_equal_counts(service, new_graph):
    graph = new_graph()
    detection = graph.detection()
    assert detection.run()["warnings"] == []
    graph.send(clique(*"abcd"))
    assert "All counts are equal" in detection.run()["warnings"][0]
    assert_equals_single_process(service, detection)


@pytest.mark.parametrize("detector", ["cminer", "planted"])
def test_dask_reads_paths_and_follows_their_stamps(service, new_graph, cypher, detector):
    application, rng = Application(cypher), random.Random(4)
    post = (
        "UNWIND $rows AS row MERGE (a:Poster {id: row[0]}) MERGE (b:Poster {id: row[1]}) "
        "CREATE (a)-[:POSTS]->(:Note {n: row[2], at: datetime()})-[:MENTIONS]->(b)"
    )
    rows = many_groups(rng, 2)
    cypher(post, rows=rows)
    path = {"match": "(a)-[:POSTS]->(p:Note)-[:MENTIONS]->(b)", "count": "p.n", "stamp": "p.at"}
    source = {"label": "Poster", "id_property": "id", "paths": [path], "follow": "stamps"}
    graph, where = new_graph(directed=True, source=source), {"label": "Poster", "key": "id"}
    options = {"params": {"eta": 40}} if detector == "cminer" else {"update": "exact"}
    detection = graph.detection(detector=detector, **options)
    assert [detection.run()["stats"]["read"] for _ in range(2)] == ["all", "nothing"]
    more = [(rows[0][0], "new", 5), ("new", rows[0][0], 5), (rows[0][1], "new", 5)]
    cypher(post, rows=more)
    assert detection.run()["stats"]["read"] == ("all" if detector == "cminer" else "changes")
    if detector == "cminer":
        assert in_order(detection.stored(**where).values()) == as_reference(rows + more, True, 40)
    detection.run("full")
    assert_equals_single_process(service, detection, **where)
    ok(service.http.delete(graph.path), 204)
    application.clear()


@pytest.mark.parametrize("restarts", [False, True])
def test_a_split_run_chooses_eta_again_once_the_graph_has_grown(service, new_graph, restarts):
    graph = new_graph()
    detection, chosen = graph.detection(), []
    for rows in (clique(*"abcd"), [("a", "e")], karate()):
        if restarts:
            service.forget()
        graph.send(rows)
        chosen.append('"auto"' in (detection.run()["reason"] or ""))
    assert chosen == [False, False, True]
    assert detection.get()["params"] == {"eta": 75}


def test_a_rise_in_counts_is_no_drift_in_a_split_run(new_graph):
    graph, chain = new_graph(), [(str(at), str(at + 1), 1) for at in range(20)]
    graph.send(chain)
    detection = graph.detection(params={"eta": 50})
    detection.run()
    for rows, detected in ((chain, "changes"), (clique(*"abcde"), "all")):
        graph.send(rows)
        assert detection.run()["stats"]["detected"] == detected
