"""The ship that a section belongs to: its particulars and its still-water loads."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)

from hullstrength.section.base import Magnitude, Model, NonNegative, Positive, YieldStress, problem

Metres = Annotated[Positive, Field(le=600)]
Fullness = Annotated[Positive, Field(ge=0.3, le=1)]
Factor = Annotated[Positive, Field(le=3)]
Utilisation = Annotated[Positive, Field(ge=0.1, le=1)]
WidthOverThickness = Annotated[Positive, Field(ge=20, le=1000)]
Stress = Annotated[Positive, Field(ge=20, le=235)]

# The months of contract from which each rule applies.
FIRST_CSR, TODAYS_CSR, FIRST_S11A = "2006-04", "2015-07", "2016-07"

_SYNONYMS = {
    "ro-ro": "roro", "ro-pax": "passenger", "ropax": "passenger", "container": "container-ship",
    "oil-tanker": "tanker",
}  # fmt: skip
# Left out of a dump while they are not given, so that a file without them dumps as it was written.
_OPTIONAL_KEYS = (
    "rule", "still_water_shear_kN", "wave_shear_kN", "whipping_factor", "check_ultimate", "in_service",
    "wet_faces", "material_factors", "csr_limits", "deck_zone_from_m", "bottom_zone_to_m", "limits",
    "plate_slenderness", "loads_confirmed", "contract_date",
)  # fmt: skip


def _hyphenated(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    word = "-".join(value.lower().replace("_", " ").split())
    return _SYNONYMS.get(word, word)


def _as_date(value: Any) -> str:
    """As much of it as tells which rule was in force."""
    text = str(value).strip()
    if not re.fullmatch(r"(19|20)\d\d(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?", text):
        raise ValueError("write the date as 2010-05-17, 2010-05 or 2010")
    if any(month.startswith(f"{text}-") for month in (FIRST_CSR, TODAYS_CSR, FIRST_S11A)):
        raise ValueError(f"a rule came into force in that year: give the month too, as {text}-05")
    return text


ContractDate = Annotated[str, BeforeValidator(_as_date, json_schema_input_type=str | int)]
ShipType = Annotated[
    Literal[
        "tanker", "bulk-carrier", "container-ship", "single-hull-tanker", "chemical-tanker", "gas-carrier",
        "ore-carrier", "general-cargo", "roro", "passenger", "barge", "other",
    ],
    BeforeValidator(_hyphenated),
]  # fmt: skip
RuleName = Annotated[Literal["csr", "ur-s11a", "ur-s11", "direct"], BeforeValidator(_hyphenated)]


class DamageExtents(Model):
    """Sizes for the collision and grounding presets, in place of the rule's."""

    collision_height_m: Metres | None = Field(None, description="Down from the deck at side.")
    collision_penetration_m: Metres | None = None
    grounding_breadth_m: Metres | None = None
    grounding_height_m: Metres | None = None


class Moments(Model):
    """In kNm. The key names the direction, so a sign is ignored. Give 0 where the ship never bends that way."""

    hogging: Magnitude
    sagging: Magnitude


class SaggingMoment(Model):
    sagging: Magnitude


class StillWater(Model):
    """Permissible still-water moments at this section."""

    at_sea: Moments
    full_load: SaggingMoment | None = Field(None, description="The homogeneous full load, at sea.")
    harbour: Moments | None = None
    flooded: Moments | None = None
    damaged: Moments | None = Field(
        None, description="For the residual strength, where they exceed those at sea."
    )


class ShearForces(Model):
    """In kN, with any sign ignored. Shear is positive where the net load aft of the section is downward."""

    positive: Magnitude
    negative: Magnitude


class StillWaterShear(Model):
    """Permissible still-water shear forces at this section."""

    at_sea: ShearForces
    harbour: ShearForces | None = None
    flooded: ShearForces | None = None


class StressLimits(Model):
    """Stresses are for mild steel, and are divided by k."""

    bending_at_sea_MPa: Stress | None = Field(None, description="At this section.")
    bending_harbour_MPa: Stress | None = None
    bending_flooded_MPa: Stress | None = None
    shear_at_sea_MPa: Stress | None = None
    shear_harbour_MPa: Stress | None = None
    shear_flooded_MPa: Stress | None = None
    buckling_harbour: Utilisation | None = Field(None, description="The allowed buckling utilisation.")


