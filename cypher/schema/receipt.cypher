// One receipt per idempotency key.
CREATE CONSTRAINT coterie_receipt IF NOT EXISTS
FOR (n:CoterieReceipt) REQUIRE (n.graph, n.key) IS UNIQUE
