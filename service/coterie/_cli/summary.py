"""What `coterie detect` says of its result on standard error."""

from __future__ import annotations

import json
from collections.abc import Iterator

import numpy as np

from coterie._graph.arrays import Flags, where
from coterie._library.scored import ScoredCover
from coterie._quality.profile import TypicalAttribute

_MOST_DESCRIBED = 10
_MOST_NUMBERED = 50
_MOST_ATTRIBUTES = 3
_LONGEST_TEXT = 40
_LEAST_SHARE = 1 / 3
"""What fewer of the members have is in the profile, but does not describe the community."""


def lines(scored: ScoredCover) -> Iterator[str]:
    result, quality = scored.result, scored.measures.quality()
    yield (
        f"{scored.detector} {json.dumps(result.params.model_dump())}: {quality.communities} "
        f"communities, {quality.overlapping} overlapping actors, {quality.outliers} outliers, "
        f"modularity {quality.modularity:.3f}, Q_ov {quality.q_ov:.3f}, "
        f"weighted modularity {quality.weighted_modularity:.3f}."
    )
    for community in np.argsort(-scored.cover.sizes, kind="stable")[:_MOST_DESCRIBED].tolist():
        yield _community(scored, community)
    if quality.communities > _MOST_DESCRIBED:
        yield f"  And {quality.communities - _MOST_DESCRIBED} more. --export json has them all."
    if result.significant is not None and quality.communities:
        yield _significance(result.significant > 0)
    for warning in result.warnings:
        yield f"Warning: {warning}"


def _community(scored: ScoredCover, community: int) -> str:
    leaders = ", ".join(_short(scored.shown_name(actor)) for actor in scored.leaders[community])
    line = f"  #{community + 1}: {scored.cover.sizes[community]} members, led by {leaders}."
    attributes = scored.profile(community).attributes
    shared = [_shared(each) for each in attributes if each.values[0].share >= _LEAST_SHARE]
    return f"{line} They share {'; '.join(shared[:_MOST_ATTRIBUTES])}." if shared else line


def _shared(attribute: TypicalAttribute) -> str:
    typical = attribute.values[0]
    value = str(typical.value).lower() if isinstance(typical.value, bool) else str(typical.value)
    shares = f"{typical.share:.0%}, against {typical.share_overall:.0%} overall"
    return f"{_short(attribute.name)} = {_short(value)} ({shares})"


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}..."


def _significance(significant: Flags) -> str:
    """Say which communities may be chance, by their numbers in the output."""
    numbers = where(~significant) + 1
    summary = f"Significant: {significant.sum()} of {len(significant)} communities."
    if not len(numbers):
        return summary
    more = f" and {len(numbers) - _MOST_NUMBERED} more" if len(numbers) > _MOST_NUMBERED else ""
    return f"{summary} Not significant: {', '.join(map(str, numbers[:_MOST_NUMBERED]))}{more}."
