// For each recipient of an actor: what it was sent, what it sent back, and the smaller of the two,
// which is CMiner's reciprocated count. $graph, $directed, $actor
MATCH (p:Actor {graph: $graph, id: $actor})-[r:INTERACTS]-(q)
WHERE q <> p
WITH q, sum(CASE WHEN NOT $directed OR startNode(r) = p THEN r.count ELSE 0 END) AS sent,
     sum(CASE WHEN NOT $directed OR startNode(r) = q THEN r.count ELSE 0 END) AS received
WHERE sent > 0
RETURN q.id AS recipient, sent, received,
       CASE WHEN sent < received THEN sent ELSE received END AS reciprocated
ORDER BY reciprocated DESC, recipient
