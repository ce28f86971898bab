"""The `study` block: what is random in a reliability study, and how."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from hullstrength.section.base import AnyCase, Model, NonNegative, Number, problem


class Distribution(Model):
    """A fixed value; a family by its mean and scatter; or any continuous scipy.stats family by its parameters."""

    distribution: str = Field(
        description="normal, lognormal, gumbel, weibull, uniform, beta, fixed; or a scipy name."
    )
    mean: Number | None = None
    cov: NonNegative | None = Field(None, description="Standard deviation over the mean.")
    std: NonNegative | None = None
    low: Number | None = Field(None, description="Of uniform and beta.")
    high: Number | None = None
    parameters: dict[str, Number] | None = Field(None, description="As scipy.stats names them.")

    @model_validator(mode="after")
    def _one_description(self) -> Self:
        if self.cov is not None and self.std is not None:
            raise problem("give `cov` or `std`, not both", "std")
        by_moments = (self.mean, self.cov, self.std, self.low, self.high)
        if self.parameters is not None and any(value is not None for value in by_moments):
            raise problem(
                "`parameters` describes the whole distribution: leave out the mean and scatter", "parameters"
            )
        return self


class Variable(Distribution):
    by: Annotated[Literal["ship", "panel", "element"], AnyCase] | None = Field(
        None, description="One value for the whole ship, one for each panel name, or one for each element."
    )


def _number_is_fixed(value: Any) -> Any:
    return {"distribution": "fixed", "mean": value} if isinstance(value, int | float) else value


GivenDistribution = Annotated[
    Distribution, BeforeValidator(_number_is_fixed, json_schema_input_type=Distribution | float)
]
GivenVariable = Annotated[
    Variable, BeforeValidator(_number_is_fixed, json_schema_input_type=Variable | float)
]


class RandomLoads(Model):
    """The largest moments in the period that the failure probability is for. They are independent, and add."""

    still_water_kNm: GivenDistribution
    wave_kNm: GivenDistribution


class Study(Model):
    """Each key replaces one default. A plain number fixes the value."""

    yield_stress: GivenVariable | None = Field(None, description="Factor on the nominal value.")
    youngs_modulus: GivenVariable | None = Field(None, description="Factor on the nominal value.")
    thickness: GivenVariable | None = Field(None, description="Factor on plates, webs and flanges as built.")
    corrosion: GivenVariable | None = Field(None, description="Share of the corrosion addition that is lost.")
    loss_mm: GivenVariable | None = Field(None, description="A further loss of thickness.")
    residual_stress: GivenVariable | None = Field(
        None, description="Factor on the section's residual stress."
    )
    model: GivenDistribution | None = Field(None, description="True over computed capacity.")
    sagging: RandomLoads | None = None
    hogging: RandomLoads | None = None
