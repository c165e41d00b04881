// One actor per id in a managed graph.
CREATE CONSTRAINT coterie_actor IF NOT EXISTS
FOR (n:Actor) REQUIRE (n.graph, n.id) IS UNIQUE
