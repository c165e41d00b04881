"""Each limit, from both sides, and the form of every refusal."""

import asyncio
import http.client
import json
import random
from contextlib import closing

import pytest
from starlette.exceptions import HTTPException

from coterie._api import json_shape, limits
from coterie._settings import Settings
from tests.harness import ok, running_service

MB = 2**20
JSON = {"Content-Type": "application/json"}


@pytest.fixture(scope="module")
def service(server):
    """With no run threads, runs stay queued."""
    settings = {"max_body_mb": 4, "max_import_mb": 6, "max_queued_runs": 3, "run_threads": 0}
    with running_service(server, **settings) as running:
        yield running


def refusal(response, status):
    problem = ok(response, status)
    assert response.headers["Content-Type"] == "application/problem+json"
    assert problem["status"] == status
    assert len(response.content) < 20_000
    return problem["detail"]


def post(graph, content):
    return graph.http.post(f"{graph.path}/interactions", content=content, headers=JSON)


def unfinished(service, method, path, headers, start=b""):
    """The detail of the 413 for a request whose body never ends."""
    url = service.http.base_url
    with closing(http.client.HTTPConnection(url.host, url.port, timeout=30)) as connection:
        connection.request(method, path, headers=JSON | headers)
        connection.send(start)
        response = connection.getresponse()
        assert response.status == 413
        assert response.headers["Content-Type"] == "application/problem+json"
        return json.load(response)["detail"]


@pytest.mark.parametrize("chunked", [False, True])
def test_a_body_may_reach_the_limit_and_not_pass_it(new_graph, chunked):
    graph, batch = new_graph(), b'{"interactions": [{"source": "a", "target": "b"}]}'
    over, full = batch.ljust(4 * MB + 1), batch.ljust(4 * MB)
    assert "4 MB" in refusal(post(graph, iter([over]) if chunked else over), 413)
    ok(post(graph, iter([full]) if chunked else full))
    assert graph.counts() == {("a", "b"): 1}


@pytest.mark.parametrize(
    ("method", "path", "size", "setting"),
    [
        ("POST", "/v1/graphs/g/interactions", 4, "COTERIE_MAX_BODY_MB"),
        ("PUT", "/v1/graphs/import", 4, "COTERIE_MAX_BODY_MB"),
        ("PUT", "/v1/graphs/g/detections/import", 4, "COTERIE_MAX_BODY_MB"),
        ("POST", "/v1/graphs/g/import", 6, "COTERIE_MAX_IMPORT_MB"),
    ],
)
def test_a_stated_length_is_refused_before_the_body_comes(service, method, path, size, setting):
    assert setting in unfinished(service, method, path, {"Content-Length": size * MB + 1})


def test_a_chunked_body_is_refused_before_it_ends(service):
    start, chunked = b"%x\r\n" % (100 * MB) + b" " * (4 * MB + 1), {"Transfer-Encoding": "chunked"}
    assert "4 MB" in unfinished(service, "POST", "/v1/graphs/g/interactions", chunked, start)


