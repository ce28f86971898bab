"""The ship that a section belongs to: its particulars and its still-water moments."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hullstrength.section.base import AnyCase, Model, NonNegative, Positive, problem

Metres = Annotated[Positive, Field(le=600)]
Fullness = Annotated[Positive, Field(ge=0.3, le=1)]
Factor = Annotated[Positive, Field(le=3)]


class DamageExtents(Model):
    """Sizes for the collision and grounding presets, in place of the rule's."""

    collision_height_m: Metres | None = Field(None, description="Down from the deck at side.")
    collision_penetration_m: Metres | None = None
    grounding_breadth_m: Metres | None = None
    grounding_height_m: Metres | None = None


class Moments(Model):
    """Both are magnitudes, in kNm. Give 0 for a direction in which the ship never bends."""

    hogging: NonNegative
    sagging: NonNegative


class SaggingMoment(Model):
    sagging: NonNegative


class StillWater(Model):
    """Permissible still-water moments at this section."""

    at_sea: Moments
    full_load: SaggingMoment | None = Field(None, description="A tanker's homogeneous full load.")
    harbour: Moments | None = None
    flooded: Moments | None = None
    damaged: Moments | None = Field(
        None, description="For the residual strength after collision or grounding."
    )


class Ship(Model):
    """Each key names its unit, whatever the section's length unit."""

    type: Annotated[Literal["tanker", "bulk-carrier", "container-ship"], AnyCase]
    breadth_m: Metres = Field(description="Moulded.")
    depth_m: Metres = Field(description="Moulded, to the deck at side.")
    length_m: Metres | None = Field(None, description="The rule length.")
    draught_m: Metres | None = Field(None, description="The scantling draught.")
    block_coefficient: Fullness | None = None
    waterplane_coefficient: Fullness | None = None
    bow_flare: Annotated[NonNegative, Field(le=5)] | None = Field(None, description="f_Bow of UR S11A.")
    position: Annotated[NonNegative, Field(le=1)] = Field(
        0.5, description="Of the section, over the length, from aft."
    )
    double_side: bool | None = None
    empty_hold: bool | None = Field(None, description="A BC-A bulk carrier's hold that may be left empty.")
    still_water_kNm: StillWater | None = None
    wave_kNm: Moments | None = Field(None, description="At sea, in place of the rule's wave moments.")
    damage: DamageExtents = Field(default_factory=DamageExtents)
    damaged_still_water_factor: Factor | None = Field(None, description="In place of the unverified 1.1.")
    damaged_wave_factor: Factor | None = Field(None, description="In place of the unverified 0.67.")

    @model_validator(mode="after")
    def _check_proportions(self) -> Self:
        if self.draught_m and self.draught_m > self.depth_m:
            raise problem("the draught is more than the depth", "draught_m")
        if self.length_m and self.length_m < self.breadth_m:
            raise problem("the length is less than the breadth", "length_m")
        return self
