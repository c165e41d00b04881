// Adds counts of which some are dated, for pairs that the caller, who holds the graph's lock, knows
// to be new.
// $rows: [source element, target elements, a [count, days (ISO text), day counts] for each]
UNWIND $rows AS sent
MATCH (a) WHERE elementId(a) = sent[0]
UNWIND range(0, size(sent[1]) - 1) AS n
MATCH (b) WHERE elementId(b) = sent[1][n]
WITH a, b, sent[2][n] AS row
CREATE (a)-[:INTERACTS {count: row[0], days: [day IN row[1] | date(day)], day_counts: row[2]}]->(b)
