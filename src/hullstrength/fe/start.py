"""From a mesh to the kernel's state at rest."""

import numpy as np

from hullstrength.arrays import Array
from hullstrength.fe.kernel.packing import LANES, blank, pack
from hullstrength.fe.kernel.state import (
    LAYERS,
    Geometry,
    Means,
    Nodes,
    ShellState,
    Stresses,
    Sums,
    Tallies,
    Walls,
)
from hullstrength.fe.mesh import MeanStrains, StripMesh
from hullstrength.fe.schedule import plan_sweep

# The share of its elastic out-of-balance that a free mean strain removes in a step.
_RELAXATION = 0.15
# In units of bending stiffness. Less would let free edges shed their twisting moment, and more needs more mass.
_SHEAR_CHANGE_STIFFNESS = 6.0
# The squares of stresses must stay within single precision.
_STRONGEST = 1e15
# A rounded curve is taken as straight until its plastic strain is this share of the 0.2 % at its proof stress.
_PROOF_STRAIN, _FIRST_PLASTIC_SHARE = 0.002, 0.005
_UPPER_TRIANGLE = ([0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2])


def initial_state(mesh: StripMesh) -> ShellState:
    if mesh.stations % LANES:
        raise ValueError(f"a line's stations must be a multiple of {LANES}, not {mesh.stations}")
    depth, strips, schedule = mesh.stations // LANES, mesh.strips, plan_sweep(mesh)
    length, width = mesh.sides()
    present = mesh.weight > 0
    mean_length, mean_width = ((side * present).sum(axis=1) / present.sum(axis=1) for side in (length, width))
    walls = _walls(mesh, mean_length, mean_width)
    sum_rows = (int(schedule.slots.max()) + 1) * (depth + 1)
    return ShellState(
        nodes=_nodes(mesh, _rotary_inertia(mesh, walls, length, width)),
        stresses=_stresses(mesh, walls),
        walls=walls,
        geometry=Geometry(
            depth=depth,
            pitch=float(mesh.pitch),
            first=np.array(strips.first, dtype=np.intp),
            second=np.array(strips.second, dtype=np.intp),
            across=np.array(strips.across, dtype=float, order="C"),
            weight=pack(mesh.weight[..., None]),
        ),
        means=_means(mesh),
        tallies=Tallies(*np.zeros((4, len(strips))), *np.zeros((2, mesh.lines))),
        schedule=schedule,
        sums=Sums(blank(sum_rows, 3), blank(sum_rows, 3)),
    )


def axial_stiffness(mesh: StripMesh, means: MeanStrains) -> Array:
    """(3, 3): the elastic force on each mean strain along x for a unit of each, if the strips stayed straight."""
    strips = mesh.strips
    first, second = means.shape[strips.first], means.shape[strips.second]
    middle, change = (first + second) / 2, second - first
    rigidity = _volumes(mesh) * strips.youngs_modulus * means.imposed
    return np.asarray((middle.T * rigidity) @ middle + (change.T * rigidity) @ change / 12)


def compliance(mesh: StripMesh, means: MeanStrains, *, driven: bool) -> Array:
    """`Means.compliance`, with the first mean strain driven or free."""
    free = np.flatnonzero([not driven, *means.free[1:]])
    found = np.zeros((3, 3))
    found[np.ix_(free, free)] = _RELAXATION * np.linalg.inv(axial_stiffness(mesh, means)[np.ix_(free, free)])
    return found


def widening_forces(mesh: StripMesh, means: Means) -> Array:
    """On each mean strain, what holds the mesh's `stress_across`."""
    if mesh.means is None or mesh.means.stress_across is None:
        return np.zeros(len(means.value))
    return np.bincount(means.widening, _volumes(mesh) * mesh.means.stress_across, len(means.value)).astype(
        float
    )


def _volumes(mesh: StripMesh) -> Array:
    width = np.linalg.norm(mesh.strips.across, axis=1)
    return np.asarray(mesh.weight.sum(axis=1) * mesh.pitch * width * mesh.strips.thickness)


def _means(mesh: StripMesh) -> Means:
    count = len(mesh.strips)
    means = mesh.means or MeanStrains(
        np.zeros((mesh.lines, 3)), np.zeros(count), np.zeros(3, dtype=bool), np.full(count, -1)
    )
    size = 3 + int(means.group.max()) + 2
    widening = np.where(means.group < 0, size - 1, 3 + means.group).astype(np.intp)
    stiffness = np.bincount(widening, _volumes(mesh) * mesh.strips.youngs_modulus, size)
    stiffness[-1] = 0.0
    return Means(
        value=np.zeros(size),
        step=np.zeros(size),
        force=np.zeros(size),
        target=np.zeros(size),
        shape=np.array(means.shape, dtype=float, order="C"),
        imposed=np.array(means.imposed, dtype=float),
        widening=widening,
        compliance=compliance(mesh, means, driven=True),
        widening_compliance=np.divide(_RELAXATION, stiffness, out=np.zeros(size), where=stiffness > 0),
    )


