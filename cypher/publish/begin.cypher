// Commits to the staged batches: from here on, whoever holds the lease must finish them.
// $graph, $detection, $properties
MATCH (d:CoterieDetection {graph: $graph, name: $detection})
SET d += $properties, d.publishing = true
