"""What was stored in format 2 opens whole. If this fails, change the code, never the recording.

`version_2.cypher` is the database, and `version_2.json` what REST then answered about it.
`v2-mail` and `v2-forum` are as `test_version_1.py` describes their namesakes. Beside them:

- `v2-office` has names and attributes. `quiet` writes a property and its own type of membership, no
  labels, and has a community with a given name. `past` has been replayed.
- `v2-club` has an import that was cut off, and the erasure of `a0`, which has only begun.
- `v2-blog` is attached by a path and followed by stamps. It has fingerprints, and a notice waits.
"""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from tests.format import dumps
from tests.format.idle import idle_service
from tests.format.test_version_1 import WRITES, by_reference
from tests.harness import DetectionClient, GraphClient, clique, eventually, ok, running_service
from tests.oracles import in_order
from tests.surface.answers import covers

DATABASE = Path(__file__).with_name("version_2.cypher").read_text(encoding="utf-8")
ANSWERS = json.loads(Path(__file__).with_name("version_2.json").read_text())
GRAPHS = ["v2-mail", "v2-forum", "v2-office", "v2-club", "v2-blog"]
# Those that were up to date, with the day of their last run if that was a replay.
CURRENT = {
    **dict.fromkeys(["mail/exact", "mail/local", "mail/eager", "forum/chain", "forum/timed"]),
    **dict.fromkeys(["office/quiet", "blog/threads"]),
    "mail/week": "2024-03-07",
    "office/past": "2024-03-03",
}


@pytest.fixture
def loaded(cypher):
    with dumps.loaded(cypher, DATABASE, GRAPHS, ["V2User", "V2Author", "V2Post"]):
        yield


@pytest.fixture
def opened(loaded, server, cypher):
    """Gives a detection of a working service by a name such as "mail/cut"."""
    with running_service(server, retention_days=10**6) as service:

        def detection(path):
            graph, name = path.split("/")
            return DetectionClient(GraphClient(service.http, cypher, f"v2-{graph}"), name)

        yield detection


def test_everything_reads_back(loaded, server):
    with idle_service(server) as service:
        for path, then in ANSWERS.items():
            worded = ["warnings"] if path.count("/") == 3 else []
            covers(ok(service.http.get(path)), then, path, ignored=["resume", *worded])


def test_the_work_that_was_left_is_finished(opened, cypher):
    cut, failing, club = opened("mail/cut"), opened("mail/failing"), opened("club/circles").graph
    for detection in (cut, failing):
        eventually(lambda detection=detection: detection.get()["last_run"]["ended_at"])
    killed = ANSWERS[cut.path]["last_run"]["id"]
    covers(cut.get(), {"publishing": False, "last_run": {"id": killed, "status": "succeeded"}})
    assert in_order(cut.stored().values()) == by_reference(cut, 60)
    assert failing.get()["last_run"]["status"] == "succeeded"

    left = (
        "MATCH (n) WHERE n.graph = 'v2-mail' AND 'doomed' IN [n.detection, n.name] "
        "OR n.graph = 'v2-club' AND (n:CoterieErasure OR n.id = 'a0') RETURN 1"
    )
    eventually(lambda: not cypher(left))
    (unfinished,) = club.get()["unfinished_imports"]
    rest = {
        "interactions": [{"source": "x", "target": "y"}],
        "part_of": {key: unfinished[key] for key in ("id", "filename", "batches")},
    }
    key = {"Idempotency-Key": f"{unfinished['id']}-2"}
    ok(club.http.post(f"{club.path}/interactions", json=rest, headers=key))
    assert club.get()["unfinished_imports"] == []


def test_runs_on_the_unchanged_graphs_write_nothing(opened):
    # All at once, since each first waits for the process that ran it last.
    with ThreadPoolExecutor(len(CURRENT)) as pool:
        runs = list(pool.map(lambda name: opened(name).run(as_of=CURRENT[name]), CURRENT))
    for name, run in zip(CURRENT, runs, strict=True):
        covers(run["stats"], dict.fromkeys(WRITES, 0), name)
        detection = opened(name)
        covers(detection.get("/communities"), ANSWERS[f"{detection.path}/communities"], name)


def test_changes_are_updates_that_keep_ids_names_and_marks(opened, cypher):
    quiet, threads, team = opened("office/quiet"), opened("blog/threads"), ["x", "y", "z"]
    quiet.graph.send(clique(*team))
    cypher(
        "UNWIND $rows AS row MERGE (a:V2Author {handle: row[0], tenant: 'acme'}) "
        "MERGE (b:V2Author {handle: row[1], tenant: 'acme'}) "
        "CREATE (a)-[:POSTS]->(:V2Post {at: datetime()})-[:MENTIONS]->(b)",
        rows=clique(*team),
    )
    for detection in (quiet, threads):
        covers(detection.run()["stats"], {"detected": "changes", "memberships_added": 3})
        *old, born = detection.get("/communities")["items"]
        covers(old, ANSWERS[f"{detection.path}/communities"]["items"])
        assert born["leaders"] == team
    assert quiet.get("/communities/1")["name"] == "Sales"
    marks = cypher(
        "MATCH (a:Actor {graph: 'v2-office', id: 'x'})-[:MEMBER_OF]->(c) "
        "RETURN a.team = c.id AS agrees, [l IN labels(a) WHERE l CONTAINS 'Quiet'] AS labels"
    )
    assert marks == [{"agrees": True, "labels": []}]
