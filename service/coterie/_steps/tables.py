"""A scored result as the tables that Neo4j should hold, beside those that they replace."""

from __future__ import annotations

import numpy as np

from coterie._graph.arrays import Flags, Floats, Longs, distinct, flags_at, pair_keys, where
from coterie._graph.cover import Cover
from coterie._steps.context import RunContext
from coterie._steps.score import ScoredResult
from coterie._store.detections import DetectionRecord
from coterie._tracking import labels, leaders, levels, strongest
from coterie._tracking.columns import COMMUNITY, MEMBERSHIP
from coterie._tracking.published import Published, at_either_end
from coterie._tracking.table import Table


def labelled(cover: Cover, ids: Longs, was: Table, record: DetectionRecord) -> tuple[Flags, int]:
    """Which communities get a label, in id order, and how many names the detection then has made.

    Which names were made is not kept, so a community that regains its label counts again.
    """
    order, most = np.argsort(ids), record.definition.most_labels
    holders = np.isin(ids[order], was.keys[was["label"] > 0])
    # Format 1 kept no count, so there it starts from the labels in use.
    made = max(record.label_names, int(np.count_nonzero(was["label"] > 0)))
    chosen = labels.choose_labelled(
        cover.sizes[order], holders, most, labels.most_names(most) - made
    )
    return chosen, made + int(np.count_nonzero(chosen & ~holders))


def level_0(
    scored: ScoredResult, cover: Cover, ids: Longs, has_label: Flags, old: Published
) -> Table:
    """The communities of `cover`. `has_label` is in the order of their `ids`."""
    order = np.argsort(ids)
    values = {name: column[order] for name, column in scored.communities.items()}
    if scored.delta.plan.detect != "all":
        values["significant"] = _or_as_stored(values["significant"], ids[order], old.at_level(0))
    sizes = cover.sizes[order]
    return Table.of(ids[order], COMMUNITY, level=0, size=sizes, label=has_label, **values)


def parts(
    context: RunContext,
    scored: ScoredResult,
    ids: Longs,
    old: Published,
    communities: Table,
    parents: Table,
) -> tuple[Published, Published]:
    """The part of `old` that may be out of date, and what Neo4j should hold in its place."""
    assert scored.cover
    definition, actors = context.task.detection.record.definition, old.actors
    rescored, rescored_ids = scored.cover.select(scored.rescored), ids[scored.rescored]
    keys = pair_keys(np.repeat(rescored_ids, rescored.sizes), rescored.members)
    memberships = fresh = Table.of(keys, MEMBERSHIP, **scored.memberships)
    with_label = communities.keys[communities["label"] > 0]

    was, concerned, overlaps = old, actors.everyone, None
    if len(rescored_ids) < len(ids):
        stored = old.at_level(0)
        is_outdated = ~np.isin(stored.keys, np.delete(ids, scored.rescored))
        is_relabelled = (stored["label"] > 0) != np.isin(stored.keys, with_label)
        former = old.cover().select(where(is_outdated | is_relabelled)).members
        assert scored.delta.change
        concerned = distinct(
            np.concatenate([rescored.members, former, scored.delta.change.arrived])
        )
        outdated = np.append(stored.keys[is_outdated], rescored_ids)
        was = old.part(outdated, flags_at(concerned, len(actors)))
        standing = was.memberships.rows(~np.isin(was.memberships.keys >> 32, outdated))
        memberships = Table.joined([fresh, standing])
        overlaps = at_either_end(levels.overlaps(memberships), outdated)

    return was, Published(
        actors,
        communities,
        memberships,
        labels.carried(memberships, with_label, concerned) if definition.labels else Table.empty(),
        levels.overlaps(memberships) if overlaps is None else overlaps,
        parents,
        strongest.among(memberships) if definition.write_property else Table.empty(),
        leaders.of(fresh, parents, len(scored.levels)),
    )


def _or_as_stored(significant: Floats, ids: Longs, stored: Table) -> Floats:
    """A community that an update has not tested keeps the outcome of its last test."""
    filled = significant.astype(np.float64)
    untested = np.isnan(filled) & np.isin(ids, stored.keys)
    earlier = stored["significant"][np.searchsorted(stored.keys, ids[untested])]
    filled[untested] = np.where(earlier >= 0, earlier, np.nan)  # A damaged value is negative.
    return filled
