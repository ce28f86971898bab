"""A panel of plating with its strakes, stiffeners and openings."""

from typing import Annotated, Any, Literal, Self

import shapely
from pydantic import BeforeValidator, Discriminator, Field, Tag, field_validator, model_validator

from hullstrength.errors import InputError
from hullstrength.section.base import AnyCase, Count, Model, NonNegative, Number, Positive, Thickness, problem
from hullstrength.section.profiles import Profile, parse_profile, tidy_profile_name


class TensionStrip(Model):
    """Residual stress from the width of the strip that yields in tension beside each weld."""

    eta: Annotated[NonNegative, Field(description="Width of the strip, in plate thicknesses.")]


def _residual_form(value: Any) -> str:
    if isinstance(value, dict | TensionStrip):
        return "(strip)"
    return "(weld)" if isinstance(value, str) and value.strip().lower() == "weld" else "(ratio)"


def _ratio_below_one(value: Any) -> Any:
    if isinstance(value, int | float) and value >= 1:
        raise ValueError(f"{value:g} is not below 1: give the stress over the yield stress, not in MPa or %")
    return value


# Tags are in brackets so that messages can leave them out of a key's path.
ResidualStress = Annotated[
    Annotated[NonNegative, Field(lt=1), BeforeValidator(_ratio_below_one), Tag("(ratio)")]
    | Annotated[TensionStrip, Tag("(strip)")]
    | Annotated[Literal["weld"], AnyCase, Tag("(weld)")],
    Discriminator(_residual_form),
]
ProfileSpec = Annotated[
    Annotated[str, Tag("(name)")] | Annotated[Profile, Tag("(sizes)")],
    Discriminator(lambda value: "(sizes)" if isinstance(value, dict | Profile) else "(name)"),
]
Side = Annotated[Literal["left", "right", "up", "down", "inboard", "outboard"], AnyCase]


class Steelwork(Model):
    """What a strake or a stiffener takes from its panel unless it gives its own."""

    material: str | None = Field(None, description="A ship grade such as AH36, or a name under `materials`.")
    corrosion: NonNegative | None = Field(None, description="The rule corrosion addition, in mm.")
    loss: NonNegative | None = Field(None, description="Thickness actually lost, in mm.")
    effective: bool | None = Field(None, description="False: supports its neighbours but carries no load.")


class Strake(Steelwork):
    """A width of plating of one thickness and steel."""

    width: Positive | None = Field(None, description="Along the line. The last strake takes the rest.")
    thickness: Thickness


class Stiffeners(Steelwork):
    """Longitudinals of one profile: `at` given distances along the line, or `first`, `spacing`, `count`."""

    profile: ProfileSpec = Field(description="FB 150x17, T 400x12+150x20, L 250x90x10x15 or HP 300x11.")
    at: tuple[Number, ...] | None = Field(None, min_length=1)
    first: Number | None = None
    spacing: Positive | None = None
    count: Count | None = None
    side: Side = Field(description="Left and right are seen along the line, with y to the right and z up.")
    sniped: bool = Field(False, description="Sniped ends: divides the plating and carries no load.")

    @field_validator("profile")
    @classmethod
    def _known_profile(cls, profile: str | Profile) -> str | Profile:
        try:
            return tidy_profile_name(profile) if isinstance(profile, str) else profile
        except InputError as error:
            raise problem(error.cause) from None

    @field_validator("at", mode="before")
    @classmethod
    def _one_or_many(cls, at: Any) -> Any:
        return [at] if isinstance(at, int | float | str) else at

    @model_validator(mode="after")
    def _one_way_of_placing(self) -> Self:
        row = (self.first, self.spacing, self.count)
        if self.at is not None and row != (None, None, None):
            raise problem("give either `at`, or `first`, `spacing` and `count`, not both", "at")
        if self.at is None and (self.first is None or self.count is None):
            raise problem("place the stiffeners with `at`, or with `first`, `spacing` and `count`")
        if self.spacing is None and (self.count or 1) > 1:
            raise problem("`spacing` is missing", "count")
        return self

    @property
    def sizes(self) -> Profile:
        return parse_profile(self.profile) if isinstance(self.profile, str) else self.profile

    @property
    def profile_name(self) -> str:
        return self.profile if isinstance(self.profile, str) else self.profile.name

    @property
    def positions(self) -> tuple[float, ...]:
        """Distances along the panel's line, in the section's length unit."""
        return self.at or tuple((self.first or 0) + n * (self.spacing or 0) for n in range(self.count or 0))


