"""Writing a shell problem as an input deck, and reading the curve that CalculiX prints for it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import count

import numpy as np

from hullstrength.arrays import Array
from hullstrength.errors import InputError
from hullstrength.io.calculix.conditions import Conditions, Equation, Freedom
from hullstrength.io.calculix.grid import DeckGrid
from hullstrength.shell.model import POISSONS_RATIO
from hullstrength.shell.problem import ShellProblem

# CalculiX gives each layer two points through its thickness. Four points are exact for elastic bending, and for
# the fully plastic moment.
_LAYERS = 2
_SHARES_OF_PRESSURE = (-1 / 12,) * 4 + (1 / 3,) * 4  # of an eight-node element's corners and sides
# Of the element that measures the load, over the structure's.
_CELL_STIFFNESS = 1000.0
# Of corrugated plating along the ship, over Young's modulus. With much less, CalculiX does not converge.
_FOLDING = 0.01
# In units of the strain at first yield.
_REACH = 2.0
LARGEST_INCREMENT = 0.05


def deck_text(problem: ShellProblem, title: str, increment: float = LARGEST_INCREMENT) -> Iterator[str]:
    """The problem's model must be of order 2."""
    if ((problem.model.efficiency != 1) & ~problem.model.strips.corrugated).any():
        raise InputError("a deck cannot describe steel that is not `effective`, or that has an `efficiency`")
    if problem.is_bent and problem.model.transverse_stress.any():
        raise InputError("a deck cannot describe a transverse stress in a hull")
    return (f"{line}\n" for line in _lines(problem, title, increment))


def deck_curve(deck: str, printed: str) -> tuple[Array, Array]:
    """Strain or curvature, and load, from a deck and the .dat file of its run. They count from its first step."""
    scales = [float(value) for value in re.findall(r"^\*\* +\S.* = (?:U1|RF1) x (\S+)$", deck, re.MULTILINE)]
    columns = [
        np.array(
            re.findall(rf"{name} .* set DRIVE and time +(\S+)\s+\d+ +(\S+)", printed), dtype=float
        ).reshape(-1, 2)
        for name in ("displacements", "forces")
    ]
    rows = min(map(len, columns))
    (time, moved), (_, force) = columns[0][:rows].T, columns[1][:rows].T
    settles = deck.count("*STEP") > 1
    start = moved[time <= 1][-1] if settles and rows else 0.0
    loaded = time > settles
    return (moved[loaded] - start) * scales[0], force[loaded] * scales[1]


def _lines(problem: ShellProblem, title: str, increment: float) -> Iterator[str]:
    grid = DeckGrid(problem.model)
    conditions = Conditions(problem, grid)
    yield from _heading(problem, conditions, title)
    yield "*NODE, NSET=SHELLS"
    for line in range(len(grid.points)):
        for station, (x, y, z) in enumerate(grid.coordinates(line).tolist()):
            if grid.has(line, station):
                yield f"{grid.number(line, station)}, {x:.10g}, {y:.10g}, {z:.10g}"
    yield "** These carry the mean strains, and the widening of the plating at the frames."
    yield "*NODE, NSET=MEANS"
    yield from (f"{node}, 0, 0, 0" for node in conditions.extra_nodes)
    yield from _load_cell(problem, conditions)
    yield from _elements(problem, grid)
    yield "** Periodic ends, and frames that hold the plating along its normal and keep the webs upright."
    yield "*EQUATION"
    for equation in conditions.equations():
        yield from _equation(equation)
    yield "*BOUNDARY"
    yield from (f"{node}, {way}, {way}" for node, way in dict.fromkeys(conditions.fixed))
    yield from _steps(problem, conditions, increment)


