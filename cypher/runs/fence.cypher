// Opens each write of a run: takes the graph's lock, and then does what runs/renew does.
// $graph, $detection, $lease, $lease_time, $run, $phase, $progress
<locked_graph>
CALL () {
  <renewed_lease>
  RETURN d.revision AS revision, r.cancelling AS cancelling
}
RETURN properties(g) AS graph, revision, cancelling
