"""Files into Neo4j, by the route and by the command."""

import gzip
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, HTTPServer
from uuid import uuid4

import pytest

from coterie._cli import live_graph
from coterie._errors import UnavailableError
from coterie._formats import batches
from coterie._settings import Settings
from coterie._store import descriptions, ingest, pruning
from tests.commands import coterie
from tests.harness import GraphClient, ok

LOG = b"""from,to,date
b,a,2024-01-01
b,a,2024-01-02
b,a,2024-01-02
a,b,2024-01-03
007,a,2024-01-03
"""
COUNTS = {("b", "a"): 3, ("a", "b"): 1, ("007", "a"): 1}


@pytest.fixture
def absent(service, cypher):
    graph = GraphClient(service.http, cypher, f"g{uuid4().hex[:10]}")
    yield graph
    service.http.delete(graph.path)


def upload(graph, content, filename="log.csv", headers=None, **options):
    params = {"filename": filename, **options}
    return graph.http.post(f"{graph.path}/import", params=params, content=content, headers=headers)


def test_a_log_creates_its_graph_and_keeps_its_days(absent, cypher):
    read = ok(upload(absent, gzip.compress(LOG), "log.csv.gz"))
    assert (read["directed"], read["edges"], read["total_count"]) == (True, 3, 5)
    assert (absent.counts(), absent.get()["directed"]) == (COUNTS, True)
    days = "MATCH (:Actor {graph: $g, id: 'b'})-[r]->() RETURN r.day_counts AS counts"
    assert cypher(days, g=absent.name) == [{"counts": [1, 2]}]


def test_a_preview_stores_nothing_and_says_what_the_import_does(service, absent):
    preview = ok(upload(absent, LOG, preview=True))
    ok(service.http.get(absent.path), 404)
    first = {"source": "b", "target": "a", "count": 1, "day": "2024-01-01"}
    assert (preview["first_pairs"][0], len(preview["first_pairs"])) == (first, 5)
    assert ok(upload(absent, LOG)) == preview | {"available_columns": None}
    assert preview["columns"]["source"] in preview["available_columns"]
    refusal = ok(upload(absent, b"user,b,c\nx,y,z\n", preview=True), 422)
    assert refusal["available_columns"] == ["user", "b", "c"]
    undated = ok(upload(absent, b"x,y\ny,z\n", preview=True))
    assert (undated["directed"], undated["first_pairs"][0]["day"]) == (True, None)
    assert absent.counts() == COUNTS


def test_a_bad_row_refuses_the_file_unless_it_is_skipped(service, absent):
    content = b"source,target,count\na,b,1\nb,c,-2\nc,d,3\n"
    assert "line 3" in ok(upload(absent, content), 422)["detail"]
    ok(service.http.get(absent.path), 404)
    assert ok(upload(absent, content, skip_bad_rows=True))["skipped_rows"] == 1
    assert absent.counts() == {("a", "b"): 1, ("c", "d"): 3}


@contextmanager
def failing_at(monkeypatch, sources):
    """Each row is a batch, and those from these actors are not stored."""
    monkeypatch.setattr(batches, "_ROWS", 1)
    original = ingest.apply

    def failing(db, name, rows, *rest):
        if rows and rows[0][0] in sources:
            raise UnavailableError("Neo4j does not answer.")
        return original(db, name, rows, *rest)

    with monkeypatch.context() as patched:
        patched.setattr(ingest, "apply", failing)
        yield


def test_an_interrupted_import_says_so_and_can_be_repeated(service, absent, monkeypatch):
    with failing_at(monkeypatch, ["b"]):
        ok(upload(absent, LOG), 503)
    assert len(absent.counts()) == 2
    (warning,) = absent.get()["warnings"]
    assert "2 of the 4 batches of 'log.csv'" in warning
    assert warning in absent.detection().run()["warnings"]
    absent.cypher("MATCH (r:CoterieReceipt {graph: $g}) SET r.at = datetime('2020')", g=absent.name)
    pruning.prune(service.core.db, Settings())
    assert [ok(upload(absent, LOG))["replayed"] for _ in range(2)] == [False, True]
    assert absent.counts() == COUNTS
    assert absent.get()["warnings"] == absent.get()["unfinished_imports"] == []
    ok(upload(absent, LOG, headers={"Idempotency-Key": "once more"}))
    assert absent.get()["total_count"] == 10


def test_an_import_that_stored_nothing_is_listed_until_dismissed(absent, monkeypatch):
    with failing_at(monkeypatch, ["007", "a", "b"]):
        ok(upload(absent, LOG), 503)
    (unfinished,) = absent.get()["unfinished_imports"]
    assert (unfinished["stored"], unfinished["batches"]) == (0, 4)
    keyless = {"interactions": [{"source": "a", "target": "b"}], "part_of": unfinished}
    ok(absent.http.post(f"{absent.path}/interactions", json=keyless), 422)
    for status in (204, 404):
        ok(absent.http.delete(f"{absent.path}/imports/{unfinished['id']}"), status)
    assert absent.get()["warnings"] == []


def test_the_command_finishes_an_interrupted_again(service, absent, tmp_path, monkeypatch):
    (tmp_path / "log.csv").write_bytes(LOG)
    command = "import", tmp_path / "log.csv", "--graph", absent.name, "--again"
    with failing_at(monkeypatch, ["b"]):
        assert "503" in coterie(*command, url=service.http.base_url).stderr
    assert "--again" in absent.get()["warnings"][0]
    coterie(*command, url=service.http.base_url)
    assert (absent.counts(), absent.get()["warnings"]) == (COUNTS, [])


