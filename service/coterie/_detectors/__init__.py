"""The detectors. A new one is a module with a `DETECTOR`, and a line in `DETECTORS`."""

from __future__ import annotations

from typing import Any

from coterie._detectors import cminer, focs, ovsbchain, planted, sbchain
from coterie._detectors.detector import Detector
from coterie._errors import InputError

_ALL: list[Detector[Any]] = [
    cminer.DETECTOR,
    sbchain.DETECTOR,
    ovsbchain.DETECTOR,
    focs.DETECTOR,
    planted.DETECTOR,
]
DETECTORS = {detector.name: detector for detector in _ALL}


def detector_named(name: str | None) -> Detector[Any]:
    """With no name, the default."""
    if name is None:
        return planted.DETECTOR
    if name not in DETECTORS:
        known = ", ".join(DETECTORS)
        raise InputError(f"There is no detector {name!r}. The detectors are: {known}.")
    return DETECTORS[name]
