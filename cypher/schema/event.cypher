// Events are numbered within their detection.
CREATE CONSTRAINT coterie_event IF NOT EXISTS
FOR (n:CoterieEvent) REQUIRE (n.graph, n.detection, n.sequence) IS UNIQUE
