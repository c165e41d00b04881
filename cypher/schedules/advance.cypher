// Moves a schedule on, in the transaction that queues its run. $graph, $detection, $properties
MATCH (d:CoterieDetection {graph: $graph, name: $detection})
SET d += $properties
