"""Running a sweep, and finding where added steel pays."""

import logging
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product

import numpy as np
from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.analyse import damage_text
from hullstrength.analysis.cases import candidate_girders, weakest
from hullstrength.analysis.girder import Girder
from hullstrength.analysis.settings import Settings
from hullstrength.curves.methods import SHELL
from hullstrength.display import Displayed
from hullstrength.elements.corrosion import thinned
from hullstrength.errors import ConvergenceError, InputError
from hullstrength.findings import (
    Finding,
    WithFindings,
    gravest_first,
    is_blocked,
    log_findings,
    note,
    warning,
)
from hullstrength.rules.iacs.acceptance import assess
from hullstrength.rules.iacs.results import RuleCheck
from hullstrength.section.layout import lay_out
from hullstrength.section.model import Section
from hullstrength.studies.given import input_findings, unit_doubts
from hullstrength.studies.sweep.in_service import gaugings_left_out
from hullstrength.studies.sweep.parameters import Parameter, Value, parameters_of, refuse_idle, varied

_TONNES_PER_METRE = 1e-9  # for each mm2 and kg/m3
_DIRECTIONS = ("sagging", "hogging")
MAX_POINTS = 100_000
# Plating is thickened and thinned by this share to find its gain: enough to stand clear of the solver's tolerance.
_PROBE = 0.05
_MOST_LISTED = 10  # of the findings that only some designs have


@dataclass(frozen=True)
class SweepPoint:
    """The moments and weight are None where `error` says why this design could not be analysed."""

    values: dict[str, Value]  # by parameter, with its unit
    sagging_kNm: float | None = None
    hogging_kNm: float | None = None
    weight_t_per_m: float | None = None
    error: str | None = None
    converged: bool = True
    # Of the rule check, where the sweep asked for it. The utilisation is None too where no capacity is left.
    verdict: str | None = None
    utilisation: float | None = None
    governing: str | None = None


@dataclass(frozen=True)
class Gain:
    """Capacity gained for each tonne per metre of length that is added to a panel's plating."""

    panel: str
    sagging_kNm_per_t_per_m: float
    hogging_kNm_per_t_per_m: float


@dataclass(frozen=True)
class Sweep(Displayed, WithFindings):
    name: str
    settings: Settings
    base: SweepPoint  # the section as written
    points: tuple[SweepPoint, ...]  # the last parameter changes fastest
    gains: tuple[Gain, ...]  # of the section as written
    findings: tuple[Finding, ...]


def sweep(
    section: Section,
    vary: Mapping[str, Iterable[Value]] | None = None,
    method: str = "gordo",
    *,
    hard_corners: bool = True,
    corrosion: str | None = None,
    progress: Callable[[int], None] | None = None,
    damage: BaseGeometry | str | None = None,
    heel_deg: float = 0.0,
    verdict: bool = False,
) -> Sweep:
    """Capacity and weight for every combination of values, such as `{"deck.thickness": [18, 20, 22]}`.

    `verdict` adds each design's `rule_check`, which uses the rule's own curves whatever the `method`.
    The other arguments are those of `analyse`. A design that cannot be analysed gets its `error`, and
    the others go on.
    """
    settings = Settings(
        method, hard_corners, corrosion=corrosion, damage=damage_text(damage), heel_deg=heel_deg
    )
    parameters = parameters_of(section, vary or {})
    count = math.prod(len(parameter.values) for parameter in parameters)
    if count > MAX_POINTS:
        raise InputError(f"the grid has {count:,} points, and the limit is {MAX_POINTS:,}")
    refuse_idle(parameters, method, corrosion)
    if not verdict and any(parameter.load for parameter in parameters):
        raise InputError("a still-water moment changes only the verdict: ask for that too")
    if method == SHELL:
        _state_cost(section, settings, parameters)
    inherited = list(input_findings(section))
    base, girders, known, check = _analysed(section, settings, verdict, inherited, as_typed=True)
    probed = girders
    if method == SHELL:
        probed = [replace(girder, settings=replace(girder.settings, method="gordo")) for girder in girders]
        text = "The gains per tonne are by gordo: a small change of thickness would share its shell model."
        known.append(note("gains-by-gordo", text))
    if check is not None:
        inherited += unit_doubts(check)
        inherited += gaugings_left_out(section, [parameter.key for parameter in parameters], check.diminution)
    known += inherited

    points = []
    first_at: dict[Finding, str] = {}
    for values in product(*(parameter.values for parameter in parameters)) if parameters else ():
        point, own = _point(section, settings, parameters, values, verdict=verdict, inherited=inherited)
        points.append(point)
        first_at |= {
            finding: point_label(point) for finding in own if finding not in known and finding not in first_at
        }
        if progress:
            progress(len(points))
    findings = gravest_first([*known, *_abridged(first_at)])
    log_findings(findings)
    return Sweep(
        section.name,
        girders[0].settings,
        base,
        points=tuple(points),
        gains=_gains(probed),
        findings=findings,
    )


def point_label(point: SweepPoint) -> str:
    return ", ".join(f"{name} = {value}" for name, value in point.values.items())


