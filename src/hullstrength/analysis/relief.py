"""Relief of residual stress by an earlier bending moment on the intact, upright hull."""

from dataclasses import replace

import numpy as np

from hullstrength.analysis.girder import Girder
from hullstrength.analysis.settings import Settings
from hullstrength.arrays import Array
from hullstrength.curves.methods import WITH_RESIDUAL_STRESS
from hullstrength.elements.divided import Elements
from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.section.properties import elastic_strain


def check_preloads(intact: Elements, settings: Settings) -> list[Finding]:
    """Refuse a preload that the hull would not have survived."""
    upright = Girder(intact, replace(settings, heel_deg=0.0, axial_force_kN=0.0))
    findings = []
    for name, preload in _preloads(settings).items():
        capacity = upright.capacity_kNm(upright.settings.direction_deg(name))
        if preload >= capacity:
            cause = f"a {name} preload of {preload:,.0f} kNm would collapse the hull, at {capacity:,.0f} kNm"
            raise InputError(cause)
        if preload > upright.properties.first_yield_moment_kNm:
            text = (
                f"The {name} preload of {preload:,.0f} kNm is above first yield "
                f"({upright.properties.first_yield_moment_kNm:,.0f} kNm). Its stresses are taken as elastic, "
                "and the permanent deflections that it leaves are not modelled."
            )
            findings.append(warning("preload-above-yield", text))
    if settings.method not in WITH_RESIDUAL_STRESS or not intact.scantlings.residual_stress.any():
        text = "The preload changes nothing: no element's curve has residual stress to relieve."
        findings.append(warning("preload-without-effect", text))
    return findings


def relief(elements: Elements, intact: Elements, settings: Settings) -> Array:
    """The largest tensile stress over yield that each element's plating has seen, from 0 to 1."""
    scantlings = elements.scantlings
    strain = elastic_strain(intact.steel, elements.division.position) * elements.efficiency
    per_moment = strain * scantlings.youngs_modulus
    stress = 1e6 * np.maximum(
        settings.preload_hogging_kNm * per_moment, -settings.preload_sagging_kNm * per_moment
    )
    return np.asarray(np.clip(stress / scantlings.plate_yield, 0.0, 1.0))


def _preloads(settings: Settings) -> dict[str, float]:
    given = {"hogging": settings.preload_hogging_kNm, "sagging": settings.preload_sagging_kNm}
    return {name: moment for name, moment in given.items() if moment}
