"""Updates that score and compare only a part leave in Neo4j what a full run does."""

import random

from benchmarks.generated import planted_graph
from tests.harness import ok

EXACT_VALUES = """
MATCH (c:DetectedCommunity {graph: $graph}) WHERE c.detection = 'main'
RETURN c.id AS id, c.size AS size, c.label AS label, c.leaders AS leaders,
  COLLECT { MATCH (c)-[o:OVERLAPS]->(x) RETURN [x.id, o.shared] ORDER BY x.id } AS overlaps,
  COLLECT { MATCH (a)-[m:IN_COMMUNITY]->(c)
    RETURN [a.id, a.strongest, m.role, m.strength, m.loyalty] ORDER BY a.id } AS members
ORDER BY id
"""


def test_a_full_run_finds_nothing_to_correct(service, new_graph):
    rows, rng, graph = planted_graph(8000)[0][:], random.Random(1), new_graph(directed=False)
    graph.send(rows)
    detection = graph.detection(params={"eta": 80}, write_property="strongest", max_labels=20)
    detection.run()
    for step in range(8):
        (a, b, _), (c, d, _), (e, _, _) = rng.sample(rows, 3)
        graph.send([(a, b, 0), (c, d, 30), (f"{e}+", c, 9), (f"{e}+", d, 9)], "set")
        if step % 2:
            ok(service.http.delete(f"{graph.path}/actors/{a}"), 204)
        assert detection.run()["stats"]["detected"] == "changes"
    updated = graph.cypher(EXACT_VALUES, graph=graph.name), detection.stored()
    stats = detection.run("full")["stats"]
    assert (graph.cypher(EXACT_VALUES, graph=graph.name), detection.stored()) == updated
    assert (stats["events"], stats["labels_added"], stats["labels_removed"]) == (0, 0, 0)
