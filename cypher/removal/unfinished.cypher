// Deletions that were begun. A null detection stands for the whole graph.
MATCH (g:CoterieGraph {deleting: true})
RETURN g.name AS graph, null AS detection, g.uid AS uid
UNION
MATCH (d:CoterieDetection {deleting: true})
RETURN d.graph AS graph, d.name AS detection, d.uid AS uid
