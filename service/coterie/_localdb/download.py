"""Fetching jars into a cache. A file gets its name there only once its sum is right."""

from __future__ import annotations

import hashlib
import os
import re
import shutil
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import AbstractContextManager
from pathlib import Path
from tempfile import TemporaryDirectory

from filelock import FileLock, Timeout
from rich.console import Console
from rich.progress import BarColumn, DownloadColumn, Progress, TimeRemainingColumn

from coterie._errors import UnavailableError
from coterie._localdb.releases import Jar

_THREADS = 6
_ATTEMPTS = 3
_SILENCE_SECONDS = 20


def default_cache() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "coterie" / "jars"


def fetch(jars: Sequence[Jar], cache: Path, mirror: str | None = None) -> list[Path]:
    """The path of each jar, after downloading those that the cache lacks or holds damaged."""
    if missing := _missing(jars, cache):
        cache.mkdir(parents=True, exist_ok=True)
        with _wait_for_turn(cache):
            if missing := _missing(missing, cache):
                _download_all(missing, cache, mirror)
    return [cache / jar.filename for jar in jars]


def _missing(jars: Sequence[Jar], cache: Path) -> list[Jar]:
    return [jar for jar in jars if not _intact(cache / jar.filename, jar)]


def _intact(path: Path, jar: Jar) -> bool:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() == jar.sha256
    except FileNotFoundError:
        return False


def _wait_for_turn(cache: Path) -> AbstractContextManager[object]:
    lock = FileLock(cache / "download.lock")
    try:
        return lock.acquire(blocking=False)
    except Timeout:
        print("Waiting for another process to finish fetching Neo4j", file=sys.stderr)
        return lock.acquire()


def _download_all(jars: Sequence[Jar], cache: Path, mirror: str | None) -> None:
    staging = cache / "partial"
    staging.mkdir(exist_ok=True)
    columns = ("Fetching Neo4j", BarColumn(), DownloadColumn(), TimeRemainingColumn())
    console = Console(stderr=True)
    if not console.is_terminal:
        console.print(f"Fetching {len(jars)} jars of Neo4j into {cache}", markup=False)
    pool = ThreadPoolExecutor(_THREADS, thread_name_prefix="coterie-download")
    try:
        with Progress(*columns, console=console, redirect_stdout=False) as progress:
            bar = progress.add_task("", total=sum(jar.size for jar in jars))
            sizes = {pool.submit(_download, jar, staging, cache, mirror): jar.size for jar in jars}
            for download in as_completed(sizes):
                download.result()
                progress.advance(bar, sizes[download])
    finally:
        pool.shutdown(cancel_futures=True)
        shutil.rmtree(staging, ignore_errors=True)  # with whatever a killed process left there


def _download(jar: Jar, staging: Path, cache: Path, mirror: str | None) -> None:
    for _ in range(_ATTEMPTS):
        with TemporaryDirectory(dir=staging) as folder:
            try:
                file = _resolve(jar, Path(folder), mirror)
            except (OSError, RuntimeError) as error:  # the errors of requests are OSErrors
                cause = _without_login(str(error))
                continue
            if _intact(file, jar):
                file.replace(cache / jar.filename)
                return
            cause = "what arrived does not have the pinned SHA-256 sum"
    raise UnavailableError(
        f"Could not fetch {jar.filename} from {_without_login(mirror or 'Maven Central')} "
        f"in {_ATTEMPTS} tries: {cause}. The first start of the local Neo4j needs the network. "
        "Try again (finished jars are kept), set COTERIE_MAVEN_MIRROR to a repository that you "
        "can reach, or set NEO4J_URI to use your own Neo4j."
    )


def _resolve(jar: Jar, folder: Path, mirror: str | None) -> Path:
    from jgo.maven import MavenContext  # slow to import, and only a first start needs it

    repositories = {"central": mirror.rstrip("/")} if mirror else None
    maven = MavenContext(repo_cache=folder, remote_repos=repositories, timeout=_SILENCE_SECONDS)
    component = maven.project(jar.group, jar.name).at_version(jar.version)
    return Path(component.artifact(classifier=jar.classifier).resolve())


def _without_login(text: str) -> str:
    return re.sub(r"(?<=://)[^/\s]*@", "", text)
