// The actors in no community, those with the most partners first. Actors that came after the last
// run are among them. $graph, $detection
MATCH (a:Actor {graph: $graph})
WHERE a.id IS NOT NULL
  AND NOT EXISTS { MATCH (a)-[:IN_COMMUNITY]->(c) WHERE c.detection = $detection }
RETURN a.id AS actor, COUNT {
  MATCH (a)-[:INTERACTS]-(partner)
  WHERE partner <> a
  RETURN DISTINCT partner
} AS partners
ORDER BY partners DESC, actor
