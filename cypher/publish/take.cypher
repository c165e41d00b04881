// Removes and returns the next batch, in the transaction that applies it. $graph, $detection
MATCH (b:CoterieBatch {graph: $graph, detection: $detection})
WHERE b.number IS NOT NULL
WITH b
ORDER BY b.number
LIMIT 1
WITH b, b.steps AS steps, b.number AS number
DELETE b
RETURN steps, number
