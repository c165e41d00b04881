// Adds undated counts. The caller holds the graph's lock, so MERGE's own locking and second look
// are not needed. $rows: [source element, target elements, counts]
UNWIND $rows AS sent
MATCH (a) WHERE elementId(a) = sent[0]
UNWIND range(0, size(sent[1]) - 1) AS n
MATCH (b) WHERE elementId(b) = sent[1][n]
WITH a, b, sent[2][n] AS count
OPTIONAL MATCH (a)-[r:INTERACTS]->(b)
SET r.count = coalesce(r.count, 0) + count
WITH a, b, count
WHERE r IS NULL
CREATE (a)-[:INTERACTS {count: count}]->(b)
