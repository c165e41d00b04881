// Ends a run and releases its lease. The caller has renewed it in this transaction.
// $graph, $detection, $run, $run_properties, $detection_properties
MATCH (d:CoterieDetection {graph: $graph, name: $detection})
MATCH (r:CoterieRun {id: $run})
WITH d, r, datetime.realtime().epochMillis AS now
SET r += $run_properties, r.phase = null, r.ended_at = now,
    d += $detection_properties, d.lease = null, d.lease_until = now
RETURN properties(r) AS run
