"""The bound on linking actors through what they share, in a file or in an attached graph."""

MAX_SHARED = 1000
"""A node that more actors share says little about who knows whom, and gives a million pairs."""
