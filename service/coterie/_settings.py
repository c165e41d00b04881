"""Settings, from `NEO4J_*` and `COTERIE_*` environment variables."""

from __future__ import annotations

import os
from pathlib import Path
from typing import Literal

from pydantic import Field, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from coterie._errors import InputError


def _default_home() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "coterie"


class Connection(BaseSettings):
    """Where Neo4j is. With no `uri`, the command line starts a local one."""

    model_config = SettingsConfigDict(env_prefix="NEO4J_", env_ignore_empty=True, frozen=True)

    uri: str | None = None
    username: str = "neo4j"
    password: SecretStr = SecretStr("")
    database: str = "neo4j"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="COTERIE_", env_ignore_empty=True, frozen=True)

    home: Path = Field(default_factory=_default_home)
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    neo4j_version: str | None = None
    neo4j_port: int | None = Field(None, ge=0, le=65535)
    neo4j_heap: str = "2g"
    neo4j_page_cache: str = "1g"
    maven_mirror: str | None = None

    run_threads: int = Field(2, ge=0)
    lease_seconds: float = Field(15, ge=1)
    poll_seconds: float = Field(0.5, gt=0)
    transaction_seconds: float = Field(120, ge=1)
    publish_batch_rows: int = Field(20_000, ge=1)
    cache_mb: int = Field(1024, ge=0)
    max_queued_runs: int = Field(100, ge=1)
    pruning_seconds: float = Field(60, gt=0)


def load() -> tuple[Settings, Connection]:
    """Read the environment. An error names the variable, and never shows its value."""
    try:
        return Settings(), Connection()
    except ValidationError as error:
        fault = error.errors()[0]
        prefix = "NEO4J" if error.title == Connection.__name__ else "COTERIE"
        raise InputError(f"{prefix}_{str(fault['loc'][0]).upper()}: {fault['msg']}.") from None
