// What an earlier batch with this idempotency key was, and what it returned. $graph, $key
MATCH (r:CoterieReceipt {graph: $graph, key: $key})
RETURN r.digest AS digest, r.result AS result
