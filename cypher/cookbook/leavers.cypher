// The actors who left a community, in order, and the communities that each is in now. One who
// came back is listed too. The members of a community that merged into another are not: see
// lineage.cypher. $graph, $detection, $community
MATCH (e:CoterieEvent {graph: $graph, detection: $detection})
WHERE e.sequence IS NOT NULL AND e.communities[0] = $community
UNWIND e.left AS actor
RETURN actor, e.kind AS kind, e.sequence AS sequence, e.at AS at, COLLECT {
  MATCH (:Actor {graph: $graph, id: actor})-[:IN_COMMUNITY]->(c)
  WHERE c.detection = $detection
  RETURN c.id
  ORDER BY c.id
} AS now_in
ORDER BY sequence, actor
