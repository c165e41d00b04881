// What the partners of some actors send to one another, in the shape of actors/outgoing.
// The actors are collected first, or an outdated sample of the index can turn the seek into a scan.
// $graph, $ids
MATCH (a:<actor>)
WHERE a.<id> IN $ids
WITH collect(a) AS actors
UNWIND actors AS a
MATCH (a)-[:<types>]-(b)
WHERE <b_is_actor>
WITH collect(DISTINCT b) AS circle
UNWIND circle AS a
MATCH (a)-[r:<types>]->(b)
WHERE b IN circle
WITH a, collect(coalesce(b.<id>, false)) AS partners, collect(coalesce(<count>, -1)) AS counts
RETURN collect(coalesce(a.<id>, false)) AS ids, collect(partners) AS partners,
       collect(counts) AS counts
