"""Where elements lie outside what a method covers."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.curves import plates
from hullstrength.curves.columns import column_slenderness
from hullstrength.curves.design_formulas import WITH_PRESSURE, bending_usage, welding_reduction
from hullstrength.curves.tripping import elastic_tripping_stress, interacting_tripping_stress
from hullstrength.elements.scantlings import Kind, Scantlings
from hullstrength.section.profiles import Shape

_NAMED = 3
_LEAST_STEEL_MODULUS = 150_000
_WITH_RESIDUAL_STRESS = ("gordo", "gordo-1993", "faulkner")
_WITHOUT_TRIPPING = ("faulkner", "carlsen", "paik-thayamballi")


class Bound(NamedTuple):
    """A bound on one quantity, for the rows that it applies to."""

    quantity: str
    values: Array
    applies: Mask
    bound: float
    consequence: str
    upper: bool = True


def out_of_range(rows: Scantlings, method: str, names: Sequence[str]) -> tuple[str, ...]:
    if method == "elastic-plastic":
        return ()
    stiffened = (rows.kind == Kind.STIFFENED_PLATE) & (rows.stiffener_area > 0)
    members = np.flatnonzero(stiffened)
    return (
        _not_steel(rows, method, names)
        + _breaches(_plating_limits(rows, method, stiffened), names)
        + _breaches(_stiffener_limits(rows.take(members), method), [names[row] for row in members.tolist()])
    )


def _not_steel(rows: Scantlings, method: str, names: Sequence[str]) -> tuple[str, ...]:
    light = [names[row] for row in np.flatnonzero(rows.youngs_modulus < _LEAST_STEEL_MODULUS).tolist()]
    if not light:
        return ()
    return (
        f"The formulas of {method} were made for steel. They know nothing of aluminium's rounded stress-strain "
        f"curve, and allow for its welds only through the yield stress. {len(light)} affected: {some_names(light)}",
    )


def pressure_findings(
    rows: Scantlings, pressure: Array, method: str, names: Sequence[str]
) -> tuple[str, ...]:
    """For panels under a lateral pressure, in MPa."""
    included = (rows.stiffener_area > 0) & (method in WITH_PRESSURE)
    usage = np.zeros(len(rows))
    usage[included] = bending_usage(rows.take(included), pressure[included])
    ignored = f"is ignored: only {' and '.join(WITH_PRESSURE)} include it, and only with a stiffener"
    bending = "Bending stress over yield from the pressure alone"
    limits = [
        Bound("Pressure in kPa", 1000 * pressure, ~included, 0.0, f"and {ignored}"),
        Bound(bending, usage, included, 1.0, "so no axial strength is left"),
    ]
    if method == "carlsen":
        only_bow = "and carlsen counts only the deflection, which may overstate the strength"
        limits.append(Bound(bending, usage, usage < 1, 0.2, only_bow))
    return _breaches(iter(limits), names)


def some_names(names: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:_NAMED]) + (", ..." if len(distinct) > _NAMED else "")


def _breaches(limits: Iterator[Bound], names: Sequence[str]) -> tuple[str, ...]:
    messages = []
    for quantity, values, applies, bound, consequence, upper in limits:
        excess = values - bound if upper else bound - values
        rows = np.flatnonzero(applies & (excess > 1e-9 * bound))
        if len(rows):
            rows = rows[np.argsort(-excess[rows], kind="stable")]
            named = some_names([names[row] for row in rows.tolist()])
            messages.append(
                f"{quantity} is {'above' if upper else 'below'} {bound:g}, {consequence}. "
                f"Worst {values[rows[0]]:.4g}; {len(rows)} affected: {named}"
            )
    return tuple(messages)


def _plating_limits(rows: Scantlings, method: str, stiffened: Mask) -> Iterator[Bound]:
    buckles = rows.kind != Kind.HARD_CORNER
    supported = buckles & (stiffened | (rows.free_edges < 0.5))
    wide = supported & ~stiffened & plates.is_wide(rows)
    slenderness, aspect_ratio = plates.field_slenderness(rows), rows.field_width / rows.span

    # A sliver of a field is the inside of a joint.
    supported &= rows.field_width > 3 * rows.plate_thickness
    fitted = supported & ((method == "gordo") | (wide & (method == "gordo-1993")))
    unfitted = (
        "outside the range that Gordo's plate formulas were fitted to, where their continuation is ours"
    )
    for bounds, quantity, values, applies in (
        (plates.FITTED_SLENDERNESS, "Plate slenderness", slenderness, fitted),
        (
            plates.FITTED_ASPECT_RATIO,
            "The aspect ratio of transversely framed plating",
            aspect_ratio,
            fitted & wide,
        ),
    ):
        yield Bound(quantity, values, applies, bounds[0], unfitted, upper=False)
        yield Bound(quantity, values, applies, bounds[1], unfitted)
    unusual = f"more than in the ship plating that {method} is meant for"
    yield Bound("Plate slenderness", slenderness, supported & ~fitted, plates.USUAL_SLENDERNESS, unusual)
    as_long = f"but {method} treats the plating between stiffeners as a long plate"
    yield Bound("Stiffener spacing over span", aspect_ratio, stiffened, 1.0, as_long)

    quantity, residual = "Residual stress over yield", rows.residual_stress
    if method in _WITH_RESIDUAL_STRESS:
        yield Bound(quantity, residual, buckles, 0.5, "more than the model of welding stresses is meant for")
    else:
        yield Bound(quantity, residual, buckles, 0.0, f"and is ignored: {method} has its own built in")
    if method == "faulkner":
        lost, weak = 1 - welding_reduction(rows), "so faulkner gives the plating little or no strength"
        yield Bound("The part of the plate's strength lost to welding", lost, supported & ~wide, 0.9, weak)


def _stiffener_limits(rows: Scantlings, method: str) -> Iterator[Bound]:
    """The limits on proportions are those of DNV-RP-C201, eq. 9.1 (welded) and 9.2."""
    every, steel = np.ones(len(rows), dtype=bool), np.sqrt(rows.stiffener_yield / 235)
    unchecked = f"the limit of DNV-RP-C201, and {method} has no mode for its local buckling"
    if method != "iacs":
        web = rows.web_height / rows.web_thickness * steel
        yield Bound("Web height over thickness, times sqrt(yield/235),", web, every, 42, unchecked)
    flanged = rows.flange_thickness > 0
    outstand = (rows.flange_width - rows.web_thickness) / np.where(rows.shape == Shape.TEE, 2, 1)
    flange = outstand / np.where(flanged, rows.flange_thickness, 1.0) * steel
    yield Bound("Flange outstand over thickness, times sqrt(yield/235),", flange, flanged, 14, unchecked)
    if method == "gordo-1993":
        printed = interacting_tripping_stress(rows)
        governs = printed < np.minimum(0.999 * elastic_tripping_stress(rows), 2 * rows.stiffener_yield)
        sawtooth = (
            "and is a sawtooth in the span, because gordo-1993 keeps the plate's interaction as printed"
        )
        yield Bound(
            "Elastic tripping stress over yield",
            printed / rows.stiffener_yield,
            governs,
            2.0,
            sawtooth,
            upper=False,
        )
    if method in _WITHOUT_TRIPPING:
        tripping = elastic_tripping_stress(rows) / rows.stiffener_yield
        no_mode = f"and {method} has no tripping mode"
        yield Bound("Elastic tripping stress over yield", tripping, every, 1.0, no_mode, upper=False)
    if method == "paik-thayamballi":
        euler = "where paik-thayamballi gives way to Euler's curve"
        yield Bound("Column slenderness", column_slenderness(rows), every, 2.0, euler)
