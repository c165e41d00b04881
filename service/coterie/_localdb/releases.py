"""The Neo4j releases that Coterie can start, and the pinned jars that each is made of."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from coterie._errors import InputError

_LISTS = Path(__file__).parent / "jars"

DEFAULT_VERSION = "5.26.30"
VERSIONS = (
    DEFAULT_VERSION,
    *sorted(file.stem for file in _LISTS.glob("*.txt") if file.stem != DEFAULT_VERSION),
)


@dataclass(frozen=True)
class Jar:
    """A Maven artifact, with the size in bytes and the sum that its file must have."""

    group: str
    name: str
    version: str
    classifier: str
    size: int
    sha256: str

    @property
    def filename(self) -> str:
        parts = (f"{self.group}.{self.name}", self.version, self.classifier)
        return "-".join(filter(None, parts)) + ".jar"


@dataclass(frozen=True)
class Release:
    version: str
    jars: tuple[Jar, ...]
    main_class: str
    settings: Mapping[str, str]
    """Settings that other releases do not know, and would refuse to start with."""


def release(version: str) -> Release:
    if version not in VERSIONS:
        raise InputError(
            f"The local Neo4j cannot be version {version!r}: choose {' or '.join(VERSIONS)}."
        )
    lines = (_LISTS / f"{version}.txt").read_text(encoding="utf-8").splitlines()
    jars = tuple(_parse(line) for line in lines if not line.startswith("#"))
    if version.startswith("5."):
        return Release(version, jars, "org.neo4j.server.CommunityEntryPoint", {})
    # Left on, these announce the server to the local network.
    silent = {"dbms.fleet_manager.enabled": "false", "server.fleet_discovery.enabled": "false"}
    return Release(version, jars, "org.neo4j.server.Neo4jCommunity", silent)


def _parse(line: str) -> Jar:
    coordinate, size, sha256 = line.split()
    group, name, version, *classifier = coordinate.split(":")
    return Jar(group, name, version, "".join(classifier), int(size), sha256)
