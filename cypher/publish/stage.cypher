// Stores one batch of a large difference. $graph, $detection, $number, $steps (compressed JSON)
CREATE (:CoterieBatch {graph: $graph, detection: $detection, number: $number, steps: $steps})
