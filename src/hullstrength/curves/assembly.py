"""The kernel that takes each row of scantlings to its formulas, and writes its table."""

from collections import namedtuple
from collections.abc import Callable, Sequence
from dataclasses import fields
from functools import cache
from types import ModuleType
from typing import Any

import numpy as np
from numba.np.unsafe.ndarray import to_fixed_tuple

from hullstrength.arrays import Array, Indices
from hullstrength.compiling import compilable
from hullstrength.curves import free_edges, gordo, iacs, steel
from hullstrength.curves.dialect import curve_kernel
from hullstrength.curves.modes import governing_mode
from hullstrength.curves.outline import Options
from hullstrength.curves.sampling import CAPACITY, ELASTIC, REACH, STRESS, WORK_SHAPE, sample
from hullstrength.curves.table import Curves, Mode
from hullstrength.elements.scantlings import Kind, Scantlings
from hullstrength.errors import InputError

POINTS = CAPACITY + 3  # with the origin and the two knees in tension

# Each module has stiffened_plate, stiffened_branches, plate and plate_stress. Elastic-plastic rows take
# the path of hard corners, which every kernel has.
_FORMULAS = {"gordo": gordo, "gordo-1993": gordo, "iacs": iacs, "elastic-plastic": gordo}

# One element, as the formulas see it within the kernel: numbers under the names that Scantlings has.
_COLUMNS = (*(field.name for field in fields(Scantlings)), "plate_area", "stiffener_area")
Row: Any = namedtuple("Row", _COLUMNS)  # type: ignore[misc]
_WIDTH = len(_COLUMNS)


def assemble(rows: Scantlings, method: str, corrections: bool, names: Sequence[str] | None) -> Curves:
    count = len(rows)
    values = np.array([getattr(rows, name) for name in _COLUMNS], dtype=float)
    _refuse_impossible(values, names)
    if method == "elastic-plastic":
        values[_COLUMNS.index("kind")] = Kind.HARD_CORNER.value
    values = np.ascontiguousarray(values.T)
    tables = (*np.empty((2, count, POINTS)), *np.empty((3, count)), np.empty(count, dtype=np.intp))
    _kernel(_FORMULAS[method])(
        values,
        values.view(np.uint64),
        np.full(2 * count + 1, -1, dtype=np.intp),
        (method == "gordo", bool(corrections)),
        np.ones(WORK_SHAPE),
        tables,
    )
    return Curves(*tables)


_MAY_BE_ZERO = ("kind", "free_edges", "residual_stress", "shape", "web_", "flange_", "stiffener_area")
_LEAST = np.array([[0.0 if name.startswith(_MAY_BE_ZERO) else 1e-300] for name in _COLUMNS])
_BELOW = np.array([[1.0 if name == "residual_stress" else np.inf] for name in _COLUMNS])


def _refuse_impossible(values: Array, names: Sequence[str] | None) -> None:
    possible = (values >= _LEAST) & (values < _BELOW)
    if not possible.all():
        row, column = np.argwhere(~possible.T)[0]
        name = f"element {row + 1}" if names is None else names[row]
        raise InputError(
            f"{name} has no curve: its {_COLUMNS[column].replace('_', ' ')} is {values[column, row]:g}"
        )


