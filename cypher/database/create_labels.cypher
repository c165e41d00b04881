// Makes label names known. Neo4j commits each new name by itself, which would otherwise hold up
// the write that first uses it. $labels
UNWIND $labels AS label
CALL db.createLabel(label)
