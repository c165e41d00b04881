// One entry of the change log per write to a managed graph.
CREATE CONSTRAINT coterie_change IF NOT EXISTS
FOR (n:CoterieChange) REQUIRE (n.graph, n.version) IS UNIQUE
