// Adds undated counts. $rows: [source element, target element, count]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
MATCH (b) WHERE elementId(b) = row[1]
MERGE (a)-[r:INTERACTS]->(b)
ON CREATE SET r.count = row[2], r.days = [], r.day_counts = []
ON MATCH SET r.count = r.count + row[2]
