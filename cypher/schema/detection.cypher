// One detection per name in a graph.
CREATE CONSTRAINT coterie_detection IF NOT EXISTS
FOR (n:CoterieDetection) REQUIRE (n.graph, n.name) IS UNIQUE
