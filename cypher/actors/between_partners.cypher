// What the partners of some actors send to one another, in the shape of actors/outgoing.
// $graph, $ids
MATCH (a:<actor>)
WHERE a.<id> IN $ids
MATCH (a)-[:<types>]-(partner:<label>)
WITH collect(DISTINCT partner) AS circle
UNWIND circle AS a
CALL (a, circle) {
  MATCH (a)-[r:<types>]->(b)
  WHERE b IN circle
  RETURN collect(coalesce(b.<id>, false)) AS partners, collect(coalesce(<count>, -1)) AS counts
}
WITH a, partners, counts
WHERE size(partners) > 0
RETURN collect(coalesce(a.<id>, false)) AS ids, collect(partners) AS partners,
       collect(counts) AS counts
