"""A whole section in shells, bent in one direction."""

import cmath
import math
from collections import Counter, defaultdict
from dataclasses import replace
from typing import Protocol

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.errors import InputError, quoted
from hullstrength.findings import Finding, warning
from hullstrength.section.members import Layout, Points
from hullstrength.section.network import Network
from hullstrength.shell.from_layout import structure_of
from hullstrength.shell.model import ShellModel
from hullstrength.shell.plating import is_central, is_on_centreline
from hullstrength.shell.problem import ShellProblem
from hullstrength.shell.structure import ShellField, Structure

# A member on the centreline buckles to one side, which a half model can only approximate. So the section is
# meshed whole if the fields beside such members are more than this share of its plating.
_MOST_BESIDE_CENTRELINE = 0.1


class PlateLoads(Protocol):
    """In MPa, at points on rows of the layout's plates."""

    def pressure(self, points: Points, normals: Points, plates: Indices) -> Array: ...
    def transverse_stress(self, plates: Indices) -> Array: ...


def hull_structure(
    layout: Layout, network: Network, *, symmetric: bool, loads: PlateLoads | None = None
) -> Structure:
    """`symmetric` says that the section and its bending both are."""
    structure = structure_of(layout, network)
    findings = list(structure.findings)
    if any((members.haz_ratio < 1).any() for members in (layout.plates, layout.stiffeners)):
        text = (
            "The shell model softens the metal beside the welds of stiffeners and junctions. It has no soft zones "
            "across the ship, at butts and frames, which would lower the strength further."
        )
        findings.append(warning("shell-without-butt-welds", text))
    if loads is not None:
        _apply(loads, structure.fields)
        findings += _unload_corrugations(structure.fields, layout)
    half = symmetric and _halves_well(structure) and _is_loaded_alike(structure.fields)
    return replace(structure, half=half, findings=tuple(findings))


def _apply(loads: PlateLoads, fields: list[ShellField]) -> None:
    """Each field takes the mean over its width. A run with a free edge can hold no stress across it."""
    pieces = [piece for field in fields for piece in field.pieces]
    owner = np.repeat(np.arange(len(fields)), [len(field.pieces) for field in fields])
    plates, length = np.array([piece.plate for piece in pieces]), np.array([piece.length for piece in pieces])
    middles = np.array([(piece.start + piece.end) / 2 for piece in pieces])
    pressure = loads.pressure(middles, 1j * np.array([piece.direction for piece in pieces]), plates)
    forces = (np.bincount(owner, values * length) for values in (pressure, loads.transverse_stress(plates)))
    open_runs = _open_runs(fields)
    for field, push, squeeze in zip(fields, *forces, strict=True):
        field.pressure = float(push / field.width)
        field.transverse_stress = 0.0 if field.run in open_runs else float(squeeze / field.width)


def _unload_corrugations(fields: list[ShellField], layout: Layout) -> list[Finding]:
    """The flat sheet that stands for a corrugation has none of its strength in bending."""
    loaded = [field for field in fields if field.corrugated and (field.pressure or field.transverse_stress)]
    for field in loaded:
        field.pressure = field.transverse_stress = 0.0
    names = layout.names_of(layout.plates.panel[piece.plate] for field in loaded for piece in field.pieces)
    text = (
        f"The shell model has no folds in the corrugated plating of {quoted(names)}, so it leaves out the pressure "
        "and the transverse stress there. Check the corrugations for them by other means."
    )
    return [warning("shell-corrugation-unloaded", text, names)] if names else []


def _open_runs(fields: list[ShellField]) -> set[int]:
    legs = Counter(end for field in fields for end in (field.start, field.end))
    return {field.run for field in fields if min(legs[field.start], legs[field.end]) == 1}


def _is_loaded_alike(fields: list[ShellField]) -> bool:
    """Whether the loads to port mirror those to starboard."""
    loads: dict[tuple[int, int], complex] = defaultdict(complex)
    for field in fields:
        middle, push = (field.start.point + field.end.point) / 2, 1j * (field.end.point - field.start.point)
        push *= field.pressure / field.width
        side = 0 if is_central(field) else int(np.sign(round(middle.real)))
        loads[round(abs(middle.real)), round(middle.imag)] += complex(push.real, side * push.imag)
    return all(abs(left) < 1e-6 for left in loads.values())


def hull_problem(model: ShellModel, direction_deg: float, axial_force: float) -> ShellProblem:
    """The direction is that of the moment: 0 is hogging, and 90 stretches the port side."""
    rigidity = model.area * model.strips.youngs_modulus * model.efficiency
    if not rigidity.any():
        raise InputError("no effective steel is left", key=("panels",))
    centroid = complex(np.average(model.points[model.strips.first] + model.across / 2, weights=rigidity))
    stretched = 1j * cmath.exp(-1j * math.radians(direction_deg))
    if model.half:
        centroid, stretched = 1j * centroid.imag, 1j * round(stretched.imag)
    offsets = (model.points[np.concatenate([model.strips.first, model.strips.second])] - centroid) / stretched
    size = float(np.abs(offsets).max())
    if min(np.ptp(offsets.real), np.ptp(offsets.imag)) < 1e-3 * size and np.ptp(offsets.imag) > 1e-3 * size:
        raise InputError("the section is flat, so the shell model has no depth to bend")
    return ShellProblem(
        model,
        centroid,
        uniform=(0.0, 1.0, 0.0),
        gradient=(stretched, 0j, -1j * stretched),
        free=(False, True, bool(not model.half and np.ptp(offsets.imag) > 1e-3 * size)),
        axial_force=axial_force,
    )


def _halves_well(structure: Structure) -> bool:
    members = {end for field in structure.fields if is_central(field) for end in (field.start, field.end)}
    members |= {support for support in structure.supports if support.stiffeners and is_on_centreline(support)}
    areas = np.array([field.width * field.thickness for field in structure.fields])
    beside = [
        not is_central(field) and bool(members & {field.start, field.end}) for field in structure.fields
    ]
    return bool(areas[beside].sum() <= _MOST_BESIDE_CENTRELINE * areas.sum())
