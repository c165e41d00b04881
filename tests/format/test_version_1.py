"""What the first release stored opens whole. If this fails, change the code, never the recording.

`version_1.cypher` is the database, and `version_1.json` what REST then answered about it.

- `v1-mail` is managed and directed. It has dated and undated interactions, a self-loop, an actor
  with no link, a receipt, and a change log with the erasure of `gone`. Its detections:
  - `exact`: CMiner with a chosen eta, a level, a calibration, a new prefix and pruned events
  - `local`: planted after a local update, with one label and a cron schedule
  - `eager`: FOCS, on change
  - `week`: CMiner in a window, replayed as of 2024-03-07
  - `behind`: CMiner, which has not read the last writes and has a cancelled run
  - `cut`: the same with a level, killed while it wrote them back
  - `failing`: SbChain, with a failed run and a queued one
  - `doomed`: OvSbChain, whose deletion has only begun
- `v1-forum` is attached, with text, integer and missing ids. `chain` is SbChain with a fitted
  curve, and `timed` is OvSbChain at an interval.

The calendar plays no part: each schedule is overdue and each lease has lapsed, for good. Old
receipts are pruned, so the recording is read before anything runs.
"""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from coterie._tracking.columns import SCORE_TOLERANCE
from tests.format import dumps
from tests.format.idle import idle_service
from tests.harness import DetectionClient, GraphClient, clique, eventually, ok, running_service
from tests.oracles import counts_of, in_order, reference_cminer
from tests.surface.answers import covers

DATABASE = Path(__file__).with_name("version_1.cypher").read_text(encoding="utf-8")
ANSWERS = json.loads(Path(__file__).with_name("version_1.json").read_text())
USERS = {"label": "V1User", "key": "handle"}
CURRENT = {"v1-mail": ["exact", "local", "eager", "week"], "v1-forum": ["chain", "timed"]}
WRITES = ("memberships_added", "memberships_removed", "memberships_updated", "events")
WRITES += ("labels_added", "labels_removed")
SCORES = {"connectedness", "confidence"}


@pytest.fixture
def loaded(cypher):
    """The recording, afresh for each test: merely starting a service on it changes it."""
    with dumps.loaded(cypher, DATABASE, list(CURRENT), ["V1User"]):
        yield


@pytest.fixture
def untouched(loaded, server, cypher):
    """What is answered and stored before any run."""
    keyed = [("ada", "ada", 1), ("ada", "abe", 0.5, "2024-03-02"), ("ada", "abe", 1, "2024-03-08")]
    with idle_service(server) as service:
        mail, key = GraphClient(service.http, cypher, "v1-mail"), {"Idempotency-Key": "once"}
        return {
            "replay": ok(mail.post(keyed, headers=key)),
            "clash": mail.post(keyed[1:], headers=key).status_code,
            "detections": [found["name"] for found in mail.get("/detections")["items"]],
            "answers": {path: ok(service.http.get(path)) for path in ANSWERS},
            "results": results(cypher),
        }


@pytest.fixture
def opened(loaded, server, cypher):
    """Gives a detection of a working service, once that has done what was left for it."""
    with running_service(server, retention_days=10**6) as service:

        def detection(name):
            graph = "v1-forum" if name in CURRENT["v1-forum"] else "v1-mail"
            return DetectionClient(GraphClient(service.http, cypher, graph), name)

        for name in ("cut", "failing"):
            eventually(lambda name=name: detection(name).get()["last_run"]["ended_at"])
        yield detection


def results(cypher):
    """All that the detections in CURRENT published. A rewrite gives other element ids."""
    rows = cypher(
        "MATCH (n:DetectedCommunity|CoterieEvent) WHERE n.detection IN $current[n.graph] "
        "OPTIONAL MATCH (n)-[r]-(other) RETURN elementId(n), properties(n), elementId(r), "
        "properties(r), [l IN labels(other) WHERE toLower(l) CONTAINS n.detection]",
        current=CURRENT,
    )
    return {(row["elementId(n)"], row["elementId(r)"]): row for row in rows}


def recorded(detection, suffix):
    return ANSWERS[detection.path + suffix]


