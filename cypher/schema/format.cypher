// One node holds the format version.
CREATE CONSTRAINT coterie_format IF NOT EXISTS
FOR (n:CoterieFormat) REQUIRE (n.name) IS UNIQUE
