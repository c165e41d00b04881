"""For the recording: graphs with all that can be stored since format 2."""

from coterie._store.schema import FORMAT_VERSION
from tests.harness import GraphClient, clique, ok

OFFICE, CLUB, BLOG = (f"v{FORMAT_VERSION}-{name}" for name in ("office", "club", "blog"))
AUTHOR, POST = f"V{FORMAT_VERSION}Author", f"V{FORMAT_VERSION}Post"
TEAMS = [[f"{letter}{at}" for at in range(4)] for letter in "abcdef"]
TIES = [row for team in TEAMS for row in clique(*team)]


def office(http, cypher):
    """Names and attributes, and the other ways to write a result."""
    graph = GraphClient(http, cypher, OFFICE).create()
    graph.send([(*row, f"2024-03-0{at % 3 + 1}") for at, row in enumerate(TIES)])
    described = [
        {"id": id, "name": id.upper(), "attributes": {"floor": floor, "speaks": ["en", "de"]}}
        for floor, team in enumerate(TEAMS[:2])
        for id in team
    ]
    ok(http.post(f"{graph.path}/actors", json={"actors": described}))
    marks = {"labels": False, "membership_type": "MEMBER_OF", "write_property": "team"}
    quiet = graph.detection("quiet", "planted", **marks)
    quiet.run()
    ok(http.patch(f"{quiet.path}/communities/1", json={"name": "Sales"}))
    past = graph.detection("past", "planted", window_days=3)
    ok(http.post(f"{past.path}/history", json={"step_days": 1}), 202)
    past.run(as_of="2024-03-03")


def club(http, cypher):
    """An import that was cut off."""
    graph = GraphClient(http, cypher, CLUB).create()
    rows = [{"source": a, "target": b} for a, b, _ in TIES[:12]]
    file = {"id": "the-file-of-the-club", "filename": "club.csv", "batches": 2}
    body, key = {"interactions": rows, "part_of": file}, {"Idempotency-Key": f"{file['id']}-1"}
    ok(http.post(f"{graph.path}/interactions", json=body, headers=key))
    graph.detection("circles", "planted").run()


def blog(http, cypher):
    """Attached by a path and followed by stamps, so that fingerprints are kept."""
    cypher(
        f"UNWIND $rows AS row MERGE (a:{AUTHOR} {{handle: row[0]}}) "
        f"MERGE (b:{AUTHOR} {{handle: row[1]}}) SET a.tenant = 'acme', b.tenant = 'acme', "
        "a.shown = toUpper(a.handle), b.shown = toUpper(b.handle) "
        f"CREATE (a)-[:POSTS]->(:{POST} {{id: row[0] + row[1], at: date('2024-03-05')}})"
        "-[:MENTIONS]->(b)",
        rows=TIES,
    )
    source = {
        "label": AUTHOR,
        "id_property": "handle",
        "name_property": "shown",
        "where": {"tenant": "acme"},
        "paths": [{"match": f"(a)-[:POSTS]->(p:{POST})-[:MENTIONS]->(b)", "stamp": "p.at"}],
        "follow": "stamps",
    }
    graph = GraphClient(http, cypher, BLOG).create(source=source)
    graph.detection("threads", "planted").run()
    ok(http.post(f"{graph.path}/changes", json={"actors": ["a0"]}), 200, 202)


def begin_an_erasure(service):
    service.core.db.write("erasure/begin", graph=CLUB, actor="a0", uid=32 * "0")
