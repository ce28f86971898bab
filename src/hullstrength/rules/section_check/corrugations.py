"""What the checks leave open for vertically corrugated plating, whose folds the file does not describe."""

import math

import numpy as np

from hullstrength.arrays import Array
from hullstrength.findings import Finding, blocking, warning
from hullstrength.rules.section_check.shear_flow import ShearFlow
from hullstrength.section.members import Layout


def corrugation_stress(layout: Layout, flow: ShearFlow) -> Array:
    """The shear stress in each wall that is corrugated, in MPa for each kN. It is 0 in the others."""
    plates = layout.plates.take(flow.plate)
    return np.asarray(1e3 * flow.peak / plates.thickness * (plates.corrugated & ~plates.opening))


def corrugation_findings(layout: Layout, flow: ShearFlow, force_kN: float) -> list[Finding]:
    """One for each panel that carries shear, with the stress that a separate check of its buckling needs."""
    stress, plates, findings = force_kN * corrugation_stress(layout, flow), layout.plates.take(flow.plate), []
    yields = stress > plates.yield_stress * plates.haz_ratio / math.sqrt(3)
    names = np.array(layout.panel_names)[plates.panel]
    for name in layout.names_of(plates.panel[stress.round(1) > 0]):
        own = names == name
        text = (
            f"A shear force of {force_kN:,.0f} kN gives the corrugated panel '{name}' a shear stress of "
            f"{stress[own].max():.1f} MPa"
        )
        if yields[own].any():
            text += ", which is beyond its yield stress in shear. Make it thicker, or lower the force."
            findings.append(blocking("corrugation-yields", text, [name]))
        else:
            text += (
                ". Its shear buckling is not checked, because the file does not give the size of the corrugations. "
                "Check their widest flat part under that stress with `panel-check`."
            )
            findings.append(warning("corrugation-buckling-not-checked", text, [name]))
    return findings
