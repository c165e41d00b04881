// Adds memberships. They come in a list for each community, so that it is looked up only once.
// $graph, $detection, $rows: lists of [actor element, community, then the columns of a membership]
UNWIND $rows AS members
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection, id: members[0][1]})
UNWIND members AS row
MATCH (a) WHERE elementId(a) = row[0]
CREATE (a)-[:<membership_type> {<membership_from_row>}]->(c)
