// Takes a detection's lock, which guards its lease and its runs. $graph, $detection
MATCH (d:CoterieDetection {graph: $graph, name: $detection})
SET d.lock = true
RETURN d {.*, model: null} AS detection
