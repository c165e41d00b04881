// Adds counts of which some are dated, keeping the days in order.
// $rows: [source element, a list of [target element, count, days (ISO text), day counts]]
UNWIND $rows AS sent
MATCH (a) WHERE elementId(a) = sent[0]
UNWIND sent[1] AS row
MATCH (b) WHERE elementId(b) = row[0]
MERGE (a)-[r:INTERACTS]->(b)
WITH r, row[1] AS count,
     coalesce(r.days, []) + [day IN row[2] | date(day)] AS days,
     coalesce(r.day_counts, []) + row[3] AS counts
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
