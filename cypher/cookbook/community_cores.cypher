// A community's cores and secondary cores, the best connected first.
// $graph, $detection, $community
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection, id: $community})
MATCH (c)<-[m:IN_COMMUNITY]-(a)
WHERE m.role IN ['core', 'secondary_core']
RETURN a.id AS actor, m.role AS role, m.connectedness AS connectedness
ORDER BY connectedness DESC, actor
