// The targets that these sources are paired with. A source that has more than `most` is left out.
// $rows: [source id, source element, most]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[1] AND COUNT { (a)-[:INTERACTS]->() } <= row[2]
RETURN collect(row[0]) AS sources, collect([(a)-[:INTERACTS]->(b) | elementId(b)]) AS targets
