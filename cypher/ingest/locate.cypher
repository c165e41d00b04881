// Finds actors, for the statements that follow in the same transaction. It takes no lock.
// $graph, $ids (distinct)
UNWIND $ids AS id
MATCH (a:Actor {graph: $graph, id: id})
RETURN collect(id) AS ids, collect(elementId(a)) AS elements
