// The members who join two communities: those in both, and those in one with a partner who is
// only in the other. The counts are of partners, in either direction, who are in just that one.
// $graph, $detection, $first, $second (community ids)
MATCH (c:DetectedCommunity {graph: $graph, detection: $detection, id: $first})
MATCH (d:DetectedCommunity {graph: $graph, detection: $detection, id: $second})
WITH [(c)<-[:IN_COMMUNITY]-(a) | a] AS firsts, [(d)<-[:IN_COMMUNITY]-(a) | a] AS seconds
UNWIND firsts + [a IN seconds WHERE NOT a IN firsts] AS member
CALL (member, firsts, seconds) {
  MATCH (member)-[:INTERACTS]-(partner)
  WHERE partner <> member
  WITH DISTINCT partner, partner IN firsts AS in_first, partner IN seconds AS in_second
  RETURN count(CASE WHEN in_first AND NOT in_second THEN 1 END) AS first_partners,
         count(CASE WHEN in_second AND NOT in_first THEN 1 END) AS second_partners
}
WITH member, member IN firsts AS in_first, member IN seconds AS in_second,
     first_partners, second_partners
WHERE (in_first OR first_partners > 0) AND (in_second OR second_partners > 0)
RETURN member.id AS actor, in_first, in_second, first_partners, second_partners
ORDER BY actor
