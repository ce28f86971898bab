"""Checking sizes and steels where they are read, so that a fault names its own row or layer."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from pydantic import BaseModel, ValidationError

from hullstrength.errors import InputError, suggestion
from hullstrength.io.exchange.parts import Plating, Steel
from hullstrength.section.materials import Material, find_material, ship_grades
from hullstrength.section.panels import Panel, Steelwork
from hullstrength.section.profiles import tidy_profile_name

profile_name = lru_cache(maxsize=1000)(tidy_profile_name)


def graded_steel(name: str, yield_stress: float | None, wanted: str) -> float:
    """The yield stress that is given, or else that of the ship grade. `wanted` says how to give one."""
    if yield_stress is not None:
        return yield_stress
    if grade := find_material(name, {}):
        return grade.yield_stress
    unknown = f". '{name[:60]}' is not a ship grade. {suggestion(name, ship_grades())}" if name else ""
    raise InputError(f"the steel is not given: add {wanted}{unknown}")


@lru_cache(maxsize=1000)
def check_steel(steel: Steel) -> Steel:
    _check(Material, yield_stress=steel.yield_stress, youngs_modulus=steel.youngs_modulus)
    _check(Steelwork, corrosion=steel.corrosion, loss=steel.loss)
    return steel


@lru_cache(maxsize=1000)
def check_plating(plating: Plating) -> Plating:
    traits = plating.traits
    if bool(traits.residual_stress) + (traits.eta is not None) + traits.weld > 1:
        raise InputError("give the residual stress in one way only: as a ratio, as eta or from the weld")
    residual = traits.residual_stress if traits.eta is None else {"eta": traits.eta}
    sizes = {"thickness": plating.thickness, "span": traits.span, "residual_stress": residual}
    _check(Panel, line=[[0, 0], [1, 0]], material="A", **sizes)
    # Plating is effective unless it is said not to be, so that like plates compare as equal.
    return (
        replace(plating, steel=replace(plating.steel, effective=None)) if plating.steel.effective else plating
    )


def _check(model: type[BaseModel], **values: Any) -> None:
    try:
        model(**values)
    except ValidationError as error:
        detail = error.errors()[0]
        what = str(detail["loc"][0]).replace("_", " ")
        raise InputError(f"{what}: {detail['msg'].removeprefix('Value error, ')}") from None
