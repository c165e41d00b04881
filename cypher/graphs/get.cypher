// One graph. $graph
MATCH (g:CoterieGraph {name: $graph})
WHERE NOT g.deleting
RETURN properties(g) AS graph
