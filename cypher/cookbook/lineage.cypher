// The merges and splits that led to a community ('ancestry') and that followed from it ('descent'),
// at any remove. In each row, members went from `source` to `target`. The community need not exist
// any more. $graph, $detection, $community
MATCH (e:CoterieEvent {graph: $graph, detection: $detection})
WHERE e.sequence IS NOT NULL AND e.kind IN ['merged', 'split']
UNWIND tail(e.communities) AS other
WITH e, CASE e.kind WHEN 'merged' THEN [other, e.communities[0]]
                    ELSE [e.communities[0], other] END AS ends
// The events of one run happened at once, so a line takes at most one step in each run.
WITH e.run AS run, min(e.sequence) AS earliest,
     collect(e {.sequence, .kind, .at, source: ends[0], target: ends[1]}) AS steps
ORDER BY earliest
WITH collect(steps) AS runs
UNWIND [
  {name: 'ancestry', steps: reduce(found = [], steps IN reverse(runs) |
    found + [s IN steps WHERE s.target IN [$community] + [f IN found | f.source]])},
  {name: 'descent', steps: reduce(found = [], steps IN runs |
    found + [s IN steps WHERE s.source IN [$community] + [f IN found | f.target]])}
] AS line
UNWIND line.steps AS step
RETURN line.name AS line, step.kind AS kind, step.source AS source, step.target AS target,
       step.sequence AS sequence, step.at AS at
ORDER BY sequence, source, target, line
