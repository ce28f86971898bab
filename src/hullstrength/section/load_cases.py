"""Named loads for the buckling checks. They are design values: no load factor is added."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from hullstrength.section.base import AnyCase, Magnitude, Model, NonNegative, Number, Positive, problem

SEA_WATER = 1.025


class Tank(Model):
    """Liquid or bulk cargo. It fills each space that holds one of the points `at`, up to `level`."""

    at: tuple[tuple[Number, Number], ...] = Field(min_length=1, description="A point [y, z], or several.")
    level: Number = Field(description="z of the surface. Above the tank's top, it is a head in the air pipe.")
    density_t_per_m3: Annotated[Positive, Field(le=25)] = SEA_WATER
    overpressure_kPa: Annotated[NonNegative, Field(le=5000)] = 0.0
    repose_deg: Annotated[NonNegative, Field(le=60)] = Field(
        0.0, description="Of bulk cargo; 0 for a liquid."
    )
    mirror: bool = Field(True, description="In a symmetric section, fill the mirror image too.")

    @field_validator("at", mode="before", json_schema_input_type=list[float] | list[list[float]])
    @classmethod
    def _one_or_many(cls, at: Any) -> Any:
        is_one_point = isinstance(at, list | tuple) and at and not isinstance(at[0], list | tuple)
        return [at] if is_one_point else at


class PanelLoad(Model):
    """Loads given directly. They add to those from the sea, the tanks and the hull girder."""

    pressure_kPa: Annotated[NonNegative, Field(le=5000)] = 0.0
    pressure_side: Annotated[Literal["plate", "stiffener"], AnyCase] = "plate"
    transverse_stress_MPa: Annotated[Number, Field(ge=-2500, le=2500)] = Field(
        0.0, description="Compression is positive."
    )


class LoadCase(Model):
    name: str
    hogging_kNm: Magnitude = 0.0
    sagging_kNm: Magnitude = 0.0
    horizontal_moment_kNm: Number = Field(0.0, description="Positive stretches the port side.")
    shear_force_kN: Number = Field(0.0, description="Vertical.")
    draught: Positive | None = Field(
        None, description="Of the sea above the keel, in the section's length unit."
    )
    tanks: tuple[Tank, ...] = ()
    panels: dict[str, PanelLoad] = Field(default_factory=dict, description="By panel name.")

    @model_validator(mode="after")
    def _one_direction(self) -> Self:
        if self.hogging_kNm and self.sagging_kNm:
            raise problem(
                "give `hogging_kNm` or `sagging_kNm`, and the other in a case of its own", "sagging_kNm"
            )
        return self
