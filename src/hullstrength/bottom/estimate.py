"""The bottom as an orthotropic plate: a quick estimate to stand beside the grillage."""

from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array
from hullstrength.bottom.orthotropic import (
    bent_plate,
    coupling_inertia,
    sheared_plate,
    skin_inertia,
    skin_stress,
)
from hullstrength.bottom.shear_lag import POISSON
from hullstrength.bottom.structure import HoldStructure, Webs, inertia_about, neutral_axis
from hullstrength.findings import Finding, WithFindings, warning

_FEWEST_BEAMS, _UNEVENNESS, _SPAN_OVER_SPACING, _ASPECT_RATIO = 3, 1.25, 5.0, 10.0


@dataclass(frozen=True)
class PlateEstimate(WithFindings):
    """Stresses are positive in compression, as (plate, flange). A double bottom's flange is its inner bottom."""

    bending_deflection_mm: float  # at the centre
    shear_deflection_mm: float  # of the webs alone, to be added
    centre_longitudinal_MPa: tuple[float, float]
    centre_transverse_MPa: tuple[float, float]
    end_longitudinal_MPa: tuple[float, float]  # in the middle of a clamped end
    end_transverse_MPa: tuple[float, float]
    side_transverse_MPa: tuple[float, float]  # in the middle of a clamped side
    findings: tuple[Finding, ...]


@dataclass(frozen=True, eq=False)
class Smeared:
    """The beams of one direction, per unit breadth."""

    arms: Array  # from the neutral axis down to the outer bottom, and to the flange
    skins: float  # inertia
    inertia: float
    shear_area: float


def why_no_estimate(structure: HoldStructure, has_point_loads: bool) -> str | None:
    grid = structure.grid
    if len(grid.bulkhead_lines):
        return "it cannot take longitudinal bulkheads"
    if "free" in (*grid.ends, *grid.sides):
        return "it cannot take a free edge"
    if has_point_loads:
        return "it cannot take point loads"
    if min(len(structure.girders), len(structure.floors)) < _FEWEST_BEAMS:
        return f"it needs at least {_FEWEST_BEAMS} girders and {_FEWEST_BEAMS} floors"
    if not 1 / _ASPECT_RATIO <= np.ptp(grid.x) / np.ptp(grid.y) <= _ASPECT_RATIO:
        return f"it needs a length and a breadth within a factor of {_ASPECT_RATIO:g}"
    return None


def smeared_plate(structure: HoldStructure) -> tuple[Smeared, Smeared, float]:
    """The girders' direction, the floors', and the inertia that couples them."""
    grid, skins = structure.grid, structure.skins
    thickness = _mean_thickness(structure)
    plating, longitudinals = (
        np.average(np.sum(parts, axis=0), axis=0, weights=np.diff(grid.y))
        for parts in ([skin.plating for skin in skins], [skin.longitudinals for skin in skins])
    )

    def smeared(webs: Webs, lines: Array, stiffeners: Array) -> Smeared:
        spacing = float(np.diff(lines).mean())
        bars = webs.moments.mean(axis=0) / spacing + stiffeners
        axis = neutral_axis(plating + bars)
        arms = axis - np.array([0.0, webs.top.mean()])
        own = skin_inertia(thickness, arms[: len(skins)], arms[: len(skins)])
        return Smeared(
            arms, own, own + float(inertia_about(bars, axis)), float(webs.shear_area.mean()) / spacing
        )

    along = smeared(structure.girders, grid.y, longitudinals)
    across = smeared(structure.floors, grid.x, np.zeros(3))
    mixed = skin_inertia(thickness, along.arms[: len(skins)], across.arms[: len(skins)])
    return along, across, coupling_inertia(along.skins, across.skins, mixed)


def estimate_as_plate(structure: HoldStructure, pressure: float) -> PlateEstimate:
    grid, modulus = structure.grid, structure.youngs_modulus
    length, breadth = float(np.ptp(grid.x)), float(np.ptp(grid.y))
    along, across, coupling = smeared_plate(structure)
    rigidities = (modulus * along.inertia, modulus * coupling, modulus * across.inertia)
    bent = bent_plate(length, breadth, grid.ends, grid.sides, rigidities)
    shear_modulus = modulus / (2 * (1 + POISSON))
    sheared = sheared_plate(
        length, breadth, shear_modulus * along.shear_area, shear_modulus * across.shear_area
    )

    def stresses(x: float, y: float, transverse: bool) -> tuple[float, float]:
        strains = [
            -pressure * bent.at(x, y, 2, 0) * along.arms,
            -pressure * bent.at(x, y, 0, 2) * across.arms,
        ]
        own, other = strains[::-1] if transverse else strains
        plate, flange = skin_stress(modulus, own, other)
        return float(plate), float(flange if structure.is_double else modulus * own[1])

    end, side = (
        float(edges.index("clamped")) if "clamped" in edges else None for edges in (grid.ends, grid.sides)
    )
    return PlateEstimate(
        bending_deflection_mm=pressure * bent.at(0.5, 0.5),
        shear_deflection_mm=pressure * sheared.at(0.5, 0.5),
        centre_longitudinal_MPa=stresses(0.5, 0.5, transverse=False),
        centre_transverse_MPa=stresses(0.5, 0.5, transverse=True),
        end_longitudinal_MPa=(0.0, 0.0) if end is None else stresses(end, 0.5, transverse=False),
        end_transverse_MPa=(0.0, 0.0) if end is None else stresses(end, 0.5, transverse=True),
        side_transverse_MPa=(0.0, 0.0) if side is None else stresses(0.5, side, transverse=True),
        findings=_out_of_range(structure),
    )


def _mean_thickness(structure: HoldStructure) -> Array:
    return np.array(
        [np.average(skin.thickness, weights=np.diff(structure.grid.y)) for skin in structure.skins]
    )


def _out_of_range(structure: HoldStructure) -> tuple[Finding, ...]:
    grid, faults = structure.grid, []
    for name, webs, lines, span in (
        ("girders", structure.girders, grid.y, np.ptp(grid.x)),
        ("floors", structure.floors, grid.x, np.ptp(grid.y)),
    ):
        gaps = np.diff(lines)
        unevenness = max(values.max() / values.min() for values in (gaps, webs.moments[:, 2]))
        if unevenness > _UNEVENNESS:
            faults.append(
                f"the {name} differ in spacing or size by a factor of {unevenness:.2f} (limit {_UNEVENNESS})"
            )
        if span / gaps.mean() < _SPAN_OVER_SPACING - 1e-9:
            faults.append(
                f"the {name} span {span / gaps.mean():.2f} spacings (at least {_SPAN_OVER_SPACING:g})"
            )
    return (
        (
            warning(
                "plate-estimate-out-of-range",
                f"The orthotropic plate is out of its range: {'; '.join(faults)}. Use the grillage.",
            ),
        )
        if faults
        else ()
    )
