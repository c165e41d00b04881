// What the log holds between two versions. Fewer entries than versions means a gap.
// $graph, $since (exclusive), $until
MATCH (c:CoterieChange {graph: $graph})
WHERE c.version > $since AND c.version <= $until
WITH collect(c) AS entries, collect(c.erased) AS erased
RETURN size(entries) AS entries, erased, COLLECT {
  UNWIND entries AS entry
  UNWIND entry.actors AS actor
  RETURN DISTINCT actor
} AS actors
