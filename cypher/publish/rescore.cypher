// Rewrites memberships.
// $graph, $detection, $rows: [actor element, community, role, connectedness, confidence]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection, id: row[1]})
MATCH (a)-[m:IN_COMMUNITY]->(c)
SET m.role = row[2], m.connectedness = row[3], m.confidence = row[4]
