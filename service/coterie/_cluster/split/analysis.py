"""CMiner on a graph that no process holds. The workers read its links and return sums.

The passes over the links are: neighbourhoods; the sums that choose eta, if it is "auto"; and the
sums for quality and confidence. An update makes them only over the actors that it can affect.
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from coterie._analysis.concluding import Evidence, conclude
from coterie._analysis.detecting import Verdict, drift_after
from coterie._analysis.phases import Phases, within
from coterie._analysis.task import Analysis, Survey, Task
from coterie._cluster.on_worker import Ticket
from coterie._cluster.split.changed import Changed, what_changed
from coterie._cluster.split.outline import Outline
from coterie._cluster.split.passes import Passes
from coterie._cluster.split.profiles import Profiles
from coterie._cluster.split.regrouping import Regrouping
from coterie._cluster.split.shares import Look, Sums
from coterie._cluster.workers import Workers
from coterie._detectors import cminer
from coterie._detectors.cminer import communities, eta
from coterie._detectors.cminer.communities import Structure
from coterie._graph.arrays import Floats, Indexes, distinct, pair_keys
from coterie._graph.change import origins_of
from coterie._graph.kernels import Progress
from coterie._quality.measures import Measures
from coterie._quality.tally import Tally
from coterie._store.arcs import warnings_about
from coterie._store.database import Database
from coterie._store.reading import Reader


class _Found(NamedTuple):
    """`tally` and `profiles` are what was known before. The `sums` are yet to be put in."""

    structure: Structure
    tally: Floats
    profiles: Profiles
    sums: Sums


def analyse(
    db: Database, task: Task, last: Outline | None, workers: Workers, ticket: Ticket, phases: Phases
) -> tuple[Analysis, Outline]:
    last = last if task.base and task.base.params is not None else None
    with phases("read") as progress:
        reader = Reader(db, ticket.graph, ticket.graph.scope(task.window))
        passes_over = partial(Passes, workers, ticket)
        changed = what_changed(task, reader, last, passes_over, within(progress, 0, 0.2))
    if last and task.intact and changed.nothing:
        survey = _survey(changed, changed.look)
        return Analysis(survey, None), replace(last, publication=task.publication)

    # Without the old links, a changed actor counts as one changed end of a link.
    drift = drift_after(task.base, changed.count, last.profiles.link_count) if last else None
    if last and changed.moved is not None and changed.actors is not None and drift is not None:
        found = _update(last, changed.moved, changed.actors, changed.passes, phases)
    else:
        found, drift = _from_scratch(task, changed.passes, phases), None
    with phases("track"):
        return _conclude(task, changed, found, drift)


def _from_scratch(task: Task, passes: Passes, phases: Phases) -> _Found:
    with phases("read") as progress:
        hoods = passes.neighbourhoods(passes.all, within(progress, 0.2, 1))
    with phases("detect") as progress:
        chosen = cminer.DETECTOR.parse(task.params).eta
        if chosen == "auto":
            covers = [communities.assemble(hoods, value).cover for value in eta.CANDIDATES]
            strengths, insides = passes.eta_sums(covers, within(progress, 0, 0.5))
            pairs = zip(covers, insides, strict=True)
            chosen = eta.winner([eta.modularity(c, strengths, inside) for c, inside in pairs])
        structure = communities.assemble(hoods, chosen)
        sums = passes.sums(passes.all, structure.cover, within(progress, 0.5, 1))
    tally = np.zeros((3, len(structure.cover.members)))
    return _Found(structure, tally, Profiles.blank(len(passes.everyone)), sums)


def _update(
    last: Outline, moved: Indexes, changed: Indexes, passes: Passes, phases: Phases
) -> _Found:
    size = len(passes.everyone)
    with phases("read") as progress:
        dirty = _dirty(last.structure, moved, changed, passes, within(progress, 0.2, 0.4))
        hoods = passes.neighbourhoods(dirty, within(progress, 0.4, 1))
    with phases("detect") as progress:
        structure = communities.regrow(last.structure, origins_of(moved, size), dirty, hoods)
        was = last.structure.cover
        regrouping = Regrouping.between(was.renumbered(moved), structure.cover, size)
        partners = passes.partners(regrouping.actors, within(progress, 0, 0.4))
        tally = regrouping.carry(last.tally[:, moved[was.members] >= 0], partners)
        stale = distinct(np.concatenate([changed, regrouping.actors]))
        sums = passes.sums(stale, structure.cover, within(progress, 0.4, 1))
    return _Found(structure, tally, last.profiles.renumbered(moved, size), sums)


def _dirty(
    last: Structure, moved: Indexes, changed: Indexes, passes: Passes, progress: Progress
) -> Indexes:
    """Those whose neighbourhood may differ.

    Beside the changed actors they are the witnesses of a changed link, who know both its ends; and
    those close to an actor that has gone, whose own change may be too recent to be known.
    """
    partners = np.sort(passes.partners(changed, progress).members)
    witnesses = partners[1:][partners[1:] == partners[:-1]]
    close = last.hoods.close
    bereft = moved[close.rows[moved[close.members] < 0]]
    return distinct(np.concatenate([changed, witnesses, bereft[bereft >= 0]]))


def _conclude(
    task: Task, changed: Changed, found: _Found, drift: int | None
) -> tuple[Analysis, Outline]:
    structure, tally, profiles, sums = found
    everyone, cover, base = changed.passes.everyone, structure.cover, task.base
    tally[:, np.searchsorted(pair_keys(cover.rows, cover.members), sums.memberships)] = sums.tally
    profiles.put(sums.look.actors, sums.look.profiles)
    if changed.look:
        profiles.doubt_unless_as(changed.look.profiles)
    digest = profiles.digest(everyone) if task.needs_digest else None
    if drift is None:
        # All was read again, as after a restart. The model stands if little has changed.
        count = 0 if base and digest and digest == base.digest else changed.count
        drift = drift_after(base, count, profiles.link_count)

    evidence = Evidence(
        Measures(cover, Tally(*tally), profiles.degrees),
        sums.census if drift is None else None,
        communities.nested(structure, task.detection.record.definition.levels),
        digest,
    )
    verdict = Verdict(cminer.result_of(structure, profiles.are_uniform()), True, drift)
    survey = _survey(changed, changed.look or sums.look)
    outline = Outline(task.publication, everyone, structure, tally, profiles)
    return Analysis(survey, conclude(task, everyone, verdict, evidence)), outline


def _survey(changed: Changed, look: Look | None) -> Survey:
    listed = changed.roster
    return Survey(
        changed.passes.everyone,
        actors_read=changed.passes.actors_read,
        warnings=(listed.warnings if listed else [])
        + (warnings_about(look.skipped) if look else []),
        disturbed=changed.disturbed,
        moved=changed.moved,
        ambiguous=listed.ambiguous if listed else [],
        totals=look.totals if listed and look else None,
    )
