// How many memberships and outliers are stored, from counts that Neo4j keeps anyway.
// <marker> is the label of the outliers. $graph, $detection
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection})
WHERE c.id IS NOT NULL
WITH sum(COUNT { (c)<-[:IN_COMMUNITY]-() }) AS memberships
RETURN memberships, COUNT { (:<marker>) } AS outliers
