"""The default detector: it fits a degree-corrected planted partition by minimum description length.

In the model, two actors are linked in proportion to the product of their strengths (weighted
degrees), at a high rate inside groups and at a low rate between them. The detector looks for the
partition under which the graph takes the fewest nats to describe, so it needs neither the number
of communities nor their size. The model is that of Zhang and Peixoto, "Statistical inference of
assortative community structures".

`graph_parts` takes the graph apart, and `component` has the steps for one connected component.
Each step is in a module of its own:

1. `weights` turns counts into the weights of a `network`, and `ordering` numbers its actors.
2. `partition` divides it into groups. It takes the `leaves` off, and recognises plain `teams`.
   Otherwise `search` proposes partitions: it finds them with `leiden`, coarsens them with `merging`
   and scores them with `model`, which has the formulas. `reproducibility` chooses the level.
3. `overlap` gives actors secondary memberships.
4. `significance` tests each community against chance.

`local` is the incremental update, and `levels` groups the communities into coarser levels. Both
start from communities that overlap, which `primary` turns back into a partition. On a large
graph, `partial` confines an update to a `site`, and `survey` stands in for the rest.

Parameters
    `resolution` moves from the chosen level to a finer or a coarser one, and `max_size` has `sizes`
    cut what is too large. `min_size` and `significant_only` leave communities out.

Direction and counts
    The two directions of a link are summed. A link weighs the square root of its count, which is
    capped near what is usual for its two ends. The unit of the counts does not matter.

Cost
    Each pass of Leiden's method and each round of merges takes time about linear in the links.
    Memory is linear in the links, plus a label per actor for each candidate partition. Each
    component that is not plainly one group adds some milliseconds.

Stopping rule
    The partition and the rates are fitted in turn until the resolution changes by less than a
    quarter or the description stops getting shorter, and 8 times at most. Merging ends after three
    rounds in a row without a shorter description, or sooner after a clear loss. Coarser levels are
    tried for as long as one could be worth more. The result is a local optimum. It is
    deterministic: random orders have a fixed seed.

Incremental update
    `update` moves the changed actors, and tests their communities for births, splits and merges.
    It needs only the last communities and their coarseness, keeps communities connected, and
    resists changes that gain little. It is not exact: `detect` may give other communities for the
    same graph. It costs a search in the changed communities, and on a small graph a few passes over
    the links. `revise` also detects from scratch, but uses that result only where it is clearly
    better.

Terms
    A *group* is a set of a partition, given by one *label* per node. A *community* is a set of the
    result, where sets may overlap: a group with its secondary members. An actor's *primary* group
    is the one that the partition puts it in. A *node* is an actor, or a contracted group. A
    constant that is called *empirical* has no derivation: it is a value that served on the
    development graphs, which are listed in `docs/planted.md`.

>>> from coterie._graph.kernels import unwatched
>>> from itertools import combinations
>>> pairs = [*combinations("abcde", 2), *combinations("vwxyz", 2), ("a", "z")]
>>> graph = Graph.from_interactions([(a, b, 1) for a, b in pairs], directed=False)
>>> cover = detect(graph, PlantedParameters(), unwatched).cover
>>> sorted("".join(graph.actors.named(cover.row(at))) for at in range(cover.length))
['abcde', 'vwxyz']
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count

import numpy as np

from coterie._detectors.detector import Detector, Result, State
from coterie._detectors.planted import levels, partial
from coterie._detectors.planted.component import Component, Found
from coterie._detectors.planted.graph_parts import Components, communities_among
from coterie._detectors.planted.leiden import StepProgress
from coterie._detectors.planted.parameters import PlantedParameters
from coterie._detectors.planted.significance import significant_communities
from coterie._detectors.planted.survey import Survey
from coterie._graph.arrays import Flags, Indexes, where
from coterie._graph.change import Change
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress

NOT_SIGNIFICANT_WARNING = (
    "Most of this graph is divided no better than a random graph with the same degrees. Rely only "
    "on the communities that are marked as significant."
)
_STEPS_AT_HALFWAY = 40
"""The number of steps after which progress shows a half. It is a guess that affects no result."""

_Result = Result[PlantedParameters]


def detect(graph: Graph, params: PlantedParameters, progress: Progress) -> _Result:
    """Find the communities of `graph` from scratch, by the steps in the package's docstring."""
    if not graph.link_count:
        return _nothing(params)
    components = Components.of(graph)
    cover, coarseness = components.communities(
        components.members.sizes > 1, lambda part, _: part.detect(), params, _steps(progress)
    )
    return _tested(graph, components, cover, params, coarseness)


