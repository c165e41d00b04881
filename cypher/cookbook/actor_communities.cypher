// The communities that an actor belongs to, with its role and scores in each.
// $graph, $detection, $actor
MATCH (:Actor {graph: $graph, id: $actor})-[m:IN_COMMUNITY]->(c)
WHERE c.detection = $detection
RETURN c.id AS community, c.label AS label, c.size AS size, m.role AS role,
       m.connectedness AS connectedness, m.confidence AS confidence
ORDER BY community
