// The detections of all graphs, by name. The one that succeeded last comes first. $limit
MATCH (d:CoterieDetection)
WHERE NOT d.deleting
RETURN d.graph AS graph, d.name AS detection
ORDER BY coalesce(d.succeeded_at, 0) DESC
LIMIT $limit
