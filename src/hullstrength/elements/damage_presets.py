"""The collision and grounding extents of the IACS Common Structural Rules, as polygons."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from hullstrength.elements.divided import Joined
from hullstrength.errors import InputError
from hullstrength.findings import Finding, note
from hullstrength.section.members import Layout, extent
from hullstrength.section.model import Section
from hullstrength.section.moulded import moulded_lines
from hullstrength.section.network import Network, is_seam, leaving
from hullstrength.section.ship import DamageExtents, Ship

DAMAGE_PRESETS = ("collision", "collision-port", "collision-starboard", "grounding")
_MOST_POSITIONS = 100
_JUST_BEYOND = 0.005  # mm


@dataclass(frozen=True)
class _Moulded:
    """The moulded outline, in mm."""

    centre: float
    keel: float
    breadth: float
    half: float  # of this section, which toward the ends is narrower than the ship
    side: float  # as drawn: a mid-thickness line lies a little outside the moulded one
    depth: float
    clear: float  # a distance that is sure to reach beyond all steel


def preset_polygons(
    joined: Joined, preset: str, both_sides: bool
) -> tuple[list[shapely.Polygon], list[Finding]]:
    """Every position to try, in the section's length unit, and what was assumed.

    Without `both_sides`, positions that mirror others in a symmetric section are left out.
    """
    section, layout, network = joined
    hull = _moulded(section, layout)
    given = section.ship.damage if section.ship else DamageExtents()
    both_sides = both_sides or not section.symmetric
    if preset == "grounding":
        breadth = 1000 * given.grounding_breadth_m if given.grounding_breadth_m else 0.6 * hull.breadth
        height = (
            1000 * given.grounding_height_m if given.grounding_height_m else _grounding_height(section, hull)
        )
        centres = _grounding_centres(layout, network, hull, breadth, height)
        boxes = [
            (
                _edge(y - breadth / 2, hull),
                hull.keel - hull.clear,
                _edge(y + breadth / 2, hull),
                hull.keel + height,
            )
            for y in centres
            if both_sides or y >= hull.centre
        ]
        size = f"{breadth / 1000:.4g} m wide and {height / 1000:.4g} m high"
        from_rule = not (given.grounding_breadth_m and given.grounding_height_m)
        unknown = "" if section.ship else "a tanker"
    else:
        double_side = section.ship.double_side if section.ship else None
        if double_side is None and section.ship and section.ship.type == "single-hull-tanker":
            double_side = False
        height = 1000 * (given.collision_height_m or 0) or (0.6 if double_side else 0.75) * hull.depth
        depth = 1000 * given.collision_penetration_m if given.collision_penetration_m else hull.breadth / 16
        sides = {"collision-port": [1], "collision-starboard": [-1]}.get(
            preset, [1, -1] if both_sides else [1]
        )
        deck = hull.keel + hull.depth
        boxes = [
            (
                hull.centre + side * (hull.side - depth),
                deck - height,
                hull.centre + side * (hull.side + hull.clear),
                deck + hull.clear,
            )
            for side in sides
        ]
        size = f"{height / 1000:.4g} m down from the deck and {depth / 1000:.4g} m in from the side"
        from_rule = not (given.collision_height_m and given.collision_penetration_m)
        unknown = "a single side" if double_side is None and not given.collision_height_m else ""

    notes = []
    if from_rule:
        text = (
            f"The {preset.partition('-')[0]} damage is {size}. The rule's extents are unverified: "
            "check them, and set your own under `ship: damage:`."
            + (
                f" The file's `ship` does not say otherwise, so those for {unknown} are used."
                if unknown
                else ""
            )
        )
        notes.append(note("damage-extents-assumed", text))
    return [shapely.box(*np.divide(box, section.millimetres)) for box in boxes], notes


def _moulded(section: Section, layout: Layout) -> _Moulded:
    """From the ship's particulars and its strength deck; without them, from the plating."""
    if section.ship is not None:
        with section.source.locating():
            check_particulars(section.ship, layout)
    lines = moulded_lines(layout, section.ship)
    points = np.concatenate([layout.plates.start, layout.plates.end])
    beyond = max(points.imag.max() - lines.deck, lines.keel - points.imag.min(), 0.0)
    clear = round(0.05 * extent(points)) + beyond
    half = min(lines.breadth, float(np.ptp(points.real))) / 2
    offsets = np.abs(points.real - lines.centre)
    side = float(offsets[offsets <= half + layout.plates.thickness.max()].max(initial=half))
    return _Moulded(lines.centre, lines.keel, lines.breadth, half, side, lines.depth, float(clear))


def check_particulars(ship: Ship, layout: Layout) -> None:
    """Refuse a breadth or depth that is not this section's: half a section that is not mirrored, say."""
    points = np.concatenate([layout.plates.start, layout.plates.end]) / 1000
    breadth, height = np.ptp(points.real), np.ptp(points.imag)
    narrowest, lowest = (0.7, 0.9) if 0.25 <= ship.position <= 0.75 else (0.1, 0.4)
    is_one_sided = (
        points.real.min() * points.real.max() >= -((0.01 * breadth) ** 2) and breadth < 0.7 * ship.breadth_m
    )
    if is_one_sided or not (
        narrowest < breadth / ship.breadth_m < 1.1 and lowest < height / ship.depth_m < 5
    ):
        raise InputError(
            f"the ship is {ship.breadth_m:g} m wide and {ship.depth_m:g} m deep, but its plating "
            f"measures {breadth:.4g} by {height:.4g} m",
            key=("ship", "breadth_m"),
        )


def _grounding_height(section: Section, hull: _Moulded) -> float:
    is_bulk_carrier = section.ship is not None and section.ship.type == "bulk-carrier"
    return min(hull.breadth / (20 if is_bulk_carrier else 15), 2000.0)


def _edge(y: float, hull: _Moulded) -> float:
    """A grounding that reaches the moulded side takes the side."""
    offset = y - hull.centre
    if abs(offset) < hull.half - _JUST_BEYOND:
        return y
    return hull.centre + math.copysign(max(abs(offset), hull.side) + _JUST_BEYOND, offset)


def _grounding_centres(
    layout: Layout, network: Network, hull: _Moulded, breadth: float, height: float
) -> list[float]:
    """Capacity drops in steps, as an edge of the damage takes a girder or a stiffener: try each such place."""
    travel = max(hull.half - breadth / 2, 0.0)
    legs = leaving(network.edges).values()
    joints = np.array([meeting[0].start for meeting in legs if not is_seam(meeting)], dtype=complex)

    def offsets(points: np.ndarray) -> np.ndarray:
        y = points.real[points.imag <= hull.keel + height] - hull.centre
        # An edge lies 1 mm beyond the member, with the member inside.
        reaching = np.round(np.concatenate([y - breadth / 2 + 1, y + breadth / 2 - 1]))
        return np.unique(reaching[np.abs(reaching) < travel])

    at_stiffeners = offsets(layout.stiffeners.toe)
    at_stiffeners = at_stiffeners[:: len(at_stiffeners) // _MOST_POSITIONS + 1]
    evenly = np.round(travel * np.linspace(-1, 1, 11), 3)
    tried = np.unique([*evenly, *offsets(joints), *at_stiffeners])
    return [hull.centre + float(offset) for offset in tried[::-1]]
