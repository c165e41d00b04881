// Takes the graph's lock, which every write to its actors takes first. Writers then cannot
// deadlock, and versions follow commit order. $graph
MATCH (g:CoterieGraph {name: $graph})
SET g.lock = true
RETURN properties(g) AS graph
