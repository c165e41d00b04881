// Waits until an index can be used. $name
CALL db.awaitIndex($name, 3600)
