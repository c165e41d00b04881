// How many nodes carry the mapped label, with an id or without.
MATCH (a:<label>)
RETURN count(a) AS nodes
