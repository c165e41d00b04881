// A detection's connectedness model. $graph, $detection
MATCH (d:CoterieDetection {graph: $graph, name: $detection})
RETURN d.model AS model
