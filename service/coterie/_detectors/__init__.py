"""The detectors. A new one is a module with a `DETECTOR`, and a line in `DETECTORS`."""

from __future__ import annotations

from typing import Any

from coterie._detectors import cminer, focs, ovsbchain, sbchain
from coterie._detectors.detector import Detector
from coterie._errors import InputError

_ALL: list[Detector[Any]] = [
    cminer.DETECTOR,
    sbchain.DETECTOR,
    ovsbchain.DETECTOR,
    focs.DETECTOR,
]
DETECTORS = {detector.name: detector for detector in _ALL}


def detector_named(name: str | None) -> Detector[Any]:
    if name not in DETECTORS:
        problem = "Name a detector." if name is None else f"There is no detector {name!r}."
        raise InputError(f"{problem} The detectors are: {', '.join(DETECTORS)}.")
    return DETECTORS[name]
