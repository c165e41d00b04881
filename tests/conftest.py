"""One real Neo4j for the whole test run, and a service on it for each module that asks."""

import os
from uuid import uuid4

import neo4j
import pytest

from coterie._localdb import DEFAULT_VERSION, LocalNeo4j
from tests.graphs import DATA
from tests.harness import GraphClient, running_service

# For servers that live for minutes. `scripts/check_wheel.py` starts one with the usual flags.
JAVA_FLAGS = [
    # The optimising compiler costs more time than it saves.
    "-XX:TieredStopAtLevel=1",
    "-XX:+UseSerialGC",
    # Below these sizes, the planner's code and classes set off full collections again and again.
    "-XX:ReservedCodeCacheSize=256m",
    "-XX:MetaspaceSize=512m",
    # The jars are checked against their pinned hashes when they are fetched.
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:-BytecodeVerificationRemote",
]
# Each test fills and empties the database, so by default Neo4j would plan every statement anew
# every 10 seconds. A test of plans calls `db.prepareForReplanning()` first.
NEO4J_SETTINGS = {"dbms.cypher.min_replan_interval": "1h"}
COMPILES_EVERY_DETECTOR = "test_contract.py"


def pytest_configure(config):
    config.addinivalue_line("markers", "database: starts or uses a Neo4j; its fixtures set this")


def pytest_itemcollected(item):
    """Every server is of the chosen `release`, so its users are what `make test-neo4j` runs."""
    if "release" in getattr(item, "fixturenames", ()):
        item.add_marker("database")


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """Order the files so that the workers end together.

    One worker compiles the detectors for both while the other starts its Neo4j. The files that
    need a database follow, and the quick ones fill the gaps at the end.
    """
    slow = {item.path for item in items if item.get_closest_marker("database")}
    items.sort(key=lambda item: (item.path.name != COMPILES_EVERY_DETECTOR, item.path not in slow))


@pytest.fixture(scope="session", autouse=True)
def java_flags():
    with pytest.MonkeyPatch.context() as patched:
        patched.setenv("JAVA_TOOL_OPTIONS", " ".join(JAVA_FLAGS))
        yield


@pytest.fixture(scope="session", autouse=True)
def no_warm_up():
    """Most services here live for seconds. A test that wants it passes `warm_up=True`."""
    with pytest.MonkeyPatch.context() as patched:
        patched.setenv("COTERIE_WARM_UP", "0")
        yield


@pytest.fixture(scope="session")
def shared():
    """The public data sets: `COTERIE_TEST_DATA`, or `shared/data` beside the checkout."""
    if not DATA.is_dir():
        pytest.skip("the public data sets are absent: set COTERIE_TEST_DATA")
    return DATA


@pytest.fixture(scope="session")
def release():
    return os.environ.get("COTERIE_TEST_NEO4J") or DEFAULT_VERSION


@pytest.fixture(scope="session")
def language():
    """The version of Cypher that the server is to take by default."""
    return os.environ.get("COTERIE_TEST_CYPHER") or "5"


@pytest.fixture(scope="session")
def new_server(tmp_path_factory, release, language):
    """Makes servers to enter. The heap is small on purpose: an unbounded transaction fails here."""
    # 5.26 has Cypher 5 alone, and no setting for it.
    only_choice = release.startswith("5.") and language == "5"
    extra = {} if only_choice else {"db.query.default_language": f"CYPHER_{language}"}
    sizes = {"heap": "512m", "page_cache": "256m"}

    def make(settings):
        home, settings = tmp_path_factory.mktemp("neo4j"), NEO4J_SETTINGS | extra | settings
        return LocalNeo4j(home, version=release, port=0, extra_settings=settings, **sizes)

    return make


@pytest.fixture(scope="session")
def server(new_server):
    with new_server({}) as started:
        yield started


@pytest.fixture(scope="session")
def driver(server):
    options = {"telemetry_disabled": True, "notifications_min_severity": "OFF"}
    auth = (server.username, server.password)
    with neo4j.GraphDatabase.driver(server.uri, auth=auth, **options) as opened:
        yield opened


@pytest.fixture(scope="session")
def cypher(driver):
    """Runs a query as an analyst would, and returns its rows as dicts."""

    def run(query, **parameters):
        records = driver.execute_query(query, parameters, database_="neo4j").records
        return [record.data() for record in records]

    return run


@pytest.fixture(scope="module")
def service(server):
    """Any service takes any queued run, so none may outlive its module."""
    with running_service(server) as running:
        yield running


@pytest.fixture
def new_graph(service, cypher):
    """Makes graphs with names of their own, and deletes them afterwards."""
    made = []

    def make(**definition):
        made.append(GraphClient(service.http, cypher, f"g{uuid4().hex[:10]}"))
        return made[-1].create(**definition)

    yield make
    for graph in made:
        service.http.delete(graph.path)
