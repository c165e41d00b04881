"""CMiner on a graph that no process holds. The workers read its links and return sums.

The passes over the links are: neighbourhoods; the sums that choose eta, if it is "auto"; the
sums for quality; and those for confidence, which build on them. An update makes them only over the
actors that it can affect.
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from coterie._dask.on_worker import ReadRequest
from coterie._dask.split import changes
from coterie._dask.split.changes import ChangedActors
from coterie._dask.split.passes import Passes
from coterie._dask.split.profiles import Profiles
from coterie._dask.split.regrouping import Regrouping
from coterie._dask.split.shares import LinkSummary
from coterie._dask.split.state import SplitState
from coterie._dask.split.turnover import measure, turnover_by_count
from coterie._dask.workers import Workers
from coterie._detectors import cminer
from coterie._detectors.cminer import communities, eta
from coterie._detectors.cminer.communities import Structure
from coterie._graph.actors import origins_of
from coterie._graph.arrays import Floats, Indexes, Longs, distinct, pair_keys
from coterie._graph.cover import Cover
from coterie._graph.kernels import Progress
from coterie._quality.census import Census
from coterie._quality.measures import Measures
from coterie._quality.rescoring import Rescored
from coterie._quality.tally import Tally
from coterie._steps import drift, score
from coterie._steps import plan as planning
from coterie._steps.cache import CachedResult
from coterie._steps.context import RunContext, Task
from coterie._steps.detect import DetectedResult, params_for
from coterie._steps.fingerprints import FingerprintUpdate
from coterie._steps.phases import Phases, within
from coterie._steps.plan import UpdatePlan
from coterie._steps.read import GraphDelta, replaced_nodes
from coterie._steps.score import ScoredResult

# To carry the walks over, the service holds the links of those who have changed them. Beyond this
# many such actors the workers make the whole pass instead, so that its memory stays bounded.
_MOST_CARRIED = 100_000


class _Found(NamedTuple):
    """The communities, with their `tally` and `walks`.

    The `profiles` are carried over, and `summary` has the fresh ones to add. There is a `census`
    only if all the links were read.
    """

    structure: Structure
    tally: Floats
    walks: Floats
    profiles: Profiles
    summary: LinkSummary
    census: Census | None = None


def read_detect_score(context: RunContext, workers: Workers, request: ReadRequest) -> ScoredResult:
    """The first three steps of a run. They interleave here, since each pass reads the links."""
    task, phases, kept = context.task, context.phases, context.last and context.last.on_dask
    has_params = task.base and task.base.params is not None
    last = kept if isinstance(kept, SplitState) and has_params else None
    with phases("read") as progress:
        passes_over = partial(Passes, workers, request)
        changed = changes.find(context, last, passes_over, within(progress, 0, 0.2))
        lost, noticed = replaced_nodes(
            context, last.actors if last else None, changed.passes.everyone
        )
        size = measure(task, last, changed, within(progress, 0.2, 0.4))

    plan = planning.for_detecting(
        task,
        changed.plan,
        changed_ends=None if changed.actors is None else len(changed.actors),
        turnover=size.turnover,
        links=size.links,
        is_cached=last is not None,
        is_unchanged=changed.is_same_graph and not lost,
        is_split=True,
    )
    if plan.result_stands:
        assert last
        scored = score.unchanged(context, _delta(plan, changed, changed.summary))
        state = replace(last, position=changed.position)
        return replace(scored, to_cache=CachedResult(task.publication, on_dask=state))
    if plan.detect == "all":
        found = _from_scratch(params_for(task, plan), changed.passes, phases)
    else:
        assert last
        found = _update(last, changed, size.partners, phases)
    with phases("track"):
        delta = _delta(plan, changed, changed.summary or found.summary)
        return _score(task, replace(delta, memberships_lost=lost, noticed=noticed), changed, found)


def _from_scratch(params: dict[str, Any], passes: Passes, phases: Phases) -> _Found:
    with phases("read") as progress:
        hoods = passes.neighbourhoods(passes.all, within(progress, 0.4, 1))
    with phases("detect") as progress:
        chosen = cminer.DETECTOR.parse(params).eta
        if chosen == "auto":
            covers = [communities.assemble(hoods, value).cover for value in eta.CANDIDATES]
            strengths, insides = passes.eta_sums(covers, within(progress, 0, 0.5))
            pairs = zip(covers, insides, strict=True)
            chosen = eta.winner([eta.modularity(c, strengths, inside) for c, inside in pairs])
        structure = communities.assemble(hoods, chosen)
        cover = structure.cover
        sums = passes.sums(passes.all, cover, within(progress, 0.5, 0.75))
        tally = np.zeros((len(Tally._fields), len(cover.members)))
        tally[:, _places(cover, sums.memberships)] = sums.tally
        walks, census = _all_walks(passes, cover, tally, within(progress, 0.75, 1))
    blank = Profiles.blank(len(passes.everyone))
    return _Found(structure, tally, walks, blank, sums.summary, census)


def _all_walks(
    passes: Passes, cover: Cover, tally: Floats, progress: Progress
) -> tuple[Floats, Census]:
    found, walks = passes.walks(cover, Tally(*tally).links, progress), np.zeros(len(cover.members))
    walks[_places(cover, found.memberships)] = found.walks
    return walks, found.census


def _places(cover: Cover, memberships: Longs) -> Longs:
    """Where these (community, actor) keys are among the entries of `cover`."""
    return np.searchsorted(pair_keys(cover.rows, cover.members), memberships)


def _update(
    last: SplitState, since: ChangedActors, of_changed: Cover | None, phases: Phases
) -> _Found:
    """Read again only the actors that the changes can affect, and carry the others' sums over."""
    moved, changed, passes, size = (
        since.moved,
        since.actors,
        since.passes,
        len(since.passes.everyone),
    )
    assert moved is not None
    assert changed is not None
    assert of_changed is not None
    with phases("read") as progress:
        dirty = _dirty(last.structure, moved, changed, of_changed)
        hoods = passes.neighbourhoods(dirty, within(progress, 0.4, 1))
    with phases("detect") as progress:
        structure = communities.regrow(last.structure, moved, origins_of(moved, size), dirty, hoods)
        was, cover = last.structure.cover, structure.cover
        regrouping = Regrouping.between(was.renumbered(moved), cover, size)
        remain = moved[was.members] >= 0
        links = passes.links(regrouping.actors, within(progress, 0, 0.3))
        tally = regrouping.carry(last.tally[:, remain], links)
        stale = distinct(np.concatenate([changed, regrouping.actors]))
        sums = passes.sums(stale, cover, within(progress, 0.3, 0.6))
        tally[:, _places(cover, sums.memberships)] = sums.tally

        before, after = Tally(*last.tally).links[remain], Tally(*tally).links
        read = distinct(np.concatenate([stale, regrouping.recounted(before, after)]))
        if len(read) > _MOST_CARRIED:
            walks, _ = _all_walks(passes, cover, tally, within(progress, 0.6, 1))
        else:
            links = passes.links(read, within(progress, 0.6, 1))
            walks = regrouping.carry_walks(last.walks[remain], before, after, read, links)
    return _Found(structure, tally, walks, last.profiles.renumbered(moved, size), sums.summary)


