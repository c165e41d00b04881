// Rewrites memberships. They are reached from the actor, since a community can be huge.
// $graph, $detection, $rows: [actor element, community, role, connectedness, confidence]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
UNWIND [
  (a)-[link:IN_COMMUNITY]->(c)
  WHERE c.id = row[1] AND c.detection = $detection AND c.graph = $graph | link
] AS m
SET m.role = row[2], m.connectedness = row[3], m.confidence = row[4]
