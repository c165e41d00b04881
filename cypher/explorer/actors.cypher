// A page of a managed graph's actors whose ids start with a prefix. $graph, $prefix, $after, $limit
MATCH (a:Actor {graph: $graph})
WHERE a.id STARTS WITH $prefix AND a.id > $after
WITH a
ORDER BY a.graph, a.id
LIMIT $limit
RETURN a.id AS id
