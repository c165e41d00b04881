// Deletes a detection's own node, last. $graph, $detection
MATCH (d:CoterieDetection {graph: $graph, name: $detection})
DETACH DELETE d
RETURN 0 AS done
