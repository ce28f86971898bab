"""Welding residual stress, estimated from a measured bending test. Gordo (2002), section 6.6.3.

Both estimates rest on the strips beside the welds being at yield in tension already, so that in the
stretched flange they flow as soon as they are loaded beyond any earlier cycle.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hullstrength.arrays import Array
from hullstrength.elements.residual import residual_ratio
from hullstrength.errors import InputError
from hullstrength.findings import Finding, WithFindings, log_findings, warning
from hullstrength.section.materials import STEEL_MODULUS

_N_MM_PER_KNM, _MM_PER_M = 1e6, 1e3
_UNLOADED = 0.05  # of the greatest moment
_FITTED_SLENDERNESS = (1.28, 2.90)  # of the five box girders, Table 32


@dataclass(frozen=True)
class ResidualEstimate(WithFindings):
    """What a test says about the welding stresses in its stretched flange."""

    tension_area_mm2: float  # of the strips at yield
    residual_stress_ratio: float | None  # the compression that balances them, given the flange's area
    findings: tuple[Finding, ...]


def residual_from_stiffness(
    curvature_per_m: ArrayLike,
    moment_kNm: ArrayLike,
    *,
    lever_arm_mm: float,
    youngs_modulus_MPa: float = STEEL_MODULUS,
    flange_area_mm2: float | None = None,
) -> ResidualEstimate:
    """From the drop in tangent stiffness where a reloading passes the previous cycle's peak. Eq. 164.

    Give three points of the reloading: before that peak, at it, and beyond it. `lever_arm_mm` runs from the
    neutral axis to the stretched flange. Any other loss of stiffness counts too, so this is an upper bound.
    """
    curvature, moment = _history(curvature_per_m, moment_kNm)
    _check_positive(lever_arm_mm=lever_arm_mm, flange_area_mm2=flange_area_mm2)
    if not 5_000 <= youngs_modulus_MPa <= 1e6:
        raise InputError(f"youngs_modulus_MPa is {youngs_modulus_MPa:g}: give it in MPa (steel is 206000)")
    if len(curvature) != 3 or not (np.diff(curvature) > 0).all():
        raise InputError("give three points in order of growing curvature: before, at and beyond the knee")
    before, after = np.diff(moment) / np.diff(curvature)
    if not 0 < after < before:
        raise InputError(
            f"the stiffness must drop and stay above 0: it is {before / 1e9:.4g}, then {after / 1e9:.4g} kNm2"
        )
    return _estimate((before - after) / (youngs_modulus_MPa * lever_arm_mm**2), flange_area_mm2)


def residual_from_energy(
    curvature_per_m: ArrayLike,
    moment_kNm: ArrayLike,
    *,
    lever_arm_mm: float,
    yield_stress_MPa: float,
    weld_length_ratio: float = 1.0,
    flange_area_mm2: float | None = None,
) -> ResidualEstimate:
    """From the energy that a load cycle dissipates: the area of its loop. Eq. 165 to 167.

    Give the points of loading and unloading in the order measured. `weld_length_ratio` is the length of weld
    that yields over the girder's length: less than 1 for intermittent welds, more if transverse ones count.
    The loop omits the energy that the welds had stored, so a cycle that stays far below yield reads low.
    """
    curvature, moment = _history(curvature_per_m, moment_kNm)
    _check_positive(
        lever_arm_mm=lever_arm_mm, weld_length_ratio=weld_length_ratio, flange_area_mm2=flange_area_mm2
    )
    if not 20 <= yield_stress_MPa <= 2500:
        raise InputError(f"yield_stress_MPa is {yield_stress_MPa:g}: give it in MPa")
    if max(abs(moment[0]), abs(moment[-1])) > _UNLOADED * moment.max():
        raise InputError("a cycle must start and end unloaded, or stored energy would count as dissipated")
    dissipated = float(np.trapezoid(moment, curvature))  # per length of girder
    if dissipated <= 0:
        raise InputError("this cycle dissipates no energy: give the loading first, then the unloading")
    flow = lever_arm_mm * curvature.max() * weld_length_ratio
    return _estimate(dissipated / (yield_stress_MPa * flow), flange_area_mm2)


def welding_strength_loss(slenderness: float, eta: float) -> float:
    """The part of a stiffened panel's strength that welding takes: the quick estimate of section 7.4.

    `slenderness` is the plating's, and `eta` is the width of the tension strip in plate thicknesses.
    """
    _check_positive(slenderness=slenderness)
    loss = (0.0544 - 0.0155 * slenderness) * eta
    if not (eta >= 0 and 0 <= loss < 1):
        raise InputError(
            f"the estimate has no meaning at a slenderness of {slenderness:g} and an eta of {eta:g}"
        )
    low, high = _FITTED_SLENDERNESS
    if not low <= slenderness <= high:
        text = f"Plate slenderness {slenderness:g} is outside the estimate's fit, {low:g} to {high:g}."
        log_findings([warning("residual-outside-fit", text)])
    return loss


def _history(curvature_per_m: ArrayLike, moment_kNm: ArrayLike) -> tuple[Array, Array]:
    """In N and mm, and turned positive if the test was recorded as negative."""
    try:
        curvature, moment = np.array([curvature_per_m, moment_kNm], dtype=float)
    except (TypeError, ValueError):
        raise InputError("curvature and moment must be two lists of numbers, of the same length") from None
    if curvature.ndim != 1 or len(curvature) < 3 or not np.isfinite([curvature, moment]).all():
        raise InputError("curvature and moment need at least three points, all finite")
    curvature, moment = (values * np.sign(values[np.abs(values).argmax()]) for values in (curvature, moment))
    return curvature / _MM_PER_M, moment * _N_MM_PER_KNM


def _check_positive(**values: float | None) -> None:
    for name, value in values.items():
        if value is not None and not 0 < value < math.inf:
            raise InputError(f"{name} must be positive, not {value:g}")


def _estimate(area: float, flange_area: float | None) -> ResidualEstimate:
    if flange_area is None:
        return ResidualEstimate(float(area), None, ())
    if area >= flange_area / 2:
        raise InputError(
            f"the strips come to {area:.4g} mm2, more than the rest of a {flange_area:g} mm2 flange could "
            "balance: something else yielded or buckled in this cycle, or a unit is wrong"
        )
    # Eq. 52 has a strip at each edge of the plate.
    ratio = float(residual_ratio(np.array(area / 2), np.array(flange_area)))
    doubt = f"Residual stress over yield is {ratio:.3g}, above 0.5: suspect another loss."
    findings = (warning("residual-implausible", doubt),) if ratio > 0.5 else ()
    log_findings(findings)
    return ResidualEstimate(float(area), ratio, findings)
