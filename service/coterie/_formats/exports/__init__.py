"""A detection's result as a file, in pieces of bounded size."""
