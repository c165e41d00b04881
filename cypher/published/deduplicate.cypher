// Where a node is in one community several times, deletes all but one of those memberships.
// $graph, $detection, $limit
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection})
WHERE c.id IS NOT NULL
CALL (c) {
  MATCH (c)<-[m:IN_COMMUNITY]-(a)
  WITH a, collect(m) AS memberships
  UNWIND tail(memberships) AS extra
  RETURN extra
}
WITH extra
LIMIT $limit
DELETE extra
RETURN count(*) AS done
