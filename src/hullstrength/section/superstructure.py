"""The strength deck, and what stands on it."""

import numpy as np

from hullstrength.arrays import Mask
from hullstrength.errors import InputError, quoted
from hullstrength.findings import Finding, warning
from hullstrength.section.members import Layout, Plates
from hullstrength.section.model import Section
from hullstrength.section.moulded import MouldedLines
from hullstrength.section.strength_deck import height_at_side

# A house has walls at least this high, in mm or as a share of the section's height, whichever is less; and a roof
# of at least this share of the breadth. Camber has no walls, and a coaming no roof.
_WALL_MM, _WALL_SHARE, _ROOF_SHARE = 1500.0, 0.15, 0.15


def named_deck_height(layout: Layout, section: Section) -> float | None:
    """The z at side, in mm, of the deck that the section names."""
    given, plates = section.strength_deck, layout.plates
    if given is None:
        return None
    if isinstance(given, str):
        deck = plates.take(np.array([name == given for name in layout.panel_names])[plates.panel])
        height = height_at_side(np.concatenate([deck.start, deck.end]))
    else:
        height = given * section.millimetres
    heights = np.concatenate([plates.start, plates.end]).imag
    keel, top = heights.min(), heights.max()
    if not keel + 0.05 * (top - keel) < height <= top + 0.05 * (top - keel):
        cause = (
            f"the strength deck at z = {layout.in_unit(height)} is not in the hull, which reaches from "
            f"{layout.in_unit(keel)} to {layout.in_unit(top)}"
        )
        raise InputError(cause, key=("strength_deck",))
    return height


def superstructure_findings(layout: Layout, section: Section, lines: MouldedLines) -> list[Finding]:
    plates = layout.plates
    house = _house(plates, lines.deck) & plates.effective & ~plates.opening
    in_full = [panel for panel in np.unique(plates.panel[house]) if section.panels[panel].efficiency is None]
    names = layout.names_of(in_full)
    if not names:
        return []
    text = (
        f"A superstructure ({quoted(names)}) is counted in full, as if it ran the ship's length and bent with the "
        "hull. That can overstate the capacity by far. Give its panels an `efficiency`: 0 for a deckhouse, up to 1 "
        "for a continuous trunk. Name the `strength_deck` too."
    )
    return [warning("superstructure-in-full", text, names)]


def _house(plates: Plates, deck: float) -> Mask:
    """The walls that rise above the deck and the roofs on them, if together they make a house."""
    ends = np.concatenate([plates.start, plates.end])
    low, high = (pick(plates.start.imag, plates.end.imag) for pick in (np.minimum, np.maximum))
    least_wall = min(_WALL_MM, _WALL_SHARE * np.ptp(ends.imag))
    wall = (np.abs(plates.direction.imag) > 0.7) & ((low + high) / 2 > deck)
    if not (plates.length[wall] > least_wall / 3).any():  # the chords of a rounded gunwale are no wall
        return np.zeros(len(plates), dtype=bool)
    foot = max(float(low[wall].min()), deck)
    roof = ~wall & (low >= foot + least_wall) & (low <= high[wall].max() + least_wall)
    is_house = np.abs((plates.end - plates.start).real[roof]).sum() >= _ROOF_SHARE * np.ptp(ends.real)
    return np.asarray((wall | roof) & is_house)
