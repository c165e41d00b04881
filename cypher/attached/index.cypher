// The indexes through which an actor can be found by its id. $label, $property
SHOW RANGE INDEXES YIELD entityType, labelsOrTypes, properties, state
WHERE entityType = 'NODE' AND labelsOrTypes = [$label] AND properties = [$property]
  AND state = 'ONLINE'
RETURN state
