// Adds undated counts for pairs that the caller, who holds the graph's lock, knows to be new.
// $rows: [source element, a list of [target element, count]]
UNWIND $rows AS sent
MATCH (a) WHERE elementId(a) = sent[0]
UNWIND sent[1] AS row
MATCH (b) WHERE elementId(b) = row[0]
CREATE (a)-[:INTERACTS {count: row[1]}]->(b)
