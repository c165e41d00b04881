"""Records a new format version: `python -m tests.format.record`. A recording is never made twice.

It drives a real service on a fresh Neo4j, and kills it in the middle of a write-back. The database
goes to `version_N.cypher`, and what REST answered about it to `version_N.json`.
"""

import json
import os
import random
import sys
from datetime import datetime, timedelta
from itertools import combinations, permutations
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock
from zoneinfo import ZoneInfo

import neo4j

from benchmarks.support.processes import ServiceProcess
from coterie._localdb import LocalNeo4j
from coterie._store.schema import FORMAT_VERSION
from tests.format import additions, dumps
from tests.format.idle import idle_service
from tests.harness import GraphClient, clique, eventually, ok, running_service
from tests.service.test_faults import locked

GROUPS = [
    ["ada", "abe", "ali", "amy", "ann", "art", "ava"],
    ["bea", "ben", "bo", "bob", "bri", "bud", "ava"],
    ["cai", "cal", "cam", "cy", "zoë", "7", "bud"],
]
MAIL, FORUM = f"v{FORMAT_VERSION}-mail", f"v{FORMAT_VERSION}-forum"
USER = f"V{FORMAT_VERSION}User"
SEED = 9
HEADER = f"""\
// Format version {FORMAT_VERSION}, as a real service left it when killed during a write-back.
// This file is frozen: every later release must open it as it is.
// test_version_{FORMAT_VERSION}.py says what it holds, and dumps.py how it is loaded.

"""


def messages():
    """Three groups that overlap. A third of the messages have a date."""
    rng = random.Random(SEED)
    pairs = []
    for group in GROUPS:
        ring = zip(group * 2, group[1:] + group[:1] + group[2:] + group[:2], strict=True)
        pairs += [pair for a, b in ring if rng.random() < 0.9 for pair in ((a, b), (b, a))]
    return [
        (a, b, rng.randint(2, 4), f"2024-03-{rng.randint(1, 9):02}" if rng.random() < 0.3 else None)
        for a, b in pairs
    ]


def both_ways(*actors, count):
    return [(a, b, count) for a, b in permutations(actors, 2)]


def settle(*detections):
    for detection in detections:
        detection.run()


def managed(http, cypher):
    mail = GraphClient(http, cypher, MAIL).create(directed=True)
    mail.send([*messages(), ("gone", "ada", 3), ("ada", "gone", 3), ("loner", "ada", 0)])
    keyed = [("ada", "ada", 1), ("ada", "abe", 0.5, "2024-03-02"), ("ada", "abe", 1, "2024-03-08")]
    ok(mail.post(keyed, headers={"Idempotency-Key": "once"}))

    soon = datetime.now(ZoneInfo("Europe/Paris")) + timedelta(minutes=4)
    nightly = {"cron": f"{soon.minute} {soon.hour} * * *", "timezone": "Europe/Paris"}
    exact = mail.detection("exact", "cminer", levels=1, label_prefix="Earlier")
    local = mail.detection("local", "planted", schedule=nightly, max_labels=1)
    eager = mail.detection("eager", "focs", update="exact", schedule={"on_change_seconds": 0.1})
    behind = mail.detection("behind", "cminer", params={"eta": 60})
    week = mail.detection("week", "cminer", params={"eta": 50}, window_days=7)
    cut = mail.detection("cut", "cminer", params={"eta": 60}, levels=1)
    doomed = mail.detection("doomed", "ovsbchain")
    with mock.patch.dict(os.environ, COTERIE_SBCHAIN_SECONDS="1e-9"):
        ok(http.post(f"{mail.detection('failing', 'sbchain').path}/runs?wait=60"))
    settle(exact, local, eager, behind, cut, doomed)

    ok(http.delete(f"{mail.path}/actors/gone"), 204)
    mail.send(change(), "set")
    mail.detection("exact", "cminer", levels=1)
    settle(local)
    mail.send([("cai", "dee", 1)])
    settle(exact, local, eager)
    week.run(as_of="2024-03-07")
    ok(http.post(f"{exact.path}/evaluations", json={"communities": GROUPS}))


def change():
    rng = random.Random(SEED)
    parted = [(a, b, 0) for a, b, *_ in messages() if "cy" in (a, b)]
    crossing = both_ways(*rng.sample(GROUPS[0], 2), "bob", count=4)
    return parted + crossing + both_ways("dee", "don", "dot", count=4)


