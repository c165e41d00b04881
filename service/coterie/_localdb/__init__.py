"""A real Neo4j Community server on this machine, with no Docker and no installed Java."""

from coterie._localdb._home import Connection, running
from coterie._localdb._releases import DEFAULT_VERSION, VERSIONS
from coterie._localdb._server import LocalNeo4j

__all__ = ["DEFAULT_VERSION", "VERSIONS", "Connection", "LocalNeo4j", "running"]
