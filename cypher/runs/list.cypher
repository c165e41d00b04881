// A page of a detection's runs, the latest first. $graph, $detection, $before (a number), $limit
MATCH (r:CoterieRun {graph: $graph, detection: $detection})
WHERE r.number < $before
RETURN properties(r) AS run
ORDER BY r.number DESC
LIMIT $limit
