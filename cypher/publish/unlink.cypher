// Removes the overlap or the parent link between communities. As a third MATCH, it could be planned
// as a scan of all communities for each row. $graph, $detection, $rows: [from, to]
UNWIND $rows AS row
MATCH (a:DetectedCommunity {graph: $graph, detection: $detection, id: row[0]})
MATCH (b:DetectedCommunity {graph: $graph, detection: $detection, id: row[1]})
UNWIND [(a)-[link:OVERLAPS|PART_OF]->(b) | link] AS link
DELETE link
