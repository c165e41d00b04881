// The total count from each community's members to each other's, the heaviest first. A pair of
// actors counts for every pair of communities that they are in. In an undirected graph, two
// communities have one row, from the smaller id. $graph, $detection, $directed, $limit
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection})
WHERE c.id IS NOT NULL
MATCH (c)<-[:IN_COMMUNITY]-(a)-[r:INTERACTS]->(b)
WHERE a <> b
MATCH (b)-[:IN_COMMUNITY]->(d)
WHERE d.detection = $detection AND d <> c
WITH r, CASE WHEN $directed OR c.id < d.id THEN [c.id, d.id] ELSE [d.id, c.id] END AS ends
RETURN ends[0] AS source, ends[1] AS target, sum(r.count) AS total
ORDER BY total DESC, source, target
LIMIT $limit
