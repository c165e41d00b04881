// Removes memberships. $graph, $detection, $rows: [actor element, community]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection, id: row[1]})
MATCH (a)-[m:IN_COMMUNITY]->(c)
DELETE m
