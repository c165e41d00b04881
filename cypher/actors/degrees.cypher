// How many relationships some actors have, in either direction. $graph, $ids
MATCH (a:<actor>)
WHERE a.<id> IN $ids
RETURN collect(a.<id>) AS ids, collect(COUNT { (a)-[:<types>]-() }) AS degrees