@cache
def _kernel(method: ModuleType) -> Callable[..., None]:
    def fill(values: Array, bits: Any, seen: Indices, switches: Any, work: Array, tables: Any) -> None:
        options = Options(*switches)
        for index in range(len(values)):
            twin = _first_like(bits, seen, index)
            if twin != index:
                _copy(tables, twin, index)
                continue
            row = Row(*to_fixed_tuple(values[index], _WIDTH))  # type: ignore[call-arg]
            squash, end = steel.mean_yield(row), REACH * np.maximum(row.plate_yield, row.stiffener_yield)
            if row.kind == Kind.HARD_CORNER.value:
                tension = steel.yielding(row, 1.0, 1.0)
                count, peak, mode = _unbuckled(tension, end, work)
            elif row.kind == Kind.STIFFENED_PLATE.value and row.stiffener_area > 0:
                element, outline = method.stiffened_plate(row, options)
                count, peak, branch = sample(method.stiffened_branches, element, outline, end, work)
                mode = governing_mode(
                    outline.modes[branch], work[STRESS, peak], squash, outline.plating_strength
                )
                tension = outline.tension
            else:
                supported, supported_outline = method.plate(row, options)
                field, edged = free_edges.field(row, method.plate_stress, supported, supported_outline)
                count, peak, branch = sample(free_edges.branches, field, edged, end, work)
                mode = governing_mode(edged.modes[branch], work[STRESS, peak], squash, 0.0)
                tension = edged.tension
            _write(tables, index, work, count, peak, tension, row.youngs_modulus, mode)

    return curve_kernel(fill, method.__name__.rpartition(".")[2])


@compilable
def _first_like(bits: Any, seen: Indices, index: int) -> Any:
    """The first row that is identical to this one. `seen` is a hash table of the rows so far."""
    code = np.uint64(0)
    for column in range(bits.shape[1]):
        code = (code ^ (code >> np.uint64(29)) ^ bits[index, column]) * np.uint64(0x9E3779B97F4A7C15)
    slot = np.intp(code >> np.uint64(33)) % len(seen)
    while seen[slot] >= 0:
        differences = 0
        for column in range(bits.shape[1]):
            differences += bits[index, column] != bits[seen[slot], column]
        if differences == 0:
            return seen[slot]
        slot = (slot + 1) % len(seen)
    seen[slot] = index
    return index


@compilable
def _copy(tables: Any, source: int, target: int) -> None:
    strain, stress, ultimate_stress, ultimate_strain, tensile_yield_strain, mode = tables
    for place in range(POINTS):
        strain[target, place], stress[target, place] = strain[source, place], stress[source, place]
    ultimate_stress[target], ultimate_strain[target] = ultimate_stress[source], ultimate_strain[source]
    tensile_yield_strain[target], mode[target] = tensile_yield_strain[source], mode[source]


@compilable
def _unbuckled(line: Any, end: float, work: Array) -> tuple[int, int, int]:
    """The same curve in compression as in tension: the count of points, the peak's place, and the mode."""
    work[ELASTIC, 0], work[STRESS, 0] = line.first_knee, line.first_stress
    work[ELASTIC, 1], work[STRESS, 1] = line.last_knee, line.last_stress
    work[ELASTIC, 2], work[STRESS, 2] = end, line.last_stress
    return 3, 1, Mode.YIELD.value


@compilable
def _write(
    tables: Any, index: int, work: Array, count: int, peak: int, tension: Any, modulus: float, mode: int
) -> None:
    """Points that a curve does not need repeat its last one in compression, where a solver seldom goes."""
    strain, stress, ultimate_stress, ultimate_strain, tensile_yield_strain, modes = tables
    for place in range(CAPACITY):
        point = np.minimum(CAPACITY - 1 - place, count - 1)
        strain[index, place], stress[index, place] = -work[ELASTIC, point] / modulus, -work[STRESS, point]
    strain[index, CAPACITY], stress[index, CAPACITY] = 0.0, 0.0
    strain[index, CAPACITY + 1], stress[index, CAPACITY + 1] = (
        tension.first_knee / modulus,
        tension.first_stress,
    )
    strain[index, CAPACITY + 2], stress[index, CAPACITY + 2] = (
        tension.last_knee / modulus,
        tension.last_stress,
    )
    ultimate_stress[index], ultimate_strain[index] = work[STRESS, peak], -strain[index, CAPACITY - 1 - peak]
    tensile_yield_strain[index], modes[index] = strain[index, CAPACITY + 1], mode
