// The ids of the actors that have these element ids now, in the same order. $graph, $elements
UNWIND $elements AS element
MATCH (a:<actor>)
WHERE elementId(a) = element
RETURN collect(a.<id>) AS ids
