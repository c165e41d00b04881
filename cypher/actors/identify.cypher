// The ids of the managed actors that have these element ids now, in the same order.
// With the label in its pattern, a plan made for a small graph would read all actors for each one.
// $graph, $elements
UNWIND $elements AS element
MATCH (a) WHERE elementId(a) = element
RETURN collect(CASE WHEN a:Actor AND a.graph = $graph THEN a.id END) AS ids
