"""A service that warms up. The other tests' services do not."""

import logging
import random
from contextlib import contextmanager
from uuid import uuid4

import pytest

from coterie._detectors.planted import partial
from coterie._detectors.planted.survey import Survey
from coterie._graph.kernels import unwatched
from coterie._runs.warmup import kernels, plans, preloading
from coterie._steps.cache import Cache
from coterie._store import detections, published
from tests.dask_runs.rig import many_groups
from tests.harness import DetectionClient, GraphClient, clique, eventually, ok, running_service

YEARLY = {"cron": "0 0 1 1 *"}
EVERYTHING = (
    "MATCH (n) WHERE n.graph = $g OR n.name = $g OR labels(n) = [] "
    "RETURN labels(n) AS labels, properties(n) AS properties, "
    "[(n)-[r]->() | properties(r)] AS links ORDER BY elementId(n)"
)
AGE = "MATCH (d:CoterieDetection {graph: $g}) SET d.succeeded_at = timestamp() - $days * 86400000"


@pytest.fixture(autouse=True)
def quickly(monkeypatch):
    """`test_rehearsal.py` has the kernels, and a test here the plans."""
    monkeypatch.setattr(kernels, "load", lambda *_: None)
    monkeypatch.setattr(plans, "_LENGTHS", ())


@pytest.fixture
def name(server, cypher):
    made = f"g{uuid4().hex[:10]}"
    yield made
    with running_service(server) as service:
        service.http.delete(f"/v1/graphs/{made}")


@pytest.fixture
def started(server, cypher, name):
    """Starts a service, and gives it with its client of the test's graph."""

    @contextmanager
    def start(**settings):
        with running_service(server, **settings) as service:
            assert not settings.get("warm_up") or service.core.warm_up.is_done.wait(60)
            yield service, GraphClient(service.http, cypher, name)

    return start


def record_of(service, graph, detection="main"):
    return detections.get(service.core.db, graph.name, detection)


def shown(detection):
    return detection.stored(), detection.get()["quality"]


@pytest.mark.parametrize("detector", ["planted", "cminer"])
@pytest.mark.parametrize("is_behind", [False, True])
def test_the_first_run_after_a_restart_reads_only_changes(started, detector, is_behind):
    rows = many_groups(random.Random(1))
    early, late = clique(*"abcde", rows[0][0], count=4), clique(*"vwxyz", rows[-1][0], count=3)
    with started() as (_, graph):
        graph.create().send(rows)
        graph.detection("main", detector, schedule=YEARLY).run()
        graph.detection("twin", detector).run()
        if is_behind:
            graph.send(early)
    graph.cypher(AGE, g=graph.name, days=8)
    before = graph.cypher(EVERYTHING, g=graph.name)

    with started(warm_up=True) as (service, graph):
        assert graph.cypher(EVERYTHING, g=graph.name) == before
        assert service.core.cache.recall(record_of(service, graph, "twin").record) is None
        main, twin = DetectionClient(graph, "main"), DetectionClient(graph, "twin")
        graph.send(late)
        stats = main.run()["stats"]
        assert (stats["read"], stats["actors_read"]) == ("changes", 6)
        assert stats["detected"] == ("all" if is_behind and detector == "cminer" else "changes")
        service.forget()
        assert twin.run()["stats"]["read"] == "all"
        assert shown(main) == (twin.stored(), pytest.approx(twin.get()["quality"]))


def test_a_detection_with_no_schedule_is_read_ahead_if_it_ran_lately(started):
    with started() as (_, graph):
        graph.create().send(many_groups(random.Random(1)))
        graph.detection().run()
    graph.cypher(AGE, g=graph.name, days=6)
    with started(warm_up=True) as (_, graph):
        graph.send(clique(*"abc"))
        assert DetectionClient(graph, "main").run()["stats"]["actors_read"] == 3


