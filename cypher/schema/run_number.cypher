// Runs are numbered within their detection.
CREATE CONSTRAINT coterie_run_number IF NOT EXISTS
FOR (n:CoterieRun) REQUIRE (n.graph, n.detection, n.number) IS UNIQUE
