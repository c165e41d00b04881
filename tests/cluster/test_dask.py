"""Runs on real Dask processes. The tests share one cluster, and the last of them take it apart."""

import pickle
import random
import signal
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest
from distributed import Status

from coterie._cluster import on_worker
from coterie._cluster.workers import Workers
from coterie._graph.kernels import unwatched
from coterie._quality.tally import tally
from coterie._runs.pipeline import in_process
from coterie._store import chunks, detections, graphs, reading
from tests.dask_processes import DaskProcesses, free_address
from tests.harness import clique, eventually, ok, running_service
from tests.oracles import counts_of, in_order, karate, random_rows, reference_cminer
from tests.reference import cminer
from tests.service.test_attached import People

WRITES = ("memberships_added", "memberships_removed", "memberships_updated", "labels_added")
CHUNK = 250

# Workers cannot import this module. Unlike a function of its own, a lambda is sent by value.
executed = lambda dask_worker: dask_worker.state.executed_count  # noqa: E731
profiling = lambda dask_worker: dask_worker.periodic_callbacks["profile"].is_running()  # noqa: E731


@pytest.fixture(scope="module")
def cluster(server, tmp_path_factory):
    with DaskProcesses(tmp_path_factory.mktemp("dask"), server) as started:
        started.add("one", "two")
        # Small chunks, so that small graphs have several to a share.
        started.client.run(lambda: setattr(chunks, "ARCS_PER_QUERY", CHUNK))
        yield started


@pytest.fixture(scope="module")
def service(server, cluster):
    with running_service(server, dask_scheduler=cluster.address, dask_wait_seconds=1) as running:
        yield running


@contextmanager
def analysing(service, analyst):
    means = service.core._means
    service.core._means = replace(means, analyst=analyst)
    try:
        yield
    finally:
        service.core._means = means


def with_settings(service, **changed):
    analyst = service.core._means.analyst
    return analysing(
        service, replace(analyst, settings=analyst.settings.model_copy(update=changed))
    )


@contextmanager
def held(cluster, *names):
    """These workers start their tasks, and then stand still before they reach Neo4j."""
    for name in names:
        cluster.on(name, lambda: on_worker._connecting.acquire())
    try:
        yield
    finally:
        for name in cluster.workers.keys() & names:
            cluster.on(name, lambda: on_worker._connecting.release())


def at_work(cluster, name):
    tasks = cluster.on(name, lambda dask_worker: [str(t.key) for t in dask_worker.state.executing])
    return [key for key in tasks if "coterie-send" not in key]


def start(detection, mode="full"):
    return ok(detection.graph.http.post(f"{detection.path}/runs", json={"mode": mode}), 202)["id"]


def ended(service, run):
    return eventually(lambda: (now := ok(service.http.get(f"/v1/runs/{run}")))["ended_at"] and now)


def all_that_is_shown(detection, **where):
    shown = detection.get()
    return {
        "communities": detection.stored(**where),
        "params": shown["params"],
        "quality": shown["quality"],
        "model": detection.get("/connectedness"),
        "warnings": shown["last_run"]["warnings"],
        "map": detection.get("/map"),
    }


def assert_equals_single_process(service, detection, **where):
    on_dask = all_that_is_shown(detection, **where)
    with analysing(service, in_process):
        stats = detection.run("full")["stats"]
        assert [stats[name] for name in WRITES] == [0] * len(WRITES)
        assert all_that_is_shown(detection, **where) == on_dask


def many_groups(rng, blocks=6):
    """Ids are shuffled, so that every group lies across the shares."""
    names = rng.sample(range(10_000), 40 * blocks)
    rows = [
        (str(names[40 * block + int(a)]), str(names[40 * block + int(b)]), count)
        for block in range(blocks)
        for a, b, count in random_rows(rng, 40)
    ]
    return rows + [(rng.choice(rows)[0], rng.choice(rows)[1], 1) for _ in range(5 * blocks)]


