// The count of a managed relationship `r` within a window: its undated part, and its days there.
// The undated part is a difference, so what is left only by rounding counts as none.
// $first_day, $last_day
CASE
  WHEN r.days IS NULL OR NOT r.count IS :: INTEGER | FLOAT OR NOT r.count >= 0 THEN r.count
  ELSE reduce(
    total = head([
      undated IN [reduce(rest = r.count, n IN r.day_counts | rest - n)] |
      CASE WHEN undated > r.count * 1e-12 THEN undated ELSE 0 END
    ]),
    i IN range(0, size(r.days) - 1) |
    total + CASE WHEN $first_day <= r.days[i] <= $last_day THEN r.day_counts[i] ELSE 0 END
  )
END
