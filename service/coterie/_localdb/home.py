"""The folder of a local server: its password, and the record of which process serves it."""

from __future__ import annotations

import hashlib
import json
import os
import secrets
import shutil
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import psutil  # type: ignore[import-untyped, unused-ignore]

from coterie._errors import ConflictError
from coterie._localdb.configuration import PLUGINS
from coterie._localdb.watchdog import end

USERNAME = "neo4j"

_HASH_ROUNDS = 1024


@dataclass(frozen=True)
class Login:
    """What a client needs to reach a local server."""

    uri: str
    username: str
    password: str = field(repr=False)


def running(home: Path) -> Login | None:
    """How to reach the server that a live process holds on `home`, once that server is ready."""
    return Home(home).login()


class Home:
    """Whoever calls a method that writes must hold the lock on `lock_file`."""

    def __init__(self, path: Path) -> None:
        self.path = path.expanduser().resolve()
        self.lock_file = self.path / "coterie.lock"
        self.console_log = self.path / "logs" / "console.log"
        self.debug_log = self.path / "logs" / "debug.log"
        self.conf = self.path / "conf" / "neo4j.conf"
        self.password_file = self.path / "password"
        self.argument = f"--home-dir={self.path}"
        self._record = self.path / "run" / "server.json"

    def create(self) -> None:
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        for name in ("conf", "import", "logs", "run"):
            (self.path / name).mkdir(exist_ok=True)

    def ensure_password(self) -> str:
        """The password, generated on first use and handed to Neo4j as a salted hash."""
        has_store = (self.path / "data" / "databases" / "system").exists()
        if not self.password_file.exists():
            if has_store:
                raise ConflictError(
                    f"{self.path} holds a Neo4j store, but no password for it. Put the password "
                    f"in {self.password_file}, or choose another COTERIE_HOME."
                )
            _write_private(self.password_file, secrets.token_hex(16) + "\n")
        password = self._password()
        if not has_store:
            _write_private(self.path / "data" / "dbms" / "auth.ini", _initial_user(password))
        return password

    def install_plugins(self, plugins: Sequence[Path]) -> list[Path]:
        """Make these the only plugins, and return their new paths."""
        folder = self.path / PLUGINS
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        return [
            shutil.copyfile(jar, folder / f"{index}-{jar.name}")
            for index, jar in enumerate(plugins)
        ]

    def record(self, pid: int, uri: str | None = None) -> None:
        """Note that this process owns the server `pid`, which is ready if it has a `uri`."""
        _write_private(self._record, json.dumps({"owner": os.getpid(), "pid": pid, "uri": uri}))

    def forget(self) -> None:
        self._record.unlink(missing_ok=True)

    def login(self) -> Login | None:
        try:
            record = json.loads(self._record.read_bytes())
            if record["uri"] and self._server(record["pid"]).ppid() == record["owner"]:
                return Login(record["uri"], USERNAME, self._password())
        except (FileNotFoundError, NotADirectoryError, ValueError, psutil.Error):
            pass
        return None

    def end_orphan(self) -> None:
        """Stop a server that has outlived its owner, or wait for the watchdog to finish that."""
        try:
            orphan = self._server(json.loads(self._record.read_bytes())["pid"])
        except (FileNotFoundError, ValueError, psutil.Error):
            return
        end(orphan)

    def _server(self, pid: int) -> psutil.Process:
        process = psutil.Process(pid)
        if self.argument not in process.cmdline():  # the id has passed to another program
            raise psutil.NoSuchProcess(pid)
        return process

    def _password(self) -> str:
        return self.password_file.read_text(encoding="utf-8").strip()


def _initial_user(password: str) -> str:
    """The line that `neo4j-admin dbms set-initial-password` would write.

    That tool costs a second JVM, and takes the password as an argument that other users can see.
    """
    salt = secrets.token_bytes(32)
    digest = salt + password.encode()
    for _ in range(_HASH_ROUNDS):
        digest = hashlib.sha256(digest).digest()
    return f"{USERNAME}:SHA-256,{digest.hex()},{salt.hex()},{_HASH_ROUNDS}:\n"


def _write_private(path: Path, text: str) -> None:
    """Write a file whole or not at all, readable by its owner alone."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
        file.write(text.encode())
        file.flush()
        os.fsync(file.fileno())
    Path(file.name).replace(path)
