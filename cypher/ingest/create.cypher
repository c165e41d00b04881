// Adds undated counts for pairs that the caller, who holds the graph's lock, knows to be new.
// $rows: [source element, target element, count]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (b) WHERE elementId(b) = row[1]
CREATE (a)-[:INTERACTS {count: row[2]}]->(b)
