"""From steps of strain to stress resultants: elastic and plastic, by von Mises in plane stress."""

from typing import NamedTuple

from hullstrength.fe.kernel.element import InPlane, LocalFrame, Measures, Pair
from hullstrength.fe.kernel.lanes import Lanes, any_positive, inlined, larger, load, smaller, spread, store
from hullstrength.fe.kernel.packing import Packed
from hullstrength.fe.kernel.state import LAYERS, Stresses, Walls

# The share of its strength against hourglass modes that a fully plastic element keeps.
LEAST_RESERVE = 0.01


class Wall(NamedTuple):
    """One strip's constants."""

    thickness: Lanes
    mean_modulus: Lanes  # from the sum of the direct strains to the mean stress
    shear_modulus: Lanes
    flow_ratio: Lanes  # how fast the mean stress returns to the yield surface, over how fast the others do
    flow_strain: Lanes  # the plastic strain for a unit of flow and of stress
    yield_stress: Lanes
    limit_squared: Lanes  # of the stress below which nothing flows
    is_rounded: bool
    exponent: Lanes
    limit_strain: Lanes
    shear: Pair
    shear_change: Pair
    drill: Lanes
    membrane_change: Lanes
    bending_change: Lanes
    membrane_strength: Lanes
    bending_strength: Lanes
    stretch_along: Pair  # the metal's strain along the strip, for a unit of the strip's along and across


class Stress(NamedTuple):
    """Plane stress in the parts that plastic flow scales separately."""

    mean: Lanes
    difference: Lanes  # half of xx less yy
    shear: Lanes


class _Resultant(NamedTuple):
    force: Lanes
    moment: Lanes


class WallResponse(NamedTuple):
    resultants: Measures
    hourglass_work: Lanes  # in this step, for a unit of area


@inlined
def wall_of(walls: Walls, strip: int) -> Wall:
    t, modulus, strength = walls.thickness[strip], walls.youngs_modulus[strip], walls.yield_stress[strip]
    nu = walls.poissons_ratio
    # A linear change of strain has a twelfth of the energy of a uniform one, and a quarter of its strength.
    return Wall(
        thickness=spread(t),
        mean_modulus=spread(modulus / (2 * (1 - nu))),
        shear_modulus=spread(modulus / (2 * (1 + nu))),
        flow_ratio=spread((1 + nu) / (3 * (1 - nu))),
        flow_strain=spread(2 * (1 + nu) / (3 * modulus)),
        yield_stress=spread(strength),
        limit_squared=spread(walls.elastic_limit[strip] ** 2),
        is_rounded=walls.exponent[strip] > 0,
        exponent=spread(walls.exponent[strip]),
        limit_strain=spread(walls.limit_strain[strip]),
        shear=Pair(spread(walls.shear_x[strip]), spread(walls.shear_y[strip])),
        shear_change=Pair(spread(walls.shear_change_x[strip] / 12), spread(walls.shear_change_y[strip] / 12)),
        drill=spread(walls.drill[strip]),
        membrane_change=spread(modulus * t / 12),
        bending_change=spread(modulus * t * t * t / 144),
        membrane_strength=spread(strength * t / 4),
        bending_strength=spread(strength * t * t / 16),
        stretch_along=Pair(spread(1 - walls.folding[strip]), spread(-nu * walls.folding[strip])),
    )


@inlined
def _elastic(wall: Wall, strain: InPlane) -> Stress:
    return Stress(
        wall.mean_modulus * (strain.xx + strain.yy),
        wall.shear_modulus * (strain.xx - strain.yy),
        wall.shear_modulus * strain.xy,
    )


@inlined
def _in_the_metal(wall: Wall, strain: InPlane) -> InPlane:
    """Folds take up any strain along a corrugated strip. Its metal only contracts freely, by Poisson's ratio."""
    return InPlane(wall.stretch_along.x * strain.xx + wall.stretch_along.y * strain.yy, strain.yy, strain.xy)


