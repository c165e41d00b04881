// Records events. $graph, $detection, $run, $rows: [properties]
UNWIND $rows AS row
CREATE (e:CoterieEvent {graph: $graph, detection: $detection, run: $run, at: datetime()})
SET e += row[0]
