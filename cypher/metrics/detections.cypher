// Every detection with its graph, its failures in a row, and the seconds since it last succeeded.
MATCH (d:CoterieDetection)
MATCH (g:CoterieGraph {name: d.graph})
WHERE NOT d.deleting AND NOT g.deleting
RETURN properties(g) AS graph, d {.*, model: null, calibration: null} AS detection, null AS run,
       d.failures AS failures, (datetime.realtime().epochMillis - d.succeeded_at) / 1000.0 AS age
