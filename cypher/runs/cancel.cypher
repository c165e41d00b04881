// Cancels a queued run, and asks a running one to stop. $id
MATCH (r:CoterieRun {id: $id})
MATCH (d:CoterieDetection {graph: r.graph, name: r.detection})
SET d.lock = true
WITH r
CALL (r) {
  WITH r WHERE r.status = 'running'
  SET r.cancelling = true
}
CALL (r) {
  WITH r WHERE r.status = 'queued'
  SET r.status = 'cancelled', r.ended_at = datetime.realtime().epochMillis
}
RETURN properties(r) AS run
