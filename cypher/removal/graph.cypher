// Deletes a graph's own node, last. $graph
MATCH (g:CoterieGraph {name: $graph})
DETACH DELETE g
RETURN 0 AS done
