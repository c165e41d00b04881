// A page of a graph's detections, each with its graph and its latest run.
// $graph, $after (a name), $only (a name, or null), $limit
MATCH (g:CoterieGraph {name: $graph})
MATCH (d:CoterieDetection {graph: $graph})
WHERE d.name > $after AND d.name = coalesce($only, d.name) AND NOT d.deleting AND NOT g.deleting
WITH g, d
ORDER BY d.name
LIMIT $limit
OPTIONAL MATCH (r:CoterieRun {graph: $graph, detection: d.name, number: d.run_number})
RETURN properties(g) AS graph, d {.*, model: null} AS detection, properties(r) AS run
ORDER BY d.name
