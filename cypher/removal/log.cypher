// Deletes some of a graph's change log and receipts. $graph, $limit
CALL () {
  MATCH (n:CoterieChange {graph: $graph}) WHERE n.version IS NOT NULL
  RETURN n LIMIT 100
  UNION ALL
  MATCH (n:CoterieReceipt {graph: $graph}) WHERE n.key IS NOT NULL
  RETURN n LIMIT $limit
}
DETACH DELETE n
RETURN count(*) AS done
