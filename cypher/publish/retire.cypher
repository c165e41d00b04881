// Deletes communities whose members have left. $graph, $detection, $rows: [id]
UNWIND $rows AS row
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection, id: row[0]})
DETACH DELETE c
