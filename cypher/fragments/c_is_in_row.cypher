// Whether `c` is the community `row[1]`. The CASE hides its label from the planner, which may scan all
// communities for each row if Neo4j last sampled their index when there were none.
CASE WHEN c:DetectedCommunity THEN c.id = row[1] AND c.detection = $detection AND c.graph = $graph END
