// Makes its transaction one that has written. It waits for no lock, and must be rolled back.
CREATE ()
