// The communities that one overlaps, and those that are part of it. $graph, $detection, $id
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection, id: $id})
RETURN COLLECT {
  MATCH (c)-[o:OVERLAPS]-(other:DetectedCommunity)
  RETURN {community: other.id, shared: o.shared}
  ORDER BY o.shared DESC, other.id
} AS overlaps, COLLECT {
  MATCH (c)<-[:PART_OF]-(child:DetectedCommunity)
  RETURN child.id
  ORDER BY child.id
} AS children
