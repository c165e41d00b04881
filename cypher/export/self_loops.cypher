// The relationships from an actor of a graph to itself, which no detector is given. $graph
MATCH (a:<actor>)
WHERE a.<id> IS NOT NULL
CALL (a) {
  MATCH (a)-[r:<types>]->(a)
  RETURN collect(<count>) AS counts
}
WITH a, counts
WHERE size(counts) > 0
RETURN a.<id> AS id, counts
