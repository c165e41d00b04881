// Deletes some of a managed graph's relationships; or, where its first actors have none left,
// those actors. $graph, $limit
MATCH (a:Actor {graph: $graph})
WHERE a.id IS NOT NULL
WITH a
LIMIT 1000
WITH collect(a) AS actors
CALL (actors) {
  UNWIND actors AS a
  MATCH (a)-[link]-()
  WITH link
  LIMIT $limit
  DELETE link
  RETURN count(*) AS links
}
FOREACH (a IN CASE WHEN links < $limit THEN actors ELSE [] END | DETACH DELETE a)
RETURN size(actors) AS done
