// One run per id.
CREATE CONSTRAINT coterie_run IF NOT EXISTS
FOR (n:CoterieRun) REQUIRE (n.id) IS UNIQUE
