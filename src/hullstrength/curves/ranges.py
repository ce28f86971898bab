"""Where elements lie outside what a method covers."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hullstrength.arrays import Array, Indices, Mask
from hullstrength.curves import plates
from hullstrength.curves.columns import column_slenderness
from hullstrength.curves.design_formulas import bending_usage, welding_reduction
from hullstrength.curves.methods import PANEL_METHODS, REGISTRY
from hullstrength.curves.tripping import elastic_tripping_stress, interacting_tripping_stress
from hullstrength.elements.scantlings import Kind, Scantlings
from hullstrength.findings import Finding, warning
from hullstrength.section.profiles import Shape

_NAMED = 3
_LEAST_STEEL_MODULUS = 150_000
# What a formula is taken to be off by outside its range. Stocky plating yields, whatever the formula.
_UNKNOWN_ERROR, _STOCKY_ERROR = 0.1, 0.03


class Doubt(NamedTuple):
    """A reason to distrust a method for some rows. How grave it is depends on what rests on them."""

    code: str
    text: str
    rows: Indices  # the worst first
    error: Array  # the share by which the strength of each may be off

    def naming(self, names: Sequence[str]) -> str:
        return (
            f"{self.text} {len(self.rows)} affected: {some_names([names[row] for row in self.rows.tolist()])}"
        )

    def as_warning(self, names: Sequence[str]) -> Finding:
        """For single panels, where the whole answer rests on each."""
        return warning(self.code, self.naming(names), (names[row] for row in self.rows.tolist()))


class Bound(NamedTuple):
    """A bound on one quantity, for the rows that it applies to."""

    code: str
    quantity: str
    values: Array
    applies: Mask
    bound: float
    consequence: str
    upper: bool = True
    error: float = _UNKNOWN_ERROR


def out_of_range(rows: Scantlings, method: str) -> list[Doubt]:
    """One for each way in which rows lie outside what the method covers."""
    if not REGISTRY[method].buckles:
        return []
    stiffened = (rows.kind == Kind.STIFFENED_PLATE) & (rows.stiffener_area > 0)
    members = np.flatnonzero(stiffened)
    of_stiffeners = _breaches(_stiffener_limits(rows.take(members), method))
    return [
        *_not_steel(rows, method),
        *_breaches(_plating_limits(rows, method, stiffened)),
        *(doubt._replace(rows=members[doubt.rows]) for doubt in of_stiffeners),
    ]


def _not_steel(rows: Scantlings, method: str) -> list[Doubt]:
    light = np.flatnonzero(rows.youngs_modulus < _LEAST_STEEL_MODULUS)
    text = (
        f"The formulas of {method} were made for steel. They know nothing of aluminium's rounded stress-strain "
        "curve, and allow for its welds only through the yield stress."
    )
    return [Doubt("method-for-steel", text, light, np.full(len(light), _UNKNOWN_ERROR))] if light.size else []


def pressure_doubts(rows: Scantlings, pressure: Array, method: str) -> list[Doubt]:
    """For panels under a lateral pressure, in MPa."""
    included = (rows.stiffener_area > 0) & REGISTRY[method].pressure
    usage = np.zeros(len(rows))
    usage[included] = bending_usage(rows.take(included), pressure[included])
    with_pressure = " and ".join(name for name in PANEL_METHODS if REGISTRY[name].pressure)
    ignored = f"and is ignored: only {with_pressure} include it, and only with a stiffener"
    bending = "Bending stress over yield from the pressure alone"
    limits = [
        Bound("pressure-ignored", "Pressure in kPa", 1000 * pressure, ~included, 0.0, ignored),
        Bound("pressure-collapses-panel", bending, usage, included, 1.0, "so no axial strength is left"),
    ]
    if method == "carlsen":
        only_bow = "and carlsen counts only the deflection, which may overstate the strength"
        limits.append(Bound("pressure-bending-ignored", bending, usage, usage < 1, 0.2, only_bow))
    return _breaches(limits)


def some_names(names: Sequence[str]) -> str:
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:_NAMED]) + (", ..." if len(distinct) > _NAMED else "")


def _breaches(limits: Iterable[Bound]) -> list[Doubt]:
    """Bounds that share a code and a consequence make one doubt."""
    like: dict[tuple[str, str], tuple[dict[str, list[str]], dict[int, float]]] = {}
    for code, quantity, values, applies, bound, consequence, upper, error in limits:
        excess = values - bound if upper else bound - values
        rows = np.flatnonzero(applies & (excess > 1e-9 * bound))
        if len(rows):
            rows = rows[np.argsort(-excess[rows], kind="stable")]
            breaches, errors = like.setdefault((code, consequence), ({}, {}))
            breach = f"{'above' if upper else 'below'} {bound:g} (at worst {values[rows[0]]:.4g})"
            breaches.setdefault(quantity, []).append(breach)
            errors |= {row: max(error, errors.get(row, 0.0)) for row in rows.tolist()}
    doubts = []
    for (code, consequence), (breaches, errors) in like.items():
        first, *others = (f"{quantity} is {' or '.join(found)}" for quantity, found in breaches.items())
        text = " and ".join([first, *(other[0].lower() + other[1:] for other in others)])
        doubts.append(
            Doubt(code, f"{text}, {consequence}.", np.array([*errors]), np.array([*errors.values()]))
        )
    return doubts


def _plating_limits(rows: Scantlings, method: str, stiffened: Mask) -> Iterator[Bound]:
    buckles = rows.kind != Kind.HARD_CORNER
    supported = buckles & (stiffened | (rows.free_edges < 0.5))
    wide = supported & ~stiffened & plates.is_wide(rows)
    slenderness, aspect_ratio = plates.field_slenderness(rows), rows.field_width / rows.span

    # A sliver of a field is the inside of a joint.
    supported &= rows.field_width > 3 * rows.plate_thickness
    fitted = supported & {"all": True, "wide": wide, "none": False}[REGISTRY[method].gordo_plates]
    code, unfitted = "plate-outside-range", "outside the range that Gordo's plate formulas were fitted to"
    stocky, slender = plates.FITTED_SLENDERNESS
    yield Bound(code, "Plate slenderness", slenderness, fitted, slender, unfitted)
    yield Bound(
        code, "Plate slenderness", slenderness, fitted, stocky, unfitted, upper=False, error=_STOCKY_ERROR
    )
    for bound, upper in zip(plates.FITTED_ASPECT_RATIO, (False, True), strict=True):
        quantity = "The aspect ratio of transversely framed plating"
        yield Bound(code, quantity, aspect_ratio, fitted & wide, bound, unfitted, upper)
    unusual = f"more than in the ship plating that {method} is meant for"
    yield Bound(
        code, "Plate slenderness", slenderness, supported & ~fitted, plates.USUAL_SLENDERNESS, unusual
    )
    as_long = f"but {method} treats the plating between stiffeners as a long plate"
    yield Bound("spacing-over-span", "Stiffener spacing over span", aspect_ratio, stiffened, 1.0, as_long)

    quantity, residual = "Residual stress over yield", rows.residual_stress
    if REGISTRY[method].residual_stress:
        too_high = "more than the model of welding stresses is meant for"
        yield Bound("residual-stress-high", quantity, residual, buckles, 0.5, too_high)
    else:
        ignored = f"and is ignored: {method} has its own built in"
        yield Bound("residual-stress-ignored", quantity, residual, buckles, 0.0, ignored)
    if method == "faulkner":
        lost, weak = 1 - welding_reduction(rows), "so faulkner gives the plating little or no strength"
        quantity = "The part of the plate's strength lost to welding"
        yield Bound("residual-stress-high", quantity, lost, supported & ~wide, 0.9, weak)


def _stiffener_limits(rows: Scantlings, method: str) -> Iterator[Bound]:
    """The limits on proportions are those of DNV-RP-C201, eq. 9.1 (welded) and 9.2."""
    every, steel = np.ones(len(rows), dtype=bool), np.sqrt(rows.stiffener_yield / 235)
    code = "stiffener-local-buckling"
    unchecked = f"the limit of DNV-RP-C201, and {method} has no mode for its local buckling"
    if not REGISTRY[method].web_buckling:
        web = rows.web_height / rows.web_thickness * steel
        yield Bound(code, "Web height over thickness, times sqrt(yield/235),", web, every, 42, unchecked)
    flanged = rows.flange_thickness > 0
    outstand = (rows.flange_width - rows.web_thickness) / np.where(rows.shape == Shape.TEE, 2, 1)
    flange = outstand / np.where(flanged, rows.flange_thickness, 1.0) * steel
    yield Bound(
        code, "Flange outstand over thickness, times sqrt(yield/235),", flange, flanged, 14, unchecked
    )
    if method == "gordo-1993":
        printed = interacting_tripping_stress(rows)
        governs = printed < np.minimum(0.999 * elastic_tripping_stress(rows), 2 * rows.stiffener_yield)
        sawtooth = (
            "and is a sawtooth in the span, because gordo-1993 keeps the plate's interaction as printed"
        )
        yield Bound(
            "tripping-erratic",
            "Elastic tripping stress over yield",
            printed / rows.stiffener_yield,
            governs,
            2.0,
            sawtooth,
            upper=False,
        )
    if not REGISTRY[method].tripping:
        tripping = elastic_tripping_stress(rows) / rows.stiffener_yield
        no_mode = f"and {method} has no tripping mode"
        yield Bound(
            "tripping-ignored",
            "Elastic tripping stress over yield",
            tripping,
            every,
            1.0,
            no_mode,
            upper=False,
        )
    if method == "paik-thayamballi":
        euler = "where paik-thayamballi gives way to Euler's curve"
        yield Bound("column-slender", "Column slenderness", column_slenderness(rows), every, 2.0, euler)
