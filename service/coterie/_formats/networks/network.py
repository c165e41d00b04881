"""The nodes and edges that a parser finds, and the records that they come to."""

from __future__ import annotations

import re
import unicodedata
from array import array
from collections.abc import Iterable, Mapping

import numpy as np

from coterie._errors import InputError
from coterie._formats.networks import two_mode
from coterie._formats.networks.attributes import Attributes
from coterie._formats.networks.json_records import JsonRecords
from coterie._formats.node_data import NodeData
from coterie._formats.quoting import shown
from coterie._formats.records import LONGEST_ID, ReadOptions, Records
from coterie._formats.symmetry import as_matrix
from coterie._graph.actors import Actors
from coterie._graph.arrays import Flags, Indexes
from coterie._graph.graph import Arcs

MOST_DEFAULTS = 250
"""Each node gets a copy of every default. This is more attributes than an actor can keep."""

_SERIAL_NUMBER = re.compile(r"n?(0|[1-9][0-9]*)")
_SURROGATE = re.compile("[\ud800-\udfff]")
_FREE_NODES = 1_000_000


class Network:
    """A node has a key, by which edges refer to it, and perhaps a label and other values.

    A place is the number of a line, or of whatever else `unit` names. `directed` is what the file
    says of the edges that do not say it themselves.
    """

    def __init__(self, format: str, options: ReadOptions) -> None:
        self.format, self.options = format, options
        self.directed: bool | None = None
        self.is_matrix = False
        self.unit, self.key_name, self.label_name = "line", "id", "label"
        self.end_names = ("source", "target")
        self.second_kind: set[str] | None = None
        """In a two-mode network, the keys of the nodes that are not of the first kind."""
        self.link_keys: list[str] = []
        """Where the ends are keys like any other, as in JSON, the keys that the edges have."""
        self.table: JsonRecords | None = None
        """What the parser found in place of nodes and edges, if the file is a table after all."""
        self.notes: list[str] = []
        self.attributes = Attributes(options)
        self._numbers: dict[str, int] = {}
        self._labels: dict[str, str | None] = {}
        self._node_values: dict[str, dict[str, object]] = {}
        self._sources, self._targets, self._places = array("i"), array("i"), array("q")
        self._directions: list[bool | None] = []
        self._skipped = 0

    def node(self, place: int, key: str | None, label: str | None = None) -> None:
        if key is None or not is_id(key):
            self.reject(place, f"a node's id is {id_fault(key)}")
        elif self._labels.setdefault(key, label) != label:
            self.reject(place, f"two nodes have the id {shown(key)}")
        else:
            self._numbers.setdefault(key, len(self._numbers))

    def describe(self, key: str | None, values: Mapping[str, object]) -> None:
        """Note a node's attributes, its label among them. The first value of each one counts."""
        if key is not None and values:
            own = self._node_values.setdefault(key, {})
            own |= {name: value for name, value in values.items() if name not in own}

    def list_all_nodes(self) -> None:
        """Count the ends of the edges as listed, for a format that need not list its nodes."""
        for key in self._numbers:
            self._labels.setdefault(key, None)

    def numbered_nodes(self, size: int, labels: Mapping[int, str], characters: int) -> None:
        """Nodes 1 to `size`. A few characters must not be able to ask for all the memory."""
        if size > max(_FREE_NODES, characters):
            raise InputError(f"it declares {size:,} nodes, far more than it can describe.")
        self.key_name = "number"
        for number in range(1, size + 1):
            self.node(0, str(number), labels.get(number, str(number)) if labels else None)

    def edge(
        self,
        place: int,
        source: str | None,
        target: str | None,
        values: Mapping[str, object],
        directed: bool | None = None,
    ) -> None:
        numbers = self._numbers
        if source is None or target is None:
            return self.reject(place, f"the edge has no {'source' if source is None else 'target'}")
        for end in (source, target):
            if end not in numbers and not is_id(end):
                return self.reject(place, f"the id of an end of the edge is {id_fault(end)}")
        self.attributes.add(len(self._places), values)
        self._sources.append(numbers.setdefault(source, len(numbers)))
        self._targets.append(numbers.setdefault(target, len(numbers)))
        self._places.append(place)
        self._directions.append(directed)
        return None

    def reject(self, place: int, fault: str) -> None:
        """Refuse the file, or count one more skipped row."""
        message = f"{self.unit} {place}: {fault}."
        if not self.options.skip_bad_rows:
            raise InputError(f"{message} Correct it, or give --skip-bad-rows.")
        if not self._skipped:
            self.notes.append(f"Skipped, for example, {message}")
        self._skipped += 1

    def records(self, node_data: NodeData) -> Records:
        sources, targets = np.array(self._sources, np.int32), np.array(self._targets, np.int32)
        measured = self.attributes.measured(self._places, self.unit, self.notes)
        good = np.ones(len(sources), np.bool_)
        for edge, fault in sorted(measured.faults.items()):
            self.reject(self._places[edge], fault)
            good[edge] = False
        id_name, actors, renumbered = self._actors(np.append(sources[good], targets[good]))
        if not actors:
            raise InputError("it has no nodes and no edges.")
        self._note_near_twins(actors.ids)
        directed, mutual = self._direction()
        once, again = np.flatnonzero(good), np.flatnonzero(good & mutual & (sources != targets))
        edges = np.append(once, again)
        senders = renumbered[np.append(sources[once], targets[again])]
        recipients = renumbered[np.append(targets[once], sources[again])]
        source, target = self.end_names
        records = Records(
            self.format,
            actors,
            Arcs(senders, recipients, measured.counts[edges]),
            directed,
            None if measured.days is None else measured.days[edges],
            {"id": id_name, "source": source, "target": target, **measured.columns},
            self.notes,
            self._skipped,
        )
        if self.options.project:
            keys = self.second_kind or two_mode.second_kind(self._node_values)
            listed = [self._numbers[key] for key in keys or () if key in self._labels]
            records = two_mode.project(records, renumbered[listed].tolist() or None)
        elif self.is_matrix:
            records = as_matrix(records, self.options.directed)
        for key, values in self._node_values.items():
            if key in self._labels:
                actor = actors.ids[renumbered[self._numbers[key]]]
                if records.actors is actors or actor in records.actors:
                    node_data.add(actor, values)
        return records

    def _actors(self, ends: Indexes) -> tuple[str, Actors, Indexes]:
        """What became the id, the actors, and each node's number among them."""
        keys = list(self._numbers)
        linked = np.bincount(ends, minlength=len(keys)).tolist()
        kept = [
            key for key, links in zip(keys, linked, strict=True) if links or key in self._labels
        ]
        if self._labels and (unlisted := [key for key in kept if key not in self._labels]):
            self.notes.append(
                f"Edges name {len(unlisted)} node(s) that are not listed, such as "
                f"{shown(unlisted[0])}. They are actors too."
            )
        if self._labels_serve(kept):
            actors = Actors.of(self._labels[key] or "" for key in kept)
            ids = [self._labels.get(key) or "" for key in keys]
            return self.label_name, actors, actors.numbers(ids)
        actors = Actors.of(kept)
        return self.key_name, actors, actors.numbers(keys)

    def _note_near_twins(self, ids: Iterable[str]) -> None:
        """A network file's ids are kept exactly as they are written, which can split an actor."""
        seen: dict[str, str] = {}
        for id in ids:
            if id.isdigit():
                continue
            twin = seen.setdefault(unicodedata.normalize("NFC", id).strip().casefold(), id)
            if twin != id:
                self.notes.append(
                    "Ids that differ only in letter case, outer blanks or the coding of accents "
                    f"stay apart, such as {shown(twin)} and {shown(id)}."
                )
                return

    def _labels_serve(self, keys: list[str]) -> bool:
        """Labels stand in for keys that are mere serial numbers, if they tell all nodes apart."""
        labels = [self._labels.get(key) for key in keys]
        if labels == keys or not any(labels):
            return False
        if not all(map(_SERIAL_NUMBER.fullmatch, keys)):
            reason = "the ids are more than serial numbers"
        elif not all(label and is_id(label) for label in labels):
            reason = "some are missing or cannot be ids"
        elif len(set(labels)) < len(labels):
            reason = "some nodes share one"
        else:
            self.notes.append(f"An actor's id is its node's {self.label_name}.")
            return True
        self.notes.append(
            f"An actor's id is its node's {self.key_name}, not its {self.label_name}: {reason}."
        )
        return False

    def _direction(self) -> tuple[bool | None, Flags]:
        """The direction that the file states, and which of its edges count both ways."""
        stated = [self.directed if way is None else way for way in self._directions]
        kinds = set(stated) or {self.directed}
        mixed = False in kinds and len(kinds) > 1
        if mixed and self.options.directed is not False:
            self.notes.append("It mixes directed and undirected edges. The latter count both ways.")
            return True, np.array([way is False for way in stated], np.bool_)
        return True if True in kinds else kinds.pop(), np.zeros(len(stated), np.bool_)


def is_id(text: str) -> bool:
    return 0 < len(text) <= LONGEST_ID and not _SURROGATE.search(text)


def id_fault(text: str | None) -> str:
    if not text:
        return "missing or empty"
    return f"longer than {LONGEST_ID} characters" if len(text) > LONGEST_ID else "not Unicode text"
