// Some of a detection's events, the latest first, each with only a few of its actors.
// $graph, $detection, $after, $last (sequence numbers), $names (how many actors)
MATCH (e:CoterieEvent {graph: $graph, detection: $detection})
WHERE e.sequence > $after AND e.sequence <= $last
RETURN e {
  .sequence, .kind, .communities, .joined_count, .left_count, .size, .run,
  joined: e.joined[..$names], left: e.left[..$names], at: e.at.epochMillis
} AS event
ORDER BY e.sequence DESC