def test_an_import_passes_a_chunk_at_a_time_whatever_it_holds():
    chunk, passed = b"[\xff" * (MB // 2), []

    async def receive():
        return {"type": "http.request", "body": chunk, "more_body": True}

    async def route(scope, receive, send):
        while True:
            passed.append((await receive())["body"])

    guarded = limits.BodyLimits(route, Settings(max_body_mb=1, max_import_mb=3))
    scope = {"type": "http", "path": "/v1/graphs/g/import", "headers": []}
    with pytest.raises(HTTPException, match="413"):
        asyncio.run(guarded(scope, receive, None))
    assert passed == [chunk] * 3


def random_json(rng, depth):
    def text():
        return "".join(rng.choices('[]{}:"\\é\n', k=rng.randrange(6)))

    if not depth:
        return text()
    items = [random_json(rng, depth - 1), *([text()] for _ in range(rng.randrange(6)))]
    rng.shuffle(items)
    return items if rng.random() < 0.5 else {f"{i}{text()}": v for i, v in enumerate(items)}


def depth_and_fields(value):
    if isinstance(value, str):
        return 0, 0
    is_object = isinstance(value, dict)
    depths, fields = zip(
        *map(depth_and_fields, value.values() if is_object else value), strict=True
    )
    return 1 + max(depths), max(*fields, len(value) * is_object)


def test_the_shape_is_that_of_the_parsed_value(monkeypatch):
    rng, seen = random.Random(1), set()
    monkeypatch.setattr(json_shape, "DEEPEST", 6)
    monkeypatch.setattr(json_shape, "MOST_FIELDS", 4)
    for _ in range(1000):
        value = random_json(rng, rng.randrange(9))
        depth, fields = depth_and_fields(value)
        expected = "deep" if depth > 6 else "fields" if fields > 4 else None
        fault = json_shape.shape_fault(json.dumps(value, ensure_ascii=rng.random() < 0.5).encode())
        assert (fault and fault.split()[-1]) == expected, value
        seen.add(expected)
    assert len(seen) == 3


BAD_BODIES = {
    "32 deep": (b"[" * 32 + b"]" * 32, "valid dictionary"),
    "33 deep": (b"[" * 33 + b"]" * 33, "more than 32 levels"),
    "very deep": (b'{"a":' * 200_000, "more than 32 levels"),
    "very wide": (json.dumps(dict.fromkeys(range(1001))), "more than 1,000 fields"),
    "many arrays": (b"[" + b"[]," * 1_000_000 + b"[]]", "more than 2,000,000 brackets"),
    "only closers": (b"]:" * 1000, "not JSON"),
    "latin-1": ('{"mode": "é"}'.encode("latin-1"), "not UTF-8"),
    "utf-16": ('{"interactions": []}'.encode("utf-16-le"), "not UTF-8"),
    "cut short": (b'{"interactions": [', "not JSON"),
    "long number": (b'{"interactions": %s}' % (b"1" * 5000), "too many digits"),
    "long field": (json.dumps({"interactions": [], "x" * MB: 1}), "Extra inputs"),
    "half a pair": (rb'{"interactions": [], "\ud800": 1}', "unicode"),
    "all rows bad": (json.dumps({"interactions": [{}] * 20_000}), "interactions[0].source"),
}


@pytest.mark.parametrize(("body", "cause"), BAD_BODIES.values(), ids=BAD_BODIES)
def test_a_bad_body_gets_a_short_problem_that_names_the_cause(service, body, cause):
    response = service.http.post("/v1/graphs/g/interactions", content=body, headers=JSON)
    assert cause in refusal(response, 422)


def test_a_long_value_is_not_quoted_whole(new_graph):
    graph = new_graph()
    response = graph.http.put(f"{graph.path}/detections/d", json={"detector": "x" * MB})
    assert "cminer" in refusal(response, 422)


def test_the_longest_batch_has_an_allowed_shape_and_one_more_row_is_refused(new_graph):
    row = {"source": "a:[", "target": "b", "count": 1, "at": "2026-03-01T09:30:00Z"}
    assert json_shape.shape_fault(json.dumps({"interactions": [row] * 100_000}).encode()) is None
    graph = new_graph()
    assert "at most 100000" in refusal(graph.post([("a", "b")] * 100_001), 422)
    assert graph.counts() == {}


def test_ids_and_pages_have_a_longest(new_graph):
    graph, longest = new_graph(), "\U0001f600" * 1000
    graph.send([(longest, "b")])
    assert graph.get(f"/actors/{longest}", limit=10_000)["degree"] == 1
    graph.send([(f"{longest[1:]}a", "b"), (f"{longest[1:]}b", "b")])
    cursor = graph.get("/actors/b", limit=2)["next"]
    assert [one["actor"] for one in graph.get("/actors/b", cursor=cursor)["neighbours"]] == [
        longest
    ]
    assert "source" in refusal(graph.post([("a" * 1001, "b")]), 422)
    assert "1000" in refusal(graph.http.get(f"{graph.path}/actors/{'a' * 1001}"), 422)
    assert "10000" in refusal(graph.http.get("/v1/graphs?limit=10001"), 422)


def test_a_full_queue_refuses_until_a_run_leaves_it(new_graph):
    graph = new_graph()
    runs = f"{graph.detection().path}/runs"
    queued = [ok(graph.http.post(runs), 202) for _ in range(3)]
    refused = graph.http.post(runs)
    assert "3 runs" in refusal(refused, 429)
    assert int(refused.headers["Retry-After"]) > 0
    ok(graph.http.post(f"{graph.detection('other').path}/runs"), 202)
    ok(graph.http.post(f"/v1/runs/{queued[0]['id']}/cancel"))
    ok(graph.http.post(runs), 202)


def test_a_wrong_path_or_method_is_a_problem_too(service):
    refusal(service.http.get("/v1/nothing"), 404)
    refused = service.http.patch("/v1/graphs/g")
    assert "GET, PUT, DELETE" in refusal(refused, 405)
    assert refused.headers["Allow"] == "GET, PUT, DELETE"
