// Removes the overlap or the parent link between communities. $graph, $detection, $rows: [from, to]
UNWIND $rows AS row
MATCH (a:DetectedCommunity {graph: $graph, detection: $detection, id: row[0]})
MATCH (b:DetectedCommunity {graph: $graph, detection: $detection, id: row[1]})
MATCH (a)-[link:OVERLAPS|PART_OF]->(b)
DELETE link
