// Creates or redefines a detection. The caller holds the graph's lock.
// $graph, $detection, $uid, $properties
MERGE (d:CoterieDetection {graph: $graph, name: $detection})
ON CREATE SET
  d.uid = $uid, d.publishing = false, d.deleting = false, d.used_prefixes = [], d.next_id = 1,
  d.run_number = 0, d.event_sequence = 0, d.pruned_sequence = 0, d.failures = 0,
  d.created_at = datetime()
SET d += $properties
