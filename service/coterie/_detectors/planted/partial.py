"""This module updates only those parts of a large graph that a change has reached.

They are a `site` in the main component, and the touched ones among the other components.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from coterie._detectors.detector import Result
from coterie._detectors.planted.graph_parts import Components
from coterie._detectors.planted.leiden import StepProgress
from coterie._detectors.planted.parameters import PlantedParameters
from coterie._detectors.planted.significance import significant_communities
from coterie._detectors.planted.site import Site
from coterie._detectors.planted.survey import Estimates, Survey
from coterie._graph.actors import origins_of
from coterie._graph.arrays import Flags, Indexes, distinct, flags_at, where
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph

_LARGE_GRAPH_LINKS = 200_000
"""Below this, a pass over all links takes about as long as estimating the figures of the whole."""

_Result = Result[PlantedParameters]


class _Replacement(NamedTuple):
    """The communities `cover` take over from those at the `places` of the last result."""

    places: Indexes
    cover: Cover
    is_significant: Flags
    coarseness: float


def applies(graph: Graph, params: PlantedParameters) -> bool:
    """Not where `params` leave communities out: those must be found again among all outliers."""
    hides_some = params.significant_only or params.min_size > 2
    return graph.link_count >= _LARGE_GRAPH_LINKS and not hides_some


def update(
    graph: Graph, last: _Result, touched: Indexes, report_step: StepProgress
) -> _Result | None:
    """Return the updated result, or None if it would take much of the graph anyway.

    Only what is updated is tested against chance. The warnings are about the whole, and stay.
    """
    survey = Survey.kept_or_of(graph, last.state)
    whole = Estimates.of(graph, survey, last.cover)
    if whole is None:
        return None
    is_main, parts = survey.components[touched] == whole.component, []
    if is_main.any():
        site = Site.around(graph, whole, last.cover, touched[is_main])
        if site is None:
            return None
        found = site.updated(last.params, last.coarseness, report_step)
        parts.append(_Replacement(site.places, *found, last.coarseness))
    if not is_main.all():
        parts.append(_in_others(graph, survey, last, touched[~is_main], report_step))
    last = replace(last, state=survey)
    return _spliced(last, parts) if parts else last


def _in_others(
    graph: Graph, survey: Survey, last: _Result, touched: Indexes, report_step: StepProgress
) -> _Replacement:
    """Update the components of the `touched` actors, each as a whole."""
    is_there = np.isin(survey.components, survey.components[touched])
    actors, places = where(is_there), distinct(last.cover.holding(is_there)[0])
    theirs, numbers = graph.induced(actors), origins_of(actors, graph.size)
    if not theirs.link_count:
        return _Replacement(places, Cover.of([]), np.zeros(0, np.bool_), last.coarseness)
    components = Components.of(theirs)
    last = replace(last, cover=last.cover.select(places).renumbered(numbers).at_least(2))
    cover, coarseness = components.updated(last, numbers[touched], report_step)
    significant = significant_communities(
        components.strong, components.labels, cover, graph.degrees
    )
    return _Replacement(places, cover.renumbered(actors), significant, coarseness)


def _spliced(last: _Result, parts: list[_Replacement]) -> _Result:
    cover = Cover.joined([last.cover, *(part.cover for part in parts)])
    untested = np.full(last.cover.length, np.nan)
    outcomes = np.concatenate([untested, *(part.is_significant for part in parts)])
    kept = where(~flags_at(np.concatenate([part.places for part in parts]), cover.length))
    order = kept[np.argsort(cover.members[cover.starts[kept]], kind="stable")]
    coarseness = min(part.coarseness for part in parts)
    return replace(
        last, cover=cover.select(order), significant=outcomes[order], coarseness=coarseness
    )