class Opening(Model):
    """A cut-out in the plating. It leaves a free edge on each side."""

    start: NonNegative = Field(description="Distance along the line.")
    width: Positive


class Panel(Steelwork):
    """Plating along one line, which is its mid-thickness."""

    name: str | None = None
    line: tuple[tuple[Number, ...], ...] = Field(
        min_length=2, description="Points [y, z] or [y, z, corner radius]; or a WKT LINESTRING."
    )
    thickness: Thickness | None = None
    strakes: tuple[Strake, ...] = ()
    stiffeners: tuple[Stiffeners, ...] = ()
    openings: tuple[Opening, ...] = ()
    framing: Annotated[Literal["longitudinal", "transverse"], AnyCase] = "longitudinal"
    corrugated: Annotated[Literal["vertical"], AnyCase] | None = Field(
        None, description="A vertically corrugated bulkhead: it carries shear, but no longitudinal stress."
    )
    span: Positive | None = Field(None, description="Distance between frames; overrides `frame_spacing`.")
    residual_stress: ResidualStress | None = None
    efficiency: Annotated[NonNegative, Field(le=1)] | None = Field(
        None,
        description="The share of the hull's strain that it takes up, as in a superstructure. Default: 1.",
    )
    detached: bool = Field(False, description="True: tied to the hull by structure outside this section.")

    @field_validator("line", mode="before", json_schema_input_type=str | list[list[float]])
    @classmethod
    def _from_shapely(cls, line: Any) -> Any:
        if isinstance(line, str):
            try:
                line = shapely.from_wkt(line) if line.count("(") < 5 else None
            except (shapely.errors.ShapelyError, NotImplementedError, UnicodeError):
                line = None
            if line is None:
                raise ValueError("expected points such as [[0, 0], [800, 0]], or a WKT LINESTRING")
        if not isinstance(line, shapely.Geometry):
            return line.tolist() if hasattr(line, "tolist") else line
        if not isinstance(line, shapely.LineString) or line.has_z:
            raise ValueError(f"expected one line in two dimensions, not this {type(line).__name__}")
        return list(line.coords)

    @field_validator("corrugated", mode="before")
    @classmethod
    def _only_vertical(cls, corrugated: object) -> object:
        if str(corrugated).strip().lower() == "horizontal":
            raise ValueError(
                "horizontal corrugations carry longitudinal stress, so draw their folds as the panel's `line`, "
                "and leave out `corrugated`"
            )
        return corrugated

    @model_validator(mode="after")
    def _check_line_and_plating(self) -> Self:
        for index, point in enumerate(self.line):
            if len(point) not in (2, 3):
                raise problem("a point is [y, z] or [y, z, corner radius]", "line", index)
            if len(point) == 3 and point[2] < 0:
                raise problem(f"the corner radius {point[2]:g} is negative", "line", index)
        if (self.thickness is None) == (not self.strakes):
            raise problem("give either `thickness` or `strakes`")
        for index, strake in enumerate(self.strakes):
            if strake.width is None and index < len(self.strakes) - 1:
                raise problem("only the last strake may leave out its `width`", "strakes", index)
        if self.corrugated and self.stiffeners:
            raise problem(
                "a vertically corrugated panel cannot have longitudinals. Give flat plating, such as a stool, "
                "a panel of its own",
                "stiffeners",
            )
        if self.corrugated and self.efficiency not in (None, 1):
            raise problem(
                "a vertically corrugated panel takes no longitudinal strain: leave this out", "efficiency"
            )
        own_steel = [part.material is not None for part in (*self.plating, *self.stiffeners)]
        if self.material is None and not all(own_steel):
            raise problem("`material` is missing: give it for the panel, or for every strake and stiffener")
        return self

    @property
    def plating(self) -> tuple[Strake, ...]:
        """The strakes, or the one strake that a plain `thickness` stands for."""
        return self.strakes or (Strake.model_construct(thickness=self.thickness or 0.0),)
