"""The in-memory graph, its changes, and covers of its actors. Everything here is immutable."""
