// Adds undated counts for pairs that the caller, who holds the graph's lock, knows to be new.
// $rows: [source element, target elements, counts]
UNWIND $rows AS sent
MATCH (a) WHERE elementId(a) = sent[0]
UNWIND range(0, size(sent[1]) - 1) AS n
MATCH (b) WHERE elementId(b) = sent[1][n]
CREATE (a)-[:INTERACTS {count: sent[2][n]}]->(b)
