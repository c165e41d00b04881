"""What users define: graphs and detections. They are stored as the JSON of these models."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, StrictBool, StrictInt

NAME_PATTERN = r"^[a-z][a-z0-9-]{0,39}$"


class Definition(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class GraphDefinition(Definition):
    directed: StrictBool = Field(True, description="If false, a count holds both ways.")


class DetectionDefinition(Definition):
    detector: str | None = Field(None, description="One of GET /v1/detectors.")
    params: dict[str, Any] = Field({}, description="The detector's parameters.")
    update: Literal["local", "exact"] | None = Field(
        None,
        description="`local` re-detects only around what changed. `exact` always equals a run "
        "from scratch. The default is `local`, unless the detector's updates are always exact.",
    )
    levels: StrictInt = Field(0, ge=0, le=8, description="Coarser levels to add above level 0.")
    label_prefix: Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9_]{0,79}$")] | None = Field(
        None, description="The default is the graph's and the detection's names in CamelCase."
    )
    max_labels: StrictInt = Field(
        1000, ge=0, le=100_000, description="How many of the largest communities have a label."
    )

    def question(self) -> dict[str, Any]:
        """The part that decides the communities. When it changes, a run starts from scratch."""
        return self.model_dump(include={"detector", "params"})
