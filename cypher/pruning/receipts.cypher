// Deletes old idempotency receipts. $days
MATCH (r:CoterieReceipt)
WHERE r.at < datetime() - duration({days: $days})
WITH r
LIMIT 10000
DELETE r
RETURN count(*) AS done