def crowd():
    """So unevenly linked that a curve fits its members' connectedness."""
    return [(100 + a, 100 + b) for a, b in combinations(range(21), 2) if a == 0 or a + b < 20]


def attached(http, cypher):
    cypher(f"CREATE (:{USER} {{nickname: 'has no handle'}})")
    rows = [*clique("pat", "pia", "pru", 41), *clique("ray", "rex", "rod", "roy"), ("pat", "ray")]
    cypher(
        f"UNWIND $rows AS row MERGE (a:{USER} {{handle: row[0]}}) "
        f"MERGE (b:{USER} {{handle: row[1]}}) "
        "CREATE (a)-[:WROTE_TO {times: 2, sent: date('2024-03-05')}]->(b)",
        rows=rows + crowd(),
    )
    names = {"id_property": "handle", "count_property": "times", "time_property": "sent"}
    source = {"label": USER, "relationships": ["WROTE_TO"], **names}
    forum = GraphClient(http, cypher, FORUM).create(source=source)
    settle(
        forum.detection("timed", "ovsbchain", schedule={"every_seconds": 120}),
        forum.detection("chain", "sbchain", params={"lambda": 0.5}),
    )


def interrupt(server, driver, cypher, log):
    communities = "MATCH (n:DetectedCommunity {graph: $graph, detection: 'cut'})"
    settings = {"publish_batch_rows": 1, "lease_seconds": 2, "keep_events": 6}
    with (
        ServiceProcess(server, log, **settings) as service,
        locked(driver, communities, graph=MAIL) as is_awaited,
    ):
        ok(service.http.post(f"/v1/graphs/{MAIL}/detections/cut/runs"), 202)
        eventually(is_awaited)
        service.process.kill()
        service.process.wait()


def leave_work(service):
    """A queued run, a cancelled one, and a deletion that has only begun."""
    detections = f"/v1/graphs/{MAIL}/detections"
    ok(service.http.post(f"{detections}/failing/runs", json={"mode": "full"}), 202)
    run = ok(service.http.post(f"{detections}/behind/runs"), 202)
    ok(service.http.post(f"/v1/runs/{run['id']}/cancel"))
    service.core.db.write("removal/mark_detection", graph=MAIL, detection="doomed")


def answers(http):
    found = {}

    def get(path):
        found[path] = ok(http.get(path))
        return found[path]

    for name in (FORUM, MAIL, additions.OFFICE, additions.CLUB, additions.BLOG):
        graph = f"/v1/graphs/{name}"
        get(graph)
        actor = get(f"{graph}/actors")["items"][1]["id"]
        get(f"{graph}/actors/{actor}")
        for detection in ok(http.get(f"{graph}/detections"))["items"]:
            path = f"{graph}/detections/{detection['name']}"
            for part in ("", "/runs", "/events"):
                get(path + part)
            for community in get(f"{path}/communities")["items"]:
                get(f"{path}/communities/{community['id']}")
                get(f"{path}/communities/{community['id']}/members")
            if detection["quality"]:
                get(f"{path}/actors/{actor}")
                get(f"{path}/connectedness?score=0.5")
    lines = (f"{json.dumps(path)}: {json.dumps(answer)}" for path, answer in found.items())
    return "{\n" + ",\n".join(lines) + "\n}\n"


def record(server, driver, target, folder):
    def cypher(query, **parameters):
        return [record.data() for record in driver.execute_query(query, parameters).records]

    with running_service(server, warm_up=False) as service:
        managed(service.http, cypher)
        attached(service.http, cypher)
        for make in (additions.office, additions.club, additions.blog):
            make(service.http, cypher)
    interrupt(server, driver, cypher, folder / "log")
    with idle_service(server) as service:
        leave_work(service)
        additions.begin_an_erasure(service)
        target.with_suffix(".json").write_text(answers(service.http))
    target.write_text(HEADER + dumps.dump(driver), encoding="utf-8")


def main():
    target = Path(__file__).with_name(f"version_{FORMAT_VERSION}.cypher")
    if target.exists():
        sys.exit(f"{target.name} is frozen. A new recording needs a new FORMAT_VERSION.")
    with TemporaryDirectory() as folder, LocalNeo4j(Path(folder), port=0) as server:
        auth = (server.username, server.password)
        with neo4j.GraphDatabase.driver(server.uri, auth=auth, telemetry_disabled=True) as driver:
            record(server, driver, target, Path(folder))


if __name__ == "__main__":
    main()
