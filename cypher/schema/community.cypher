// One community per id in a detection.
CREATE CONSTRAINT coterie_community IF NOT EXISTS
FOR (n:DetectedCommunity) REQUIRE (n.graph, n.detection, n.id) IS UNIQUE
