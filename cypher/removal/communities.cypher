// Deletes some of a detection's relationships and its members' labels; or, where its first
// communities have none left, those communities. $graph, $detection, $pattern, $limit
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection})
WHERE c.id IS NOT NULL
WITH c
LIMIT 1000
WITH collect(c) AS communities
CALL (communities) {
  UNWIND communities AS c
  MATCH (c)-[link]-(other)
  WITH link, other
  LIMIT $limit
  REMOVE other:$([label IN labels(other) WHERE label =~ $pattern])
  DELETE link
  RETURN count(*) AS links
}
FOREACH (c IN CASE WHEN links < $limit THEN communities ELSE [] END | DETACH DELETE c)
RETURN size(communities) AS done
