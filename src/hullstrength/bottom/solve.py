"""Solving a hold: loads, the iteration of the effective breadth, and the result."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from pydantic import ValidationError

from hullstrength.arrays import Array
from hullstrength.bottom.estimate import estimate_as_plate, why_no_estimate
from hullstrength.bottom.grid import Grid, refuse_mechanism
from hullstrength.bottom.grillage import GrillageResponse, solve_grillage
from hullstrength.bottom.hold import Hold
from hullstrength.bottom.limits import out_of_range, uneven_loads
from hullstrength.bottom.plated import families
from hullstrength.bottom.results import HoldResult, Solved, beams_of
from hullstrength.bottom.structure import HoldStructure
from hullstrength.bottom.typed import structure_of
from hullstrength.errors import ConvergenceError, InputError
from hullstrength.findings import gravest_first, note, warning

_SETTLED = 1e-5  # change of an effective breadth, over itself
_FREE_SOLVES, _MOST_SOLVES = 15, 60
_ON_A_CROSSING = 10.0  # mm


@dataclass(frozen=True, eq=False)
class Iterated:
    girders: Solved
    floors: Solved
    response: GrillageResponse
    solves: int


def solve_hold(
    hold: Hold,
    *,
    pressure_kPa: float | Sequence[float] | None = None,
    ends: str | None = None,
    sides: str | None = None,
    corrosion: str | None = None,
) -> HoldResult:
    """Solve a hold's bottom as a grillage.

    `pressure_kPa` (net and upward; one value, or one for each bay from starboard to port), `ends` and `sides`
    replace the hold's own. Its point loads stay. `corrosion` thins the steel that comes from a section.
    """
    if not isinstance(hold, Hold):
        raise InputError(f"expected a Hold, not {type(hold).__name__}: read a file with load_hold")
    hold = _changed(
        hold, pressure_kPa=np.asarray(pressure_kPa, dtype=object).tolist(), ends=ends, sides=sides
    )
    with hold.source.locating():
        structure = structure_of(hold, corrosion)
        refuse_mechanism(structure.grid)
        solved = iterate_breadths(hold, structure)
    girders, floors = (beams_of(part, hold.effective_breadth) for part in (solved.girders, solved.floors))
    why_not = why_no_estimate(structure, bool(hold.point_loads))
    estimate = None if why_not else estimate_as_plate(structure, hold.pressure_kPa[0] / 1000)

    findings = list(structure.findings)
    if not any(hold.pressure_kPa) and not hold.point_loads:
        findings.append(
            warning("grillage-no-load", "There is no load: give `pressure_kPa` or `point_loads`.")
        )
    if hold.torsion and structure.is_double:
        findings.append(
            warning(
                "grillage-torsion",
                "With torsion, a double bottom's stresses can be too low: beams lack a plate's Poisson coupling.",
            )
        )
    if solved.solves > _FREE_SOLVES:
        findings.append(
            note(
                "grillage-breadth-unsettled",
                f"The effective breadths did not settle in {_FREE_SOLVES} solves, as a point of zero moment comes "
                "and goes. The smaller breadths are used, which give the higher plate stresses.",
            )
        )
    findings += uneven_loads(structure.grid) if any(hold.pressure_kPa) else []
    for name, beams in (("girders", girders), ("floors", floors)):
        schade = hold.effective_breadth != "full"
        findings += out_of_range(name, beams, structure.yield_stress, hold.shear_deformation, schade)
    return HoldResult(
        hold,
        girders,
        floors,
        load_kN=solved.response.load / 1000,
        reactions_kN=_reactions(structure.grid, solved.response),
        plate_estimate=estimate,
        findings=gravest_first([*findings, *(estimate.findings if estimate else ())]),
        _structure=structure,
        _solves=solved.solves,
        _why_no_estimate=why_not,
        load_on_beams_kN=solved.response.load_on_beams / 1000,
    )


def iterate_breadths(hold: Hold, structure: HoldStructure, first_share: float = 0.6) -> Iterated:
    """Miret Sau's iteration: breadths from the points of zero moment, and these from the grillage."""
    pair, method = families(structure), hold.effective_breadth
    pressure, forces = _pressures(hold, structure.grid), _forces(hold, structure.grid)
    spans = [family.first_spans(first_share) for family in pair]
    sections = [family.cross_sections(span, method) for family, span in zip(pair, spans, strict=True)]
    for solves in range(1, _MOST_SOLVES + 1):
        girders, floors = (
            family.rigidity(section, structure.youngs_modulus, hold.shear_deformation, hold.torsion)
            for family, section in zip(pair, sections, strict=True)
        )
        response = solve_grillage(structure.grid, girders, floors, pressure, forces)
        actions = (response.girders, response.floors)
        # Rounding error alone bends a beam that carries nothing, and its sign means nothing.
        noise = 1e-9 * max(np.abs(part.moment(np.linspace(0, 1, 3))).max(initial=0) for part in actions)
        solved, change = [], 0.0
        for n, family in enumerate(pair):
            bent = np.abs(actions[n].moment(np.linspace(0, 1, 3))).max(axis=(1, 2)) > noise
            found = np.where(bent[:, None], family.stretches(actions[n])[1], spans[n])
            spans[n] = found if solves < _FREE_SOLVES else np.minimum(found, spans[n])
            solved.append(Solved(family, spans[n], sections[n], actions[n]))
            sections[n] = family.cross_sections(spans[n], method)
            change = np.abs(sections[n].breadth / solved[n].sections.breadth - 1).max(initial=change)
        if change <= _SETTLED:
            return Iterated(solved[0], solved[1], response, solves)
    raise ConvergenceError(
        f"the effective breadths still change by {change:.1%} after {_MOST_SOLVES} solves: "
        "give each row a `plate_breadth`, or set `effective_breadth: full`"
    )


