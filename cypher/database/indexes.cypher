// The names and states of Coterie's indexes, those behind constraints included.
SHOW INDEXES YIELD name, state
WHERE name STARTS WITH 'coterie_'
RETURN name, state
