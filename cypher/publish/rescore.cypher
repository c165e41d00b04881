// Rewrites memberships. They are reached from the actor, since a community can be huge.
// $graph, $detection, $rows: [actor element, community, then the columns of a membership]
UNWIND $rows AS row
MATCH (a) WHERE elementId(a) = row[0]
UNWIND [
  (a)-[link:<membership_types>]->(c) WHERE <c_is_in_row> | link
] AS m
SET m += {<membership_from_row>}
