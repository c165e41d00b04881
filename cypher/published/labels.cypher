// The labels of one detection that some actors carry. $graph, $ids, $pattern
MATCH (a:<actor>)
WHERE a.<id> IN $ids
RETURN collect([a.<id>, [label IN labels(a) WHERE label =~ $pattern]]) AS carried
