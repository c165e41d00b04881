// Links communities to their parents. $graph, $detection, $rows: [child, parent]
UNWIND $rows AS row
MATCH (a:DetectedCommunity {graph: $graph, detection: $detection, id: row[0]})
MATCH (b:DetectedCommunity {graph: $graph, detection: $detection, id: row[1]})
MERGE (a)-[:PART_OF]->(b)
