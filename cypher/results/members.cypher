// A page of a community's members. $graph, $detection, $id, $after (an actor id), $role, $limit
MATCH (:DetectedCommunity {graph: $graph, detection: $detection, id: $id})<-[m:IN_COMMUNITY]-(a)
WITH m, toStringOrNull(a.<id>) AS actor
WHERE actor > $after AND m.role = coalesce($role, m.role)
RETURN m {actor, .role, .connectedness, .confidence} AS member
ORDER BY actor
LIMIT $limit
