// Takes actors that were erased during a run out of that run's events.
// $graph, $detection, $after (a sequence number)
MATCH (e:CoterieEvent {graph: $graph, detection: $detection})
WHERE e.sequence > $after
SET e.joined = [id IN e.joined WHERE EXISTS { (:Actor {graph: $graph, id: id}) }],
    e.left = [id IN e.left WHERE EXISTS { (:Actor {graph: $graph, id: id}) }]