def by_reference(detection, eta):
    rows = [(a, b, count) for (a, b), count in detection.graph.counts().items()]
    return reference_cminer(counts_of(rows, directed=True), eta)


def test_everything_reads_back(untouched):
    for path, then in ANSWERS.items():
        now, worded = untouched["answers"][path], path == "/v1/graphs/v1-forum"
        if path.endswith("/members") and not then["items"]:
            # A coarser community had no members, and now has those of its parts.
            assert now["items"] or "/cut/" in path
            continue
        covers(now, then, path, ignored=["resume", "warnings"] if worded else ["resume"])
    assert " ".join(untouched["detections"]) == "behind cut eager exact failing local week"


def test_the_first_start_migrates_to_format_2_and_rewrites_nothing(loaded, server, cypher):
    cypher("DROP CONSTRAINT coterie_fingerprints IF EXISTS")
    version, before = "MATCH (f:CoterieFormat) RETURN f.version AS v", results(cypher)
    assert cypher(version) == [{"v": 1}]
    with idle_service(server) as service:
        eventually(lambda: service.http.get("/readyz").is_success)
    assert cypher(version) == [{"v": 2}]
    assert cypher("SHOW CONSTRAINTS YIELD name WHERE name = 'coterie_fingerprints'")
    assert results(cypher) == before


def test_a_receipt_still_answers(untouched):
    covers(untouched["replay"], {"interactions": 3, "pairs": 2, "version": 2, "replayed": True})
    assert untouched["clash"] == 409


def test_the_interrupted_write_back_is_finished_unasked(opened):
    cut = opened("cut")
    shown = cut.get()
    covers(shown, {"publishing": False, "stale": False})
    # The staged batches were applied: the run that was killed is the one that ends.
    covers(shown["last_run"], {"id": recorded(cut, "")["last_run"]["id"], "status": "succeeded"})
    assert in_order(cut.stored().values()) == by_reference(cut, 60)
    coarse = {community["id"] for community in cut.get("/communities", level=1)["items"]}
    assert {
        community["parent"] for community in cut.get("/communities", level=0)["items"]
    } == coarse
    told = cut.get("/events", cursor=recorded(cut, "/events")["resume"])["items"]
    assert len(told) == shown["last_run"]["stats"]["events"] > 0
    assert not cut.graph.cypher("MATCH (b:CoterieBatch {graph: 'v1-mail'}) RETURN b.number")


def test_the_queue_the_schedules_and_the_deletion_go_on(opened, cypher):
    covers(opened("failing").get(), {"failures": 0, "last_run": {"status": "succeeded"}})
    for detection in map(opened, ("local", "timed")):
        last = recorded(detection, "")["last_run"]["number"]
        eventually(
            lambda detection=detection, last=last: any(
                run["scheduled"] and run["number"] > last and run["status"] == "succeeded"
                for run in detection.get("/runs")["items"]
            )
        )
    traces = (
        "MATCH (n {graph: 'v1-mail'}) WHERE 'doomed' IN [n.detection, n.name] "
        "OR any(label IN labels(n) WHERE label STARTS WITH 'V1MailDoomed') RETURN 1"
    )
    eventually(lambda: not cypher(traces))


def test_runs_on_the_unchanged_graphs_add_only_strengths_and_leaders(untouched, opened, cypher):
    # All at once, since each first waits for the process that ran it last.
    names, days = CURRENT["v1-mail"] + CURRENT["v1-forum"], {"week": "2024-03-07"}
    with ThreadPoolExecutor(len(names)) as pool:
        runs = list(pool.map(lambda name: opened(name).run(as_of=days.get(name)), names))
    for name, run in zip(names, runs, strict=True):
        covers(run["stats"], dict.fromkeys(set(WRITES) - {"memberships_updated"}, 0), name)
        detection = opened(name)
        for community in detection.get("/communities")["items"]:
            members = detection.get(f"/communities/{community['id']}/members", sort="strength")
            strongest = members["items"][:3]
            assert community["leaders"] == [member["actor"] for member in strongest] != []
            assert community["name"] == ", ".join(community["leaders"])
            assert all(member["strength"] > 0 < member["loyalty"] for member in strongest)
        again = detection.run(as_of=days.get(name))["stats"]
        covers(again, dict.fromkeys(WRITES, 0), name)
        assert again["actors_read"] == (29 if name in CURRENT["v1-forum"] else 0), name
    now = results(cypher)
    assert now.keys() == untouched["results"].keys() != set()
    for key, then in untouched["results"].items():
        covers(now[key], then, ignored=SCORES)
        for score in SCORES & (then["properties(r)"] or {}).keys():
            was = pytest.approx(then["properties(r)"][score], abs=SCORE_TOLERANCE)
            assert now[key]["properties(r)"][score] == was


