// How many memberships and outliers are stored; how many of them on nodes that are no longer
// actors; and how many of some newcomers have one already. <marker> is the label of the outliers.
// $graph, $detection, $ids (the newcomers)
CALL () {
  MATCH (c:DetectedCommunity {graph: $graph, detection: $detection})<-[:IN_COMMUNITY]-(a)
  WHERE c.id IS NOT NULL
  RETURN a, 1 AS member
  UNION ALL
  MATCH (a:<marker>)
  RETURN a, 0 AS member
}
WITH sum(member) AS memberships, sum(1 - member) AS outliers,
     sum(toInteger(NOT (a:<label> AND a.<id> IS :: STRING NOT NULL | INTEGER NOT NULL))) AS strays
RETURN memberships, outliers, strays, COUNT {
  MATCH (a:<actor>)
  WHERE a.<id> IN $ids AND (a:<marker> OR EXISTS {
    MATCH (a)-[:IN_COMMUNITY]->(c:DetectedCommunity)
    WHERE [c.graph, c.detection] = [$graph, $detection]
  })
} AS marked
