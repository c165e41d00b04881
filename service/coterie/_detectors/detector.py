"""What a detector is: parameters, and functions from a graph to communities."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic, Protocol, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from coterie._errors import InputError
from coterie._graph.arrays import Codes, Flags, Floats, Indexes
from coterie._graph.change import Change
from coterie._graph.cover import Cover
from coterie._graph.graph import Graph
from coterie._graph.kernels import Progress


class Parameters(BaseModel):
    """The base of each detector's parameters. A field's description says what it accepts."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        strict=True,
        validate_by_name=True,
        serialize_by_alias=True,
        allow_inf_nan=False,
    )


P = TypeVar("P", bound=Parameters)


class State(Protocol):
    """What a detector keeps in memory for its next update."""

    @property
    def nbytes(self) -> int: ...


@dataclass(frozen=True, eq=False)
class Result(Generic[P]):
    """Communities of two or more actors, and the parameters in force: none is "auto" any more.

    `roles` has one code per membership. Without it, a member is core if it has as many links in the
    community as its partners there. `significant` says of each community whether it stands out from
    chance, and is None for a detector that does not test that. An update may give NaN for one that
    it has left alone. `coarseness` is for a detector that has chosen a coarser level than its own
    best fit: it is stored, so that updates stay at that level.
    """

    cover: Cover
    params: P
    roles: Codes | None = None
    warnings: tuple[str, ...] = ()
    state: State | None = None
    significant: Flags | Floats | None = None
    coarseness: float = 1.0

    @property
    def nbytes(self) -> int:
        return self.cover.nbytes + (self.state.nbytes if self.state else 0)


@dataclass(frozen=True)
class Search(Generic[P]):
    """The choice of an "auto" parameter, in pieces that can be computed apart.

    `detect` gives the result of the first of the `candidates` with the highest `objective`. There
    are no candidates when the parameters leave nothing to choose.
    """

    candidates: Callable[[P], list[P]]
    objective: Callable[[Graph, P, Progress], float]


@dataclass(frozen=True)
class Detector(Generic[P]):
    """One way to find communities. Only `detect` is needed; all functions are deterministic.

    `weighted` says whether counts and directions matter to it.
    `update_exactly` gives what `detect` would give on the changed graph, with less work.
    `update_locally` takes the graph, the last result and the actors whose links have changed
    since. It may use nothing else, because after a restart there is nothing else.
    `carry` brings a result's `state` through a change, for `update_locally` to find in the last
    result. That state must follow from the graph alone, so that it only saves time.
    `revise` takes the graph and the last result, and looks at the whole graph again. Unlike
    `detect`, it keeps the last communities unless others are clearly better.
    `coarsen` gives, for each further level, the group of each community of the level below.
    `search` lets Dask workers share the choice of an "auto" parameter.
    """

    name: str
    summary: str
    parameters: type[P]
    weighted: bool
    detect: Callable[[Graph, P, Progress], Result[P]]
    update_exactly: Callable[[Result[P], Change, Progress], Result[P]] | None = None
    update_locally: Callable[[Graph, Result[P], Indexes, Progress], Result[P]] | None = None
    revise: Callable[[Graph, Result[P], Progress], Result[P]] | None = None
    coarsen: Callable[[Graph, Result[P], int], list[Indexes]] | None = None
    search: Search[P] | None = None
    carry: Callable[[State, Change], State] | None = None

    def parse(self, values: Mapping[str, object]) -> P:
        """Check `values`. The error says what is valid."""
        try:
            return self.parameters.model_validate(dict(values))
        except ValidationError as error:
            raise InputError(self._explain(error.errors()[0], values)) from None

    def _explain(self, fault: Mapping[str, Any], values: Mapping[str, object]) -> str:
        fields = self.parameters.model_fields
        valid = {field.alias or name: field for name, field in fields.items()}
        name = str(fault["loc"][0]) if fault["loc"] else ""
        field = valid.get(name) or fields.get(name)
        if field is None or fault["type"] == "extra_forbidden":
            known = ", ".join(valid) or "none"
            return f"{self.name} has no parameter {name!r}. Its parameters are: {known}."
        return f"{self.name}: {name} cannot be {values.get(name)!r}. {field.description}"
