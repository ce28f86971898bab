"""The main job."""

from collections import defaultdict

from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.cases import candidate_girders, weakest, without_loose_parts
from hullstrength.analysis.girder import Girder
from hullstrength.analysis.results import Bending, Collapse
from hullstrength.analysis.settings import Settings
from hullstrength.analysis.sharing import shared_out
from hullstrength.collapse.path import Path
from hullstrength.errors import InputError
from hullstrength.findings import Finding, Severity, gravest_first, log_findings
from hullstrength.section.model import Section

# Lumping steel into fibres can add this much to a fully plastic moment.
_PLASTIC_MARGIN = 1.002
_WELL_ABOVE_PLASTIC = 1.02


def analyse(
    section: Section,
    method: str = "gordo",
    *,
    hard_corners: bool = True,
    corrections: bool = True,
    corrosion: str | None = None,
    damage: BaseGeometry | str | None = None,
    heel_deg: float = 0.0,
    axial_force_kN: float = 0.0,
    neutral_axis: str = "free",
    preload_hogging_kNm: float = 0.0,
    preload_sagging_kNm: float = 0.0,
    step_per_m: float | None = None,
    max_curvature_per_m: float | None = None,
    load_case: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Collapse:
    """Bend the section to collapse, in sagging and in hogging, by Smith's method.

    method: `gordo`, `gordo-1993`, `iacs`, `elastic-plastic`, or `shell` for curves from shell models.
    hard_corners: False lets the plating at corners buckle like the rest.
    corrections: False switches off eq. 85 and 86 of Gordo (2002) in the method `gordo`.
    corrosion: `gross`, `net`, `loss` or `worst`. By default `loss` if the section gives any, and else `gross`.
    damage: a polygon or its WKT, in the section's length unit; or `collision`, `collision-port`,
        `collision-starboard` or `grounding`. A preset takes the worst position for each direction.
    heel_deg: turns the moment. Positive is starboard down, so that hogging also stretches the port side.
    axial_force_kN: acts at the centroid, positive in tension.
    neutral_axis: `free` tilts until no side moment is left; `level` is held square to the moment's plane.
    preload_hogging_kNm, preload_sagging_kNm: earlier moments, which relieve residual stress.
    step_per_m, max_curvature_per_m: spacing and least reach of the curve. The peak depends on neither.
    load_case: with `shell`, the name of the case whose pressures and transverse stresses act on the elements.
    workers, scheduler: with `shell`, the processes or the Dask scheduler that solve the models not yet stored.

    Raises InputError or ConvergenceError. Findings are in the result, and are logged.
    """
    settings = Settings(
        method,
        hard_corners=hard_corners,
        corrections=corrections,
        corrosion=corrosion,
        damage=damage_text(damage),
        heel_deg=heel_deg,
        axial_force_kN=axial_force_kN,
        neutral_axis=neutral_axis,
        preload_hogging_kNm=preload_hogging_kNm,
        preload_sagging_kNm=preload_sagging_kNm,
        step_per_m=step_per_m,
        max_curvature_per_m=max_curvature_per_m,
        load_case=load_case,
    )
    with shared_out(workers, scheduler):
        result = collapse(section, settings)
    log_findings(result.findings)
    return result


def collapse(section: Section, settings: Settings) -> Collapse:
    """`analyse` for the package's own use: it logs nothing."""
    girders = candidate_girders(section, settings)
    unheld = without_loose_parts(girders)
    sagging, hogging = (_bend(girders, unheld, name) for name in ("sagging", "hogging"))
    # A damage preset may be worst in another place for each direction.
    peaks: dict[Girder, dict[str, Path]] = defaultdict(dict)
    for bending in (sagging, hogging):
        peaks[bending._girder][bending.name] = bending._path
    findings = [found for girder, paths in peaks.items() for found in girder.findings_at(paths)]
    findings += [
        found.within(bending.name.capitalize())
        for bending in (sagging, hogging)
        for found in _remarks(bending)
    ]
    return Collapse(
        section.name,
        girders[0].settings,
        hogging.properties,
        sagging,
        hogging=hogging,
        findings=gravest_first(findings),
    )


def damage_text(damage: BaseGeometry | str | None) -> str | None:
    if damage is None or isinstance(damage, str):
        return damage
    if not isinstance(damage, BaseGeometry):
        raise InputError(f"the damage must be a shapely polygon or text, not {type(damage).__name__}")
    return damage.wkt


def _bend(girders: list[Girder], unheld: list[Girder] | None, name: str) -> Bending:
    direction = girders[0].settings.direction_deg(name)
    girder = weakest(girders, direction)
    least = None if unheld is None else min(other.capacity_kNm(direction) for other in unheld)
    return Bending(name, girder, girder.bend(direction, name), least)


def _remarks(bending: Bending) -> list[Finding]:
    remarks = list(bending._path.findings)
    excess = bending.ultimate_moment_kNm / bending.properties.plastic_moment_kNm
    if excess > _PLASTIC_MARGIN:
        girder = bending._girder
        causes = {
            "restrained plating carries more than its yield stress in this method": girder.settings.method
            == "gordo",
            "holding the neutral axis level adds a side moment": not girder.settings.free_axis,
            "the axial force acts at the elastic centroid": bool(girder.settings.axial_force_kN),
            "your own curves may pass the yield stress": bool((girder.elements.own_curve >= 0).any()),
        }
        because = "; ".join(cause for cause, applies in causes.items() if applies)
        text = f"the capacity is {100 * (excess - 1):.1f} % above the plastic moment{': ' if because else ''}{because}."
        severity = Severity.WARNING if excess > _WELL_ABOVE_PLASTIC else Severity.NOTE
        remarks.append(Finding("capacity-above-plastic", severity, text))
    return remarks
