// Takes a detection's labels off some of the nodes that carry <marker>, one of those labels.
// $pattern, $limit
MATCH (a:<marker>)
WITH a
LIMIT $limit
REMOVE a:$([label IN labels(a) WHERE label =~ $pattern])
RETURN count(*) AS done