def _abridged(first_at: Mapping[Finding, str]) -> list[Finding]:
    """A large grid says much the same at every point. The first of each kind is always given."""
    findings = [finding.within(f"At {first_at[finding]}") for finding in gravest_first(first_at)]
    first_of_kind = {(finding.code, finding.severity): finding for finding in reversed(findings)}.values()
    listed = [own for n, own in enumerate(findings) if n < _MOST_LISTED or own in first_of_kind]
    if more := len(findings) - len(listed):
        listed.append(
            note("sweep-more-findings", f"The grid's other points give {more:,} more of the same kinds.")
        )
    return listed


def _state_cost(section: Section, settings: Settings, parameters: list[Parameter]) -> None:
    """Before any model is solved."""
    from hullstrength.analysis.shell_curves import cost_of, shell_curves, unsolved

    models = []
    for values in [None, *(product(*(parameter.values for parameter in parameters)) if parameters else ())]:
        with suppress(InputError):  # that design gets its error in its turn
            design = section if values is None else varied(section, parameters, values)
            for girder in candidate_girders(design, settings):
                models += shell_curves(girder.elements, girder.relief, None).models
    logging.getLogger("hullstrength").warning("The whole sweep needs %s.", cost_of(unsolved(models)))


def steel_weight(section: Section) -> float:
    """Of all longitudinal metal as built, each by its own density, in t/m: no frames, floors or bulkheads."""
    layout = lay_out(section)
    plates, bars = layout.plates, layout.stiffeners
    mass = plates.density @ (plates.length * plates.thickness * ~plates.opening)
    mass += bars.density @ bars.area
    return _TONNES_PER_METRE * float(mass)


def _capacity(girder: Girder, direction: str) -> float:
    return girder.capacity_kNm(girder.settings.direction_deg(direction))


def _analysed(
    section: Section,
    settings: Settings,
    verdict: bool,
    inherited: Sequence[Finding],
    *,
    as_typed: bool = False,
) -> tuple[SweepPoint, list[Girder], list[Finding], RuleCheck | None]:
    """The design's figures, its weakest girder in each direction, its findings, and any rule check."""
    candidates = candidate_girders(section, settings)
    girders = [weakest(candidates, settings.direction_deg(direction)) for direction in _DIRECTIONS]
    sagging, hogging = map(_capacity, girders, _DIRECTIONS)
    point = SweepPoint({}, sagging, hogging, steel_weight(section))
    findings = [*inherited, *(finding for girder in girders for finding in girder.result_findings)]
    check = None
    if verdict:
        check = assess(
            section,
            as_typed=as_typed,
            corrosion=settings.corrosion,
            damage=settings.damage,
            heel_deg=settings.heel_deg,
            thorough=False,
        )
        findings += [*check.findings, *verdict_limits(check)]
        point = replace(
            point,
            verdict=design_verdict(check, findings),
            utilisation=check.utilisation,
            governing=check.worst.label,
        )
    return point, girders, list(gravest_first(findings)), check


def design_verdict(check: RuleCheck, findings: Iterable[Finding]) -> str:
    """A changed design is made afresh, so its own check knows nothing of what the input lost in reading."""
    is_in_doubt = is_blocked([*check.findings, *findings])
    return "incomplete" if is_in_doubt and check.verdict == "pass" else check.verdict


def verdict_limits(check: RuleCheck) -> list[Finding]:
    """What a verdict that is quoted in one word leaves unsaid."""
    found = [
        warning("rule-out-of-scope", f"Out of the scope of {check.rule}: {reason}.")
        for reason in check.out_of_scope
    ]
    if check.not_checked:
        text = f"{len(check.not_checked)} item(s) were not checked for the verdict. `rule-check` lists them."
        found.append(note("requirements-unchecked", text))
    return found


def _point(
    section: Section,
    settings: Settings,
    parameters: list[Parameter],
    values: tuple[Value, ...],
    *,
    verdict: bool,
    inherited: Sequence[Finding],
) -> tuple[SweepPoint, list[Finding]]:
    named = {parameter.column: value for parameter, value in zip(parameters, values, strict=True)}
    try:
        point, _, findings, _ = _analysed(varied(section, parameters, values), settings, verdict, inherited)
    except (InputError, ConvergenceError) as error:
        return SweepPoint(named, error=str(error), converged=isinstance(error, InputError)), []
    return replace(point, values=named), findings


def _gains(girders: list[Girder]) -> tuple[Gain, ...]:
    gains = []
    for name in dict.fromkeys(girders[0].elements.layout.panel_names):
        probes = {girder: _probed(girder, name) for girder in dict.fromkeys(girders)}
        found = []
        for girder, direction in zip(girders, _DIRECTIONS, strict=True):
            thin, thick, mass = probes[girder]
            if mass:
                found.append((_capacity(thick, direction) - _capacity(thin, direction)) / mass)
        if len(found) == len(girders):
            gains.append(Gain(name, *found))
    return tuple(gains)


def _probed(girder: Girder, name: str) -> tuple[Girder, Girder, float]:
    """With the panel's plating thinner and thicker, and the t/m between the two."""
    layout = girder.elements.layout
    plates, names = layout.plates, np.array(layout.panel_names, dtype=object)
    added = _PROBE * plates.thickness * (names[plates.panel] == name) * ~plates.opening
    no_loss = np.zeros(len(layout.stiffeners))
    thin, thick = (
        replace(girder, elements=girder.elements.with_members(thinned(layout, loss, no_loss)))
        for loss in (added, -added)
    )
    return thin, thick, 2 * _TONNES_PER_METRE * float(plates.density @ (added * plates.length))
