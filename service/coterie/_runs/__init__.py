"""Runs: the pipeline from Neo4j through a detector and back, and the workers that execute it."""
