// One graph per name.
CREATE CONSTRAINT coterie_graph IF NOT EXISTS
FOR (n:CoterieGraph) REQUIRE (n.name) IS UNIQUE
