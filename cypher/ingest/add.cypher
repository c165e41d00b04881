// Adds undated counts. The caller holds the graph's lock, so MERGE's own locking and second look
// are not needed. $rows: [source element, a list of [target element, count]]
UNWIND $rows AS sent
MATCH (a) WHERE elementId(a) = sent[0]
UNWIND sent[1] AS row
MATCH (b) WHERE elementId(b) = row[0]
OPTIONAL MATCH (a)-[r:INTERACTS]->(b)
SET r.count = coalesce(r.count, 0) + row[1]
WITH a, b, row
WHERE r IS NULL
CREATE (a)-[:INTERACTS {count: row[1]}]->(b)
