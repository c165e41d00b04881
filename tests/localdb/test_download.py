"""Fetching jars from a loopback mirror that can misbehave."""

import hashlib
import random
import socket
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from coterie._errors import UnavailableError
from coterie._localdb import VERSIONS, LocalNeo4j
from coterie._localdb.download import fetch
from coterie._localdb.releases import Jar, release

CONTENT = random.Random(1).randbytes(200_000)
SHA256 = hashlib.sha256(CONTENT).hexdigest()
JARS = [Jar("org.example", "graph", "1.0", kind, len(CONTENT), SHA256) for kind in ("", "linux")]
PATHS = [f"/org/example/graph/1.0/graph-1.0{kind}.jar" for kind in ("", "-linux")]


class Mirror(BaseHTTPRequestHandler):
    def do_GET(self):
        if self.path not in PATHS:
            self.send_error(404)
            return
        self.server.requests[self.path] += 1
        fault = self.server.faults.pop() if self.server.faults else None
        self.send_response(200)
        if fault != "cut off, with no length":
            self.send_header("Content-Length", str(len(CONTENT)))
        self.end_headers()
        self.wfile.write({None: CONTENT, "altered": CONTENT[::-1]}.get(fault, CONTENT[:50_000]))

    def log_message(self, *_):
        pass


@pytest.fixture
def mirror():
    with ThreadingHTTPServer(("127.0.0.1", 0), Mirror) as server:
        server.requests, server.faults = Counter(), []
        server.url = f"http://127.0.0.1:{server.server_port}/"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        server.shutdown()


@pytest.mark.parametrize("fault", ["cut off", "cut off, with no length", "altered"])
def test_a_bad_download_is_fetched_again(mirror, tmp_path, fault):
    mirror.faults = [fault]
    [path] = fetch(JARS[:1], tmp_path, mirror.url)
    assert path.read_bytes() == CONTENT
    assert mirror.requests == {PATHS[0]: 2}


def test_a_jar_that_never_matches_is_refused_and_not_kept(mirror, tmp_path):
    mirror.faults = ["altered"] * 10
    with pytest.raises(UnavailableError, match=r"graph-1\.0\.jar.*SHA-256"):
        fetch(JARS[:1], tmp_path, mirror.url)
    assert not list(tmp_path.rglob("*.jar"))


def test_only_a_damaged_jar_is_fetched_again(mirror, tmp_path):
    damaged, _ = fetch(JARS, tmp_path, mirror.url)
    damaged.write_bytes(CONTENT[:-1])
    assert [path.read_bytes() for path in fetch(JARS, tmp_path, mirror.url)] == [CONTENT] * 2
    assert mirror.requests == {PATHS[0]: 2, PATHS[1]: 1}


def test_fetches_at_once_download_each_jar_once(mirror, tmp_path):
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda _: fetch(JARS, tmp_path, mirror.url), range(4)))
    assert {path.read_bytes() for paths in results for path in paths} == {CONTENT}
    assert mirror.requests == dict.fromkeys(PATHS, 1)


def test_progress_stays_off_standard_output(mirror, tmp_path, capsys):
    fetch(JARS, tmp_path, mirror.url)
    output = capsys.readouterr()
    assert output.out == ""
    assert "400.0/400.0 kB" in output.err


def test_a_missing_jar_does_not_reveal_the_mirrors_login(mirror, tmp_path):
    absent = Jar("org.example", "absent", "1.0", "", 1, SHA256)
    with pytest.raises(UnavailableError, match="not found") as caught:
        fetch([absent], tmp_path, mirror.url.replace("//", "//ada:secret@"))
    assert "secret" not in str(caught.value)


def test_a_start_with_no_network_says_what_to_do(tmp_path):
    with socket.socket() as refusing:
        refusing.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{refusing.getsockname()[1]}"
        server = LocalNeo4j(tmp_path / "home", port=0, jars=tmp_path / "jars", mirror=url)
        with pytest.raises(UnavailableError, match=r"needs the network.*COTERIE_MAVEN_MIRROR"):
            server.start()


@pytest.mark.parametrize("version", VERSIONS)
def test_each_release_pins_its_own_server(version):
    jars = release(version).jars
    assert ("org.neo4j", "neo4j", version) in {(jar.group, jar.name, jar.version) for jar in jars}
    assert len({jar.filename for jar in jars}) == len(jars)
    assert {len(jar.sha256) for jar in jars} == {64}
