"""How much a run reads and detects, and why. Every such decision is made in this file.

The plan is made in two stages, because how much must be detected again shows only once the changes
have been read. The functions are pure: the steps gather the facts, and then follow the plan.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import date

from coterie._steps import drift as drifting
from coterie._steps.context import Task
from coterie._store.detections import Choice
from coterie._store.runs import Extent
from coterie._store.sources.changes import Changes

CHOOSE_AGAIN_FACTOR = 2
"""An "auto" parameter is chosen again once the graph has grown or shrunk by this factor, or has had
as much turnover as that takes.

So the value in force was always chosen on about half of the graph or more. And though a choice
costs many detections, all those of a growing graph together cost only twice as much as the last.
"""

# Up to here, reading neighbourhoods takes a few milliseconds however small the graph is.
_FEW_ACTORS = 1000

_EVICTED = (
    "The detections have outgrown COTERIE_CACHE_MB, so this one was dropped from memory. Raise it."
)


@dataclass(frozen=True)
class UpdatePlan:
    """What a run does. The first three fields are `stats.read`, `stats.detected` and `reason`."""

    read: Extent
    detect: Extent = "all"
    reason: str | None = None
    """Why it reads all, detects all, or both."""
    drift: int | None = None
    """How many ends of links have come or gone since the confidence model was fitted. None when
    that is too many, or not known: the model is then fitted anew."""
    revises: bool = False
    """Whether detecting all starts from the stored communities, and not from nothing."""
    chooses_again: bool = False
    """Whether the "auto" parameters in force are dropped, and chosen anew."""
    choice: Choice | None = None
    """What the checkpoint is to say of the choice of those parameters."""
    result_stands: bool = False
    """Whether the stored result is right as it is, so that it need not be scored or compared."""


NOTHING_TO_DO = UpdatePlan("nothing", "nothing", result_stands=True)


def is_up_to_date(task: Task) -> bool:
    """Whether the records alone show that there is nothing to do."""
    base, source = task.base, task.source
    if base is None or not source.logs_every_write or not task.detection.record.is_settled:
        return False
    is_same = (base.graph_version, base.window) == (source.graph.version, source.window)
    return is_same and base.has_leaders


def for_reading(task: Task, changes: Changes | str | None, actors_held: int) -> UpdatePlan:
    """The first stage: decide how much to read.

    `changes` is the source's account of what has happened since the graph that this process holds
    was read, and None if it holds none. That graph has `actors_held` actors.
    """
    if task.mode == "full" or changes is None:
        return UpdatePlan("all", reason=_why_from_scratch(task) or _why_not_held(task))
    if isinstance(changes, str):
        return UpdatePlan("all", reason=changes)
    # A neighbourhood is read in both directions, so past half of the actors the whole is cheaper.
    if 2 * len(changes.actors) > max(actors_held, _FEW_ACTORS):
        return UpdatePlan("all", reason="More than half of the actors have changed.")
    return UpdatePlan("changes" if changes.actors or changes.erased else "nothing")


def for_detecting(
    task: Task,
    plan: UpdatePlan,
    *,
    changed_ends: int | None,
    turnover: int | None,
    links: int,
    is_cached: bool,
    is_unchanged: bool,
    has_other_counts: bool = False,
    is_split: bool = False,
) -> UpdatePlan:
    """The second stage: complete `plan` with how much to detect.

    `changed_ends` counts both ends of each link that changed since the last result, and `turnover`
    those of the links that came or went. Either is None if it is not known. The graph now has
    `links` links. `is_cached` says whether this process still has that result, with the
    detector's own state. `is_unchanged` says that nothing has happened to it, or to what the
    detector sees of the graph. If that graph still `has_other_counts`, only the strengths change.
    A run that `is_split` over Dask workers holds no links, so to detect all it must read all.
    """
    if task.base and is_cached and is_unchanged and task.stored_is_intact and not task.has_notices:
        plan = replace(plan, detect="nothing", drift=task.base.drift, choice=task.base.choice)
        return replace(plan, result_stands=not has_other_counts)
    drift = drifting.drift_after(task.base, turnover, links)
    choice = drifting.choice_after(task.base, turnover, links)
    from_scratch, jump, outgrown = _why_from_scratch(task), None, None
    if not from_scratch and changed_ends != 0:
        jump, outgrown = _why_other_time(task), _why_choose_again(task, choice, drift, links)
    if from_scratch or outgrown:
        choice = drifting.new_choice(task, links)
    if jump or outgrown:
        drift = None

    reason = from_scratch or jump or outgrown or _why_no_update(task, changed_ends, is_cached)
    if reason is None and drift is None and (is_split or not task.detector.update_exactly):
        reason = "A fifth of the links have come or gone since the whole graph was last detected."
    if reason is None:
        detect: Extent = "changes" if changed_ends else "nothing"
        return replace(plan, detect=detect, drift=drift, choice=choice)

    revises = bool(task.detector.revise and task.previous and not from_scratch and not jump)
    how = "The stored communities were revised." if revises else None
    return UpdatePlan(
        read="all" if is_split else plan.read,
        detect="all",
        reason=" ".join(dict.fromkeys(filter(None, (plan.reason, reason, outgrown, how)))),
        drift=drift,
        revises=revises,
        chooses_again=outgrown is not None,
        choice=choice,
    )


def _why_from_scratch(task: Task) -> str | None:
    if task.mode == "full":
        run = task.detection.run
        return "A full run was due." if run and run.scheduled else "A full run was asked for."
    if task.detection.record.checkpoint is None:
        return "There is no earlier result to build on."
    if task.base is None:
        return "The detector, its parameters or the window's length have changed."
    if task.base.params is None:
        return "The last run found no link to choose the parameters from."
    return None


def _why_other_time(task: Task) -> str | None:
    """Why the stored communities are of a time that this run must not build on.

    A replay of an earlier day must not know what came later. And communities from which more than
    a whole window has been skipped say too little about today's to be given the benefit of doubt.
    """
    if task.base is None or task.previous is None:
        return None
    was, now = task.base.window, task.source.window
    if now is None:
        return None
    if now.last < (was.last if was else date.max):
        return "The stored result is of a later day, so this one is from scratch."
    skipped = (now.first - was.last).days - 1 if was else 0
    if skipped > (now.last - now.first).days + 1:
        return "More than a whole window has been skipped, so this result is from scratch."
    return None


def _why_choose_again(
    task: Task, choice: Choice | None, drift: int | None, links: int
) -> str | None:
    if not task.auto_params or not links:
        return None
    names = " and ".join(task.auto_params)
    again = f'so "auto" has chosen {names} again.'
    if choice is None:
        # Format 1 kept no record, so the value may stem from a tiny graph. But a small change
        # after an upgrade must not upset the communities, so the choice waits for a large one.
        return f"Much of the graph may have changed, {again}" if drift is None else None
    if _are_far_apart(choice.links, links):
        return f"The graph has gone from {choice.links:,} to {links:,} links, {again}"
    if choice.turnover >= (CHOOSE_AGAIN_FACTOR - 1) * 2 * min(choice.links, links):
        return f"As many links have come or gone as the graph had, {again}"
    # The total is of all time, so it says nothing about a window.
    goes_by_counts = task.detector.weighted and task.source.window is None
    if goes_by_counts and _are_far_apart(choice.total_count, task.source.graph.total_count):
        return f"The sum of the counts has doubled or halved, {again}"
    return None


def _are_far_apart(one: float, other: float) -> bool:
    return one != other and max(one, other) >= CHOOSE_AGAIN_FACTOR * min(one, other)


def _why_not_held(task: Task) -> str:
    if task.base and task.base.window != task.source.window:
        return "The window has moved."
    if task.was_evicted:
        return _EVICTED
    return "The graph is not in this process's memory, as after a restart."


def _why_no_update(task: Task, changed_ends: int | None, is_cached: bool) -> str | None:
    detector = task.detector
    if detector.update_exactly and not is_cached:
        return (
            _EVICTED
            if task.was_evicted
            else "The detector's state is not in this process's memory."
        )
    if not detector.update_exactly and not (detector.update_locally and task.previous):
        return f"The update is to be exact, which {detector.name} can only be from scratch."
    return "It is not known which links have changed." if changed_ends is None else None