def as_reference(rows, directed, eta):
    return reference_cminer(counts_of(rows, directed), eta)


def assert_same_sums(service, split, whole):
    """Those behind the scores, which are themselves stored only to within a tolerance."""
    records = (detections.get(service.core.db, d.graph.name, d.name).record for d in (split, whole))
    outline, kept = (service.core.memories.recall(record).kept for record in records)
    assert outline.tally == pytest.approx(np.array(tally(kept.graph.adjacency, kept.result.cover)))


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
        patched.delattr(reading.Reader, "whole")
        assert detection.run()["stats"]["actors_read"] == graph.get()["actors"]
        detection.get("/map")
    assert all(done > done_before[at] for at, done in cluster.client.run(executed).items())
    eta = cminer.suggest_eta(counts_of(rows, directed))
    assert detection.get()["params"] == {"eta": eta}
    assert in_order(detection.stored().values()) == as_reference(rows, directed, eta)
    assert_equals_single_process(service, detection)
    assert not any(cluster.client.run(profiling).values())

    monkeypatch.setattr(chunks, "ARCS_PER_QUERY", CHUNK)
    record = graphs.get(service.core.db, graph.name)
    reader = reading.Reader(service.core.db, record, record.scope())
    whole = reader.whole(unwatched).graph
    pieces = chunks.ChunkReader(reader, whole.actors, whole.actors.places())
    sizes = [c.graph.link_count for c, _ in pieces.with_partners(whole.actors.numbers(["5 hub"]))]
    assert len(sizes) > 2
    assert max(sizes) < whole.link_count / 2


@pytest.mark.parametrize("directed", [True, False])
def test_split_updates_read_little_and_stay_exact(service, new_graph, directed):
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
        assert 0 < detection.run()["stats"]["actors_read"] < graph.get()["actors"] / 2
        assert in_order(detection.stored().values()) == as_reference(
            stored_rows(graph), directed, 40
        )
        with analysing(service, in_process):
            twin.run()
        assert detection.get()["quality"] == pytest.approx(twin.get()["quality"], abs=1e-12)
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


@pytest.mark.parametrize("detector", ["planted", "sbchain", "ovsbchain", "focs"])
def test_the_other_detectors_run_on_a_worker_that_remembers_the_graph(
    service, cluster, new_graph, detector, monkeypatch
):
    graph = new_graph()
    graph.send(many_groups(random.Random(5), 3))
    detection = graph.detection(detector=detector)
    with monkeypatch.context() as patched:
        patched.delattr(reading.Reader, "whole")
        before = sum(cluster.client.run(executed).values())
        assert detection.run()["stats"]["seconds"]["detect"] > 0
        tasks = sum(cluster.client.run(executed).values()) - before
        assert tasks == (18 if detector == "sbchain" else 1)
        graph.send(clique(*"abcde"))
        assert detection.run()["stats"]["actors_read"] == 5
        service.forget()
        graph.send(clique(*"vwxyz"))
        detection.run()
        assert list("vwxyz") in detection.members()
        detection.run("full")
    assert_equals_single_process(service, detection)


def test_detections_run_side_by_side_and_can_be_cancelled(service, cluster, new_graph):
    graph = new_graph()
    graph.send(karate())
    kept, dropped = (graph.detection(name, "focs") for name in ("kept", "dropped"))
    with held(cluster, "one", "two"):
        runs = [start(kept), start(dropped)]
        eventually(lambda: at_work(cluster, "one") and at_work(cluster, "two"))
        ok(service.http.post(f"/v1/runs/{runs[1]}/cancel"))
        assert ended(service, runs[1])["status"] == "cancelled"
    assert ended(service, runs[0])["status"] == "succeeded"
    assert kept.stored()
    assert dropped.get("/communities")["items"] == []
    eventually(
        lambda: not cluster.client.run(lambda dask_worker: len(dask_worker.data)).popitem()[1]
    )


