"""The user's say over single elements: their kind, or their load-shortening curve."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from hullstrength.section.base import AnyCase, Model, NonNegative, Number, problem

Points = tuple[tuple[NonNegative, NonNegative], ...]


class OwnCurve(Model):
    """Points [strain, mean stress in MPa], as positive magnitudes. Held flat beyond the last."""

    compression: Points = Field(min_length=1, max_length=2000, description="Points, or a CSV or XLSX file.")
    tension: Points | None = Field(None, min_length=1, max_length=2000, description="Default: the method's.")

    @field_validator("compression", "tension")
    @classmethod
    def _from_the_origin(cls, points: Points | None) -> Points | None:
        if points is None:
            return None
        if points[0][0] == 0 and points[0][1] != 0:
            raise problem("the stress at zero strain must be zero", 0)
        for index, (before, after) in enumerate(pairwise(points), 1):
            if after[0] <= before[0]:
                raise problem(f"strains must increase, but {after[0]:g} follows {before[0]:g}", index)
        if not any(stress for _, stress in points):
            raise problem("every stress is zero: use `kind: ineffective` instead")
        return points if points[0][0] == 0 else ((0.0, 0.0), *points)


class Override(Model):
    """Applies to the element `at` a point on the plating, or to every element of a `panel`."""

    at: tuple[Number, Number] | None = None
    panel: str | None = None
    kind: Annotated[Literal["hard-corner", "plate", "ineffective"], AnyCase] | None = None
    curve: OwnCurve | None = None

    @model_validator(mode="after")
    def _one_target_and_one_change(self) -> Self:
        if (self.at is None) == (self.panel is None):
            raise problem("pick the elements with either `at` or `panel`")
        if (self.kind is None) == (self.curve is None):
            raise problem("give either `kind` or `curve`")
        return self
