"""Running the service until it is told to stop."""

from __future__ import annotations

import gc
import ipaddress
import logging
import socket
import sys
import threading
from collections.abc import Callable, Sequence

import uvicorn

from coterie import _settings
from coterie._api.app import create_app
from coterie._api.listening import Listeners
from coterie._cli import database
from coterie._errors import ConflictError, CoterieError, InputError
from coterie._logs import log_as_json
from coterie._runs.service import Service
from coterie._runs.warmup.thread import DEFAULT_DETECTOR, loading_kernels
from coterie._settings import Connection, Settings

DEFAULT_PORT = 8000

_log = logging.getLogger("coterie")


def serve(
    host: str,
    port: int | None,
    alongside: Callable[[Service, str], None] | None = None,
    detectors: Sequence[str] = (DEFAULT_DETECTOR,),
) -> None:
    """With no `port`, 8000 or any free one. `alongside` gets the service and its address.

    The kernels of the `detectors` are compiled or loaded while the local Neo4j starts.
    """
    database.exit_on_signals()
    settings, given = _settings.load()
    if not (settings.has_keys or _is_loopback(host)):
        raise InputError(
            f"--host {host!r} is not a loopback address, so it needs a key. Set COTERIE_API_KEYS, "
            "for example to the output of `openssl rand -hex 24`."
        )
    log_as_json(settings.log_level)
    with (
        _bound(host, port) as listener,
        loading_kernels(detectors if _has_time_for_kernels(settings, given) else ()),
        database.connected(settings, given) as connection,
    ):
        service = Service(settings, connection)
        try:
            app = create_app(service)
            config = uvicorn.Config(
                app, log_config=None, access_log=False, timeout_graceful_shutdown=3
            )
            _favour_requests()
            service.start()
            listener.listen(config.backlog)
            url = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"
            _log.info("Serving", extra={"url": url})
            if alongside:
                threading.Thread(
                    target=_guarded, args=(alongside, service, url), daemon=True
                ).start()
            _Server(config, app.state.listeners).run([listener])
        finally:
            service.stop()


class _Server(uvicorn.Server):
    """Uvicorn lets open requests finish before it stops, so this ends those that only wait."""

    def __init__(self, config: uvicorn.Config, listeners: Listeners) -> None:
        super().__init__(config)
        self._listeners = listeners

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._listeners.close()
        await super().shutdown(sockets)


def _has_time_for_kernels(settings: Settings, given: Connection) -> bool:
    """Beside a Neo4j that is already there, loading them first would put off the first answer."""
    computes = settings.run_threads > 0 and settings.dask_scheduler is None
    return settings.warm_up and computes and not given.uri


def _favour_requests() -> None:
    """A request needs the GIL dozens of times, and a run's threads compete for it."""
    sys.setswitchinterval(0.0005)
    # A collection stops all threads. Young ones are kept small, and full ones skip the libraries.
    # Those in between are rare: they would scan a write-back's rows, which are soon freed anyway.
    gc.freeze()
    gc.set_threshold(5000, 200, 5)


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def _guarded(work: Callable[[Service, str], None], service: Service, url: str) -> None:
    try:
        work(service, url)
    except CoterieError as error:
        _log.error("%s", error)


def _bound(host: str, port: int | None) -> socket.socket:
    """Bound before Neo4j starts, so that a taken port is reported at once."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    for attempt in (DEFAULT_PORT, 0) if port is None else (port,):
        try:
            listener.bind((host, attempt))
        except OSError as error:
            reason = error.strerror
        else:
            return listener
    listener.close()
    raise ConflictError(
        f"Cannot listen on {host}:{port}: {reason}. Choose another --host or --port."
    )
