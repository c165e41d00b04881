"""No statement's cost may grow with what other graphs, or other users, keep in the database.

Fragments are no statements, and those in the other folders left out here are on users' own data.
"""

import random
import re
from uuid import uuid4

import neo4j
import pytest

from coterie._store import detections
from coterie._store.statements import FOLDER, quoted, statement
from tests.harness import GraphClient, clique, running_service

NAMES = sorted(
    file.relative_to(FOLDER).with_suffix("").as_posix()
    for file in FOLDER.rglob("*.cypher")
    if file.parent.name not in ("schema", "fragments", "attached", "paths", "demo")
    and not re.search(r"^SHOW ", file.read_text(), re.M)
)
EVERYTHING = re.compile(r"AllNodesScan|AllRelationshipsScan|Relationship\w*Scan")
LARGE_LABELS = re.compile(r"\b(Actor|DetectedCommunity|CoterieEvent)\b")
WHOLE_GRAPH = re.compile(r":(Actor|DetectedCommunity)\(.* id IS NOT NULL")
LISTS = re.compile(r"\$(ids|elements|rows)\b")
# A graph and its result, which come into being after the indexes were sampled.
GROWTH = [
    "UNWIND range(1, 2000) AS id CREATE (:Actor {graph: 'g', id: toString(id)})",
    "MATCH (a:Actor) CREATE (a)-[:IN_COMMUNITY]->"
    "(:DetectedCommunity {graph: 'g', detection: 'main', id: toInteger(a.id)})",
    "MATCH (a:Actor)-->(c) UNWIND range(1, 5) AS step "
    "MATCH (b:Actor {graph: 'g', id: toString(c.id + step)})-[:IN_COMMUNITY]->(d) "
    "CREATE (a)-[:INTERACTS {count: 1}]->(b), (c)-[:OVERLAPS]->(d)",
]


@pytest.fixture(scope="module")
def scope(service, cypher):
    """The fillings and parameters of one of four detected graphs, with statistics up to date."""
    rng = random.Random(1)
    made = [GraphClient(service.http, cypher, f"g{uuid4().hex[:10]}").create() for _ in range(4)]
    for graph in made:
        groups = [map(str, range(first, first + 5)) for first in range(0, 500, 5)]
        noise = [(str(rng.randrange(500)), str(rng.randrange(500)), 1) for _ in range(200)]
        graph.send([row for group in groups for row in clique(*group, count=3)] + noise)
        detection = graph.detection(params={"eta": 50}, levels=1)
        detection.run()
    cypher("CALL db.prepareForReplanning()")
    managed = detections.get(service.core.db, graph.name, "main").scope()
    marker = quoted(detection.get()["label_prefix"] + "_Core")
    test = statement("fragments/in_so_many", managed.fillings)
    yield {**managed.fillings, "marker": marker, "test": test}, managed.parameters
    for graph in made:
        service.http.delete(graph.path)


def operators(plan):
    yield plan["operatorType"].partition("@")[0], plan["args"].get("Details", "")
    for child in plan.get("children", ()):
        yield from operators(child)


def wide_scans(driver, query, parameters):
    """A statement that is given a list must not go through one whole graph either."""
    plan = driver.execute_query(f"EXPLAIN {query}", parameters, database_="neo4j").summary.plan
    return [
        f"{name} {details}"
        for name, details in operators(plan)
        if EVERYTHING.search(name)
        or ("Scan" in name and LARGE_LABELS.search(details))
        or (LISTS.search(query) and WHOLE_GRAPH.search(details))
    ]


def lists_of(length):
    return {"ids": ["1"] * length, "elements": ["1"] * length, "rows": [[]] * length}


def scans_by_lists(driver, scope):
    """The wide scans of the statements that are given a list, as Neo4j would plan them now."""
    driver.execute_query("CALL db.clearQueryCaches()", database_="neo4j")
    parameters = {**scope.parameters, **lists_of(4000)}
    return {
        name: found
        for name in NAMES
        if LISTS.search((FOLDER / f"{name}.cypher").read_text())
        and (found := wide_scans(driver, statement(name, scope.fillings), parameters))
    }


@pytest.mark.slow
def test_plans_that_are_made_for_an_empty_database_suit_a_full_one(new_server):
    """Neo4j keeps plans, and samples of its indexes, for long enough to load and detect a graph."""
    with (
        new_server({"db.index_sampling.background_enabled": "false"}) as server,
        running_service(server) as service,
        neo4j.GraphDatabase.driver(
            server.uri, auth=(server.username, server.password), telemetry_disabled=True
        ) as driver,
    ):
        GraphClient(service.http, None, "g").create().detection()
        scope = detections.get(service.core.db, "g", "main").scope().filling(marker="Core")
        driver.execute_query("CALL db.prepareForReplanning()", database_="neo4j")
        assert scans_by_lists(driver, scope) == {}
        for step in GROWTH:
            driver.execute_query(step, database_="neo4j")
        assert scans_by_lists(driver, scope) == {}


@pytest.mark.parametrize("name", NAMES)
def test_a_statement_scans_nothing_large(name, scope, driver):
    """The planner looks at the lengths of lists, so a short and a long one are both planned."""
    fillings, parameters = scope
    query = statement(name, fillings)
    for length in (1, 4000) if LISTS.search(query) else (1,):
        assert wide_scans(driver, query, {**parameters, **lists_of(length)}) == [], length


@pytest.mark.parametrize(
    "query",
    [
        "MATCH (n) RETURN n",
        "MATCH ()-[r]->() RETURN r",
        "MATCH ()-[r:INTERACTS]->() RETURN r",
        "MATCH (a:Actor {graph: $graph}) RETURN a",
        "MATCH (a:Actor) WHERE a.graph IS NOT NULL AND a.id IS NOT NULL RETURN a.id",
        "MATCH (c:DetectedCommunity {graph: $graph}) RETURN c",
        "RETURN COUNT { MATCH (e:CoterieEvent {kind: 'born'}) } AS births",
    ],
)
def test_a_wide_scan_is_noticed(query, scope, driver):
    assert wide_scans(driver, query, scope[1])


def test_the_statements_are_found():
    assert {"actors/outgoing", "publish/join", "cookbook/outliers"} <= set(NAMES)
