"""The `coterie` command as a process of its own."""

import json
import os
import subprocess
import sys

import httpx

from benchmarks.support.client import eventually

COMMAND = [sys.executable, "-m", "coterie"]


def environment(server=None, **settings):
    """Of the caller's own settings only one is passed on, by which the tests save time."""
    own = {k for k in os.environ if k.startswith(("NEO4J_", "COTERIE_"))} - {"COTERIE_WARM_UP"}
    values = {k: v for k, v in os.environ.items() if k not in own}
    if server:
        values |= {"NEO4J_URI": server.uri, "NEO4J_PASSWORD": server.password}
    return values | {f"COTERIE_{name.upper()}": str(value) for name, value in settings.items()}


def coterie(*arguments, server=None, stdin=None, **settings):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)],
        env=environment(server, **settings),
        input=stdin,
        capture_output=True,
        text=True,
        timeout=200,
    )


class ServiceProcess:
    """`coterie serve` or `coterie demo` on a free loopback port, with its output in `log`."""

    def __init__(self, server, log, command="serve", **settings):
        self.log = log
        with log.open("w") as output:
            self.process = subprocess.Popen(
                [*COMMAND, command, "--port", "0"],
                env=environment(server, **settings),
                stdout=output,
                stderr=output,
            )

    def __enter__(self):
        try:
            self.url = eventually(self._url, 200)
        except BaseException:
            self.process.kill()
            raise
        self.http = httpx.Client(base_url=self.url, timeout=1800, trust_env=False)
        return self

    def __exit__(self, *_):
        self.http.close()
        self.process.terminate()
        try:
            self.process.wait(30)
        finally:
            self.process.kill()

    def records(self):
        lines = self.log.read_text().split("\n")[:-1]
        return [json.loads(line) for line in lines if line.startswith("{")]

    def _url(self):
        assert self.process.poll() is None, self.log.read_text()
        return next((record["url"] for record in self.records() if "url" in record), None)
