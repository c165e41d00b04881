// Changes members' labels. $rows: [actor element, labels to remove, labels to add]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
REMOVE a:$(row[1])
SET a:$(row[2])
