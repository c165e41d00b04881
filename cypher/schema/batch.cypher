// The batches of a difference that is being published, in order.
CREATE CONSTRAINT coterie_batch IF NOT EXISTS
FOR (n:CoterieBatch) REQUIRE (n.graph, n.detection, n.number) IS UNIQUE
