"""Steels: the built-in ship grades, and the user's own."""

import csv
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from hullstrength.section.base import Model, YieldStress, YoungsModulus

STEEL_MODULUS = 206_000.0


class Material(Model):
    """An elastic-perfectly plastic metal, in MPa."""

    yield_stress: YieldStress
    youngs_modulus: YoungsModulus = STEEL_MODULUS


@cache
def ship_grades() -> Mapping[str, Material]:
    rows = csv.DictReader(Path(__file__).with_name("steels.csv").read_text().splitlines())
    return {
        grade: Material(yield_stress=float(row["yield_MPa"]))
        for row in rows
        for grade in row["grades"].split()
    }


def find_material(name: str, own: Mapping[str, Material]) -> Material | None:
    """The user's material of this name, or else the ship grade. Case and spaces do not matter."""
    if name in own:
        return own[name]
    wanted = _folded(name)
    matches = [material for key, material in own.items() if _folded(key) == wanted]
    if matches:
        return matches[0] if len(matches) == 1 else None
    return ship_grades().get(wanted)


def _folded(name: str) -> str:
    return "".join(name.split()).upper()
