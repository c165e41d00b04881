"""The `source` of an attached graph: where its actors and interactions are in the user's model."""

from __future__ import annotations

from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import (
    AfterValidator,
    Field,
    StrictBool,
    StrictFloat,
    StrictInt,
    StrictStr,
    field_validator,
    model_validator,
)

from coterie._graph.descriptions import MOST_ATTRIBUTES
from coterie._graph.sharing import MAX_SHARED
from coterie._store import patterns
from coterie._store.fields import Definition, Seconds, Token
from coterie._store.patterns import Pattern

CHANGEABLE = {"follow", "verify_seconds", "name_property", "attributes"}
"""The fields of a source that do not decide what its graph is, and so can be changed later."""

_Integer = Annotated[StrictInt, Field(ge=-(2**63), lt=2**63)]
_Bound = _Integer | StrictFloat | StrictStr
_Value = StrictBool | _Bound


class Range(Definition):
    """Values within two bounds, both included. ISO 8601 text also bounds dates and datetimes."""

    min: _Bound | None = Field(None, description="The lowest value that passes, if there is one.")
    max: _Bound | None = Field(None, description="The highest value that passes, if there is one.")


def _checked_filter(value: Any) -> Any:
    if isinstance(value, Range) and value.min is None and value.max is None:
        raise ValueError("give min, max or both")
    return value


Filter = Annotated[
    _Value | Annotated[list[_Value | None], Field(max_length=10_000)] | Range | None,
    AfterValidator(_checked_filter),
]
_Reference = Annotated[str, Field(max_length=600)]
_FILTERS = (
    "A value means equal; a list, one of; null, absent; and `min` and `max`, within. All must hold."
)


class Path(Definition):
    """One way in which an actor interacts with another. Each match adds `weight` * `count`."""

    match: str = Field(
        max_length=2000,
        description="A straight pattern of 1 to 4 relationships from `(a)` to `(b)`, in Cypher's "
        "spelling, with variables, labels, types and directions and nothing else.",
        examples=["(a)-[:POSTS]->(t:Tweet)-[:MENTIONS]->(b)"],
    )
    where: dict[_Reference, Filter] = Field(
        {}, max_length=50, description=f"Filters, by `variable.property`. {_FILTERS}"
    )
    count: _Reference | None = Field(
        None, description="The `variable.property` of a match's count. Without it, each counts 1."
    )
    time: _Reference | None = Field(
        None,
        description="The `variable.property` that says when it happened, for windows. It is read "
        "as `time_property` is. A match without one counts in every window.",
    )
    stamp: _Reference | None = Field(
        None,
        description="The `variable.property` of a time that the application sets whenever it "
        'creates or edits that element. `"follow": "stamps"` needs it.',
    )
    weight: Annotated[float, Field(strict=True, ge=1e-9, le=1e9)] = Field(
        1.0, description="Multiplies this path's counts."
    )
    shared: Token | None = Field(
        None,
        description="The variable of a middle node that many actors share, such as a group. With k "
        "actors there, each match is divided by k - 1.",
    )
    max_shared: Annotated[StrictInt, Field(ge=2, le=100_000)] | None = Field(
        None,
        description=f"Middle nodes with more actors are passed over, with a warning. {MAX_SHARED} "
        "if absent.",
    )

    @cached_property
    def pattern(self) -> Pattern:
        return patterns.parse(self.match)

    def place_of(self, variable: str) -> int:
        """Where in the pattern the element with this variable is."""
        variables = [element.variable for element in self.pattern]
        if variable not in variables:
            known = ", ".join(filter(None, variables))
            raise ValueError(f"the pattern has no variable {variable!r}. It has: {known}")
        return variables.index(variable)

    def resolved(self, reference: str) -> tuple[int, str]:
        """The element's place and the property's key in a `variable.property`."""
        variable, key = patterns.parse_reference(reference)
        return self.place_of(variable), key

    @field_validator("match")
    @classmethod
    def _parses(cls, match: str) -> str:
        patterns.parse(match)
        return match

    @model_validator(mode="after")
    def _fits_its_pattern(self) -> Self:
        named = {"count": self.count, "time": self.time, "stamp": self.stamp}
        for field, reference in (*named.items(), *(("where", key) for key in self.where)):
            try:
                if reference is not None:
                    self.resolved(reference)
            except ValueError as error:
                raise ValueError(f"{field}: {error}") from None
        middles = range(2, len(self.pattern) - 1, 2)
        if self.shared and self.place_of(self.shared) not in middles:
            raise ValueError(f"shared: {self.shared!r} must be a node between (a) and (b)")
        if self.max_shared and not middles:
            raise ValueError("max_shared: the pattern has no node between (a) and (b)")
        if self.stamp:
            place = self.resolved(self.stamp)[0]
            if 0 < place < len(self.pattern) - 1 and not self.pattern[place].names:
                raise ValueError("stamp: give that element a label or type, which an index needs")
        return self


class Source(Definition):
    """Where an attached graph is in the user's own data. It has `relationships` or `paths`."""

    label: Token | Annotated[list[Token], Field(min_length=1, max_length=20)] = Field(
        description="The label of the actors' nodes, or several: an actor has any of them."
    )
    id_property: Token = Field(description="Its values are text or whole numbers.")
    where: dict[Token, Filter] = Field(
        {}, max_length=50, description=f"Filters on the actors, by property. {_FILTERS}"
    )
    relationships: list[Token] = Field(
        [],
        max_length=100,
        fail_fast=True,
        description="The relationship types that are interactions, directly between two actors.",
    )
    count_property: Token | None = Field(
        None, description="Of the `relationships`. Without it, each counts 1."
    )
    time_property: Token | None = Field(
        None,
        description="Of the `relationships`: a temporal value, epoch seconds or milliseconds, or "
        "ISO 8601 text.",
    )
    paths: list[Path] = Field(
        [],
        max_length=20,
        fail_fast=True,
        description="The ways in which actors interact, which may lead through other nodes.",
    )
    follow: Literal["compare", "stamps", "notices"] = Field(
        "compare",
        description="How a run learns what has changed: by reading all and comparing, by the "
        "paths' stamps, or by `POST /v1/graphs/{graph}/changes`. It can be changed later.",
    )
    verify_seconds: Seconds = Field(
        3600.0,
        description="With `stamps` or `notices`, a run also compares everything once this long has "
        "passed since that was last done. It can be changed later.",
    )
    name_property: Token | None = Field(
        None, description="The actors' property that has their names. It can be changed later."
    )
    attributes: list[Token] = Field(
        [],
        max_length=MOST_ATTRIBUTES,
        fail_fast=True,
        description="The actors' properties that are shown with them, and that communities' "
        "profiles are made from. They can be changed later.",
    )

    @property
    def labels(self) -> list[str]:
        return [self.label] if isinstance(self.label, str) else list(dict.fromkeys(self.label))

    @model_validator(mode="after")
    def _has_one_kind_of_link(self) -> Self:
        if bool(self.relationships) == bool(self.paths):
            raise ValueError("give either relationships or paths")
        if self.paths and (self.count_property or self.time_property):
            raise ValueError(
                "count_property and time_property belong to relationships. "
                "A path has its own count and time"
            )
        if self.follow == "stamps" and not (self.paths and all(path.stamp for path in self.paths)):
            raise ValueError(
                "to follow stamps, give paths that each have a stamp, such as "
                '{"match": "(a)-[r:KNOWS]->(b)", "stamp": "r.updated_at"}'
            )
        return self
