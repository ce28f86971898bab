"""An empty table of gaugings for a section, with a row for each plate, web and flange."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from hullstrength.io.sheets.writer import TableColumns
from hullstrength.section.gauging.members import WIDEST_PLATE, Inventory, Member
from hullstrength.section.model import Section

_USUAL_PLATE = 3000.0  # mm: a strake that stands for several plates is parted into widths of at most this
_Row = dict[str, str | float | None]


def blank_table(section: Section, frame: str) -> TableColumns:
    """A symmetric section's rows have a column for each side."""
    inventory = Inventory(section)
    readings = ("port_mm", "starboard_mm") if section.symmetric else ("thickness_mm",)
    rows = [
        {"frame": frame} | row | dict.fromkeys(("allowed_loss_mm", *readings, "remarks"))
        for member in inventory.members
        if not member.mirrored
        for row in _rows(inventory, member)
    ]
    return {key: [row[key] for row in rows] for key in rows[0]}


def _rows(inventory: Inventory, member: Member) -> Iterator[_Row]:
    plates = [member]
    if member.width > WIDEST_PLATE:
        seams = np.linspace(member.start, member.end, math.ceil(member.width / _USUAL_PLATE) + 1)
        plates = [inventory.narrowed(member, start, end) for start, end in pairwise(seams.tolist())]
    for number, plate in enumerate(plates, 1):
        for part, built in member.thicknesses.items() if plate.pieces else ():
            if part == "flange" and member.is_bulb:
                continue
            yield {
                "member": member.name,
                "strake": member.number if member.is_plate else None,
                "stiffener": None if member.is_plate else member.number,
                "plate": f"{member.number}/{number}" if len(plates) > 1 else None,
                "part": part,
                "y_mm": round(abs(plate.middle.real) if inventory.section.symmetric else plate.middle.real),
                "z_mm": round(plate.middle.imag),
                "as_built_mm": built,
            }
