"""Analyses on Dask. Workers only read Neo4j and compute, so any of their work can be repeated."""
