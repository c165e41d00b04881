"""Settings, from `NEO4J_*` and `COTERIE_*` environment variables."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_core import PydanticCustomError
from pydantic_settings import BaseSettings, SettingsConfigDict

from coterie._errors import InputError


def _default_home() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / "coterie"


def _default_run_threads(others: dict[str, Any]) -> int:
    """A run on Dask mostly waits, so more of them fit side by side."""
    return 8 if others.get("dask_scheduler") else 2


def keys_in(setting: SecretStr) -> list[str]:
    return [key for part in setting.get_secret_value().split(",") if (key := part.strip())]


class Connection(BaseSettings):
    """Where Neo4j is. With no `uri`, the command line starts a local one."""

    model_config = SettingsConfigDict(env_prefix="NEO4J_", env_ignore_empty=True, frozen=True)

    uri: str | None = None
    username: str = "neo4j"
    password: SecretStr = SecretStr("")
    database: str = "neo4j"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix="COTERIE_", env_ignore_empty=True, frozen=True, hide_input_in_errors=True
    )

    home: Path = Field(default_factory=_default_home)
    log_level: Literal["debug", "info", "warning", "error"] = "info"

    api_keys: SecretStr = SecretStr("")
    read_keys: SecretStr = SecretStr("")
    max_body_mb: int = Field(32, ge=1)
    max_import_mb: int = Field(2048, ge=1)
    max_heavy_requests: int = Field(4, ge=1)

    neo4j_version: str | None = None
    neo4j_port: int | None = Field(None, ge=0, le=65535)
    neo4j_heap: str = "2g"
    neo4j_page_cache: str = "1g"
    maven_mirror: str | None = None

    dask_scheduler: str | None = None
    dask_connect_seconds: float = Field(10, gt=0)
    dask_wait_seconds: float = Field(120, gt=0)

    run_threads: int = Field(default_factory=_default_run_threads, ge=0)
    lease_seconds: float = Field(15, ge=1)
    poll_seconds: float = Field(0.5, gt=0)
    transaction_seconds: float = Field(60, ge=1)
    publish_batch_rows: int = Field(20_000, ge=1)
    cache_mb: int = Field(1024, ge=0)
    warm_up: bool = True
    max_queued_runs: int = Field(100, ge=1)
    retention_days: float = Field(30, gt=0)
    keep_runs: int = Field(1000, ge=1)
    keep_events: int = Field(200_000, ge=0)
    pruning_seconds: float = Field(60, gt=0)

    @field_validator("api_keys", "read_keys")
    @classmethod
    def _usable(cls, setting: SecretStr) -> SecretStr:
        """A list that is set but holds no key must not pass for a wish to have none."""
        if setting and not re.fullmatch(r"[!-~]+", "".join(keys_in(setting))):
            message = "Give comma-separated keys of printable ASCII, with no space inside a key"
            raise PydanticCustomError("keys", message)
        return setting

    @property
    def has_keys(self) -> bool:
        return bool(self.api_keys or self.read_keys)


def load() -> tuple[Settings, Connection]:
    """Read the environment. An error names the variable, and never shows its value."""
    try:
        return Settings(), Connection()
    except ValidationError as error:
        fault = error.errors()[0]
        prefix = "NEO4J" if error.title == Connection.__name__ else "COTERIE"
        raise InputError(f"{prefix}_{str(fault['loc'][0]).upper()}: {fault['msg']}.") from None
