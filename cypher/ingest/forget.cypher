// Takes an erased actor's id out of the change log and the events. $graph, $actor
CALL () {
  MATCH (c:CoterieChange {graph: $graph})
  WHERE c.version IS NOT NULL AND $actor IN c.actors
  SET c.actors = [id IN c.actors WHERE id <> $actor]
}
CALL () {
  MATCH (e:CoterieEvent {graph: $graph})
  WHERE e.detection IS NOT NULL AND e.sequence IS NOT NULL
    AND ($actor IN e.joined OR $actor IN e.left)
  SET e.joined = [id IN e.joined WHERE id <> $actor], e.left = [id IN e.left WHERE id <> $actor]
}