def _heading(problem: ShellProblem, conditions: Conditions, title: str) -> Iterator[str]:
    reach, model = conditions.reach[0], problem.model
    plain = re.sub(r"[^ -~]|\*", "?", title)[:100]
    yield from ("*HEADING", f"hullstrength: {plain}")
    yield "** N, mm and MPa. x is along the ship, y to port and z up. The nodes include the imperfections."
    if model.half:
        yield "** Only the half with y >= 0 is meshed."
    yield "** The .dat file lists U1 and RF1 of the node DRIVE. From them, counting U1 from the start of the last step:"
    if problem.is_bent:
        yield f"**   curvature in 1/m = U1 x {1000 / (reach * model.spacing.length):.10g}"
        yield f"**   moment in kNm = RF1 x {problem.copies * reach / 1e6:.10g}"
    else:
        yield f"**   mean strain = U1 x {1 / model.spacing.length:.10g}"
        yield f"**   mean stress in MPa = RF1 x {1 / model.area.sum():.10g}"


def _load_cell(problem: ShellProblem, conditions: Conditions) -> Iterator[str]:
    """CalculiX prints no force at a node of no element, and takes no spring beside layered shells."""
    size, mean, drive = problem.model.spacing.pitch, conditions.means[0][0], conditions.extra_nodes[-1] + 1
    stiffness = problem.stiffness / problem.copies / conditions.reach[0] ** 2 / problem.model.spacing.length
    yield "** The load is applied, and measured, through one very stiff tetrahedron."
    yield from ("*NODE, NSET=DRIVE", f"{drive}, {size:.7g}, 0, 0")
    yield from ("*NODE", f"{drive + 1}, 0, {size:.7g}, 0", f"{drive + 2}, 0, 0, {size:.7g}")
    yield from ("*ELEMENT, TYPE=C3D4, ELSET=CELL", f"1, {mean}, {drive}, {drive + 1}, {drive + 2}")
    yield from ("*MATERIAL, NAME=CELL", "*ELASTIC", f"{6 * _CELL_STIFFNESS * stiffness / size:.6e}, 0")
    yield from ("*SOLID SECTION, ELSET=CELL, MATERIAL=CELL", "*BOUNDARY")
    yield from (f"{node}, 2, 3" for node in (mean, drive, drive + 1, drive + 2))


def _elements(problem: ShellProblem, grid: DeckGrid) -> Iterator[str]:
    """Steel that overlaps at a joint counts once: an element's weight scales its modulus and its strength."""
    kinds = defaultdict(list)
    for row in grid.rows:
        band = problem.model.outline.bands[row.strip]
        modulus, strength = band.steel.youngs_modulus, band.steel.yield_stress
        for weight, nodes in grid.elements(row):
            sizes = (
                band.thickness / _LAYERS,
                weight * modulus,
                weight * strength,
                band.initial_stress / modulus,
                problem.model.strips.exponent[row.strip],
            )
            kinds[tuple(float(f"{value:.7g}") for value in sizes), band.corrugated].append(nodes)
    numbers = count(2)  # the load cell is the first
    is_welded = problem.model.strips.initial_stress.any()
    for kind, ((rounded, corrugated), elements) in enumerate(kinds.items(), 1):
        layer, modulus, strength, welding, exponent = rounded
        yield f"*ELEMENT, TYPE=S8R, ELSET=E{kind}"
        yield from (", ".join(map(str, [next(numbers), *nodes])) for nodes in elements)
        yield f"*MATERIAL, NAME=M{kind}"
        yield from _corrugation(modulus) if corrugated else _metal(modulus, strength, exponent)
        if is_welded:
            sideways = POISSONS_RATIO * welding
            yield from ("*EXPANSION, TYPE=ORTHO", f"{-welding:.7g}, {sideways:.7g}, {sideways:.7g}")
        yield f"*SHELL SECTION, ELSET=E{kind}, COMPOSITE"
        yield from [f"{layer}, , M{kind}"] * _LAYERS
    if is_welded:
        yield "** One degree of warmth shrinks the welds' strips, and so makes the welding stress."
        yield from ("*INITIAL CONDITIONS, TYPE=TEMPERATURE", "SHELLS, 0")


def _metal(modulus: float, strength: float, exponent: float) -> Iterator[str]:
    yield from ("*ELASTIC", f"{modulus}, {POISSONS_RATIO}", "*PLASTIC")
    yield from (f"{share * strength:.7g}, {strain:.7g}" for share, strain in _flow_curve(exponent))