def _changed(hold: Hold, **values: Any) -> Hold:
    given = {key: value for key, value in values.items() if value is not None}
    try:
        checked = Hold.model_validate(dict(hold) | given)
    except ValidationError as error:
        fault = error.errors()[0]
        raise InputError(f"`{fault['loc'][0]}`: {fault['msg'].removeprefix('Value error, ')}") from None
    return hold.model_copy(update={key: getattr(checked, key) for key in given})


def _pressures(hold: Hold, grid: Grid) -> Array:
    """On each strip, in MPa."""
    strips, given = np.diff(grid.bay_lines), len(hold.pressure_kPa)
    if given not in (1, len(strips)):
        cause = f"`pressure_kPa` has {given} values, but the sides and bulkheads make {len(strips)} bay(s)"
        raise InputError(f"{cause}: give one value, or one for each bay", key=("pressure_kPa",))
    return np.asarray(np.repeat(np.broadcast_to(hold.pressure_kPa, len(strips)), strips) / 1000)


def _forces(hold: Hold, grid: Grid) -> Array:
    """On each node, in N."""
    forces, scale = np.zeros((len(grid.x), len(grid.y))), hold.millimetres
    for number, load in enumerate(hold.point_loads):
        cause, key = "a point load must be where a girder crosses a floor", ("point_loads", number)
        if not (len(grid.floor_lines) and len(grid.girder_lines)):
            raise InputError(f"{cause}, and there is no such place", key=key)
        i = grid.floor_lines[np.abs(grid.x[grid.floor_lines] - load.x * scale).argmin()]
        j = grid.girder_lines[np.abs(grid.y[grid.girder_lines] - load.y * scale).argmin()]
        if np.hypot(grid.x[i] - load.x * scale, grid.y[j] - load.y * scale) > _ON_A_CROSSING:
            nearest = f"x = {grid.x[i] / scale:g}, y = {grid.y[j] / scale:g} {hold.length_unit}"
            raise InputError(f"{cause}. The nearest crossing is at {nearest}", key=key)
        forces[i, j] += 1000 * load.force_kN
    return forces


def _reactions(grid: Grid, response: GrillageResponse) -> dict[str, float]:
    bulkheads = [f"longitudinal_bulkhead_{n + 1}" for n in range(len(grid.bulkhead_lines))]
    names = ["aft", "fore", "starboard", *bulkheads, "port"]
    forces = np.concatenate([response.end_reactions, response.bay_reactions]) / 1000 + 0.0
    return dict(zip(names, forces.tolist(), strict=True))
