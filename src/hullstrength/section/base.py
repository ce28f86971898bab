"""The base of every model that a user's file fills, and the kinds of number that they hold."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator
from pydantic_core import PydanticCustomError

from hullstrength.errors import suggestion

_DECIMAL_COMMA = re.compile(r"\s*[-+]?\d+,(\d+)\s*")


class Model(BaseModel):
    """Frozen, finite and strict about keys."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, coerce_numbers_to_str=True, defer_build=True
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if isinstance(data, dict):
            known = [field.alias or name for name, field in cls.model_fields.items()]
            for key in data:
                if key not in known:
                    raise problem(f"unknown key '{key}'. {suggestion(str(key), known)}", str(key))
        return data


def problem(cause: str, *key: str | int) -> PydanticCustomError:
    """An error for a validator to raise. `key` leads from the model to the value, to find its line."""
    return PydanticCustomError("located", "{cause}", {"key": key, "cause": cause})


def _as_typed(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError(f"expected a number, not {str(value).lower()}")
    if isinstance(value, str) and (match := _DECIMAL_COMMA.fullmatch(value)):
        if len(match[1]) == 3 and not value.strip(" +-").startswith("0"):
            raise ValueError(f"the comma in '{value}' may mark decimals or thousands: use a point or nothing")
        return value.replace(",", ".")
    return value


def _within(low: float, high: float, unit: str, hint: str) -> AfterValidator:
    def check(value: float) -> float:
        if not low <= value <= high:
            raise ValueError(f"{value:g} is outside {low:g} to {high:g} {unit}. {hint}")
        return value

    return AfterValidator(check)


def _as_word(value: Any) -> Any:
    return value.strip().lower().replace("_", "-") if isinstance(value, str) else value


# Marks a Literal of lower-case words, so that `Left` and `hard_corner` are understood.
AnyCase = BeforeValidator(_as_word)

# Bounded, so that no product of inputs overflows.
Number = Annotated[float, Field(ge=-1e15, le=1e15), BeforeValidator(_as_typed)]
Positive = Annotated[float, Field(gt=0, le=1e15), BeforeValidator(_as_typed)]
NonNegative = Annotated[float, Field(ge=0, le=1e15), BeforeValidator(_as_typed)]
# A load whose key names its direction. Loading manuals write sagging with a minus sign.
Magnitude = Annotated[Number, AfterValidator(abs)]
Count = Annotated[int, Field(ge=1, le=100_000), BeforeValidator(_as_typed)]
Thickness = Annotated[Positive, _within(0.2, 1000, "mm", "Thicknesses are always in mm.")]
ProfileSize = Annotated[Positive, _within(2, 20_000, "mm", "Profiles are always in mm.")]
YieldStress = Annotated[Positive, _within(20, 2500, "MPa", "Give it in MPa (N/mm2), not in Pa, kPa or GPa.")]
YoungsModulus = Annotated[
    Positive, _within(5_000, 1_000_000, "MPa", "Give it in MPa (steel is 206000), not in Pa or GPa.")
]
