"""What identifies a report: the ship, the input, and when and by what it was made."""

import datetime
from pathlib import Path
from typing import Any

from hullstrength import __version__
from hullstrength.elements.divided import divide
from hullstrength.elements.properties import properties_of
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.section.gauging.gauged import GaugedSection
from hullstrength.section.model import Section
from hullstrength.section.properties import Properties

_PROPERTIES = {
    "area_m2": "Area, m2",
    "centroid_z_m": "Neutral axis, m",
    "inertia_m4": "Inertia, m4",
    "deck_modulus_m3": "Z deck, m3",
    "keel_modulus_m3": "Z keel, m3",
    "mass_t_per_m": "Mass, t/m",
    "plastic_moment_kNm": "Plastic moment, kNm",
}


def particulars(section: Section, rule: RuleCheck | None) -> dict[str, str]:
    """Those that the section gives."""
    ship = section.ship
    found = {"Type": ship.type.replace("-", " ").replace("roro", "ro-ro")} if ship else {}
    figures = {
        "Rule length": (ship and ship.length_m, "m"),
        "Breadth": (ship and ship.breadth_m, "m"),
        "Depth": (ship and ship.depth_m, "m"),
        "Draught": (ship and ship.draught_m, "m"),
        "Block coefficient": (ship and ship.block_coefficient, ""),
        "Section at": (rule and round(rule.position, 3), "L from aft"),
        "Section at x": (section.x_m, "m"),
        "Frame spacing": (section.frame_spacing, section.length_unit),
    }
    found |= {
        name: f"{value:,.6g} {unit}".strip() for name, (value, unit) in figures.items() if value is not None
    }
    return found


def provenance(section: Section) -> dict[str, str]:
    found = {
        "Date": datetime.date.today().isoformat(),
        "Program": f"hullstrength {__version__}",
        "Input": Path(section.source.file or "").name,
    }
    if isinstance(section, GaugedSection):
        found["Gaugings"] = Path(section.gaugings.file).name
    if section.ship and section.ship.still_water_kNm:
        at_sea = section.ship.still_water_kNm.at_sea.model_dump()
        found |= {f"Still water, {way}": f"{moment:,.0f} kNm at sea" for way, moment in at_sea.items()}
    return found


def properties(section: Section, rule: RuleCheck | None) -> list[dict[str, Any]]:
    """Of the intact section: as its rule counts it, or else of all its load-carrying steel."""
    states = rule.properties if rule else _by_state(section)
    return [
        {"Scantlings": state} | {heading: getattr(found, key) for key, heading in _PROPERTIES.items()}
        for state, found in states.items()
    ]


def _by_state(section: Section) -> dict[str, Properties]:
    built = divide(section, corrosion="gross")
    members = (built.layout.plates, built.layout.stiffeners)
    states = {"gross": properties_of(built)}
    if any(part.corrosion.any() for part in members):
        states["net"] = properties_of(divide(section, corrosion="net"))
    if any(part.loss.any() for part in members):
        name = "as gauged" if isinstance(section, GaugedSection) else "with loss"
        states[name] = properties_of(divide(section, corrosion="loss"))
    return states
