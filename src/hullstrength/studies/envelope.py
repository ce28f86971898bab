"""The interaction of vertical and horizontal bending."""

from dataclasses import dataclass, field, replace

import numpy as np
from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.analyse import damage_text
from hullstrength.analysis.cases import candidate_girders, weakest
from hullstrength.analysis.settings import Settings
from hullstrength.arrays import Array
from hullstrength.display import Displayed
from hullstrength.errors import InputError, first_few
from hullstrength.findings import Finding, WithFindings, gravest_first, log_findings, note, warning
from hullstrength.section.model import Section
from hullstrength.studies.given import input_findings


@dataclass(frozen=True, eq=False)
class Envelope(Displayed, WithFindings):
    """Ultimate moments all round. Directions are 0 in hogging, 90 with port stretched and 180 in sagging."""

    name: str
    settings: Settings
    damage: BaseGeometry | None = field(repr=False)  # in the section's length unit
    moment_direction_deg: Array
    neutral_axis_direction_deg: Array  # of the axis's normal, toward the stretched side
    vertical_moment_kNm: Array  # positive in hogging
    horizontal_moment_kNm: Array  # positive where it stretches the port side
    findings: tuple[Finding, ...]
    removed_area_pct: float = 0.0  # of the steel, by the damage

    @property
    def ultimate_moment_kNm(self) -> Array:
        return np.asarray(np.hypot(self.vertical_moment_kNm, self.horizontal_moment_kNm))


def envelope(
    section: Section,
    method: str = "gordo",
    *,
    step_deg: float = 5.0,
    hard_corners: bool = True,
    corrections: bool = True,
    corrosion: str | None = None,
    damage: BaseGeometry | str | None = None,
    axial_force_kN: float = 0.0,
    load_case: str | None = None,
) -> Envelope:
    """Collapse under a moment of fixed direction, every `step_deg`, with the neutral axis free to tilt.

    The other arguments are those of `analyse`. A damage preset takes one position for the whole
    envelope: the one that costs the largest share of the upright capacity in either direction.
    """
    if not 0.1 <= step_deg <= 90:
        raise InputError(f"the step must be from 0.1 to 90 degrees, not {step_deg:g}")
    settings = Settings(
        method,
        hard_corners=hard_corners,
        corrections=corrections,
        corrosion=corrosion,
        damage=damage_text(damage),
        axial_force_kN=axial_force_kN,
        load_case=load_case,
    )
    girders = candidate_girders(section, settings)
    girder = girders[0]
    if len(girders) > 1:
        worst = [weakest(girders, direction) for direction in (0.0, 180.0)]
        intact = candidate_girders(section, replace(settings, damage=None))[0]
        left = [
            worst[n].capacity_kNm(direction) / intact.capacity_kNm(direction)
            for n, direction in enumerate((0.0, 180.0))
        ]
        girder = worst[int(np.argmin(left))]

    directions = np.arange(0.0, 360.0 - 1e-9, step_deg)
    moments, axes = np.empty((2, len(directions)))
    remarks: dict[str, list[float]] = {}
    for n, direction in enumerate(directions.tolist()):
        path = girder.bend(direction, f"at {direction:g} degrees")
        moments[n] = path.moment[path.peak] / 1e6
        axes[n] = direction + np.degrees(
            np.arctan2(path.side_curvature[path.peak], path.curvature[path.peak])
        )
        if path.ending != "peak":
            remarks.setdefault(path.ending, []).append(direction)
    endings = [_ending_finding(ending, found) for ending, found in remarks.items()]
    findings = gravest_first([*input_findings(section), *girder.result_findings, *endings])
    log_findings(findings)
    # Rounded, so that a pure direction has no trace of the other moment.
    vertical, horizontal = (moments * np.round(f(np.radians(directions)), 15) + 0.0 for f in (np.cos, np.sin))
    return Envelope(
        section.name,
        girder.settings,
        girder.elements.damage,
        moment_direction_deg=directions,
        neutral_axis_direction_deg=axes,
        vertical_moment_kNm=vertical,
        horizontal_moment_kNm=horizontal,
        findings=findings,
        removed_area_pct=100 * girder.elements.removed_share,
    )


def _ending_finding(ending: str, directions: list[float]) -> Finding:
    listed = first_few((f"{direction:g}" for direction in directions), 8)
    if ending == "plateau":
        return note("envelope-plateau", f"The moment levels off without a peak at {listed} degrees.")
    return warning(
        "envelope-no-peak",
        f"The curve ends before its peak at {listed} degrees, so the moments there are lower bounds.",
    )
