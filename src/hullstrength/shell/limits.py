"""The largest model that is run, and how long one is likely to take."""

import math
from numbers import Integral, Real

from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.shell.imperfections import Imperfections
from hullstrength.shell.model import ShellModel, build_model
from hullstrength.shell.spacing import DEFAULT_MESH, space
from hullstrength.shell.structure import Structure

MESHES = (2, 64)
# This many elements need about 1.5 GB. The steps of a run grow with the elements along it.
MOST_ELEMENTS, MOST_ALONG = 1_500_000, 1024
# In per cent. A refined run that differs by more shows that the first had not converged.
CONVERGED_PCT = 2.0
_RATES = (0.01, 4.0)
# Measured on one core with AVX2: an element's step, and the steps of a run for each element along it.
_SECONDS_FOR_A_STEP, _STEPS_FOR_A_STATION = 35e-9, 200


def check_effort(mesh: int, rate: float) -> None:
    if isinstance(mesh, bool) or not isinstance(mesh, Integral) or mesh < MESHES[0]:
        raise InputError(
            f"the mesh is the elements across a field, a whole number from {MESHES[0]} up, not {mesh}"
        )
    if not isinstance(rate, Real) or not _RATES[0] <= float(rate) <= _RATES[1]:
        raise InputError(
            f"the rate must be from {_RATES[0]:g} to {_RATES[1]:g} times the usual one, not {rate}"
        )


def refined_effort(mesh: int, rate: float) -> tuple[int, float]:
    """Half as fine again, and half as fast: about seven times the work."""
    return round(1.5 * mesh), max(rate / 2, _RATES[0])


def mesh_findings(mesh: int) -> list[Finding]:
    if mesh >= DEFAULT_MESH - 2:
        return []
    text = f"A mesh of {mesh} is too coarse for buckling: use it only for a first look, and expect it to be high."
    return [warning("shell-mesh-coarse", text)]


def sized_model(structure: Structure, imperfections: Imperfections, mesh: int, order: int = 1) -> ShellModel:
    """The model, or else an error that names the finest mesh that would fit."""
    size, model = _attempt(structure, imperfections, min(mesh, 10 * MESHES[1]), order)
    if model is not None and mesh <= MESHES[1]:
        return model
    coarser = range(min(mesh - 1, MESHES[1]), MESHES[0] - 1, -1)
    fits = next((n for n in coarser if _attempt(structure, imperfections, n, order)[1] is not None), None)
    advice = (
        f"--mesh {fits} would fit"
        if fits
        else "No mesh would fit: are the spans and widths in the right unit?"
    )
    raise InputError(
        f"at a mesh of {mesh} the shell model has {size}. The most is {MOST_ELEMENTS:,}, with {MOST_ALONG:,} "
        f"along the ship and a mesh of {MESHES[1]}. {advice}"
    )


def _attempt(
    structure: Structure, imperfections: Imperfections, mesh: int, order: int
) -> tuple[str, ShellModel | None]:
    """A rough count comes first, so that nothing huge is ever meshed."""
    spacing, _ = space(structure, imperfections, mesh, order)
    strips = sum(max(field.width / spacing.size_across(field), 1) for field in structure.fields)
    strips += sum(len(support.stiffeners) for support in structure.supports) * 0.7 * mesh
    elements = math.ceil(strips / (1 + structure.half)) * spacing.stations
    model = None
    if elements < 1.3 * MOST_ELEMENTS and spacing.stations <= MOST_ALONG:
        model = build_model(structure, imperfections, mesh, order)
        elements = model.elements
    size = f"about {float(f'{elements:.2g}'):,.0f} elements, {spacing.stations:,} of them along the ship"
    return size, model if elements <= MOST_ELEMENTS else None


def likely_seconds(model: ShellModel, rate: float, threads: int) -> float:
    steps = _STEPS_FOR_A_STATION * max(model.spacing.stations, 40) / rate
    return steps * model.elements * _SECONDS_FOR_A_STEP / (1 + 0.4 * (threads - 1))