def _walls(mesh: StripMesh, length: Array, width: Array) -> Walls:
    """Shear is softened by the bending that a linear element misses (MacNeal 1978), which makes a beam exact."""
    strips, nu = mesh.strips, mesh.poissons_ratio
    bending = strips.youngs_modulus * strips.thickness**3 / (12 * (1 - nu**2))
    shear = 5 / 6 * strips.youngs_modulus / (2 * (1 + nu)) * strips.thickness

    def in_series(stiffness: Array) -> Array:
        return np.asarray(1 / (1 / shear + 1 / stiffness))

    strength = np.minimum(strips.yield_stress, _STRONGEST)
    power = np.divide(1, strips.exponent, out=np.zeros(len(strips)), where=strips.exponent > 0)
    # Metal that starts above that limit has already been worked that far.
    limit = np.clip(np.abs(strips.initial_stress), strength * _FIRST_PLASTIC_SHARE**power, strength)
    columns = {
        "thickness": strips.thickness,
        "youngs_modulus": strips.youngs_modulus,
        "yield_stress": strength,
        "exponent": strips.exponent,
        "elastic_limit": limit,
        "limit_strain": _PROOF_STRAIN * (limit / strength) ** strips.exponent,
        "shear_x": in_series(12 * bending / length**2),
        "shear_y": in_series(12 * bending / width**2),
        "shear_change_x": in_series(12 * _SHEAR_CHANGE_STIFFNESS * bending / width**2),
        "shear_change_y": in_series(12 * _SHEAR_CHANGE_STIFFNESS * bending / length**2),
        "drill": in_series(bending / (length * width)),
        "folding": strips.corrugated,
    }
    return Walls(
        **{name: values.astype(np.float32) for name, values in columns.items()}, poissons_ratio=float(nu)
    )


def _rotary_inertia(mesh: StripMesh, walls: Walls, length: Array, width: Array) -> Array:
    """Twice what is needed for stability, as `masses` bounds it. Slow modes hardly feel it."""
    t = mesh.strips.thickness
    bending = (mesh.strips.youngs_modulus * t**3 / (12 * (1 - mesh.poissons_ratio)))[:, None]
    shear = np.maximum(
        np.maximum(walls.shear_x, walls.shear_y) / 4,
        np.maximum(walls.shear_change_x, walls.shear_change_y) / 12,
    )
    aspect = np.divide(length**2 + width**2, length * width, out=np.zeros_like(length), where=mesh.weight > 0)
    stiffness = 5 * length * width * (shear + walls.drill / 4)[:, None] + bending * aspect
    return mesh.at_nodes(mesh.weight * stiffness) / 2


def _nodes(mesh: StripMesh, inertia: Array) -> Nodes:
    rows, loose = mesh.lines * (mesh.stations // LANES + 1), inertia == 0
    held = mesh.held[..., *_UPPER_TRIANGLE].astype(float)
    held[loose] = [1, 1, 1, 0, 0, 0]
    turn_mobility = (
        ~mesh.held_turns * np.divide(1, inertia, out=np.zeros_like(inertia), where=~loose)[..., None]
    )
    loads = np.zeros((0, mesh.stations, 6)) if mesh.loads is None else mesh.loads
    return Nodes(
        position=pack(mesh.position, closed=True),
        remainder=pack(mesh.position - mesh.position.astype(np.float32), closed=True),
        velocity=blank(rows, 3),
        trend=blank(rows, 3),
        spin=blank(rows, 3),
        mobility=blank(rows, 6),
        turn_mobility=pack(turn_mobility.astype(float), closed=True),
        held=pack(held, closed=True),
        force_load=pack(loads[..., :3], closed=True),
        moment_load=pack(loads[..., 3:], closed=True),
    )


def _stresses(mesh: StripMesh, walls: Walls) -> Stresses:
    depth = mesh.stations // LANES
    rows = len(mesh.strips) * depth
    layers = blank(rows, 3 * LAYERS)
    half = np.repeat(mesh.strips.initial_stress / 2, depth)[:, None, None]
    layers[:, 0::3] = layers[:, 1::3] = half
    strength = blank(rows if walls.exponent.any() else 0, LAYERS)
    strength[:] = np.repeat(walls.elastic_limit, depth)[: len(strength), None, None]
    return Stresses(
        layers=layers,
        plastic_strain=blank(rows, LAYERS),
        strength=strength,
        shear=blank(rows, 2),
        membrane_change=blank(rows, 2),
        bending_change=blank(rows, 2),
        shear_change=blank(rows, 2),
        drill=blank(rows, 1),
    )