@inlined
def _added(stress: Stress, other: Stress, factor: Lanes) -> Stress:
    return Stress(
        stress.mean + other.mean * factor,
        stress.difference + other.difference * factor,
        stress.shear + other.shear * factor,
    )


@inlined
def _stress_at(layers: Packed, row: int, layer: int) -> Stress:
    return Stress(
        load(layers, row, 3 * layer), load(layers, row, 3 * layer + 1), load(layers, row, 3 * layer + 2)
    )


@inlined
def _put_stress(layers: Packed, row: int, layer: int, stress: Stress) -> None:
    store(layers, row, 3 * layer, stress.mean)
    store(layers, row, 3 * layer + 1, stress.difference)
    store(layers, row, 3 * layer + 2, stress.shear)


@inlined
def _distortion(stress: Stress) -> Lanes:
    """With the square of the mean stress, this makes up that of the von Mises stress."""
    return 3.0 * (stress.difference * stress.difference + stress.shear * stress.shear)


@inlined
def _strain_elastically(layers: Packed, row: int, layer: int, step: Stress) -> Lanes:
    """Returns the square of the von Mises stress."""
    trial = _added(_stress_at(layers, row, layer), step, spread(1.0))
    _put_stress(layers, row, layer, trial)
    return trial.mean * trial.mean + _distortion(trial)


@inlined
def _flow(wall: Wall, layers: Packed, row: int, layer: int, strength: Lanes, hardening: Lanes) -> Lanes:
    """Return to the yield surface along its normal, and give the step of plastic strain.

    One cutting-plane iteration is enough: what it leaves is the square of a small step, and the next removes it.
    """
    trial, squared = _stress_at(layers, row, layer), strength * strength
    pressure, distortion = trial.mean * trial.mean, _distortion(trial)
    slope = larger(wall.flow_ratio * pressure + distortion, 0.01 * squared)
    flow = (
        0.5 * larger(pressure + distortion - squared, 0.0) / (slope + squared * hardening * wall.flow_strain)
    )
    returned = Stress(
        trial.mean - trial.mean * (flow * wall.flow_ratio),
        trial.difference - trial.difference * flow,
        trial.shear - trial.shear * flow,
    )
    _put_stress(layers, row, layer, returned)
    return flow * (strength * wall.flow_strain)


@inlined
def _yield(wall: Wall, stresses: Stresses, row: int, layer: int) -> None:
    """A rounded curve has a plastic strain in proportion to a power of the stress, and is flat from yield on."""
    plastic = load(stresses.plastic_strain, row, layer)
    if wall.is_rounded:
        strength = load(stresses.strength, row, layer)
        is_below_yield = smaller(1e6 * (wall.yield_stress - strength), 1.0)
        worked = plastic + wall.limit_strain
        hardening = is_below_yield * strength / (wall.exponent * worked)
        step = _flow(wall, stresses.layers, row, layer, strength, hardening)
        # The curve's slope is taken at the middle of the step.
        gain = hardening * step * worked / (worked + 0.5 * (step - step / wall.exponent))
        store(stresses.strength, row, layer, smaller(strength + gain, wall.yield_stress))
    else:
        step = _flow(wall, stresses.layers, row, layer, strength=wall.yield_stress, hardening=spread(0.0))
    store(stresses.plastic_strain, row, layer, plastic + step)


@inlined
def _strain_layers(wall: Wall, stresses: Stresses, row: int, step: Measures) -> Lanes:
    """Returns the mean share of the squared yield stress that the layers have to spare."""
    stretch, layers = _elastic(wall, _in_the_metal(wall, step.membrane)), stresses.layers
    bend, half = _elastic(wall, step.bending), 0.5 * wall.thickness
    bottom = _strain_elastically(layers, row, 0, _added(stretch, bend, -half))
    lower = _strain_elastically(layers, row, 1, _added(stretch, bend, -0.5 * half))
    middle = _strain_elastically(layers, row, 2, stretch)
    upper = _strain_elastically(layers, row, 3, _added(stretch, bend, 0.5 * half))
    top = _strain_elastically(layers, row, 4, _added(stretch, bend, half))
    if any_positive(larger(larger(larger(bottom, top), larger(lower, upper)), middle) - wall.limit_squared):
        for layer in range(LAYERS):
            _yield(wall, stresses, row, layer)
    return 1.0 - _simpson(bottom + top, lower + upper, middle) * (
        1.0 / (wall.yield_stress * wall.yield_stress)
    )