def test_a_task_reports_its_progress_and_stops_when_its_run_does(service, cluster):
    def endless():
        from time import sleep

        report = on_worker.reporter()
        while True:
            report("detect", 0.3)
            sleep(0.01)

    def stop_at_first_report(report):
        if report == ("detect", 0.3):
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError), Workers(service.core.settings) as workers:
        workers.one(endless, None, stop_at_first_report)
    eventually(lambda: not at_work(cluster, "one") and not at_work(cluster, "two"), 10)


def test_a_task_carries_bookmarks_and_no_credentials(service, server, new_graph, monkeypatch):
    graph, sent = new_graph(), []
    graph.send(karate())

    def spying(original):
        def spy(self, value, *rest):
            sent.append(pickle.dumps(value))
            return original(self, value, *rest)

        return spy

    for name in ("send", "one"):
        monkeypatch.setattr(Workers, name, spying(getattr(Workers, name)))
    for detector in ("cminer", "focs"):
        sent.clear()
        graph.detection(detector, detector).run()
        assert b"FB:" in sent[0]
        assert not any(
            secret.encode() in b"".join(sent) for secret in (server.password, server.uri)
        )


def test_a_worker_of_another_release_is_refused(service, new_graph, monkeypatch):
    monkeypatch.setattr("coterie._cluster.analyst.RELEASE", "0.0.1")
    run = ended(service, start(new_graph().detection(detector="focs")))
    assert "Install the same release on both" in run["error"]


def failed_and_whole(service, detection):
    """The error of a run that had something to write."""
    before = detection.stored()
    rivals = [min(members) for members in before.values()]
    detection.graph.send(clique(*rivals, *min(before.values(), key=len), count=500))
    run = ended(service, start(detection, "incremental"))
    assert run["status"] == "failed"
    assert detection.stored() == before != {}
    return run["error"]


def test_an_unreachable_scheduler_fails_the_run_and_changes_nothing(service, new_graph):
    graph, nowhere = new_graph(), free_address()
    graph.send(karate())
    detection = graph.detection(params={"eta": 50})
    detection.run()
    with with_settings(service, dask_scheduler=nowhere, dask_connect_seconds=0.3):
        assert f"scheduler at {nowhere} does not answer" in failed_and_whole(service, detection)
    with with_settings(service, dask_scheduler="pigeon://127.0.0.1:1"):
        assert "COTERIE_DASK_SCHEDULER cannot be used" in failed_and_whole(service, detection)
    assert detection.run()["stats"]["memberships_removed"] > 0


def test_killed_workers_cost_only_time_until_none_is_left(service, cluster, new_graph):
    rows, graph = many_groups(random.Random(11)), new_graph()
    graph.send(rows)
    detection = graph.detection(params={"eta": 50})
    with held(cluster, "one"):
        run = start(detection)
        eventually(lambda: at_work(cluster, "one"))
        cluster.kill("one")
    assert ended(service, run)["status"] == "succeeded"
    assert in_order(detection.stored().values()) == as_reference(rows, False, 50)

    def forget_password():
        import os

        os.environ["NEO4J_PASSWORD"] = "not the password"
        on_worker._database.cache_clear()

    cluster.on("two", forget_password)
    assert "On a Dask worker: Neo4j refuses" in failed_and_whole(service, detection)
    cluster.on("two", lambda dask_worker: setattr(dask_worker, "status", Status.paused))
    assert "no running worker" in failed_and_whole(service, detection)
    cluster.kill("two")
    assert "has had no running worker for 1 seconds" in failed_and_whole(service, detection)

    with with_settings(service, dask_wait_seconds=60, dask_connect_seconds=1):
        before, run = detection.stored(), start(detection)
        eventually(
            lambda: cluster.client.run_on_scheduler(
                lambda dask_scheduler: len(dask_scheduler.tasks)
            )
        )
        cluster.scheduler.send_signal(signal.SIGKILL)
        assert "does not answer" in ended(service, run)["error"]
    assert detection.stored() == before
