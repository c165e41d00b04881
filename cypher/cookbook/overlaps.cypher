// The pairs of communities that share the most members, and who those are.
// $graph, $detection, $limit
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection})
WHERE c.id IS NOT NULL
MATCH (c)-[o:OVERLAPS]->(d)
WITH c, d, o.shared AS shared
ORDER BY shared DESC, c.id, d.id
LIMIT $limit
RETURN c.id AS first, d.id AS second, shared, COLLECT {
  MATCH (c)<-[:IN_COMMUNITY]-(a)-[:IN_COMMUNITY]->(d)
  RETURN a.id
  ORDER BY a.id
} AS actors
ORDER BY shared DESC, first, second
