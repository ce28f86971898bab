"""The properties of a divided section, with its moduli and mass."""

from dataclasses import replace

import numpy as np

from hullstrength.elements.divided import Elements
from hullstrength.section.moulded import moulded_lines
from hullstrength.section.properties import Properties, section_properties


def properties_of(elements: Elements, heel_deg: float = 0.0) -> Properties:
    """The mass is that of all longitudinal members, whether they carry load or not."""
    lines = moulded_lines(elements.layout, elements.section.ship)
    carrying = section_properties(elements.steel, heel_deg, lines)
    return replace(carrying, mass_t_per_m=carrying.mass_t_per_m + _idle_mass(elements))


def _idle_mass(elements: Elements) -> float:
    """In t/m, of the members that are part of no element."""
    plates, bars, division = elements.layout.plates, elements.layout.stiffeners, elements.division
    edges = elements.network.edges
    present = np.bincount([edge.plate for edge in edges], [edge.length for edge in edges], len(plates))
    missing = present - np.bincount(division.steel.plate, division.steel.length, len(plates))
    # Less than this is the ends of a plate that lie inside the plates that it meets.
    buried = 2 * plates.thickness.max() * np.bincount([edge.plate for edge in edges], None, len(plates))
    is_idle = ~plates.opening & (~plates.effective | (missing > buried))
    idle_bars = np.ones(len(bars))
    idle_bars[division.stiffener[division.stiffener >= 0]] = 0.0
    return (
        float(
            (is_idle * missing * plates.thickness) @ plates.density + (idle_bars * bars.area) @ bars.density
        )
        / 1e9
    )
