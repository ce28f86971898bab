"""The strength of one panel, by a formula or in shells."""

from dataclasses import dataclass

import numpy as np

from hullstrength.curves.methods import PANEL_METHODS, SHELL, check_method
from hullstrength.curves.panels import LoadedPanel, strengths, validated
from hullstrength.errors import ConvergenceError, InputError
from hullstrength.findings import Finding, WithFindings, log_findings
from hullstrength.section.materials import STEEL_MODULUS
from hullstrength.section.profiles import Profile, parse_profile
from hullstrength.shell.spacing import DEFAULT_MESH


@dataclass(frozen=True)
class PanelStrength(WithFindings):
    """The compressive strength of one panel."""

    method: str
    ultimate_stress_MPa: float  # the mean over plate and stiffener
    mode: str
    strength_ratio: float  # over the yield stress averaged by area
    ultimate_strain: float | None  # a design formula has none
    plate_slenderness: float
    column_slenderness: float | None  # a bare plate has none
    findings: tuple[Finding, ...]


def panel_strength(
    *,
    span_mm: float,
    spacing_mm: float,
    plate_thickness_mm: float,
    plate_yield_MPa: float,
    profile: str | Profile | None,
    stiffener_yield_MPa: float | None = None,
    youngs_modulus_MPa: float = STEEL_MODULUS,
    residual_stress_ratio: float = 0.0,
    pressure_kPa: float = 0.0,
    method: str = "gordo",
    imperfections: str = "standard",
    mesh: int = DEFAULT_MESH,
) -> PanelStrength:
    """The compressive strength of a stiffener with its plating, loaded along the span.

    `profile` is a name such as "T 400x12+150x20", a `Profile`, or None for a bare plate, which is
    transversely framed if its spacing exceeds its span. The stiffener is of the plate's steel unless said.
    `method` is `gordo`, `gordo-1993`, `iacs`, `elastic-plastic`, `faulkner`, `carlsen`, `abs`, `paik-thayamballi`
    or `shell`. Only `carlsen`, `abs` and `shell` include the pressure, from the less favourable side.
    `imperfections` and `mesh` are for `shell`, as in `analyse_shell`.
    """
    panel = validated(
        LoadedPanel,
        span_mm=span_mm,
        spacing_mm=spacing_mm,
        plate_thickness_mm=plate_thickness_mm,
        plate_yield_MPa=plate_yield_MPa,
        profile=parse_profile(profile) if isinstance(profile, str) else profile,
        stiffener_yield_MPa=stiffener_yield_MPa,
        youngs_modulus_MPa=youngs_modulus_MPa,
        residual_stress_ratio=residual_stress_ratio,
        pressure_kPa=pressure_kPa,
    )
    check_method(method, (*PANEL_METHODS, SHELL))
    if method == SHELL:
        from hullstrength.analysis.shell_panels import PanelOptions, shell_strengths

        found = shell_strengths([panel], ["the panel"], PanelOptions(imperfections, mesh), workers=1)
        if np.isnan(found.ultimate_stress[0]):
            raise ConvergenceError(" ".join(finding.text for finding in found.findings))
    else:
        found = strengths([panel], ["the panel"], method)
    if np.isnan(found.ultimate_stress[0]):
        raise InputError(f"{method} has no formula for this bare plate: choose another method")
    log_findings(found.findings)
    return PanelStrength(method=method, findings=found.findings, **found.of(0))