def test_planted_surveys_a_large_graph_ahead_of_its_first_update(started, monkeypatch):
    monkeypatch.setattr(partial, "_LARGE_GRAPH_LINKS", 0)
    with started() as (_, graph):
        graph.create().send(many_groups(random.Random(1)))
        graph.detection(detector="planted").run()
    with started(warm_up=True) as (service, graph):
        cache = service.core.cache
        last = cache.recall(record_of(service, graph).record)
        assert Survey.kept_or_of(cache.graph_of(last), last.result.state) is last.result.state


def test_a_result_that_was_damaged_meanwhile_is_mended(started):
    with started() as (_, graph):
        graph.create().send(clique(*"abcd") + clique(*"wxyz"))
        graph.detection(detector="planted", schedule=YEARLY).run()
    damage = "MATCH (:Actor {graph: $g, id: 'a'})-[m:IN_COMMUNITY]->() SET m.role = 'boundary'"
    graph.cypher(damage, g=graph.name)
    with started(warm_up=True) as (_, graph):
        graph.send([("w", "x", 1)])
        main = DetectionClient(graph, "main")
        main.run()
        assert {role for group in main.stored().values() for role in group.values()} == {"core"}


def test_preloading_displaces_nothing_and_keeps_nothing_of_a_replaced_database(started):
    with started() as (service, graph):
        graph.create().send(many_groups(random.Random(2)))
        graph.detection(schedule=YEARLY).run()
        db, detection = service.core.db, record_of(service, graph)

        def preloaded(cache, meanwhile=unwatched):
            preloading.preload(db, cache, detection, unwatched, meanwhile)
            return cache

        needed = preloaded(Cache(2**30)).nbytes
        for room in (0, needed // 2, needed - 1):
            cache = preloaded(Cache(room))
            assert (cache.nbytes <= room, cache.evictions) == (True, 0)
        replaced = Cache(2**30)
        assert preloaded(replaced, lambda _: replaced.empty(1.0)).nbytes == 0


def test_a_failure_is_only_logged(started, monkeypatch, caplog):
    with started() as (_, graph):
        graph.create().send(clique(*"abcd"))
        graph.detection(schedule=YEARLY).run()
    with monkeypatch.context() as patched, caplog.at_level(logging.WARNING):
        patched.delattr(published, "load")
        with started(warm_up=True) as (service, graph):
            patched.undo()
            assert "A step of the warm-up failed" in caplog.text
            ok(service.http.get("/readyz"))
            graph.send(clique(*"wxyz"))
            DetectionClient(graph, "main").run()


def test_a_first_run_brings_the_kernels_and_plans_of_updates(started, monkeypatch):
    loaded, planned = [], []
    monkeypatch.setattr(kernels, "load", lambda names, _: loaded.extend(names))
    monkeypatch.setattr(plans, "plan", lambda _, one, __: planned.append(one.graph.name))
    with started(warm_up=True) as (_, graph):
        graph.create().send(clique(*"abcd"))
        graph.detection(detector="focs").run()
        eventually(lambda: graph.name in planned)
        assert loaded[-1] == "focs"


def test_planning_writes_nothing(started, monkeypatch):
    monkeypatch.setattr(plans, "_LENGTHS", (10,))
    with started() as (service, graph):
        graph.create().send(clique(*"abcd"))
        graph.detection().run()
        detection, before = record_of(service, graph), graph.cypher(EVERYTHING, g=graph.name)
        plans.plan(service.core.db, detection, unwatched)
        assert graph.cypher(EVERYTHING, g=graph.name) == before
    texts = "\n".join(planned.text for planned in plans.of_an_update(detection))
    assert all(part in texts for part in ("AS partners", "IN_COMMUNITY", "lease_until"))


def test_a_service_that_stops_gives_up_its_head_start(started):
    holders = "MATCH (d:CoterieDetection {graph: $g}) RETURN count(d.holder) AS holders"
    with started() as (_, graph):
        graph.create().detection().run()
        assert graph.cypher(holders, g=graph.name) == [{"holders": 1}]
    assert graph.cypher(holders, g=graph.name) == [{"holders": 0}]
