"""The compressive strength of single panels, by a curve method or a design formula."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Literal, Self, TypeVar

import numpy as np
from pydantic import Field, ValidationError, model_validator

from hullstrength.arrays import Array, Indices
from hullstrength.curves import plates, steel
from hullstrength.curves.columns import column_slenderness
from hullstrength.curves.design_formulas import design_strength
from hullstrength.curves.measured import error_doubts, expected_error
from hullstrength.curves.methods import DESIGN_FORMULAS, PANEL_METHODS, check_method, tabulate
from hullstrength.curves.ranges import out_of_range, pressure_doubts, some_names
from hullstrength.curves.table import Mode
from hullstrength.elements.scantlings import Kind, Scantlings
from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.section.base import Model, Number, Thickness, YieldStress, YoungsModulus, problem
from hullstrength.section.materials import STEEL_MODULUS
from hullstrength.section.profiles import Profile, Shape

_Model = TypeVar("_Model", bound=Model)
_SIDES_MM = (20.0, 100_000.0)
_MOST_PRESSURE_KPA = 10_000.0

_BLOCK = 20_000  # rows whose whole curves are held at once


class LoadedPanel(Model):
    """One stiffener with its plating, or a bare plate. The span lies along the load."""

    span_mm: Number
    spacing_mm: Number
    plate_thickness_mm: Thickness
    plate_yield_MPa: YieldStress
    profile: Profile | None
    stiffener_yield_MPa: YieldStress | None = None
    youngs_modulus_MPa: YoungsModulus = STEEL_MODULUS
    residual_stress_ratio: Annotated[Number, Field(ge=0, lt=1)] = 0.0
    pressure_kPa: Number = 0.0
    free_edge: bool = False  # of a bare plate, along the load
    # Only shells take these two.
    pressure_side: Literal["plate", "stiffener", "either"] = "either"
    transverse_stress_MPa: Annotated[Number, Field(ge=-2500, le=2500)] = 0.0  # positive in compression

    @model_validator(mode="after")
    def _check_sizes(self) -> Self:
        low, high = _SIDES_MM
        for name, side in (("span_mm", self.span_mm), ("spacing_mm", self.spacing_mm)):
            if not low <= side <= high:
                raise problem(f"{name}: {side:g} is outside {low:g} to {high:g} mm")
            if side <= self.plate_thickness_mm:
                raise problem(f"{name}: {side:g} is no more than the plate's thickness")
        if abs(self.pressure_kPa) > _MOST_PRESSURE_KPA:
            raise problem(
                f"pressure_kPa: {self.pressure_kPa:g} is beyond {_MOST_PRESSURE_KPA:g} kPa. Is it in Pa?"
            )
        return self


@dataclass(frozen=True, eq=False)
class Strengths:
    """One method's results for many panels. NaN stands where a value does not apply."""

    method: str
    ultimate_stress: Array
    ultimate_strain: Array
    strength_ratio: Array
    mode: Indices
    plate_slenderness: Array
    column_slenderness: Array
    findings: tuple[Finding, ...]
    details: Sequence[dict[str, Any]] = ()  # for each panel, what else the method reports

    def of(self, row: int) -> dict[str, Any]:
        """A panel's results under their public names, with None for NaN."""
        numbers = {
            "ultimate_stress_MPa": self.ultimate_stress,
            "strength_ratio": self.strength_ratio,
            "ultimate_strain": self.ultimate_strain,
            "plate_slenderness": self.plate_slenderness,
            "column_slenderness": self.column_slenderness,
        }
        found = {
            key: None if np.isnan(values[row]) else float(values[row]) for key, values in numbers.items()
        }
        return {**found, "mode": None if found["ultimate_stress_MPa"] is None else Mode(self.mode[row]).label}


def validated(model: type[_Model], /, **values: Any) -> _Model:
    """A model from its values, or an InputError that names each wrong one."""
    try:
        return model(**values)
    except ValidationError as error:
        causes = []
        for fault in error.errors():
            cause = fault["msg"].removeprefix("Value error, ").replace("Input should", "must")
            if fault["type"] not in ("value_error", "located", "missing"):
                cause += f", not {fault['input']!r:.60}"
            causes.append(f"{fault['loc'][0]}: {cause}" if fault["loc"] else cause)
        raise InputError("; ".join(causes)) from None


