// Removes pairs, and returns what they had. $rows: [source element, target element]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (b) WHERE elementId(b) = row[1]
MATCH (a)-[r:INTERACTS]->(b)
WITH r, r.count AS count
DELETE r
RETURN collect(count) AS counts
