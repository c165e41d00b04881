"""The half of a run that only reads: from a `Task` to an `Analysis`, wherever it is computed."""
