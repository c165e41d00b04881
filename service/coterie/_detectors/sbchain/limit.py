"""The time limit. A hub takes in one neighbour a round, so some graphs need very many rounds."""

from __future__ import annotations

import math
import os
import time

from coterie._errors import InputError
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress

SECONDS = 300.0
VARIABLE = "COTERIE_SBCHAIN_SECONDS"


def time_limited(graph: Graph, progress: Progress) -> Progress:
    """`progress`, which also raises `InputError` once the limit has passed, counted from now."""
    seconds = _allowed_seconds()
    deadline = time.monotonic() + seconds

    def watch(share: float) -> None:
        progress(share)
        if graph.size and time.monotonic() > deadline:
            hub = int(graph.degrees.argmax())
            raise InputError(
                f"SbChain passed its time limit of {seconds:g} seconds. Its rounds grow with the "
                f"largest hub, here {graph.actors.ids[hub]!r} with degree {graph.degrees[hub]}. "
                f'Use another detector, such as focs; give a fixed lambda in place of "auto"; or '
                f"raise {VARIABLE}."
            )

    return watch


def _allowed_seconds() -> float:
    text = os.environ.get(VARIABLE, "").strip()
    try:
        seconds = float(text) if text else SECONDS
    except ValueError:
        seconds = math.nan
    if not seconds > 0:
        raise InputError(f"{VARIABLE} must be a number of seconds above 0, not {text!r}.")
    return seconds