@inlined
def _simpson(outer: Lanes, inner: Lanes, middle: Lanes) -> Lanes:
    return (outer + 4.0 * inner + 2.0 * middle) * (1 / 12)


@inlined
def _through_thickness(wall: Wall, layers: Packed, row: int, part: int) -> _Resultant:
    """Of one of the three parts of the stress."""
    bottom, lower, middle = load(layers, row, part), load(layers, row, 3 + part), load(layers, row, 6 + part)
    upper, top = load(layers, row, 9 + part), load(layers, row, 12 + part)
    return _Resultant(
        (bottom + top + 4.0 * (lower + upper) + 2.0 * middle) * (wall.thickness * (1 / 12)),
        (top - bottom + 2.0 * (upper - lower)) * (wall.thickness * wall.thickness * (1 / 24)),
    )


@inlined
def _elastic_pair(array: Packed, row: int, stiffness: Pair, step: Pair) -> Pair:
    x, y = load(array, row, 0) + stiffness.x * step.x, load(array, row, 1) + stiffness.y * step.y
    store(array, row, 0, x)
    store(array, row, 1, y)
    return Pair(x, y)


@inlined
def _limited(array: Packed, row: int, column: int, step: Lanes, limit: Lanes) -> Lanes:
    value = larger(smaller(load(array, row, column) + step, limit), -limit)
    store(array, row, column, value)
    return value


@inlined
def _limited_pair(array: Packed, row: int, stiffness: Lanes, step: Pair, limit: Lanes) -> Pair:
    return Pair(
        _limited(array, row, 0, stiffness * step.x, limit), _limited(array, row, 1, stiffness * step.y, limit)
    )


@inlined
def respond(wall: Wall, stresses: Stresses, row: int, frame: LocalFrame, step: Measures) -> WallResponse:
    """Advance one row of elements.

    The hourglass modes have their true elastic stiffness. Their strength is what the layers have to spare, as a
    rectangle under a share n of its squash load has 1 - n^2 of its plastic moment. So they add none.
    """
    reserve = larger(_strain_layers(wall, stresses, row, step), LEAST_RESERVE)
    mean = _through_thickness(wall, stresses.layers, row, 0)
    difference = _through_thickness(wall, stresses.layers, row, 1)
    shear = _through_thickness(wall, stresses.layers, row, 2)
    bending_limit = wall.bending_strength * reserve
    membrane_change = _limited_pair(
        stresses.membrane_change,
        row,
        wall.membrane_change,
        step.membrane_change,
        wall.membrane_strength * reserve,
    )
    bending_change = _limited_pair(
        stresses.bending_change, row, wall.bending_change, step.bending_change, bending_limit
    )
    drill = _limited(stresses.drill, row, 0, wall.drill * step.drill, bending_limit * frame.per_length)
    resultants = Measures(
        membrane=InPlane(mean.force + difference.force, mean.force - difference.force, shear.force),
        bending=InPlane(mean.moment + difference.moment, mean.moment - difference.moment, shear.moment),
        shear=_elastic_pair(stresses.shear, row, wall.shear, step.shear),
        membrane_change=membrane_change,
        bending_change=bending_change,
        shear_change=_elastic_pair(stresses.shear_change, row, wall.shear_change, step.shear_change),
        drill=drill,
    )
    work = (
        membrane_change.x * step.membrane_change.x
        + membrane_change.y * step.membrane_change.y
        + bending_change.x * step.bending_change.x
        + bending_change.y * step.bending_change.y
        + drill * step.drill
    )
    return WallResponse(resultants, work)
