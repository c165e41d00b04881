"""The connection to Neo4j: transactions, retries, and what its errors mean to callers."""

from __future__ import annotations

import random
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

import neo4j
from neo4j import exceptions
from pydantic import ValidationError

from coterie._errors import InputError, UnavailableError
from coterie._settings import Connection
from coterie._store.statements import statement

T = TypeVar("T")
Row = Mapping[str, Any]

_CONTENTION_SECONDS = 60
# Someone deleted a node under the transaction. A new attempt does not find it, and goes on.
_VANISHED = "Neo.ClientError.Statement.EntityNotFound"
_TIMED_OUT = ("Neo.ClientError.Transaction.", "Neo.TransientError.")


@dataclass(frozen=True)
class Scope:
    """What a group of statements has in common: placeholders' fillings, and parameters."""

    fillings: Mapping[str, str] = field(default_factory=dict)
    parameters: Mapping[str, object] = field(default_factory=dict)

    def having(self, **parameters: object) -> Scope:
        return Scope(self.fillings, {**self.parameters, **parameters})

    def filling(self, **fillings: str) -> Scope:
        return Scope({**self.fillings, **fillings}, self.parameters)


NO_SCOPE = Scope()


class Transaction:
    """Runs statements by their names under `cypher/`."""

    def __init__(self, inner: neo4j.ManagedTransaction) -> None:
        self._inner = inner

    def rows(self, name: str, scope: Scope = NO_SCOPE, /, **parameters: object) -> list[Row]:
        return list(self._run(name, scope, parameters))

    def row(self, name: str, scope: Scope = NO_SCOPE, /, **parameters: object) -> Row | None:
        return next(iter(self.rows(name, scope, **parameters)), None)

    def counters(
        self, name: str, scope: Scope = NO_SCOPE, /, **parameters: object
    ) -> neo4j.SummaryCounters:
        return self._run(name, scope, parameters).consume().counters

    def _run(self, name: str, scope: Scope, parameters: Mapping[str, object]) -> neo4j.Result:
        return self._inner.run(statement(name, scope.fillings), {**scope.parameters, **parameters})


class Database:
    """One driver, safe to share between threads. Every read sees this process's earlier writes."""

    def __init__(self, connection: Connection, *, transaction_seconds: float = 60) -> None:
        self._name = connection.database
        self._timeout = transaction_seconds
        try:
            self.driver = neo4j.GraphDatabase.driver(
                connection.uri or "",
                auth=(connection.username, connection.password.get_secret_value()),
                telemetry_disabled=True,
                notifications_min_severity="OFF",
                # Short, so that a request learns within seconds that the server is down or hung.
                connection_timeout=2,
                connection_acquisition_timeout=3,
                liveness_check_timeout=1,
                max_transaction_retry_time=0.3,
                initial_retry_delay=0.05,
            )
        except (exceptions.ConfigurationError, ValueError) as error:
            raise InputError(f"NEO4J_URI is not a Bolt address: {error}") from None

    def close(self) -> None:
        self.driver.close()

    def bookmarks(self) -> list[str]:
        """They stand for all that this process has written or seen, and hold no secret."""
        return list(self.driver.execute_query_bookmark_manager.get_bookmarks())

    def follow(self, bookmarks: list[str]) -> None:
        """Make every later read here see all that another process's `bookmarks` stand for."""
        self.driver.execute_query_bookmark_manager.update_bookmarks((), bookmarks)

    def read(self, name: str, scope: Scope = NO_SCOPE, /, **parameters: object) -> list[Row]:
        return self._single(name, scope, parameters, neo4j.RoutingControl.READ)

    def records(self, parse: Callable[[Row], T], name: str, /, **parameters: object) -> list[T]:
        """A read that overlaps a commit can see half of a node's new properties. It is repeated."""
        for pause in (0.005, 0.05, 0.5):
            try:
                return [parse(row) for row in self.read(name, **parameters)]
            except (ValidationError, KeyError):
                time.sleep(pause)
        return [parse(row) for row in self.read(name, **parameters)]

    def write(self, name: str, scope: Scope = NO_SCOPE, /, **parameters: object) -> list[Row]:
        return self._single(name, scope, parameters, neo4j.RoutingControl.WRITE)

    def transact(self, work: Callable[[Transaction], T]) -> T:
        """Run `work` in one write transaction. It may be called again, so it must be pure."""

        @neo4j.unit_of_work(timeout=self._timeout)
        def unit(inner: neo4j.ManagedTransaction) -> T:
            return work(Transaction(inner))

        def attempt() -> T:
            bookmarks = self.driver.execute_query_bookmark_manager
            with self.driver.session(database=self._name, bookmark_manager=bookmarks) as session:
                return session.execute_write(unit)

        return _patiently(attempt)

    def ask(self, query: str, parameters: dict[str, object]) -> tuple[list[str], list[list[Any]]]:
        """The columns and rows of a user's own query. For the command line only: never a route."""

        def attempt() -> tuple[list[str], list[list[Any]]]:
            with self.driver.session(database=self._name) as session:
                result = session.run(query, parameters)
                return list(result.keys()), [list(record.data().values()) for record in result]

        try:
            return _patiently(attempt)
        except exceptions.Neo4jError as error:
            raise InputError(str(error.message)) from error

    def _single(
        self,
        name: str,
        scope: Scope,
        parameters: Mapping[str, object],
        routing: neo4j.RoutingControl,
    ) -> list[Row]:
        query = neo4j.Query(statement(name, scope.fillings), timeout=self._timeout)
        values = {**scope.parameters, **parameters}
        return _patiently(
            lambda: self.driver.execute_query(
                query, values, routing, self._name, result_transformer_=list
            )
        )


def _patiently(attempt: Callable[[], T]) -> T:
    """The driver retries only briefly. Contention, unlike an outage, is worth a longer wait."""
    deadline = time.monotonic() + _CONTENTION_SECONDS
    while True:
        try:
            return attempt()
        except exceptions.AuthError as error:
            raise UnavailableError("Neo4j refuses NEO4J_USERNAME and NEO4J_PASSWORD.") from error
        except exceptions.Neo4jError as error:
            code = error.code or ""
            contended = code == _VANISHED or code.endswith("DeadlockDetected")
            if contended and time.monotonic() < deadline:
                time.sleep(random.uniform(0.01, 0.2))
            elif contended or code.startswith(_TIMED_OUT) or code.endswith("DatabaseNotFound"):
                raise UnavailableError(f"Neo4j could not do the work: {error.message}") from error
            else:
                raise
        except exceptions.IncompleteCommit as error:
            raise UnavailableError(
                "The connection to Neo4j broke during a commit, which may or may not have happened."
            ) from error
        except (
            exceptions.ServiceUnavailable,
            exceptions.SessionExpired,
            exceptions.ConnectionPoolError,
            OSError,
        ) as error:
            raise UnavailableError("Neo4j does not answer.") from error
