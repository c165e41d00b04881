// How many runs wait for a worker, in all graphs.
MATCH (r:CoterieRun {status: 'queued'})
RETURN count(r) AS queued
