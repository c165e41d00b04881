// Finds actors, for the statements that follow in the same transaction. $graph, $ids
MATCH (a:<actor>)
WHERE a.<id> IN $ids
RETURN collect(a.<id>) AS ids, collect(elementId(a)) AS elements
