// The labels in use that match a regular expression. $pattern
CALL db.labels() YIELD label
WHERE label =~ $pattern
RETURN label
