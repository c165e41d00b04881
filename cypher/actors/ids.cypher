// The ids of all the actors of a graph. $graph
MATCH (a:<actor>)
WHERE a.<id> IS NOT NULL
RETURN collect(a.<id>) AS ids