def test_a_directed_graph_takes_rows_one_way_unless_the_file_says_otherwise(new_graph):
    graph = new_graph(directed=True)
    ok(upload(graph, b"source,target\nb,a\n"))
    gml = (
        b"graph [ directed 0 node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] ]"
    )
    ok(upload(graph, gml, "g.gml"))
    assert graph.counts() == {("b", "a"): 1, ("1", "2"): 1, ("2", "1"): 1}
    assert graph.get()["actors"] == 5


@pytest.mark.parametrize(
    "content",
    [
        b",a,b,c\na,0,3,0\nb,3,0,1\nc,0,1,0\n",
        b"Source,Target,Type,Weight\na,b,Undirected,3\nc,b,Directed,1\n",
        b'*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2 3\n*Arcs\n3 2 1\n',
    ],
    ids=["matrix", "table", "network"],
)
def test_what_holds_both_ways_counts_once_in_an_undirected_graph(new_graph, content):
    graph = new_graph(directed=False)
    ok(upload(graph, content))
    assert graph.counts() == {("a", "b"): 3, ("b", "c"): 1}


def test_the_command_and_the_route_agree_on_what_was_imported(service, absent, tmp_path):
    (tmp_path / "log.csv").write_bytes(LOG)
    done = coterie(
        "import", tmp_path / "log.csv", "--graph", absent.name, url=service.http.base_url
    )
    assert "has 3 actors and 3 edges" in done.stderr
    assert ok(upload(absent, LOG))["replayed"]
    assert absent.counts() == COUNTS


NAMED = b"""graph [ node [ id 0 label "Vic" team "Sales" nick "V" ] node [ id 1 label "Vic" age 41 ]
edge [ source 0 target 1 ] ]"""


def described(graph):
    actors = ok(graph.http.get(f"{graph.path}/actors"))["items"]
    return {actor["id"]: (actor["name"], actor["attributes"]) for actor in actors}


def test_a_graph_is_incomplete_until_it_has_its_names(absent, monkeypatch):
    def failing(*_):
        raise UnavailableError("Neo4j does not answer.")

    with monkeypatch.context() as patched:
        patched.setattr(descriptions, "store", failing)
        ok(upload(absent, NAMED, name="nick"), 503)
    assert "incomplete" in absent.get()["warnings"][0]
    read = ok(upload(absent, NAMED, name="nick"))
    assert (read["named_actors"], read["names"], read["replayed"]) == (1, ["V"], False)
    assert described(absent) == {
        "0": ("V", {"label": "Vic", "team": "Sales"}),
        "1": (None, {"label": "Vic", "age": 41}),
    }
    assert (absent.counts(), absent.get()["warnings"]) == ({("0", "1"): 1}, [])


def test_a_replay_does_not_bring_back_an_erased_actor(absent):
    ok(upload(absent, NAMED))
    assert absent.http.delete(f"{absent.path}/actors/0").is_success
    assert ok(upload(absent, NAMED))["replayed"]
    assert described(absent) == {"1": ("Vic", {"age": 41})}


def test_the_command_adds_a_table_of_actors_to_an_earlier_import(service, absent, tmp_path):
    (tmp_path / "log.csv").write_bytes(LOG)
    (tmp_path / "staff.csv").write_text("id,who,floor\n007,James,3\nq,Q,0\n")
    ok(upload(absent, LOG))
    flags = "--graph", absent.name, "--actors", tmp_path / "staff.csv", "--name", "who"
    done = coterie("import", tmp_path / "log.csv", *flags, url=service.http.base_url)
    assert "1 actors have names, such as 'James'" in done.stderr
    assert described(absent) == {"007": ("James", {"floor": 3}), "a": (None, {}), "b": (None, {})}
    assert (absent.counts(), absent.get()["warnings"]) == (COUNTS, [])


def test_a_graph_with_no_room_for_attributes_still_takes_the_file(service, new_graph, tmp_path):
    graph, full = new_graph(), {f"a{number}": 1 for number in range(200)}
    ok(graph.http.post(f"{graph.path}/actors", json={"actors": [{"id": "x", "attributes": full}]}))
    (tmp_path / "g.gml").write_bytes(NAMED)
    done = coterie("import", tmp_path / "g.gml", "--graph", graph.name, url=service.http.base_url)
    assert "Attributes were left out" in done.stderr
    assert (described(graph)["0"], graph.get()["warnings"]) == (("Vic", {}), [])


def test_the_command_tells_another_service_from_coterie(tmp_path):
    class Other(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(403)
            self.send_header("Content-Type", "application/json")
            self.end_headers()
            self.wfile.write(b'{"error": "no"}')

    with HTTPServer(("127.0.0.1", 0), Other) as other:
        threading.Thread(target=other.handle_request, daemon=True).start()
        url = f"http://127.0.0.1:{other.server_port}"
        done = coterie("import", tmp_path / "log.csv", "--graph", "g", url=url)
    assert "answers 403, and not as Coterie" in done.stderr


def test_the_demos_generated_graph_shows_every_kind_of_event(service, new_graph):
    graph, changes = new_graph(), live_graph.changes()
    detection = graph.detection(detector="planted")
    for _ in range(len(live_graph.states()) + 1):
        graph.send([row[:3] for row in next(changes)], "set")
        detection.run()
    kinds = {event["kind"] for event in detection.get("/events")["items"]}
    assert kinds == {"born", "grew", "shrank", "merged", "split", "died"}
    assert detection.get()["quality"]["overlapping"] > 0
