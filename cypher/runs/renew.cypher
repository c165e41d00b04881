// Extends a lease and records progress. No row means that the lease is lost.
// $graph, $detection, $lease, $lease_time, $run, $phase, $progress
<renewed_lease>
RETURN d.revision AS revision, r.cancelling AS cancelling
