"""The connection to Neo4j: transactions, their routing and bookmarks, and retries."""

from __future__ import annotations

import random
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any, TypeVar
from urllib.parse import urlsplit

import neo4j
from neo4j import exceptions
from pydantic import ValidationError

from coterie import _driver_versions
from coterie._errors import InputError, UnavailableError
from coterie._settings import Connection
from coterie._store import connections, failures
from coterie._store.statements import statement

T = TypeVar("T")
Row = Mapping[str, Any]

_SCHEMES = {kind + tls for kind in ("bolt", "neo4j") for tls in ("", "+s", "+ssc")}
_FIRST_PAUSE_SECONDS, _LONGEST_PAUSE_SECONDS = 0.04, 0.5
# By default a cluster notices the loss of its leader within 23 s, and votes within 6 s more.
_ELECTION_SECONDS = 30
# Neo4j looks for overdue transactions every 2 s. If it is silent for longer still, it is frozen.
_GRACE_SECONDS = 5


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


class _Abridged(list[object]):
    """The driver takes the `repr` of all parameters for its debug log, even if that is off.

    For a batch of rows that costs three times as much as sending them, and keeps the GIL.
    """

    def __repr__(self) -> str:
        return f"[{len(self)} items]"


@contextmanager
def _lent(scope: Scope, parameters: Mapping[str, object]) -> Iterator[dict[str, object]]:
    """A statement's parameters for the driver, with copies of the lists that are emptied after.

    The driver keeps them in a reference cycle. The rows of many batches would pile up there, and
    the collection that frees them would hold up every request.
    """
    given = {**scope.parameters, **parameters}
    lists = {key: _Abridged(value) for key, value in given.items() if isinstance(value, list)}
    try:
        yield {**given, **lists}
    finally:
        for copy in lists.values():
            copy.clear()


class Transaction:
    """Runs statements by their names under `cypher/`."""

    def __init__(self, inner: neo4j.ManagedTransaction) -> None:
        self._inner = inner

    def rows(self, name: str, scope: Scope = NO_SCOPE, /, **parameters: object) -> list[Row]:
        with _lent(scope, parameters) as values:
            return list(self._inner.run(statement(name, scope.fillings), values))

    def row(self, name: str, scope: Scope = NO_SCOPE, /, **parameters: object) -> Row | None:
        return next(iter(self.rows(name, scope, **parameters)), None)

    def counters(
        self, name: str, scope: Scope = NO_SCOPE, /, **parameters: object
    ) -> neo4j.SummaryCounters:
        with _lent(scope, parameters) as values:
            return self._inner.run(statement(name, scope.fillings), values).consume().counters


