// Creates actors that the caller, who holds the graph's lock, knows to be missing. $graph, $ids
UNWIND $ids AS id
CREATE (a:Actor {graph: $graph, id: id})
RETURN collect(id) AS ids, collect(elementId(a)) AS elements
