// Deletes log entries that every detection has read, or that lie very far back. A detection that
// finds a gap reads the whole graph instead. $most (entries kept per graph)
MATCH (g:CoterieGraph)
OPTIONAL MATCH (d:CoterieDetection {graph: g.name})
WHERE d.name IS NOT NULL
// A detection that has never run needs no log, unless its first run is under way.
WITH g, min(coalesce(d.graph_version, CASE WHEN d.lease IS NULL THEN g.version ELSE 0 END)) AS read
MATCH (c:CoterieChange {graph: g.name})
WHERE c.version <= CASE WHEN read > g.version - $most THEN read ELSE g.version - $most END
WITH c
LIMIT 500
DELETE c
RETURN count(*) AS done
