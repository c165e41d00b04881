"""Every error that Coterie raises on purpose. The fronts turn each kind into a status or exit."""

from __future__ import annotations


class CoterieError(Exception):
    """The base of Coterie's errors. Its message names the cause, in words meant for the user."""


class InputError(CoterieError, ValueError):
    """The request, file or parameter is wrong. Repeating it unchanged cannot help."""


class NotFoundError(CoterieError):
    """The graph, detection, run, community or actor does not exist."""


class ConflictError(CoterieError):
    """The request is well formed, but clashes with what is stored."""


class GoneError(CoterieError):
    """What a cursor points at has been pruned."""


class BusyError(CoterieError):
    """A queue is full. A later retry can succeed."""


class UnavailableError(CoterieError):
    """Neo4j does not answer. A later retry can succeed; a write may or may not have committed."""


class CancelledError(CoterieError):
    """The work was asked to stop."""
