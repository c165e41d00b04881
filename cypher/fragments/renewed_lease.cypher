// Extends a lease, records progress, and binds `d` and the run `r`. No row means that the lease is
// lost. The transaction then holds the detection's lock, so the lease cannot pass on before it
// commits. $graph, $detection, $lease, $lease_time, $run, $phase, $progress
<locked_detection>
WITH d
WHERE d.lease = $lease
MATCH (r:CoterieRun {id: $run})
SET d.lease_until = datetime.realtime().epochMillis + $lease_time,
    r.phase = $phase, r.progress = $progress
