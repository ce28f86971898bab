"""Where a solved grillage lies outside its theory."""

import numpy as np

from hullstrength.bottom.grid import Grid, one_way_share
from hullstrength.bottom.results import Beams
from hullstrength.findings import Finding, warning

_DEEP_BEAM, _SHEAR_MATTERS = 3.0, 20.0  # span over depth
_SHORTEST_LAG = 0.5  # distance between points of zero moment, over the spacing
_LARGE_DEFLECTION = 0.5  # of the depth
_UNEVEN = 0.05  # of a beam's moment


def uneven_loads(grid: Grid) -> list[Finding]:
    """Where no beam crosses a span, spreading its trapezium of load evenly understates its moment."""
    length, width = np.diff(grid.x)[:, None], np.diff(grid.y) * grid.stiffening
    two_way = one_way_share(grid) < 1
    lone_strips = np.isin(np.arange(len(grid.y) - 1), grid.bay_lines[:-1][np.diff(grid.bay_lines) == 1])
    ramps = {
        "floors": np.minimum(length / width, 1) / 2 * two_way * lone_strips * (len(grid.floor_lines) > 0),
        "girders": np.minimum(width / length, 1) / 2 * two_way * (len(grid.floor_lines) == 0),
    }
    found = []
    for name, ramp in ramps.items():
        shortfall = float((1 - 3 * (1 - ramp) / (3 - 4 * ramp**2)).max())
        if shortfall > _UNEVEN:
            found.append(
                warning(
                    "grillage-uneven-load",
                    f"The plating spans both ways, so its load on the {name} peaks at mid-span. It is spread "
                    f"evenly, which makes their moments up to {shortfall:.0%} too low. Are longitudinals missing?",
                )
            )
    return found


def out_of_range(name: str, beams: Beams, yield_stress: float, shear: bool, schade: bool) -> list[Finding]:
    if not len(beams):
        return []
    family, found = beams._solved.family, []
    normal = max(np.abs(beams.plate_stress_MPa).max(), np.abs(beams.flange_stress_MPa).max())
    for kind, stress, limit in (
        ("bending", normal, yield_stress),
        ("shear", np.abs(beams.web_shear_stress_MPa).max(), yield_stress / np.sqrt(3)),
    ):
        if stress > limit:
            found.append(
                warning(
                    "grillage-beyond-yield",
                    f"The {kind} stress in the {name} reaches {stress:,.0f} MPa, and the weakest steel yields at "
                    f"{limit:.0f} MPa. The grillage is elastic, so it does not hold beyond that.",
                )
            )
    sag = (np.abs(beams.deflection_mm).max(axis=1) / family.webs.top).max()
    if sag > _LARGE_DEFLECTION:
        found.append(
            warning(
                "grillage-large-deflection",
                f"The {name} deflect by {sag:.3g} of their depth. The theory holds up to {_LARGE_DEFLECTION}: "
                "check the load and the scantlings.",
            )
        )
    slenderness = np.diff(family.nodes[family.bays]).min() / family.webs.top.max()
    if slenderness < _DEEP_BEAM:
        found.append(
            warning(
                "grillage-deep-beam",
                f"The {name} span only {slenderness:.2g} depths. Beam theory needs {_DEEP_BEAM:g} or more, so check "
                "their stresses with a shell model.",
            )
        )
    elif not shear and slenderness < _SHEAR_MATTERS:
        found.append(
            warning(
                "grillage-shear-left-out",
                f"Shear deformation is left out, though the {name} span only {slenderness:.2g} depths. "
                f"It matters below about {_SHEAR_MATTERS:g}: set `shear_deformation: true`.",
            )
        )
    computed = np.isnan(family.webs.plate_breadth)
    lag = (beams._solved.spans / family.widths.sum(axis=0))[computed].min(initial=np.inf)
    if schade and lag < _SHORTEST_LAG:
        found.append(
            warning(
                "grillage-breadth-uncertain",
                f"The moment in the {name} changes sign within {lag:.2g} of their spacing. Schade's effective "
                f"breadth is checked only down to {_SHORTEST_LAG}, so their plate stress is uncertain.",
            )
        )
    own = family.webs.plate_breadth / family.widths.sum(axis=0)[:, 0]
    if own[~computed].max(initial=0) > 1.1:
        found.append(
            warning(
                "grillage-breadth-too-large",
                f"A `plate_breadth` of the {name} is {np.nanmax(own):.3g} times the plating that is there. "
                "Reduce it, or leave it out.",
            )
        )
    return found
