"""The hold file."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from hullstrength.errors import InputError, suggestion
from hullstrength.section.base import AnyCase, Count, Model, NonNegative, Number, Positive, Thickness, problem
from hullstrength.section.materials import Material, find_material, ship_grades
from hullstrength.section.model import Section
from hullstrength.section.panels import ProfileSpec
from hullstrength.section.profiles import Profile, parse_profile, tidy_profile_name
from hullstrength.section.source import Document

MAX_BEAMS = 200  # each way
MAX_PRESSURE_KPA = 5000


def _one_or_many(value: Any) -> Any:
    return [value] if isinstance(value, int | float | str) else value


Support = Annotated[Literal["clamped", "simple", "free"], AnyCase]
Numbers = Annotated[tuple[Number, ...], BeforeValidator(_one_or_many)]


class Ends(Model):
    """How the transverse bulkheads hold the girders."""

    aft: Support
    fore: Support


class Sides(Model):
    """How the sides hold the floors."""

    starboard: Support
    port: Support


class Profiled(Model):
    """Base of the parts that take a profile."""

    @field_validator("profile", check_fields=False)
    @classmethod
    def _known_profile(cls, profile: str | Profile | None) -> str | Profile | None:
        try:
            return tidy_profile_name(profile) if isinstance(profile, str) else profile
        except InputError as error:
            raise problem(error.cause) from None


def sizes_of(profile: str | Profile) -> Profile:
    return parse_profile(profile) if isinstance(profile, str) else profile


class SkinLongitudinals(Profiled):
    profile: ProfileSpec
    spacing: Positive


class Plating(Model):
    thickness: Thickness
    longitudinals: SkinLongitudinals | None = None


class InnerBottom(Plating):
    height: Positive = Field(description="Between the mid-thicknesses of the two skins.")


class BeamRow(Profiled):
    """Equal girders or floors: `at` given places; or `first`, `spacing`, `count`; or `count`, evenly spaced."""

    profile: ProfileSpec | None = Field(None, description="In a single bottom: the web and its flange.")
    thickness: Thickness | None = Field(None, description="In a double bottom: of the web.")
    at: Numbers | None = Field(None, min_length=1, max_length=MAX_BEAMS)
    first: Number | None = None
    spacing: Positive | None = None
    count: Annotated[Count, Field(le=MAX_BEAMS)] | None = None
    opening_height: NonNegative = Field(0.0, description="Of the holes in the web. It carries no shear.")
    plate_breadth: Positive | None = Field(None, description="Your own effective breadth.")

    @model_validator(mode="after")
    def _one_web_and_one_placing(self) -> Self:
        if (self.profile is None) == (self.thickness is None):
            raise problem("give either `profile` (in a single bottom) or `thickness` (in a double bottom)")
        row = (self.first, self.spacing, self.count)
        if self.at is not None and row != (None, None, None):
            raise problem("give either `at`, or `first`, `spacing` and `count`, not both", "at")
        if self.at is None and (self.count is None or (self.first is None and self.spacing is not None)):
            raise problem("place them with `at`; with `first`, `spacing` and `count`; or with `count` alone")
        if self.first is not None and self.spacing is None and self.count != 1:
            raise problem("`spacing` is missing", "count")
        return self

    @property
    def is_even(self) -> bool:
        return self.at is None and self.first is None

    def positions(self, low: float, high: float) -> tuple[float, ...]:
        """In the file's length unit, between supports at `low` and `high`."""
        count = self.count or 0
        if self.is_even:
            return tuple(low + (high - low) * (n + 1) / (count + 1) for n in range(count))
        return self.at or tuple((self.first or 0) + n * (self.spacing or 0) for n in range(count))


class PointLoad(Model):
    """A force where a girder crosses a floor."""

    x: Number
    y: Number
    force_kN: Annotated[Number, Field(ge=-1e7, le=1e7)] = Field(description="Upward is positive.")


class Hold(Document):
    """The bottom between two transverse bulkheads. x is forward from the aft one, y to port, z up."""

    format: Literal[1] = 1
    name: str = "Hold"
    description: str | None = None
    length_unit: Annotated[Literal["mm", "m"], AnyCase] = "mm"
    length: Positive
    ends: Ends
    sides: Sides
    floors: tuple[BeamRow, ...] = Field((), max_length=MAX_BEAMS)

    section: Section | None = Field(None, description="Gives everything that runs fore and aft.")
    breadth: Positive | None = None
    symmetric: bool = Field(
        False, description="Mirror the girders and bulkheads at y > 0, but not the loads."
    )
    bottom: Plating | None = None
    inner_bottom: InnerBottom | None = None
    girders: tuple[BeamRow, ...] = Field((), max_length=MAX_BEAMS)
    longitudinal_bulkheads: Numbers = Field((), max_length=20)
    material: str | None = None
    materials: dict[str, Material] = Field(default_factory=dict)

    pressure_kPa: Numbers = Field((0.0,), min_length=1, description="Net, upward. Or one for each bay.")
    point_loads: tuple[PointLoad, ...] = ()

    shear_deformation: bool = True
    torsion: bool = False
    effective_breadth: Annotated[Literal["schade", "schade-uncapped", "full"], AnyCase] = "schade"

    @property
    def millimetres(self) -> float:
        """Millimetres in the length unit."""
        return 1000.0 if self.length_unit == "m" else 1.0

    @property
    def steel(self) -> Material | None:
        return None if self.material is None else find_material(self.material, self.materials)

    @field_validator("ends", "sides", mode="before")
    @classmethod
    def _both_alike(cls, given: Any, info: Any) -> Any:
        if not isinstance(given, str):
            return given
        if given.strip().lower() not in ("clamped", "simple", "free"):
            raise ValueError(f"must be clamped, simple or free, not '{given[:60]}'")
        return dict.fromkeys((Ends if info.field_name == "ends" else Sides).model_fields, given)

    @field_validator("floors", "girders", mode="before")
    @classmethod
    def _one_row_or_many(cls, rows: Any) -> Any:
        return [rows] if isinstance(rows, dict | BeamRow) else rows

    @field_validator("pressure_kPa")
    @classmethod
    def _in_kilopascals(cls, pressures: tuple[float, ...]) -> tuple[float, ...]:
        for pressure in pressures:
            if abs(pressure) > MAX_PRESSURE_KPA:
                raise ValueError(f"{pressure:g} is beyond {MAX_PRESSURE_KPA} kPa. Give it in kPa, not in Pa.")
        return pressures

    @model_validator(mode="after")
    def _one_source_of_girders(self) -> Self:
        if self.material is not None and self.steel is None:
            hint = suggestion(self.material, [*self.materials, *ship_grades()])
            raise problem(f"unknown material '{self.material}'. {hint}", "material")
        if self.section is not None:
            for key in (
                "breadth",
                "bottom",
                "inner_bottom",
                "girders",
                "longitudinal_bulkheads",
                "symmetric",
            ):
                if getattr(self, key):
                    raise problem(f"`{key}` comes from the `section`: give one or the other", key)
            return self
        for key in ("breadth", "bottom", "material"):
            if getattr(self, key) is None:
                raise problem(
                    f"`{key}` is missing: give it, or name a `section` file to take it from", "length"
                )
        return self
