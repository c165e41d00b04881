// Creates or rewrites overlaps. $graph, $detection, $rows: [smaller id, larger id, shared]
UNWIND $rows AS row
MATCH (a:DetectedCommunity {graph: $graph, detection: $detection, id: row[0]})
MATCH (b:DetectedCommunity {graph: $graph, detection: $detection, id: row[1]})
MERGE (a)-[o:OVERLAPS]->(b)
SET o.shared = row[2]
