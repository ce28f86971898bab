"""Every load, limit and factor that the input gives."""

from collections.abc import Iterator, Mapping
from typing import Any

from hullstrength.analysis.results import Collapse
from hullstrength.report.girder.collapse import directions
from hullstrength.report.girder.elements import describe_removal
from hullstrength.report.tables import Column, Table
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.section.model import Section

_PARTICULARS = {"type", "length_m", "breadth_m", "depth_m", "draught_m", "block_coefficient", "position"}
_GIRDER_LOADS = {"still_water_kNm", "still_water_shear_kN", "wave_kNm", "wave_shear_kN"}
_CASE = Column("case", "Load case")


def load_case_tables(section: Section) -> list[Table]:
    cases, unit = section.load_cases, section.length_unit
    return [
        Table(
            title="Load cases: design values, to which no factor is added",
            columns=(
                Column("name", "Load case"),
                Column("hogging_kNm", "Hogging", "kNm"),
                Column("sagging_kNm", "Sagging", "kNm"),
                Column("horizontal_moment_kNm", "Horizontal", "kNm"),
                Column("shear_force_kN", "Shear force", "kN"),
                Column("draught", "Draught", unit),
            ),
            data=[vars(case) for case in cases],
        ),
        Table(
            title="Tanks and holds",
            columns=(
                _CASE,
                Column("place", "The spaces at (y, z)", unit),
                Column("level", "Level z", unit),
                Column("density_t_per_m3", "Density", "t/m3", decimals=3),
                Column("overpressure_kPa", "Overpressure", "kPa"),
                Column("repose_deg", "Repose", "deg", optional=True),
                Column("mirror", "Mirror image too", optional=True),
            ),
            data=[
                vars(tank)
                | {
                    "case": case.name,
                    "place": ", ".join(f"({y:g},\u00a0{z:g})" for y, z in tank.at),
                    "repose_deg": tank.repose_deg or None,
                    "mirror": tank.mirror if section.symmetric else None,
                }
                for case in cases
                for tank in case.tanks
            ],
        ),
        Table(
            title="Loads on single panels",
            columns=(
                _CASE,
                Column("panel", "Panel"),
                Column("pressure_kPa", "Pressure", "kPa"),
                Column("pressure_side", "On the side of the"),
                Column("transverse_stress_MPa", "Transverse stress", "MPa (compression is positive)"),
            ),
            data=[
                vars(load) | {"case": case.name, "panel": name}
                for case in cases
                for name, load in case.panels.items()
            ],
        ),
    ]


def own_values(section: Section, rule: RuleCheck | None) -> Table:
    """Whatever stands under `ship` and is in no other table, so that a new key cannot be left out."""
    elsewhere = _PARTICULARS | (_GIRDER_LOADS if rule else set())
    given = section.ship.model_dump(exclude=elsewhere, exclude_none=True) if section.ship else {}
    return Table(
        title="The file's own limits, factors and choices",
        columns=(Column("key", "Under ship"), Column("value", "Value")),
        data=[{"key": key, "value": value} for key, value in _flat(given)],
    )


def _flat(given: Mapping[Any, Any], within: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in given.items():
        if isinstance(value, Mapping):
            yield from _flat(value, f"{within}{key}: ")
        else:
            yield f"{within}{key}", f"{value:,.10g}" if isinstance(value, float) else value


def damage_and_heel(result: Collapse) -> list[str]:
    settings, unit = result.settings, "in the file's length unit"
    lines = [f"Heel: {settings.heel_deg:g} degrees, positive with starboard down."]
    if settings.damage is None:
        return [f"No damage is given. {lines[0] if settings.heel_deg else 'The ship is upright.'}"]
    shapes = {
        f"{b.damage.wkt}, {unit}. That {describe_removal(b.removed_area_pct)}.": b.name
        for b in directions(result)
        if b.damage is not None
    }
    name = "" if "(" in settings.damage else f" by {settings.damage}"
    return [
        *(f"Damage{name}{f' in {way}' if len(shapes) > 1 else ''}: {text}" for text, way in shapes.items()),
        *lines,
    ]
