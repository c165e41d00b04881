// One run. $id
MATCH (r:CoterieRun {id: $id})
RETURN properties(r) AS run
