// A page of a detection's events. $graph, $detection, $after, $last (sequence numbers), $limit
MATCH (e:CoterieEvent {graph: $graph, detection: $detection})
WHERE e.sequence > $after AND e.sequence <= $last
WITH e
ORDER BY e.graph, e.detection, e.sequence
LIMIT $limit
RETURN e {.*, at: e.at.epochMillis} AS event
ORDER BY e.sequence
