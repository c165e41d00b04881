"""The floor: bare driver scripts that move the same data as Coterie, under labels of their own.

They keep no change log, lease, journal or event, and check nothing.
"""

from concurrent.futures import ThreadPoolExecutor

_ROWS = 20_000

_SCHEMA = [
    "CREATE CONSTRAINT IF NOT EXISTS FOR (a:FloorActor) REQUIRE (a.graph, a.id) IS UNIQUE",
    "CREATE CONSTRAINT IF NOT EXISTS FOR (c:FloorCommunity) REQUIRE (c.graph, c.id) IS UNIQUE",
]
_ACTORS = """
UNWIND $rows AS id
MERGE (a:FloorActor {graph: 'floor', id: id})
RETURN collect(elementId(a))
"""
_EDGES = """
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (b) WHERE elementId(b) = row[1]
CREATE (a)-[:FLOOR_INTERACTS {count: row[2]}]->(b)
"""
_READ = """
MATCH (a:FloorActor {graph: 'floor'}) WHERE a.id IN $rows
MATCH (a)-[r:FLOOR_INTERACTS]->(b)
RETURN collect(a.id), collect(b.id), collect(r.count)
"""
_COMMUNITIES = """
UNWIND $rows AS row
CREATE (c:FloorCommunity {graph: 'floor'}) SET c += row
RETURN collect(elementId(c))
"""
_MEMBERS = """
UNWIND $rows AS row
MATCH (a:FloorActor {graph: 'floor', id: row[0]})
SET a:$(row[1])
WITH a, row
UNWIND row[2] AS m
MATCH (c) WHERE elementId(c) = m[0]
CREATE (a)-[:FLOOR_IN {role: m[1], connectedness: m[2], confidence: m[3]}]->(c)
"""
_OVERLAPS = """
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (b) WHERE elementId(b) = row[1]
CREATE (a)-[:FLOOR_OVERLAPS {shared: row[2]}]->(b)
"""


class Floor:
    def __init__(self, driver):
        self._driver = driver
        for statement in _SCHEMA:
            self._ask(statement)

    def ingest(self, rows):
        """It knows that every pair is new, and keeps element ids across transactions."""
        elements = {}
        for at in range(0, len(rows), _ROWS):
            batch = rows[at : at + _ROWS]
            new = list({end: None for row in batch for end in row[:2] if end not in elements})
            elements.update(zip(new, self._ask(_ACTORS, new)[0][0], strict=True))
            self._ask(_EDGES, [[elements[a], elements[b], _whole(count)] for a, b, count in batch])

    def read(self):
        ids = self._ask("MATCH (a:FloorActor) RETURN collect(a.id)")[0][0]
        chunks = [ids[at : at + 2000] for at in range(0, len(ids), 2000)]
        with ThreadPoolExecutor(2) as pool:
            return sum(pool.map(lambda chunk: len(self._ask(_READ, chunk)[0][0]), chunks))

    def write(self, communities, actors, overlaps):
        """What `stored_result` gives."""
        created = self._ask(_COMMUNITIES, communities)[0][0]
        elements = {c["id"]: element for c, element in zip(communities, created, strict=True)}
        for at in range(0, len(actors), _ROWS // 2):
            rows = [
                [actor, labels, [[elements[m[0]], *m[1:]] for m in held]]
                for actor, labels, held in actors[at : at + _ROWS // 2]
            ]
            self._ask(_MEMBERS, rows)
        for at in range(0, len(overlaps), _ROWS):
            batch = overlaps[at : at + _ROWS]
            self._ask(_OVERLAPS, [[elements[a], elements[b], shared] for a, b, shared in batch])

    def _ask(self, query, rows=()):
        return self._driver.execute_query(query, {"rows": rows}, database_="neo4j").records


def stored_result(cypher, graph, detection):
    """A detection's communities, members and overlaps, with labels that do not exist yet."""
    mine = "MATCH (c:DetectedCommunity {graph: $g, detection: $d}) WHERE c.id IS NOT NULL "
    where = {"g": graph, "d": detection}
    communities = cypher(mine + "RETURN collect(properties(c)) AS all", **where)
    overlaps = cypher(
        mine + "MATCH (c)-[o:OVERLAPS]->(x) RETURN collect([c.id, x.id, o.shared]) AS all", **where
    )
    actors = cypher(
        "MATCH (a:Actor {graph: $g}) WHERE a.id IS NOT NULL RETURN collect([a.id, "
        "[l IN labels(a) WHERE l <> 'Actor' | 'Floor' + l], [(a)-[m:IN_COMMUNITY]->(c) | "
        "[c.id, m.role, m.connectedness, m.confidence]]]) AS all",
        **where,
    )
    return communities[0]["all"], actors[0]["all"], overlaps[0]["all"]


def _whole(count):
    return int(count) if count == int(count) else count
