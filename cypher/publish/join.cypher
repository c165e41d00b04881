// Adds memberships.
// $graph, $detection, $rows: [actor element, community, role, connectedness, confidence]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection, id: row[1]})
CREATE (a)-[:IN_COMMUNITY {role: row[2], connectedness: row[3], confidence: row[4]}]->(c)
