// Adds undated counts. The caller holds the graph's lock, so MERGE's own locking and second look
// are not needed. $rows: [source element, target element, count]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (b) WHERE elementId(b) = row[1]
OPTIONAL MATCH (a)-[r:INTERACTS]->(b)
SET r.count = coalesce(r.count, 0) + row[2]
WITH a, b, row
WHERE r IS NULL
CREATE (a)-[:INTERACTS {count: row[2]}]->(b)
