"""Materials: the built-in ship steels and marine aluminium alloys, and the user's own."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Annotated, Self

from pydantic import Field, model_validator

from hullstrength.findings import Finding, Severity, note
from hullstrength.section.base import Model, Positive, YieldStress, YoungsModulus, problem

STEEL_MODULUS, STEEL_DENSITY = 206_000.0, 7850.0
ALUMINIUM_MODULUS, ALUMINIUM_DENSITY = 70_000.0, 2700.0
# A material of the user's own is known by its modulus, in MPa.
STEEL_MODULI, _ALUMINIUM_MODULI = (150_000, 230_000), (60_000, 80_000)
_DENSITIES = (300, 25_000)
# EN 1999-1-1, 6.1.6.3, MIG welds: the zone's width in mm, for metal up to each thickness.
_HAZ_WIDTHS = {6.0: 20.0, 12.0: 30.0, 25.0: 35.0, float("inf"): 40.0}


class Material(Model):
    """An elastic-perfectly plastic metal, in MPa."""

    yield_stress: YieldStress
    youngs_modulus: YoungsModulus = STEEL_MODULUS
    density: Positive | None = Field(None, description="In kg/m3. Default: steel's or aluminium's.")
    haz_yield_stress: YieldStress | None = Field(None, description="Yield stress beside a weld, in MPa.")
    haz_width: Annotated[Positive, Field(ge=1, le=500)] | None = Field(
        None, description="How far that zone reaches from the weld, in mm. Default: by the thickness."
    )

    @model_validator(mode="after")
    def _check(self) -> Self:
        low, high = _DENSITIES
        if self.density is not None and not low <= self.density <= high:
            raise problem(f"{self.density:g} is outside {low} to {high} kg/m3. Steel is 7850", "density")
        if (self.haz_yield_stress or 0) > self.yield_stress:
            raise problem("the heat-affected zone cannot be stronger than the metal", "haz_yield_stress")
        return self

    @property
    def is_aluminium(self) -> bool:
        return has_aluminium_modulus(self.youngs_modulus)

    def haz_reach(self, thickness: float) -> float:
        return self.haz_width or next(width for limit, width in _HAZ_WIDTHS.items() if thickness <= limit)


def has_aluminium_modulus(modulus: float) -> bool:
    return _ALUMINIUM_MODULI[0] <= modulus <= _ALUMINIUM_MODULI[1]


@cache
def _catalogue() -> Mapping[str, Mapping[str, str]]:
    rows = csv.DictReader(Path(__file__).with_name("materials.csv").read_text().splitlines())
    return {grade: row for row in rows for grade in row["grades"].split()}


@cache
def ship_grades() -> Mapping[str, Material]:
    """The built-in steels."""
    rows = _catalogue().items()
    return {n: Material(yield_stress=float(row["yield_MPa"])) for n, row in rows if not row["haz_yield_MPa"]}


@cache
def marine_alloys() -> Mapping[str, Material]:
    """The lowest of EN 1999-1-1's, Lloyd's Register's and ABS's figures, for plate and open profiles."""
    return {
        name: Material(
            yield_stress=float(row["yield_MPa"]),
            youngs_modulus=ALUMINIUM_MODULUS,
            haz_yield_stress=float(row["haz_yield_MPa"]),
        )
        for name, row in _catalogue().items()
        if row["haz_yield_MPa"]
    }


def find_material(name: str, own: Mapping[str, Material]) -> Material | None:
    """The user's material of this name, or else the built-in one. Case and spaces do not matter."""
    if name in own:
        return own[name]
    wanted = _folded(name)
    matches = [material for key, material in own.items() if _folded(key) == wanted]
    if matches:
        return matches[0] if len(matches) == 1 else None
    return ship_grades().get(wanted) or marine_alloys().get(_alloy_name(name))


def density_of(material: Material) -> float:
    return material.density or (ALUMINIUM_DENSITY if material.is_aluminium else STEEL_DENSITY)


def welded_yield_stress(name: str, material: Material) -> float:
    """Aluminium that gives none has that of the built-in alloy of its name, or else the lowest of them all."""
    if material.haz_yield_stress or not material.is_aluminium:
        return material.haz_yield_stress or material.yield_stress
    namesake = marine_alloys().get(_alloy_name(name))
    alloys = [namesake] if namesake else marine_alloys().values()
    return min(material.yield_stress, *(alloy.haz_yield_stress or alloy.yield_stress for alloy in alloys))


def material_findings(name: str, material: Material) -> list[Finding]:
    """What had to be assumed about a material that the section uses."""
    findings = []
    if material.is_aluminium:
        welded, alloy = welded_yield_stress(name, material), _alloy_name(name)
        text = f"Material '{name}' is aluminium, of {density_of(material):g} kg/m3, with a yield stress of "
        text += f"{welded:g} MPa in the heat-affected zone beside each weld."
        if material.haz_yield_stress is None:
            whose = (
                "the built-in alloy of that name"
                if alloy in marine_alloys()
                else "the weakest built-in alloy"
            )
            text += f" That figure is from {whose}: give your own as `haz_yield_stress`."
        is_unconfirmed = alloy in marine_alloys() and _catalogue()[alloy]["unconfirmed"]
        if is_unconfirmed:
            text += " No source that we could open confirms this alloy's built-in figures."
        severity = Severity.WARNING if is_unconfirmed or material.haz_yield_stress is None else Severity.NOTE
        findings.append(Finding("material-aluminium", severity, text))
    elif material.density is None and not STEEL_MODULI[0] <= material.youngs_modulus <= STEEL_MODULI[1]:
        text = f"Material '{name}' has the modulus of neither steel nor aluminium, and is weighed as steel"
        findings.append(note("material-density-assumed", f"{text}: give its `density`."))
    return findings


def _folded(name: str) -> str:
    return "".join(name.split()).upper()


def _alloy_name(name: str) -> str:
    """`EN AW-5083 H116`, `AA5083H116` and `5083-h116` are one alloy."""
    plain = _folded(name).replace("-", "").replace("_", "")
    for prefix in ("EN", "AW", "AA", "AL"):
        plain = plain.removeprefix(prefix)
    return next((alloy for alloy in marine_alloys() if alloy.replace("-", "") == plain), plain)
