// The memberships that are least sure. Where confidence is null, connectedness decides.
// $graph, $detection, $limit
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection})
WHERE c.id IS NOT NULL
MATCH (c)<-[m:IN_COMMUNITY]-(a)
RETURN a.id AS actor, c.id AS community, m.role AS role, m.connectedness AS connectedness,
       m.confidence AS confidence
ORDER BY confidence, connectedness, community, actor
LIMIT $limit