def _dirty(last: Structure, moved: Indexes, changed: Indexes, of_changed: Cover) -> Indexes:
    """Those whose neighbourhood may differ. `of_changed` has each changed actor's partners.

    Beside the changed actors they are the common partners of a changed link's two ends; and
    those close to an actor that has gone, whose own change may be too recent to be known.
    """
    partners = np.sort(of_changed.members)
    common = partners[1:][partners[1:] == partners[:-1]]
    close = last.hoods.close
    near_gone = moved[close.rows[moved[close.members] < 0]]
    return distinct(np.concatenate([changed, common, near_gone[near_gone >= 0]]))


def _score(task: Task, delta: GraphDelta, changed: ChangedActors, found: _Found) -> ScoredResult:
    structure, tally, walks, profiles, summary, census = found
    everyone, cover = delta.actors, structure.cover
    profiles.put(summary.actors, summary.profiles)
    if changed.summary:
        profiles.doubt_unless_as(changed.summary.profiles)
    digest = profiles.digest(everyone) if task.needs_digest else None
    plan, links = delta.plan, profiles.link_count
    if not task.base or task.base.params is None:
        plan = replace(plan, choice=drift.new_choice(task, links))
    elif changed.actors is None and not plan.chooses_again:
        # As after a restart, only now can it show that little has changed and the model stands.
        turnover = turnover_by_count(task, changed, profiles)
        plan = replace(plan, drift=drift.drift_after(task.base, turnover, links))
    delta = replace(delta, plan=plan)

    state = SplitState(changed.position, everyone, structure, tally, walks, profiles)
    degrees = profiles.degrees, profiles.weighted_degrees
    measures = Measures(
        cover, Tally(*tally), walks, *degrees, task.source.graph.definition.directed
    )
    return score.from_measures(
        task,
        DetectedResult(delta, cminer.result_of(structure, profiles.are_uniform())),
        Rescored.whole(measures),
        census=census if delta.plan.drift is None else None,
        levels=communities.nested(structure, task.detection.record.definition.levels),
        kept=FingerprintUpdate(digest=digest),
        to_cache=CachedResult(task.publication, on_dask=state),
    )


def _delta(plan: UpdatePlan, changed: ChangedActors, summary: LinkSummary | None) -> GraphDelta:
    listed = changed.listed
    skipped = summary.skipped.warnings() if summary else []
    return GraphDelta(
        plan,
        changed.passes.everyone,
        actors_read=changed.passes.actors_read,
        warnings=[*(listed.warnings if listed else []), *skipped],
        moved=changed.moved,
        ambiguous=listed.ambiguous if listed else [],
        totals=summary.totals if listed and summary else None,
    )
