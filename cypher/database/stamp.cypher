// Records the format version of a new database. $version
MERGE (f:CoterieFormat {name: 'coterie'})
ON CREATE SET f.version = $version