def revise(graph: Graph, last: _Result, progress: Progress) -> _Result:
    """Search the whole graph again, and keep the `last` communities unless others are better."""
    if not graph.link_count:
        return _nothing(last.params)
    components, memberships = Components.of(graph), last.cover.transposed(graph.size)

    def revised(component: Component, actors: Indexes) -> Found:
        return component.revise(communities_among(memberships, actors))

    cover, coarseness = components.communities(
        components.members.sizes > 1, revised, last.params, _steps(progress)
    )
    return _tested(graph, components, cover, last.params, coarseness)


def update(graph: Graph, last: _Result, touched: Indexes, progress: Progress) -> _Result:
    """Update the `last` communities around the `touched` actors, whose links have changed."""
    if not graph.link_count:
        return _nothing(last.params)
    steps = _steps(progress)
    if partial.applies(graph, last.params) and (
        result := partial.update(graph, last, touched, steps)
    ):
        return result
    components = Components.of(graph)
    cover, coarseness = components.updated(last, touched, steps)
    return _tested(graph, components, cover, last.params, coarseness)


def carry(state: State, change: Change) -> State:
    """Bring the `state` of a result up to date."""
    assert isinstance(state, Survey)
    return state.after(change)


def coarsen(graph: Graph, result: _Result, depth: int) -> list[Indexes]:
    """Return, for each of `depth` coarser levels, the parent of each community of the level below.

    Without links there is nothing to group by, so each level repeats the communities.
    """
    if not result.cover.length or not graph.link_count:
        return [np.arange(result.cover.length, dtype=np.int32)] * depth
    return levels.coarser_levels(Components.of(graph).network, result.cover, depth)


def _nothing(params: PlantedParameters) -> _Result:
    return Result(Cover.of([]), params, significant=np.zeros(0, np.bool_))


def _tested(
    graph: Graph, components: Components, cover: Cover, params: PlantedParameters, coarseness: float
) -> _Result:
    """Test the communities against chance, and keep those that the parameters ask for."""
    cover = cover.select(np.argsort(cover.members[cover.starts[:-1]], kind="stable"))
    is_significant = significant_communities(components.strong, components.labels, cover)
    is_kept = (cover.sizes >= params.min_size) & (is_significant | (not params.significant_only))
    return Result(
        cover.select(where(is_kept)),
        params,
        warnings=tuple(_warnings(components, cover, is_significant, params)),
        state=Survey.of(graph, components.labels) if partial.applies(graph, params) else None,
        significant=is_significant[is_kept],
        coarseness=coarseness,
    )


def _warnings(
    components: Components, cover: Cover, is_significant: Flags, params: PlantedParameters
) -> Iterator[str]:
    """Say if the graph looks random, or if a parameter leaves nothing. Lone pairs do not count."""
    network, component_sizes = components.network, components.members.sizes
    degrees = np.where(component_sizes[components.labels] > 2, network.degrees, 0)
    is_covered = cover.select(where(is_significant)).times_held(network.size) > 0
    if params.resolution < 1 and cover.sizes.max(initial=0) == component_sizes.max():
        yield (
            f"At resolution {params.resolution:g}, one community holds all who are connected. "
            "A higher resolution may divide them."
        )
    elif 2 * degrees[is_covered].sum() <= degrees.sum():
        yield (
            NOT_SIGNIFICANT_WARNING
            if params.resolution <= 1
            else (
                f"At resolution {params.resolution:g}, most of this graph is in no significant "
                "community. A lower resolution may find some."
            )
        )
    if not (cover.sizes >= params.min_size).any():
        yield f"No community has the {params.min_size} members that min_size asks for."


def _steps(progress: Progress) -> StepProgress:
    """Return a callback that counts steps, and reports them to `progress` as a share of the work.

    The number of steps is not known beforehand. After k of them the share is
    k / (k + `_STEPS_AT_HALFWAY`), which approaches 1 and never reaches it.
    """
    steps = count()
    return lambda: progress(1 - _STEPS_AT_HALFWAY / (_STEPS_AT_HALFWAY + next(steps)))


DETECTOR = Detector(
    name="planted",
    summary="The groups that explain the links and their counts best. Needs no tuning.",
    parameters=PlantedParameters,
    weighted=True,
    detect=detect,
    update_locally=update,
    carry=carry,
    revise=revise,
    coarsen=coarsen,
)