class CsrLimits(StressLimits):
    """In place of the CSR's unverified values. Stresses are for mild steel, and are divided by k."""

    heading_factor: Factor | None = Field(None, description="On the wave loads at sea, in place of 1.05.")
    hold_stiffener_factor: Annotated[Factor, Field(ge=1)] | None = Field(
        None, description="S for the stiffeners round a bulk carrier's hold, in place of 1.15."
    )


class DirectLimits(StressLimits):
    """The limits of `rule: direct`. Stresses are for mild steel, and are divided by k."""

    buckling_at_sea: Utilisation | None = None
    buckling_flooded: Utilisation | None = None


class PlateSlenderness(Model):
    """The greatest width of a plate field over its net thickness."""

    envelope: WidthOverThickness | None = Field(None, description="Shell and strength deck. Default: 100.")
    other: WidthOverThickness | None = Field(None, description="Default: 125.")


class Ship(Model):
    """Each key names its unit, whatever the section's length unit."""

    type: ShipType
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
    rule: RuleName | None = Field(
        None, description="In place of the rule that type, length and date call for."
    )
    contract_date: ContractDate | None = Field(
        None,
        description="Of the building contract, as 2010-05-17, 2010-05 or 2010. It decides which rule applies.",
    )
    still_water_shear_kN: StillWaterShear | None = None
    wave_shear_kN: ShearForces | None = Field(None, description="At sea, in place of the rule's.")
    whipping_factor: Annotated[Factor, Field(ge=1)] | None = Field(
        None, description="The hogging wave moment with whipping, over that without."
    )
    check_ultimate: bool | None = Field(
        None, description="Whether ultimate and residual strength count where the rule does not ask for them."
    )
    in_service: bool | None = Field(None, description="Judge the `loss` by the limits for ships in service.")
    wet_faces: dict[str, Literal[0, 1, 2]] | None = Field(
        None, description="By panel name: the faces in ballast or liquid cargo, for UR S11's deductions."
    )
    material_factors: dict[YieldStress, Annotated[Factor, Field(ge=0.2)]] | None = Field(
        None, description="k by yield stress in MPa, in place of UR S4's."
    )
    csr_limits: CsrLimits | None = None
    limits: DirectLimits | None = None
    plate_slenderness: PlateSlenderness | None = None
    loads_confirmed: bool | None = Field(
        None, description="True: loads that look too small for this ship are in kNm and kN as written."
    )
    deck_zone_from_m: Metres | None = Field(
        None, description="Above the keel: where a gauged ship's deck zone starts. Default: 0.9 of the depth."
    )
    bottom_zone_to_m: Metres | None = Field(
        None, description="Above the keel: where its bottom zone ends. Default: 0.1 of the depth."
    )

    @property
    def is_oil_tanker(self) -> bool:
        return self.type in ("tanker", "single-hull-tanker")

    def was_contracted_before(self, month: str) -> bool:
        """False if the date is not given."""
        return self.contract_date is not None and self.contract_date < month

    @model_serializer(mode="wrap")
    def _without_keys_not_given(self, dump: SerializerFunctionWrapHandler) -> dict[str, Any]:
        return {
            key: value for key, value in dump(self).items() if value is not None or key not in _OPTIONAL_KEYS
        }

    @model_validator(mode="after")
    def _check_proportions(self) -> Self:
        if self.draught_m and self.draught_m > self.depth_m:
            raise problem("the draught is more than the depth", "draught_m")
        if self.length_m and self.length_m < self.breadth_m:
            raise problem("the length is less than the breadth", "length_m")
        if self.type == "single-hull-tanker" and self.double_side:
            raise problem("a single-hull tanker has no double side: use the type tanker", "double_side")
        if self.limits and self.rule != "direct":
            raise problem("your own `limits` need `rule: direct`, since a class rule sets its own", "limits")
        if self.limits and self.csr_limits:
            raise problem("`rule: direct` has one set of limits: move these into `limits`", "csr_limits")
        return self