def _corrugation(modulus: float) -> Iterator[str]:
    shear = modulus / (2 * (1 + POISSONS_RATIO))
    yield f"** Corrugated plating, as an elastic sheet with {_FOLDING:.0%} of its stiffness along the ship."
    yield "*ELASTIC, TYPE=ENGINEERING CONSTANTS"
    yield f"{_FOLDING * modulus:.7g}, {modulus}, {modulus}, 0, 0, {POISSONS_RATIO}, {shear:.7g}, {shear:.7g}"
    yield f"{shear:.7g}"


def _flow_curve(exponent: float) -> list[tuple[float, float]]:
    """Stress over yield, and plastic strain. A rounded curve ends at its 0.2 % proof stress, as in the solver."""
    if not exponent:
        return [(1.0, 0.0)]
    shares = np.geomspace(0.005, 1.0, 12)
    return [(share ** (1 / exponent), 0.002 * (share - shares[0])) for share in shares.tolist()]


def _equation(terms: Equation) -> Iterator[str]:
    yield str(len(terms))
    for first in range(0, len(terms), 3):
        yield ", ".join(f"{node}, {way}, {factor:.10g}" for (node, way), factor in terms[first : first + 3])


def _held_loads(problem: ShellProblem, conditions: Conditions) -> dict[Freedom, float]:
    """The axial force, the transverse stress, and the pressure as forces that keep their direction."""
    model, grid, loads = problem.model, conditions.grid, defaultdict[Freedom, float](float)
    if problem.axial_force:
        loads[conditions.means[1]] = problem.axial_force / problem.copies
    if conditions.widening:
        plating = [band for band in model.outline.bands if band.transverse_stress]
        loads[conditions.widening] = (
            -model.spacing.length
            * sum(band.transverse_stress * band.thickness * abs(band.across) for band in plating)
            / (sum(abs(band.across) for band in plating) or 1.0)
        )
    for row in (row for row in grid.rows if model.pressure[row.strip]):
        push = (
            model.pressure[row.strip]
            * 1j
            * model.across[row.strip : row.strip + 2].sum()
            * 2
            * model.spacing.pitch
        )
        for weight, nodes in grid.elements(row):
            for node, share in zip(nodes, _SHARES_OF_PRESSURE, strict=True):
                force = push * share * weight / model.weight[row.strip, 0]
                loads[node, 2] += force.real
                loads[node, 3] += force.imag
    return {freedom: force for freedom, force in loads.items() if abs(force) > 1e-9}


def _steps(problem: ShellProblem, conditions: Conditions, increment: float) -> Iterator[str]:
    output = ["*NODE PRINT, NSET=DRIVE", "U, RF", "*NODE FILE", "U", "*EL FILE", "PEEQ", "*END STEP"]
    # More iterations before a cutback than CalculiX allows by itself, since buckling slows them.
    controls = ["*CONTROLS, PARAMETERS=TIME INCREMENTATION", "8, 12, 12, 30, 12, 6, , 8"]
    is_welded, loads = problem.model.strips.initial_stress.any(), _held_loads(problem, conditions)
    if is_welded or loads:
        yield "** The welding stress and the loads that are held settle first."
        first = 0.25 if loads else 0.5
        yield from ("*STEP, NLGEOM, INC=200", *controls, "*STATIC", f"{first}, 1, 1e-5, {first}")
        yield from ("*TEMPERATURE", "SHELLS, 1") if is_welded else ()
        yield from ("*CLOAD",) if loads else ()
        yield from (f"{node}, {way}, {force:.8g}" for (node, way), force in loads.items())
        yield from output
    end = _REACH * problem.first_crushing * conditions.reach[0] * problem.model.spacing.length
    largest = increment / _REACH
    yield from ("*STEP, NLGEOM, INC=500", *controls, "*STATIC", f"{largest:g}, 1, 1e-5, {largest:g}")
    yield from ("*BOUNDARY", f"DRIVE, 1, 1, {end:.10g}", *output)