class Database:
    """One driver, safe to share between threads.

    In a cluster, writes go to the leader and reads to any member. Transactions share their
    bookmarks, so a read sees all that this process has written or seen. With `transaction_seconds`
    of None, only Neo4j's own time limits apply.
    """

    def __init__(self, connection: Connection, *, transaction_seconds: float | None = 60) -> None:
        _driver_versions.require_matching()
        self.outages = 0
        """It rises whenever the database is found to be away."""
        self._bookmarked_after = 0
        scheme = _scheme(connection.uri or "")
        self._name = connection.database
        self._timeout = transaction_seconds
        self._is_routed = scheme.startswith("neo4j")
        self._closed = threading.Event()
        self._users, self._counting = 0, threading.Lock()
        # A request learns within seconds that a near server is down or hung. TLS and routing take
        # a dozen round trips to connect, perhaps across the internet.
        is_near = scheme == "bolt"
        outage = 0.3 if is_near else 2
        self._patience = failures.Patience(outage, _ELECTION_SECONDS if self._is_routed else outage)
        try:
            self.driver = neo4j.GraphDatabase.driver(
                connection.uri or "",
                auth=(connection.username, connection.password.get_secret_value()),
                telemetry_disabled=True,
                notifications_min_severity="OFF",
                connection_timeout=2 if is_near else 5,
                connection_acquisition_timeout=3 if is_near else 15,
                liveness_check_timeout=1,
                max_transaction_retry_time=0,  # `_patiently` decides
            )
        except (exceptions.ConfigurationError, ValueError) as error:
            raise InputError(f"NEO4J_URI is not a Bolt address: {error}") from None
        connections.guard(self.driver, transaction_seconds and transaction_seconds + _GRACE_SECONDS)

    def close(self) -> None:
        """Begin no more transactions, and close the driver once those under way have ended.

        To close it sooner would write to connections that other threads are using.
        """
        with suppress(UnavailableError), self._in_use():
            self._closed.set()

    def ping(self) -> None:
        self.read("database/ping")

    def bookmarks(self) -> list[str]:
        """They stand for all that this process has written or seen, and hold no secret."""
        return list(self.driver.execute_query_bookmark_manager.get_bookmarks())

    def follow(self, bookmarks: list[str]) -> None:
        """Make every later read here see all that another process's `bookmarks` stand for."""
        self.driver.execute_query_bookmark_manager.update_bookmarks((), bookmarks)

    def read(self, name: str, scope: Scope = NO_SCOPE, /, **parameters: object) -> list[Row]:
        return self._single(name, scope, parameters, neo4j.RoutingControl.READ)

    def read_at_once(self, name: str, scope: Scope, /, **parameters: object) -> list[Row]:
        """A read that sees all acknowledged writes, and does not wait for others.

        A bookmark can name a commit that Neo4j is still applying, which for a large one takes
        100 ms. With no cluster to choose a member from, a read that stands alone needs none.
        """
        return self._single(name, scope, parameters, neo4j.RoutingControl.READ, self._is_routed)

    def read_latest(self, name: str, /, **parameters: object) -> list[Row]:
        """Ask the leader, since another member may lack what other processes have written."""
        routing = neo4j.RoutingControl.WRITE if self._is_routed else neo4j.RoutingControl.READ
        return self._single(name, NO_SCOPE, parameters, routing)

    def records(self, parse: Callable[[Row], T], name: str, /, **parameters: object) -> list[T]:
        """A read that overlaps a commit can see half of a node's new properties. It is repeated.

        Only the leader can say that there is none: another process may just have made it.
        """

        def parsed() -> list[T]:
            rows = self.read(name, **parameters)
            if not rows and self._is_routed:
                rows = self.read_latest(name, **parameters)
            return [parse(row) for row in rows]

        for pause in (0.005, 0.05, 0.5):
            try:
                return parsed()
            except (ValidationError, KeyError):
                time.sleep(pause)
        return parsed()

    def write(self, name: str, scope: Scope = NO_SCOPE, /, **parameters: object) -> list[Row]:
        return self._single(name, scope, parameters, neo4j.RoutingControl.WRITE)

    def transact(
        self,
        work: Callable[[Transaction], T],
        tag: str | None = None,
        *,
        seconds: float | None = None,
    ) -> T:
        """Run `work` in one write transaction. It may be called again, so it must be pure.

        With a `tag`, SHOW TRANSACTIONS has that as the transaction's `metaData.coterie`. `seconds`
        is a time limit in place of the usual one.
        """

        @neo4j.unit_of_work({"coterie": tag} if tag else None, seconds or self._timeout)
        def unit(inner: neo4j.ManagedTransaction) -> T:
            return work(Transaction(inner))

        def attempt() -> T:
            bookmarks = self.driver.execute_query_bookmark_manager
            with self.driver.session(database=self._name, bookmark_manager=bookmarks) as session:
                return session.execute_write(unit)

        return self._patiently(attempt)

    def try_for(self, seconds: float, name: str, /, **parameters: object) -> bool:
        """Run a statement that commits by itself, and is safe to repeat. False if time ran out.

        Neo4j looks for overdue transactions every 2 seconds, so it can take that much longer.
        """
        query = neo4j.Query(statement(name), timeout=seconds)

        def attempt() -> None:
            bookmarks = self.driver.execute_query_bookmark_manager
            with self.driver.session(database=self._name, bookmark_manager=bookmarks) as session:
                session.run(query, parameters).consume()

        try:
            self._patiently(attempt)
        except UnavailableError as error:
            if failures.was_stopped(error.__cause__):
                return False
            raise
        return True

    def ask(self, query: str, parameters: dict[str, object]) -> tuple[list[str], list[list[Any]]]:
        """The columns and rows of a user's own query. For the command line only: never a route.

        It is tried once, because a query that failed may have committed some of its batches.
        """
        try:
            with self.driver.session(database=self._name) as session:
                result = session.run(query, parameters)
                return list(result.keys()), [list(record.data().values()) for record in result]
        except failures.FAILURES as error:
            said = error.message if isinstance(error, exceptions.Neo4jError) else error
            raise failures.explained(error) or InputError(str(said)) from error

    def _single(
        self,
        name: str,
        scope: Scope,
        parameters: Mapping[str, object],
        routing: neo4j.RoutingControl,
        uses_bookmarks: bool = True,
    ) -> list[Row]:
        bookmarks = self.driver.execute_query_bookmark_manager if uses_bookmarks else None
        query = neo4j.Query(statement(name, scope.fillings), timeout=self._timeout)
        with _lent(scope, parameters) as values:
            return self._patiently(
                lambda: self.driver.execute_query(
                    query,
                    values,
                    routing,
                    self._name,
                    result_transformer_=list,
                    bookmark_manager_=bookmarks,
                )
            )

    def _patiently(self, attempt: Callable[[], T]) -> T:
        """The driver has one time limit for all failures. Here each kind has its own."""
        first_failure, pause = None, _FIRST_PAUSE_SECONDS
        while True:
            try:
                with self._in_use():
                    if self._bookmarked_after != self.outages:
                        self._renew_bookmarks()
                    return attempt()
            except failures.FAILURES as error:
                self.outages += failures.is_outage(error)
                first_failure = first_failure or time.monotonic()
                waited = time.monotonic() - first_failure
                hopeless = waited >= self._patience.seconds_for(error)
                if hopeless or self._closed.wait(pause * random.uniform(0.5, 1.5)):
                    if explanation := failures.explained(error):
                        raise explanation from error
                    raise
            pause = min(2 * pause, _LONGEST_PAUSE_SECONDS)

    @contextmanager
    def _in_use(self) -> Iterator[None]:
        """Count the driver's users. After `close`, the last to leave closes it."""
        with self._counting:
            if self._closed.is_set():
                raise UnavailableError("Coterie is stopping.")
            self._users += 1
        try:
            yield
        finally:
            with self._counting:
                self._users -= 1
                if self._closed.is_set() and not self._users:
                    self.driver.close()

    def _renew_bookmarks(self) -> None:
        """Swap the bookmarks for the leader's latest, which covers all that it has acknowledged.

        A restored database never reaches the old ones, and each transaction would wait for that.
        """
        outages, old = self.outages, self.bookmarks()
        # A cluster with no leader can still serve reads, so there a failure leaves this for later.
        tolerated = failures.FAILURES if self._is_routed else ()
        with suppress(*tolerated), self.driver.session(database=self._name) as session:
            session.run(statement("database/ping")).consume()
            new = session.last_bookmarks().raw_values
            self.driver.execute_query_bookmark_manager.update_bookmarks(old, new)
            self._bookmarked_after = outages


def _scheme(uri: str) -> str:
    """An error does not quote the address, which may hold a password."""
    try:
        parts = urlsplit(uri)
        well_formed = parts.scheme in _SCHEMES and parts.port != 0
    except ValueError:
        well_formed = False
    if "@" in uri:
        raise InputError("NEO4J_URI cannot hold a login. Set NEO4J_USERNAME and NEO4J_PASSWORD.")
    if not well_formed:
        raise InputError(
            "NEO4J_URI is not a Bolt address, such as bolt://HOST:7687 or neo4j+s://HOST."
        )
    return parts.scheme
