// Remembers a batch, in the transaction that applies it. $graph, $key, $digest, $result (JSON)
CREATE (:CoterieReceipt {graph: $graph, key: $key, digest: $digest, result: $result, at: datetime()})
