"""What a cluster asks of its clients, as far as one real server behind a relay can show it."""

import socket
import ssl
import subprocess
from contextlib import closing
from itertools import cycle
from types import SimpleNamespace
from uuid import uuid4

import pytest

from coterie._errors import CoterieError, InputError, UnavailableError
from coterie._settings import Connection
from coterie._store import database
from coterie._store.database import Database
from coterie._store.statements import statement
from tests.harness import GraphClient, clique, ok, running_service
from tests.relay import Relay

NOT_A_LEADER = "Neo.ClientError.Cluster.NotALeader"
LEADER_SWITCHES = (
    NOT_A_LEADER,
    "Neo.ClientError.General.ForbiddenOnReadOnlyDatabase",
    "Neo.ClientError.Cluster.Routing",
    "Neo.TransientError.Transaction.LeaseExpired",
    "Neo.TransientError.Transaction.BookmarkTimeout",
    "Neo.TransientError.General.DatabaseUnavailable",
)


def opened(server, **changes):
    login = {"uri": server.uri, "username": server.username, "password": server.password}
    return closing(Database(Connection(**login | changes)))


def sending(name, transactions):
    return [each for each in transactions if statement(name).encode() in each]


@pytest.fixture(scope="module")
def authority(tmp_path_factory):
    """A throwaway authority, and the TLS of a server that it vouches for as 127.0.0.1."""
    folder = tmp_path_factory.mktemp("tls")
    new = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
    for options in (
        "-subj /CN=authority -keyout ca.key -out ca.pem",
        "-subj /CN=server -keyout server.key -out server.pem -CA ca.pem -CAkey ca.key "
        "-addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE",
    ):
        subprocess.run(f"{new} {options}".split(), cwd=folder, check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(folder / "server.pem", folder / "server.key")
    return SimpleNamespace(file=str(folder / "ca.pem"), tls=tls)


@pytest.fixture
def relay(server):
    with closing(Relay(server, "neo4j")) as routed:
        yield routed


@pytest.fixture
def secure(server, authority):
    with closing(Relay(server, "neo4j+s", authority.tls)) as routed:
        yield routed


@pytest.fixture
def name(server):
    """Of a graph, which is deleted afterwards."""
    yield (chosen := f"g{uuid4().hex[:10]}")
    with running_service(server, run_threads=0) as service:
        service.http.delete(f"/v1/graphs/{chosen}")


def test_the_service_works_over_routing_and_tls(secure, authority, cypher, name, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", authority.file)
    with running_service(secure) as service:
        graph = GraphClient(service.http, cypher, name).create()
        graph.send(clique(*"abc"))
        detection = graph.detection()
        detection.run()
        graph.send(clique(*"xyz"))
        assert detection.run()["stats"]["actors_read"] == 3
        assert detection.members() == [list("abc"), list("xyz")]
        secure.committed.clear()
        for path in ("", "/communities", "/communities/1/members", "/events", "/export", "/runs"):
            assert service.http.get(detection.path + path).status_code == 200
    asked = [each for each in secure.committed if name.encode() in each]
    assert len(asked) > 6 and all(each.is_read for each in asked)


def test_a_run_reads_with_a_bookmark_that_covers_another_process(server, relay, cypher, name):
    with running_service(server, run_threads=0) as front:
        graph = GraphClient(front.http, cypher, name).create()
        detection = graph.detection()
        with running_service(relay, run_threads=1):
            graph.send(clique(*"abc"))
            detection.run()
        assert detection.members() == [list("abc")]
    (claim,) = sending("runs/claim", relay.committed)
    later = relay.committed[relay.committed.index(claim) :]
    pulls = [each for each in later if b"[r:INTERACTS]" in each and b"SET" not in each]
    assert pulls and not claim.is_read
    for pull in pulls:
        assert pull.is_read
        assert any(each.bookmark in pull for each in later[: later.index(pull)])


@pytest.mark.parametrize("scheme", ["bolt", "neo4j"])
def test_a_lookup_waits_for_bookmarks_only_where_there_may_be_a_cluster(
    server, cypher, name, scheme
):
    with closing(Relay(server, scheme)) as relay, running_service(relay) as service:
        graph = GraphClient(service.http, cypher, name).create()
        graph.send(clique(*"abc"))
        detection = graph.detection()
        detection.run()
        assert detection.get("/actors/a") == detection.get("/actors/a")
    lookup = [each for each in relay.committed if b"AS contacts" in each][-1]
    assert (b"bookmarks" in lookup) == (scheme == "neo4j")


def test_bookmarks_pass_to_another_process(server, relay):
    with opened(server) as writer, opened(relay) as reader:
        writer.transact(lambda tx: tx.rows("database/ping"))
        (bookmark,) = writer.bookmarks()
        reader.follow([bookmark])
        reader.read("database/ping")
        assert len(reader.bookmarks()) == 1
    (read,) = relay.committed
    assert read.is_read and bookmark.encode() in read
    assert read.bookmark.decode() in reader.bookmarks()


def test_the_leader_has_the_last_word_on_the_format_and_on_what_is_missing(relay):
    with running_service(relay, run_threads=0) as service:
        ok(service.http.get("/v1/runs/unknown"), 404)
    assert [each.is_read for each in sending("runs/get", relay.committed)] == [True, False]
    assert {each.is_read for each in sending("database/format", relay.committed)} == {False}


def test_leader_switches_cost_only_time(relay, cypher, name):
    answers, given = cycle(answer for code in LEADER_SWITCHES for answer in (code, None)), set()

    def refuse_every_other(transaction):
        given.add(answer := next(answers) if name.encode() in transaction else None)
        return answer

    with running_service(relay) as service:
        relay.refusal = refuse_every_other
        graph = GraphClient(service.http, cypher, name).create()
        graph.send(clique(*"abc", count=2))
        detection = graph.detection()
        detection.run()
        assert detection.members() == [list("abc")]
    assert graph.counts() == {(a, b): count for a, b, count in clique(*"abc", count=2)}
    assert given > set(LEADER_SWITCHES)
    assert cypher("MATCH (r:CoterieRun {graph: $g}) RETURN r.attempts AS n", g=name) == [{"n": 1}]


def test_only_routing_waits_for_an_election(server, relay, monkeypatch):
    monkeypatch.setattr(database, "_LONGEST_PAUSE_SECONDS", 0.04)
    with closing(Relay(server)) as direct, opened(direct) as db:
        direct.refusal = lambda _: NOT_A_LEADER
        with pytest.raises(UnavailableError, match=r"must start with neo4j://"):
            db.write("database/ping")
    refusals = [NOT_A_LEADER] * 20
    relay.refusal = lambda _: refusals.pop() if refusals else None
    with opened(relay) as db:
        assert db.write("database/ping")[0]["alive"] == 1


@pytest.mark.parametrize("code", LEADER_SWITCHES)
def test_a_cluster_that_stays_without_a_leader_is_unavailable(relay, code, monkeypatch):
    monkeypatch.setattr(database, "_ELECTION_SECONDS", 0.01)
    relay.refusal = lambda _: code
    with opened(relay) as db, pytest.raises(UnavailableError, match=code):
        db.write("database/ping")


@pytest.mark.parametrize(
    ("code", "kind", "cause"),
    [
        ("Neo.TransientError.Cluster.ReplicationFailure", UnavailableError, "may or may not"),
        ("Neo.DatabaseError.Transaction.TransactionCommitFailed", UnavailableError, "may or may"),
        ("Neo.ClientError.Security.AuthenticationRateLimit", UnavailableError, "NEO4J_PASSWORD"),
        ("Neo.ClientError.Security.Forbidden", CoterieError, "lacks a privilege"),
    ],
)
def test_what_a_repeat_cannot_mend_is_tried_once(relay, code, kind, cause):
    refusals = [code]
    relay.refusal = lambda _: refusals.pop() if refusals else None
    with opened(relay) as db, pytest.raises(CoterieError, match=cause) as caught:
        db.write("database/ping")
    assert (caught.type, relay.committed) == (kind, [])


def test_a_wrong_database_is_named(server, relay):
    for target in (server, relay):
        with (
            opened(target, database="absent") as db,
            pytest.raises(UnavailableError, match="NEO4J_DATABASE"),
        ):
            db.read("database/ping")


def test_tls_failures_name_their_cause(server, secure, authority, monkeypatch):
    def failure(uri):
        with opened(server, uri=uri) as db, pytest.raises(UnavailableError) as caught:
            db.ask("RETURN 1", {})
        return str(caught.value)

    assert "certificate is refused: unable to get local issuer" in failure(secure.uri)
    assert "certificate is refused" in failure(secure.uri.replace("neo4j", "bolt"))
    assert "If the server has no TLS" in failure(server.uri.replace("bolt", "neo4j+s"))
    with opened(server, uri=secure.uri.replace("+s", "+ssc")) as db:
        assert db.read("database/ping")
    monkeypatch.setenv("SSL_CERT_FILE", authority.file)
    assert "Hostname mismatch" in failure(secure.uri.replace("127.0.0.1", "localhost"))


def test_a_host_that_does_not_resolve_is_named(monkeypatch):
    def unknown(*_, **__):
        raise socket.gaierror(socket.EAI_NONAME, "Name or service not known")

    monkeypatch.setattr(socket, "getaddrinfo", unknown)
    with (
        closing(Database(Connection(uri="neo4j+s://localhost"))) as db,
        pytest.raises(UnavailableError, match="does not resolve"),
    ):
        db.ask("RETURN 1", {})


@pytest.mark.parametrize(
    "uri",
    ["http://localhost:7474", "localhost", "bolt://localhost:port", "neo4j://ada:secret@localhost"],
)
def test_a_bad_address_is_refused_and_not_quoted(uri):
    with pytest.raises(InputError, match="NEO4J_URI") as caught:
        Database(Connection(uri=uri))
    assert "localhost" not in str(caught.value)
