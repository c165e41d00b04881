// Deletes an actor, and returns its partners and what its pairs had. $graph, $actor
MATCH (a:Actor {graph: $graph, id: $actor})
CALL (a) {
  MATCH (a)-[r:INTERACTS]-(b)
  WITH DISTINCT r, b
  RETURN collect(DISTINCT nullIf(b.id, $actor)) AS partners, collect(r.count) AS counts,
         count(r) AS edges
}
DETACH DELETE a
RETURN partners, counts, edges
