// Deletes ended runs that are old or far back. A detection's latest run stays. $cutoff, $most
MATCH (d:CoterieDetection)
MATCH (r:CoterieRun {graph: d.graph, detection: d.name})
WHERE r.number < d.run_number
  AND (r.ended_at < $cutoff OR r.ended_at IS NOT NULL AND r.number <= d.run_number - $most)
WITH r
LIMIT 10000
DELETE r
RETURN count(*) AS done