class PanelValues:
    """A checked panel in a tenth of the model's memory, for long tables."""

    __slots__ = tuple(LoadedPanel.model_fields)
    span_mm: float
    spacing_mm: float
    plate_thickness_mm: float
    plate_yield_MPa: float
    profile: Profile | None
    stiffener_yield_MPa: float | None
    youngs_modulus_MPa: float
    pressure_side: str
    transverse_stress_MPa: float
    pressure_kPa: float
    residual_stress_ratio: float
    free_edge: bool

    def __init__(self, panel: LoadedPanel) -> None:
        for name, value in vars(panel).items():
            setattr(self, name, value)


def strengths(
    panels: Sequence[LoadedPanel | PanelValues],
    names: Sequence[str],
    method: str,
    *,
    corrections: bool = True,
) -> Strengths:
    check_method(method, PANEL_METHODS)
    rows, pressure = _scantlings(panels), np.abs([panel.pressure_kPa for panel in panels]) / 1000
    if method in DESIGN_FORMULAS:
        (stress, mode), strain = design_strength(rows, pressure, method), np.full(len(rows), np.nan)
        stress = np.where(rows.free_edges > 0, np.nan, stress)
    else:
        peaks = []
        for first in range(0, max(len(rows), 1), _BLOCK):
            block = slice(first, first + _BLOCK)
            curves = tabulate(rows.take(block), method, corrections=corrections, names=names[block])
            peaks.append((curves.ultimate_stress, curves.mode, curves.ultimate_strain))
        stress, mode, strain = map(np.concatenate, zip(*peaks, strict=True))

    covered = np.flatnonzero(~np.isnan(stress))
    kept, kept_names = rows.take(covered), [names[row] for row in covered.tolist()]
    doubts = out_of_range(kept, method) + pressure_doubts(kept, pressure[covered], method)
    doubts += error_doubts(expected_error(kept, method), method)
    findings = [doubt.as_warning(kept_names) for doubt in doubts]
    if left_out := [names[row] for row in np.flatnonzero(np.isnan(stress)).tolist()]:
        text = f"No formula for such a bare plate. {len(left_out)} affected"
        findings.append(warning("method-without-formula", f"{text}: {some_names(left_out)}", left_out))

    stiffened, column = rows.stiffener_area > 0, np.full(len(rows), np.nan)
    column[stiffened] = column_slenderness(rows.take(stiffened))
    ratio = stress / steel.mean_yield(rows)
    return Strengths(
        method,
        ultimate_stress=stress,
        ultimate_strain=strain,
        strength_ratio=ratio,
        mode=mode,
        plate_slenderness=plates.field_slenderness(rows),
        column_slenderness=column,
        findings=tuple(findings),
    )


def _scantlings(panels: Sequence[LoadedPanel | PanelValues]) -> Scantlings:
    def of_panel(name: str) -> Array:
        return np.array([getattr(panel, name) for panel in panels], dtype=float)

    def of_profile(name: str) -> Array:
        return np.array([getattr(panel.profile, name, 0) for panel in panels], dtype=float)

    shape, plate_yield = of_profile("code").astype(np.intp), of_panel("plate_yield_MPa")
    bare, stiffener_yield = shape == Shape.NONE, of_panel("stiffener_yield_MPa")
    return Scantlings(
        kind=np.where(bare, Kind.PLATE.value, Kind.STIFFENED_PLATE.value),
        free_edges=of_panel("free_edge").astype(np.intp),
        span=of_panel("span_mm"),
        plate_width=of_panel("spacing_mm"),
        field_width=of_panel("spacing_mm"),
        plate_thickness=of_panel("plate_thickness_mm"),
        plate_yield=plate_yield,
        youngs_modulus=of_panel("youngs_modulus_MPa"),
        residual_stress=of_panel("residual_stress_ratio"),
        shape=shape,
        web_height=of_profile("web_height"),
        web_thickness=of_profile("web_thickness"),
        flange_width=of_profile("flange_width"),
        flange_thickness=of_profile("flange_thickness"),
        stiffener_yield=np.where(bare | np.isnan(stiffener_yield), plate_yield, stiffener_yield),
    )
