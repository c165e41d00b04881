"""The quick ways to read and write a managed graph give what the plain ones would."""

import sys
from itertools import pairwise

import numpy as np
import pytest

from coterie._store import applying, graphs, manners
from coterie._store.sources import reading, source_of
from coterie._store.sources.managed import ManagedSource
from tests.harness import clique, running_service

TEAMS = [list("abcd"), list("mnop"), list("wxyz")]


@pytest.fixture(scope="module")
def service(server):
    with running_service(server, publish_batch_rows=8) as running:
        yield running


@pytest.fixture
def teams(new_graph):
    graph = new_graph()
    graph.send([row for team in TEAMS for row in clique(*team)])
    return graph


@pytest.mark.parametrize("step", [1, 2, 3])
@pytest.mark.parametrize("newcomers", [0, 1, 20])
def test_ranges_read_each_link_once(service, new_graph, monkeypatch, step, newcomers):
    """Neo4j sorts some of these ids in one order, and compares them in another."""
    ids = ["a", "b", "c", "c\uff71", "c\U0001f600", "d", "e", "\uff71", "\uff72", "\U0001f600"]
    graph, db = new_graph(directed=True), service.core.db
    graph.send([(a, b, count) for count, (a, b) in enumerate(pairwise([*ids, "a"]), 1)])
    managed = source_of(graphs.get(db, graph.name))
    listed = managed.survey(db)
    for at in range(newcomers):
        graph.send([(f"a{at}", "b"), ("a", f"a{at}")])
    monkeypatch.setattr(reading, "_SAMPLE_ACTORS", step)
    monkeypatch.setattr(reading, "ACTORS_PER_QUERY", step)
    read = managed.read_listed(db, listed, lambda _: None).graph
    assert read.actors.ids == ids
    assert read.links.out[read.links.out > 0].tolist() == list(range(1, len(ids) + 1))


def test_hints_that_lead_to_other_nodes_are_not_followed(service, teams, new_graph, monkeypatch):
    """So it is when a node's element id has passed to another since it was looked up."""
    twin, hints = new_graph(), ManagedSource.hints
    twin.send([row for team in TEAMS for row in clique(*team)])
    elsewhere = source_of(graphs.get(service.core.db, twin.name))

    def shifted(managed, db, actors):
        found = hints(managed, db, actors)
        return dict(zip([*found][1:] + [*found][:1], found.values(), strict=True))

    for name, wrong in [("shifted", shifted), ("twin", lambda _, *rest: hints(elsewhere, *rest))]:
        monkeypatch.setattr(ManagedSource, "hints", wrong)
        detection = teams.detection(name, params={"eta": 50})
        detection.run()
        assert detection.members() == TEAMS


def test_labels_exist_before_the_batch_that_sets_them(teams, driver, monkeypatch):
    apply, created = applying.apply, []

    def counting(tx, lease, writes, *rest):
        for _, rows in (write for write in writes if write[0] == "relabel"):
            for label in {label for row in rows for label in row[2]}:
                created.append(is_known(label))
        apply(tx, lease, writes, *rest)

    def is_known(label):
        query = f"EXPLAIN MATCH (n:{label}) RETURN n"
        with driver.session(database="neo4j", notifications_min_severity="WARNING") as session:
            statuses = session.run(query).consume().gql_status_objects
        return not any(status.is_notification for status in statuses)

    monkeypatch.setattr(applying, "apply", counting)
    teams.detection(params={"eta": 50}).run()
    assert created and all(created)
    assert not is_known("NeverMade")


def test_an_owner_keeps_communities_together():
    communities = np.random.default_rng(1).permutation(1000) // 50
    groups = manners.OWNER.groups(np.full(1000, 2), communities, 1000, 200)
    assert set(np.bincount(groups)) == {100}
    assert len(set(zip(communities, groups, strict=True))) == 20


def test_the_driver_keeps_no_rows(service):
    db, row = service.core.db, ["a", 1]
    rows = [row]
    references = sys.getrefcount(row)
    db.transact(lambda tx: tx.rows("database/ping", rows=rows))
    db.read("database/ping", rows=rows)
    assert sys.getrefcount(row) == references
    assert rows == [row]
