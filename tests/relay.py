"""A loopback relay in front of the real Neo4j, to cut connections at chosen moments."""

import socket
import threading
from contextlib import suppress
from urllib.parse import urlsplit

_COMMIT = b"\x00\x02\xb0\x12\x00\x00"


class Relay:
    """`down` refuses everything. `lose_commit_after` drops the answer to the commit of the next
    transaction that sends those bytes, so the client cannot know that it went through.
    """

    def __init__(self, server):
        self.username, self.password = server.username, server.password
        self._target = ("127.0.0.1", urlsplit(server.uri).port)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.uri = f"bolt://127.0.0.1:{self._listener.getsockname()[1]}"
        self.down = False
        self.lose_commit_after = None
        self._open = []
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self):
        self.down = True
        while self._open:
            _hang_up(self._open.pop())

    def close(self):
        self.cut()
        _hang_up(self._listener)

    def _accept(self):
        with suppress(OSError):
            while True:
                client, _ = self._listener.accept()
                if self.down:
                    client.close()
                    continue
                upstream, doomed = socket.create_connection(self._target), threading.Event()
                self._open += [client, upstream]
                for pump in (self._requests, self._answers):
                    threading.Thread(
                        target=pump, args=(client, upstream, doomed), daemon=True
                    ).start()

    def _requests(self, client, upstream, doomed):
        marked = False
        with suppress(OSError):
            while data := client.recv(1 << 16):
                if self.lose_commit_after and self.lose_commit_after in data:
                    marked, self.lose_commit_after = True, None
                if marked and _COMMIT in data:
                    doomed.set()
                upstream.sendall(data)
        _hang_up(upstream)

    def _answers(self, client, upstream, doomed):
        with suppress(OSError):
            while (data := upstream.recv(1 << 16)) and not doomed.is_set():
                client.sendall(data)
        _hang_up(client)


def _hang_up(connection):
    with suppress(OSError):
        connection.shutdown(socket.SHUT_RDWR)
    connection.close()
