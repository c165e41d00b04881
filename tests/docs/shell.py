"""A shell for the docs' commands, which can reach only the test's own service.

Starting Python costs a second or two, so `coterie` is a shell function that has this process run
the command. Besides that, the shell finds only a few named programs.
"""

import io
import os
import re
import shutil
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from unittest import mock

from coterie._cli import main

DOCUMENTED = "http://127.0.0.1:8000"
_PROGRAMS = ("cat", "curl", "gzip", "head", "mkdir", "tar")
_COMMANDS = ("cypher", "detect", "import", "inspect")
_PRELUDE = r"""
set -eo pipefail
curl() { command curl --disable --silent --show-error --fail-with-body "$@"; echo; }
coterie() {
    printf '%s\0' "$@" > "$CALL/arguments"
    cat > "$CALL/in"
    echo >&"$ASK"
    read -r status <&"$ANSWER"
    cat "$CALL/err" >&2
    cat "$CALL/out"
    return "$status"
}
function .venv/bin/coterie { coterie "$@"; }
"""


class Shell:
    """It works in the current folder, and keeps its own files in `folder`."""

    def __init__(self, folder, url):
        self._folder, self._url = folder, url
        for program in _PROGRAMS:
            assert shutil.which(program), f"the docs' examples need {program}"
            (folder / program).symlink_to(shutil.which(program))
        self.variables = {"PATH": str(folder), "HOME": str(folder), "CALL": str(folder)}

    def run(self, script):
        """Its status, and both of its outputs as a terminal shows them."""
        elsewhere = set(re.findall(r"[\w+]+://[\w.:-]*", script)) - {DOCUMENTED}
        assert not elsewhere, "an example that is run may name only the local service"
        (asked, ask), (answer, answered) = os.pipe(), os.pipe()
        with (self._folder / "output").open("w") as output:
            process = subprocess.Popen(
                [shutil.which("bash"), "-c", _PRELUDE + script.replace(DOCUMENTED, self._url)],
                env=self.variables | {"ASK": str(ask), "ANSWER": str(answer)},
                pass_fds=(ask, answer),
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
            )
        os.close(ask)
        os.close(answer)
        with process, os.fdopen(asked) as calls, os.fdopen(answered, "w") as statuses:
            for _ in calls:
                print(self._coterie(), file=statuses, flush=True)
        return process.returncode, (self._folder / "output").read_text()

    def _coterie(self):
        arguments = (self._folder / "arguments").read_text().split("\0")[:-1]
        assert arguments[0] in _COMMANDS, f"`coterie {arguments[0]}` would start a server"
        given = io.StringIO((self._folder / "in").read_text())
        out, err, status = io.StringIO(), io.StringIO(), 0
        with (
            mock.patch.multiple(sys, argv=["coterie", *arguments], stdin=given),
            redirect_stdout(out),
            redirect_stderr(err),
        ):
            try:
                main()
            except SystemExit as end:
                status = end.code or 0
        if isinstance(status, str):
            print(status, file=err)
            status = 1
        (self._folder / "out").write_text(out.getvalue())
        (self._folder / "err").write_text(err.getvalue())
        return status
