"""Runs: the pipeline from Neo4j through a detector and back, and the threads that execute it."""
