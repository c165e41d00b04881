// What the actors in a range of ids send, as parallel lists with an item for each relationship.
// It takes one seek in the index, where actors/outgoing takes one for each actor.
// $graph, $first, $last, $limit (of actors)
MATCH (a:<actor>)
WHERE $first <= a.<id> <= $last
WITH a
LIMIT $limit
WITH collect(a) AS senders
CALL (senders) {
  UNWIND senders AS a
  WITH a, coalesce(a.<id>, false) AS id
  MATCH (a)-[r:<types>]->(b)
  WHERE <b_is_actor>
  RETURN collect(id) AS sources, collect(coalesce(b.<id>, false)) AS targets,
         collect(coalesce(<count>, -1)) AS counts
}
RETURN size(senders) AS actors, sources, targets, counts
