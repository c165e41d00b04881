// Adds counts of which some are dated, for pairs that the caller, who holds the graph's lock, knows
// to be new.
// $rows: [source element, a list of [target element, count, days (ISO text, in order), day counts]]
UNWIND $rows AS sent
MATCH (a) WHERE elementId(a) = sent[0]
UNWIND sent[1] AS row
MATCH (b) WHERE elementId(b) = row[0]
CREATE (a)-[:INTERACTS {count: row[1], days: [day IN row[2] | date(day)], day_counts: row[3]}]->(b)
