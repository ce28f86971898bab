"""The lines and colours with which plots and pages draw elements."""

import numpy as np

from hullstrength.elements.divided import Elements
from hullstrength.report.plotting.figures import (
    BLACK,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    SKY,
    VERMILION,
    YELLOW,
)
from hullstrength.section.members import Points
from hullstrength.section.profiles import Shape

KIND_COLOURS = {"stiffened-plate": BLUE, "plate": GREEN, "free-edged plate": ORANGE, "hard-corner": BLACK}
MODE_COLOURS = {
    "not failed": "#C4C4C4",
    "tensile-yield": BLUE,
    "yield": BLACK,
    "plate-buckling": VERMILION,
    "column-buckling": GREEN,
    "tripping": PURPLE,
    "web-buckling": SKY,
    "transverse-plate-buckling": ORANGE,
    "outstand-buckling": YELLOW,
    "own-curve": GREY,
}


def outline(elements: Elements) -> tuple[Points, Points]:
    """The two ends of each rectangle's mid-line, in mm.

    An angle's flange is drawn to one side, down or outboard, so that it is not taken for a tee.
    """
    steel = elements.steel
    owner, part = elements.owners
    along, _ = steel.half_sides
    level = np.abs(steel.direction.imag) < 0.5
    toward = np.where(level, steel.direction.real * steel.centre.real, -steel.direction.imag)
    is_angle_flange = (part == 2) & (elements.scantlings.shape[owner] == Shape.ANGLE)
    centre = steel.centre + is_angle_flange * np.copysign(1, toward) * along
    return np.asarray(centre - along, dtype=complex), np.asarray(centre + along, dtype=complex)


def corrugations(elements: Elements) -> tuple[Points, Points]:
    """The ends of the corrugated plating that is there, in mm. It is part of no element."""
    is_drawn = elements.layout.plates.corrugated & ~elements.layout.plates.opening
    ends = [(edge.start, edge.end) for edge in elements.network.edges if is_drawn[edge.plate]]
    start, end = np.array(ends, dtype=complex).reshape(-1, 2).T
    return start, end
