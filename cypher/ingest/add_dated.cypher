// Adds counts of which some are dated, keeping the days in order.
// $rows: [source element, target elements, a [count, days (ISO text), day counts] for each]
UNWIND $rows AS sent
MATCH (a) WHERE elementId(a) = sent[0]
UNWIND range(0, size(sent[1]) - 1) AS n
MATCH (b) WHERE elementId(b) = sent[1][n]
WITH a, b, sent[2][n] AS row
MERGE (a)-[r:INTERACTS]->(b)
WITH r, row[0] AS count,
     coalesce(r.days, []) + [day IN row[1] | date(day)] AS days,
     coalesce(r.day_counts, []) + row[2] AS counts
CALL (days, counts) {
  UNWIND range(0, size(days) - 1) AS i
  WITH days[i] AS day, sum(counts[i]) AS total
  ORDER BY day
  RETURN collect(day) AS merged_days, collect(total) AS totals
}
// A stored list has one type, so one fraction makes them all floats.
SET r.count = coalesce(r.count, 0) + count,
    r.days = merged_days,
    r.day_counts = CASE WHEN totals IS :: LIST<INTEGER> THEN totals ELSE toFloatList(totals) END
