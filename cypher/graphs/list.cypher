// A page of graphs. $after (a name), $limit
MATCH (g:CoterieGraph)
WHERE g.name > $after AND NOT g.deleting
RETURN properties(g) AS graph
ORDER BY g.name
LIMIT $limit
