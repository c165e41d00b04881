"""Choosing the port of the local server."""

from __future__ import annotations

import os
import socket

from coterie._errors import ConflictError
from coterie._localdb.configuration import HOST

USUAL_PORT = 7687


def choose_port(wanted: int | None, previous: int | None = None) -> int:
    """A port that is free now. `None` prefers Neo4j's usual port, and 0 takes any.

    Both prefer the `previous` one, so that clients find a restarted server again.
    """
    if wanted:
        try:
            return _try(wanted)
        except OSError as error:
            raise ConflictError(
                f"The local Neo4j cannot listen on port {wanted}: {error.strerror}. Choose "
                "another with COTERIE_NEO4J_PORT, or leave that unset to get a free one."
            ) from None
    for port in filter(None, (previous, USUAL_PORT if wanted is None else None)):
        try:
            return _try(port)
        except OSError:
            continue
    return _try(0)


def _try(port: int) -> int:
    with socket.socket() as probe:
        if os.name == "posix":  # as Java does: a stopped server's last connections are no obstacle
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        probe.bind((HOST, port))
        return int(probe.getsockname()[1])
