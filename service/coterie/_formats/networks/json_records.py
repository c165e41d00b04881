"""A JSON document that is only a list of records, which is read as the same JSON Lines would be."""

from __future__ import annotations

import json
import re
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from coterie._errors import InputError
from coterie._formats.networks.attributes import COUNT_NAMES, TIME_NAMES, number
from coterie._formats.node_data import NodeData
from coterie._formats.records import ReadOptions, Records
from coterie._graph.kernels import Progress

_LINE = re.compile(r"\bline (?=\d+:)")
_SAMPLED = 1000


class JsonRecords(NamedTuple):
    """`link_ends` are the keys of the ends if they are those of node-link JSON, such as `source`.

    Such records keep that format's conventions as to their ends, their count and their time.
    """

    items: list[Any]
    link_ends: tuple[str, str] | None
    directed: bool | None

    def read(
        self, options: ReadOptions, progress: Progress, most_bytes: int
    ) -> tuple[Records, NodeData]:
        from coterie._formats import tables  # polars is slow to import

        options = options.model_copy(update={"encoding": "utf-8"})
        if self.link_ends:
            options = self._with_usual_keys(options)
        with TemporaryDirectory(prefix="coterie-") as folder:
            path = Path(folder, "records")
            with path.open("w", encoding="utf-8") as file:
                for item in self.items:
                    file.write(f"{json.dumps(self._plain(item, options))}\n")
            try:
                records, node_data = tables.read(path, "jsonl", options, progress, most_bytes)
            except InputError as error:
                raise InputError(_LINE.sub("record ", str(error), count=1)) from error
            except RecursionError:
                raise InputError("the JSON is nested too deeply.") from None
        notes = [_LINE.sub("record ", note, count=1) for note in records.notes]
        directed = self.directed if records.directed is None else records.directed
        return replace(records, format="json", notes=notes, directed=directed), node_data

    def _with_usual_keys(self, options: ReadOptions) -> ReadOptions:
        """The options, with the count and the time that a link would have where none is given."""
        from coterie._formats.times import is_moment  # polars is slow to import

        asked = {name.lower() for name in options.asked_columns}
        chosen: dict[str, str] = {}
        if not options.count and (found := self._first_of(COUNT_NAMES, asked)):
            name, values = found
            if any(number(value, options.decimal) is not None for value in values):
                chosen["count"] = name
        if not options.time and (found := self._first_of(TIME_NAMES, asked)):
            name, values = found
            if any(map(is_moment, values)):
                chosen["time"] = name
            elif all(number(value) is not None for value in values):
                chosen["time"] = "none"  # Such as the step of a simulation.
        return options.model_copy(update=chosen)

    def _first_of(self, usual: tuple[str, ...], asked: set[str]) -> tuple[str, list[str]] | None:
        """The first of the `usual` keys that has any values, as it is spelled, and some of them."""
        items = [item for item in self.items if isinstance(item, dict)]
        names = {name.lower(): name for item in items for name in item}
        for name in (names[key] for key in usual if key in names and key not in asked):
            values = [item[name] for item in items if isinstance(item.get(name), str)]
            if filled := [value for value in values if value and value.isprintable()]:
                return name, filled[:_SAMPLED]
        return None

    def _plain(self, item: Any, options: ReadOptions) -> Any:
        """A link may hold its nodes whole, and one with a null count counts 1."""
        if not self.link_ends or not isinstance(item, dict):
            return item
        gaps = {*COUNT_NAMES, (options.count or "").lower()}
        plain = {k: v for k, v in item.items() if v not in (None, "") or k.lower() not in gaps}
        for end in self.link_ends:
            node = plain.get(end)
            is_entered = any(name.startswith(f"{end}.") for name in options.asked_columns)
            if isinstance(node, dict) and "id" in node and not is_entered:
                plain[end] = node["id"]
        return plain
