"""The standard thickness deductions of UR S11.5.2.1, for buckling."""

import math
from dataclasses import replace

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.errors import InputError, suggestion
from hullstrength.findings import Finding, note
from hullstrength.rules.iacs.hull import RuleHull
from hullstrength.section.members import Layout, Members, Points

# Share of the thickness, and the least and most in mm: dry or one face steep; one flat or two steep; two flat.
_DEDUCTIONS = np.array([[0.05, 0.5, 1.0], [0.10, 2.0, 3.0], [0.15, 2.0, 4.0]])
_FLAT = math.sin(math.radians(25))
_DRY_CARGO_TYPES = ("container-ship", "general-cargo", "roro", "passenger")
# Of the depth: how high a dry-cargo ship's ballast is taken to reach.
_BALLAST_HEIGHT = 0.15
_MOST_TAKEN = 0.9


def less_standard_deductions(hull: RuleHull) -> tuple[Layout, list[Finding]]:
    """The layout as built less the deductions, or less what it has lost where that is more; and what was assumed."""
    worn, built = hull.elements.layout, hull.in_state("gross").elements.layout
    plates, bars, given = built.plates, built.stiffeners, hull.ship.wet_faces or {}
    for name in given.keys() - set(built.panel_names):
        cause = f"unknown panel '{name}'. {suggestion(name, built.panel_names)}"
        raise InputError(cause, key=("ship", "wet_faces", name))

    def faces(members: Members, assumed: Indices) -> Indices:
        own = np.array([given.get(name, -1) for name in built.panel_names])[members.panel]
        return np.where(own < 0, assumed, own)

    middle = (plates.start + plates.end) / 2
    plate_faces = faces(
        plates, np.where(_is_wet(hull, middle), np.where(hull.spaces.is_envelope(middle), 1, 2), 0)
    )
    bar_faces = 2 * (faces(bars, _is_wet(hull, bars.toe).astype(np.intp)) > 0)  # it stands in the tank
    plating = _net(plates.thickness, worn.plates.thickness, plate_faces, plates.direction)
    webs = _net(bars.web_thickness, worn.stiffeners.web_thickness, bar_faces, bars.normal)
    flanges = _net(bars.flange_thickness, worn.stiffeners.flange_thickness, bar_faces, 1j * bars.normal)
    layout = replace(
        worn,
        plates=replace(plates, thickness=plating),
        stiffeners=replace(bars, web_thickness=webs, flange_thickness=flanges),
    )
    if given.keys() >= set(built.panel_names):
        return layout, []
    tanks = (
        f"the lowest {_BALLAST_HEIGHT:.0%} of the depth"
        if hull.ship.type in _DRY_CARGO_TYPES
        else "every space"
    )
    text = (
        f"UR S11's deductions for buckling depend on which faces lie in tanks. Where `wet_faces` does not say, {tanks} "
        "is taken to hold ballast or liquid cargo."
    )
    return layout, [
        note("wet-faces-assumed", text, (name for name in built.panel_names if name not in given))
    ]


def _is_wet(hull: RuleHull, points: Points) -> Mask:
    if hull.ship.type not in _DRY_CARGO_TYPES:
        return np.ones(len(points), dtype=bool)
    return np.asarray(points.imag <= hull.lines.keel + _BALLAST_HEIGHT * hull.lines.depth)


def _net(built: Array, worn: Array, wet_faces: Indices, direction: Points) -> Array:
    row = np.where(wet_faces > 0, wet_faces - 1 + (np.abs(direction.imag) < _FLAT), 0)
    share, least, most = _DEDUCTIONS[row].T
    taken = np.minimum(np.clip(share * built, least, most), _MOST_TAKEN * built)
    return np.asarray(np.minimum(built - taken, worn))
