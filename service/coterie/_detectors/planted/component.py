"""This module finds the communities of one connected component: afresh, or from its last ones."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from coterie._detectors.planted import leiden, local, overlap, partition, resolution, sizes
from coterie._detectors.planted.leiden import StepProgress
from coterie._detectors.planted.model import estimate_rates
from coterie._detectors.planted.network import Network, groups_of, subnetwork
from coterie._detectors.planted.ordering import reordered, structural_order
from coterie._detectors.planted.parameters import PlantedParameters
from coterie._detectors.planted.primary import primary_labels
from coterie._detectors.planted.search import FEW_ACTORS, SMALL_GRAPH_LINKS
from coterie._graph.arrays import Indexes, where
from coterie._graph.cover import Cover

_CLEARLY_BETTER = 0.02
"""Fresh communities replace the last ones only if their modularity is higher by this much. That is
well above what two searches of one graph differ by. The value is empirical."""


class Found(NamedTuple):
    """The communities of a component, with the resolution and the coarseness of their level.

    The resolution is 0 if no level was chosen. `local.Restraints` explains `coarseness`.
    """

    cover: Cover
    resolution: float
    coarseness: float


@dataclass(frozen=True, eq=False)
class Component:
    """A connected network, and what is asked of it.

    All components of a graph share `solved`, which has the result for each small shape that was
    met. Where there are thousands of small components, many are alike.
    """

    network: Network
    params: PlantedParameters
    report_step: StepProgress
    solved: dict[tuple[bytes, ...], Found]

    def detect(self) -> Found:
        """Find the communities from scratch, with the actors in an order that ignores their ids."""
        order = structural_order(self.network)
        ordered = replace(self, network=reordered(self.network, order))
        if len(order) > FEW_ACTORS:
            found = ordered._detect_in_order()
        else:
            shape = tuple(array.tobytes() for array in ordered.network)
            found = self.solved[shape] = self.solved.get(shape) or ordered._detect_in_order()
        cover = Cover.from_pairs(found.cover.rows, order[found.cover.members], 0)
        return found._replace(cover=cover)

    def revise(self, last: Cover) -> Found:
        """Change the `last` communities no more than it takes to come close to fresh ones.

        They are first updated around all actors. If fresh ones are still clearly better, those of
        a large component get a pass of Leiden's method. Only if that fails too are they replaced.
        """
        network, fresh = self.network, self.detect()
        last = self._with_hidden_groups(last)
        if not self._gives_rates(last):
            return fresh
        labels = primary_labels(network, last)
        at = fresh.resolution or estimate_rates(network, labels).resolution
        of_fresh = leiden.modularity(network, primary_labels(network, fresh.cover), at)
        if leiden.modularity(network, labels, at) < of_fresh / 2:
            return fresh  # So little still fits that mending would leave debris.
        kept = self._updated(last, network.nodes, fresh.coarseness)
        labels, to_reach = primary_labels(network, kept), of_fresh - _CLEARLY_BETTER
        if leiden.modularity(network, labels, at) >= to_reach:
            return fresh._replace(cover=kept)
        if self._is_small:
            return fresh
        labels = leiden.optimise(network, labels, at, self.report_step)
        if leiden.modularity(network, labels, at) < to_reach:
            return fresh
        improved = self._with_overlap(leiden.split_disconnected(network, labels))
        return fresh._replace(cover=self._within_max_size(improved))

    def update(self, last: Cover, touched: Indexes, coarseness: float) -> Found:
        """Update the `last` communities around the `touched` actors.

        A small component is revised, which costs little and does not rely on rates from few links.
        """
        if self._is_small:
            return self.revise(last)
        last = self._with_hidden_groups(last)
        if not self._gives_rates(last):
            return self.detect()
        return Found(self._updated(last, touched, coarseness), 0.0, coarseness)

    @property
    def _is_small(self) -> bool:
        return self.network.size <= partition.CROWD_ACTORS

    def _detect_in_order(self) -> Found:
        network, factor = self.network, self.params.resolution
        level = partition.divide(network, self.report_step)
        if factor != 1:
            level = resolution.at_factor(network, level, factor, self.report_step)
        fitted = estimate_rates(network, level.labels, sampled=True).resolution
        coarseness = min(level.resolution / fitted, 1.0) or 1.0
        cover = self._with_overlap(level.labels)
        is_medium = not self._is_small and network.link_count <= SMALL_GRAPH_LINKS
        if is_medium and factor == 1 and self._gives_rates(cover):
            # Without this pass, an unrelated edit would set off the improvements that it makes.
            cover = self._updated(cover, network.nodes, coarseness)
        return Found(self._within_max_size(cover), level.resolution, coarseness)

    def _with_overlap(self, labels: Indexes) -> Cover:
        """Return the groups with their secondary members. An actor on its own is no group."""
        network, nothing_held = self.network, np.empty(0, np.int64)
        groups, actors = overlap.secondary_memberships(
            network, estimate_rates(network, labels), network.degrees > 0, nothing_held
        )
        rows, members = np.append(labels, groups), np.append(network.nodes, actors)
        return Cover.from_pairs(rows, members, 0).at_least(2)

    def _updated(self, last: Cover, touched: Indexes, coarseness: float) -> Cover:
        restraints = local.Restraints.of(self.params, coarseness, self.network.size)
        cover = local.update_cover(self.network, last, touched, restraints, self.report_step)
        return self._within_max_size(cover)

    def _within_max_size(self, cover: Cover) -> Cover:
        max_size = self.params.max_size
        return sizes.at_most(self.network, cover, max_size, self.report_step) if max_size else cover

    def _gives_rates(self, cover: Cover) -> bool:
        """Say whether `cover` gives a local update the rates that it needs.

        A rate between groups takes two communities, and the rates describe the network only if the
        communities have most of its links. The update also needs fewer communities than actors,
        because it keeps labels in arrays with one place per actor.
        """
        network = self.network
        covered_ends = network.degrees[cover.times_held(network.size) > 0].sum()
        return 1 < cover.length < network.size and bool(covered_ends > network.link_count)

    def _with_hidden_groups(self, last: Cover) -> Cover:
        """Group the outliers, if the parameters may have left their communities out of `last`.

        Otherwise they would drift into the communities that were kept, one at a time.
        """
        network, params = self.network, self.params
        if not (params.significant_only or params.min_size > 2) or not self._gives_rates(last):
            return last
        outliers = where(last.times_held(network.size) == 0)
        if not len(outliers):
            return last
        at = estimate_rates(network, primary_labels(network, last), sampled=True).resolution
        inner = subnetwork(network, outliers)
        hidden = groups_of(leiden.optimise(inner, inner.nodes, at, self.report_step))
        return Cover.joined([last, hidden.at_least(2).renumbered(outliers)])