def test_a_detection_that_was_behind_catches_up(opened):
    behind = opened("behind")
    assert behind.get()["stale"]
    behind.run()
    # Both started from one result, so the first release's ids for `cut` are the ones to keep.
    old = {community["id"] for community in recorded(behind, "/communities")["items"]}
    now, then = behind.stored(), opened("cut").stored()
    assert in_order(now.values()) == by_reference(behind, 60)
    assert {id: now[id] for id in old & now.keys()} == {id: then[id] for id in old & then.keys()}
    assert old & now.keys()


def test_a_change_is_an_update_that_keeps_the_ids(opened):
    exact, local, eager = detections = [opened(name) for name in ("exact", "local", "eager")]
    before = [detection.stored() for detection in detections]
    group = ["eda", "eli", "eva", "eve"]
    exact.graph.send([(a, b, 2) for a in group for b in group if a != b])
    eventually(lambda: not eager.get()["stale"])
    exact.run()
    local.run()
    for detection, old in zip(detections, before, strict=True):
        new = detection.stored()
        (born,) = new.keys() - old.keys()
        assert born > max(c["id"] for c in recorded(detection, "/communities")["items"])
        assert new == old | {born: dict.fromkeys(group, "core")}
        told = detection.get("/events", cursor=recorded(detection, "/events")["resume"])["items"]
        covers(told, [{"kind": "born", "communities": [born], "joined": group}])
    assert exact.get()["params"] == recorded(exact, "")["params"]
    assert in_order(exact.stored().values()) == by_reference(exact, exact.get()["params"]["eta"])
    assert exact.get("/actors/eda")["memberships"][0]["probability"] > 0


def test_a_change_to_attached_data_keeps_the_ids(opened, cypher):
    chain = opened("chain")
    cypher("MATCH (n:V1User) WHERE n.handle IS NULL DELETE n")
    before = chain.stored(**USERS)
    cypher(
        "UNWIND $rows AS row MERGE (a:V1User {handle: row[0]}) MERGE (b:V1User {handle: row[1]}) "
        "CREATE (a)-[:WROTE_TO {times: 1}]->(b)",
        rows=[("pam", other) for other in ("pia", "pru", 41)] + clique("sam", "sid", "sue", "sol"),
    )
    chain.run()
    assert chain.stored(**USERS) == before | {
        2: dict.fromkeys(["41", "pam", "pat", "pia", "pru"], "core"),
        4: dict.fromkeys(["sam", "sid", "sol", "sue"], "core"),
    }


def test_a_full_run_brings_the_present_scores(opened):
    chain = opened("chain")
    before = chain.stored(**USERS)
    assert chain.get("/connectedness")["support_weights"] is None
    assert chain.run("full")["stats"]["memberships_updated"] > 0
    assert chain.get("/connectedness")["support_weights"]
    assert chain.get()["quality"]["weighted_modularity"] > 0
    assert list(chain.stored(**USERS)[1].values()).count("core") < len(before[1])


def test_deleting_the_graphs_leaves_only_the_users_data(opened, cypher):
    for graph in (opened("exact").graph, opened("chain").graph):
        ok(graph.http.delete(graph.path), 204)
    assert not cypher("MATCH (n) WHERE n.graph IN $graphs RETURN n", graphs=list(CURRENT))
    left = "MATCH (n:V1User)-[r]-() RETURN DISTINCT labels(n) AS labels, type(r) AS type"
    assert cypher(left) == [{"labels": ["V1User"], "type": "WROTE_TO"}]
