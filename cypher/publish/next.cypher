// The first staged batch that follows a number. $graph, $detection, $after
MATCH (b:CoterieBatch {graph: $graph, detection: $detection})
WHERE b.number > $after
WITH b
ORDER BY b.graph, b.detection, b.number
LIMIT 1
RETURN b.steps AS steps, b.number AS number
