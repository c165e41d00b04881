// Finds the runs that wait for a worker.
CREATE INDEX coterie_run_status IF NOT EXISTS
FOR (n:CoterieRun) ON (n.status)
