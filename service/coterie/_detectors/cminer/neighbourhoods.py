"""Who is close to whom, and whose answer a change can alter. Nothing here depends on eta."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from coterie._graph.arrays import Flags, Floats, Indexes, distinct, flags_at, where
from coterie._graph.change import Change
from coterie._graph.cover import Cover, find
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress, in_parts, kernel, unwatched
from coterie._graph.links import Links

# Beyond this ratio of degrees, searching the hub's partners beats walking through them.
_HUB_RATIO = 16
_SAMPLED_ACTORS = 256


class Hoods(NamedTuple):
    """For each of some actors: its neighbourhood, and how many recipients it has."""

    close: Cover
    recipients: Indexes

    @staticmethod
    def joined(parts: list[Hoods]) -> Hoods:
        recipients = np.concatenate([np.empty(0, np.int32), *(part.recipients for part in parts)])
        return Hoods(Cover.joined(part.close for part in parts), recipients)

    def cores(self, eta: int) -> Flags:
        sizes = self.close.sizes
        return (sizes > 0) & (100 * sizes >= eta * self.recipients.astype(np.int64))


def of(graph: Graph, actors: Indexes, progress: Progress = unwatched) -> Hoods:
    """The neighbourhoods of `actors`. It reads their links and their partners' links."""
    if graph.degrees[actors].sum() > graph.size / 2:
        return _in_parts(graph.links, actors, progress)
    near = distinct(np.append(actors, graph.links_of(actors).partners))
    places = np.searchsorted(near, actors).astype(np.int32)
    close, recipients = _in_parts(graph.links_among(near), places, progress)
    return Hoods(close.renumbered(near), recipients)


def dirtied_by(change: Change) -> Indexes:
    """The actors whose neighbourhood or number of recipients may differ.

    They are both ends of a pair whose reciprocated count changed; and for an arc p -> q that came
    or went, p and those who reciprocate with p and send to q. The final counts are enough to find
    the last kind: anyone who no longer qualifies has had an arc of its own changed.
    """
    edits = change.edits
    out_before, back_before, out_after, back_after = edits.counts.T
    came_or_went = (out_before > 0) != (out_after > 0)
    recounted = np.minimum(out_before, back_before) != np.minimum(out_after, back_after)
    dirty = flags_at(edits.actors[came_or_went | recounted], change.after.size)
    arcs = came_or_went & (edits.partners >= 0)
    ends = edits.actors[arcs], edits.partners[arcs]
    rows = distinct(np.concatenate(ends))
    sources, targets = np.searchsorted(rows, ends).astype(np.int32)
    _mark_witnesses(change.after.links_of(rows), sources, targets, dirty)
    return where(dirty)


def are_uniform(graph: Graph) -> bool:
    """Whether there are links, and all have one and the same count both ways."""
    sample = graph.links_of(graph.actors.everyone[:: graph.size // _SAMPLED_ACTORS + 1]).out
    if not graph.link_count or (sample != sample[:1]).any():
        return False
    return bool((graph.links.out == graph.links.out[0]).all())


def _in_parts(links: Links, actors: Indexes, progress: Progress) -> Hoods:
    return Hoods.joined(in_parts(lambda part: _hoods(links, actors[part]), len(actors), progress))


@kernel
def _hoods(links: Links, actors: Indexes) -> Hoods:
    room = 0
    for p in actors:
        room += links.starts[p + 1] - links.starts[p]
    close = np.empty(room, np.int32)
    starts = np.zeros(len(actors) + 1, np.int64)
    recipients = np.zeros(len(actors), np.int32)
    mutual = np.full(len(links.starts) - 1, -1.0)  # r(p, q) for p's recipients q, else -1
    at = 0
    for i, p in enumerate(actors):
        total = 0.0
        for link in range(links.starts[p], links.starts[p + 1]):
            if links.out[link] > 0:
                mutual[links.partners[link]] = min(links.out[link], links.back[link])
                total += mutual[links.partners[link]]
                recipients[i] += 1
        for link in range(links.starts[p], links.starts[p + 1]):
            q = links.partners[link]
            if mutual[q] > 0:
                shared, strength = _shared_recipients(links, p, q, mutual)
                # The paper's two means, multiplied out so that whole counts tie exactly.
                if shared and (mutual[q] + strength) * recipients[i] >= total * (shared + 1):
                    close[at] = q
                    at += 1
        for link in range(links.starts[p], links.starts[p + 1]):
            mutual[links.partners[link]] = -1.0
        starts[i + 1] = at
    return Hoods(Cover(starts, close[:at].copy()), recipients)


@kernel
def _shared_recipients(links: Links, p: int, q: int, mutual: Floats) -> tuple[int, float]:
    """How many recipients p and q share, and p's reciprocated counts with them, in id order."""
    shared, strength = 0, 0.0
    first, end = links.starts[q], links.starts[q + 1]
    if end - first > _HUB_RATIO * (links.starts[p + 1] - links.starts[p]):
        for own in range(links.starts[p], links.starts[p + 1]):
            link = find(links.partners, first, end, links.partners[own])
            if link >= 0 and links.out[link] > 0 and links.out[own] > 0:
                shared += 1
                strength += mutual[links.partners[own]]
    else:
        for link in range(first, end):
            count = mutual[links.partners[link]]
            counted = (count >= 0) & (links.out[link] > 0)
            shared += counted
            strength += count * counted
    return shared, strength


@kernel
def _mark_witnesses(links: Links, sources: Indexes, targets: Indexes, dirty: Flags) -> None:
    """`sources` and `targets` are rows of `links`, whose partners are numbered as `dirty` is."""
    starts = links.starts
    for i in range(len(sources)):
        p, q = sources[i], targets[i]
        fewer = p if starts[p + 1] - starts[p] < starts[q + 1] - starts[q] else q
        for x in links.partners[starts[fewer] : starts[fewer + 1]]:
            if not dirty[x]:
                at_p = find(links.partners, starts[p], starts[p + 1], x)
                at_q = find(links.partners, starts[q], starts[q + 1], x)
                if at_p >= 0 and at_q >= 0:
                    dirty[x] = min(links.out[at_p], links.back[at_p], links.back[at_q]) > 0
