// Creates or rewrites communities.
// $graph, $detection, $rows: [id, level, size, label, density, conductance]
UNWIND $rows AS row
MERGE (c:DetectedCommunity {graph: $graph, detection: $detection, id: row[0]})
SET c.level = row[1], c.size = row[2], c.label = row[3], c.density = row[4], c.conductance = row[5]
