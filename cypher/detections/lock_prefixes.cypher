// Serialises claims to label prefixes, and returns who holds this one. $prefix
MATCH (f:CoterieFormat {name: 'coterie'})
SET f.lock = true
WITH f
MATCH (d:CoterieDetection)
WHERE $prefix = d.label_prefix OR $prefix IN d.used_prefixes
RETURN d.graph AS graph, d.name AS name
