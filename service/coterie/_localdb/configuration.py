"""What the local server is told: its `neo4j.conf` and the flags of its JVM."""

from __future__ import annotations

import re
from collections.abc import Mapping

from coterie._errors import InputError

HOST = "127.0.0.1"
PLUGINS = "run/plugins"

_ADDRESS = "server.bolt.listen_address"
_SIZE = re.compile(r"[1-9][0-9]*[kmg]", re.IGNORECASE)

_DEFAULTS = {
    "server.default_listen_address": HOST,
    "server.http.enabled": "false",
    "server.https.enabled": "false",
    "dbms.usage_report.enabled": "false",
    "client.allow_telemetry": "false",
    "server.directories.plugins": PLUGINS,
    # Together these keep LOAD CSV away from local files.
    "server.directories.import": "import",
    "dbms.security.allow_csv_import_from_file_urls": "false",
    # Little to replay after a crash, and little kept on disk.
    "db.checkpoint.interval.time": "10s",
    "db.tx_log.rotation.retention_policy": "keep_none",
    "db.tx_log.rotation.size": "32m",
    "db.tx_log.preallocate": "false",
    # Otherwise each stop idles for ten seconds.
    "internal.dbms.bolt.netty_server_shutdown_quiet_period": "0",
}


def server_settings(page_cache: str, extra: Mapping[str, str]) -> dict[str, str]:
    """All settings but the address, each key once: a repeated key would stop the server."""
    for key, value in extra.items():
        if not re.fullmatch(r"[\w.-]+", key) or re.search(r"[\r\n]", value):
            raise InputError(f"{key!r} = {value!r} is not a one-line Neo4j setting.")
    if _ADDRESS in extra:
        raise InputError(f"The local Neo4j listens on {HOST}: give a port, not {_ADDRESS}.")
    return {**_DEFAULTS, "server.memory.pagecache.size": _size("page cache", page_cache), **extra}


def conf_text(settings: Mapping[str, str], port: int) -> str:
    address = f"{HOST}:{port}"
    complete = {_ADDRESS: address, "server.bolt.advertised_address": address, **settings}
    lines = "".join(f"{key}={value}\n" for key, value in complete.items())
    return "# Coterie rewrites this file at each start.\n" + lines.replace("\\", "\\\\")


def java_flags(heap: str) -> list[str]:
    opened = ("java.nio", "java.io", "sun.nio.ch", "java.util.concurrent")
    kilobytes = int(_size("heap", heap)[:-1]) * 1024 ** "kmg".index(heap[-1].lower())
    return [
        *(f"--add-opens=java.base/{package}=ALL-UNNAMED" for package in opened),
        "--enable-native-access=ALL-UNNAMED",
        "-Dfile.encoding=UTF-8",
        # Left alone, Java keeps the heap so small that collecting takes a quarter of a bulk write.
        f"-Xms{kilobytes // 2}k",
        f"-Xmx{heap}",
    ]


def _size(what: str, size: str) -> str:
    if not _SIZE.fullmatch(size):
        raise InputError(f"The local Neo4j's {what} must be a size like 512m or 2g, not {size!r}.")
    return size
