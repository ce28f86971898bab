"""Running a sweep, and finding where added steel pays."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from hullstrength.analysis.analyse import log_warnings
from hullstrength.analysis.cases import candidate_girders
from hullstrength.analysis.girder import Girder
from hullstrength.analysis.settings import Settings
from hullstrength.display import Displayed
from hullstrength.elements.corrosion import thinned
from hullstrength.errors import ConvergenceError, InputError
from hullstrength.section.layout import lay_out
from hullstrength.section.model import Section
from hullstrength.studies.sweep.parameters import Parameter, Value, parameters_of, varied

STEEL_DENSITY = 7.85e-6  # tonnes per metre of length, for each mm2
MAX_POINTS = 100_000
# Plating is thickened and thinned by this share to find its gain: enough to stand clear of the solver's tolerance.
_PROBE = 0.05


@dataclass(frozen=True)
class SweepPoint:
    """The moments and weight are None where `error` says why this design could not be analysed."""

    values: dict[str, Value]  # by parameter, with its unit
    sagging_kNm: float | None = None
    hogging_kNm: float | None = None
    weight_t_per_m: float | None = None
    error: str | None = None
    converged: bool = True


@dataclass(frozen=True)
class Gain:
    """Capacity gained for each tonne per metre of length that is added to a panel's plating."""

    panel: str
    sagging_kNm_per_t_per_m: float
    hogging_kNm_per_t_per_m: float


@dataclass(frozen=True)
class Sweep(Displayed):
    name: str
    settings: Settings
    base: SweepPoint  # the section as written
    points: tuple[SweepPoint, ...]  # the last parameter changes fastest
    gains: tuple[Gain, ...]  # of the section as written
    warnings: tuple[str, ...]


def sweep(
    section: Section,
    vary: Mapping[str, Iterable[Value]] | None = None,
    method: str = "gordo",
    *,
    hard_corners: bool = True,
    corrosion: str | None = None,
    progress: Callable[[int], None] | None = None,
) -> Sweep:
    """Capacity and weight for every combination of values, such as `{"deck.thickness": [18, 20, 22]}`.

    A design that cannot be analysed gets its `error`, and the others go on.
    """
    settings = Settings(method, hard_corners, corrosion=corrosion)
    parameters = parameters_of(section, vary or {})
    count = math.prod(len(parameter.values) for parameter in parameters)
    if count > MAX_POINTS:
        raise InputError(f"the grid has {count:,} points, and the limit is {MAX_POINTS:,}")
    keys = {parameter.key for parameter in parameters}
    if keys & {"loss", "age"} and corrosion not in (None, "loss"):
        raise InputError(f"a sweep of loss or age would change nothing on {corrosion} scantlings")
    if keys & {"residual_stress", "eta"} and not method.startswith("gordo"):
        raise InputError(f"a sweep of residual stress would change nothing in the method {method}")
    (girder,) = candidate_girders(section, settings)
    base = SweepPoint({}, *_moments(girder), steel_weight(section))

    points = []
    new_warnings: dict[str, str] = {}
    for values in product(*(parameter.values for parameter in parameters)) if parameters else ():
        point, warnings = _point(section, settings, parameters, values)
        points.append(point)
        label = ", ".join(f"{name} = {value}" for name, value in point.values.items())
        new_warnings |= {
            text: label for text in warnings if text not in girder.warnings and text not in new_warnings
        }
        if progress:
            progress(len(points))
    listed = [f"At {label}: {text}" for text, label in new_warnings.items()]
    if len(listed) > 10:
        listed[10:] = [f"The grid's other points give {len(listed) - 10} more warnings."]
    log_warnings([*girder.warnings, *listed])
    return Sweep(
        section.name, girder.settings, base, tuple(points), _gains(girder), (*girder.warnings, *listed)
    )


def steel_weight(section: Section) -> float:
    """Of all longitudinal steel as built, in t/m: no frames, floors or bulkheads."""
    layout = lay_out(section)
    plates, bars = layout.plates, layout.stiffeners
    area = plates.length @ (plates.thickness * ~plates.opening)
    area += bars.web_height @ bars.web_thickness + bars.flange_width @ bars.flange_thickness
    return STEEL_DENSITY * float(area)


def _moments(girder: Girder) -> tuple[float, float]:
    return girder.capacity_kNm(180.0), girder.capacity_kNm(0.0)


def _point(
    section: Section, settings: Settings, parameters: list[Parameter], values: tuple[Value, ...]
) -> tuple[SweepPoint, tuple[str, ...]]:
    named = {parameter.column: value for parameter, value in zip(parameters, values, strict=True)}
    try:
        design = varied(section, parameters, values)
        (girder,) = candidate_girders(design, settings)
        return SweepPoint(named, *_moments(girder), steel_weight(design)), girder.warnings
    except (InputError, ConvergenceError) as error:
        return SweepPoint(named, error=str(error), converged=isinstance(error, InputError)), ()


def _gains(girder: Girder) -> tuple[Gain, ...]:
    layout = girder.elements.layout
    plates, names = layout.plates, np.array(layout.panel_names, dtype=object)
    gains = []
    for name in dict.fromkeys(layout.panel_names):
        added = _PROBE * plates.thickness * (names[plates.panel] == name) * ~plates.opening
        if added.any():
            no_loss = np.zeros(len(layout.stiffeners))
            thin, thick = (
                girder.elements.with_members(thinned(layout, loss, no_loss)) for loss in (added, -added)
            )
            less, more = (_moments(replace(girder, elements=elements)) for elements in (thin, thick))
            change = np.subtract(more, less)
            gains.append(Gain(name, *(change / (2 * STEEL_DENSITY * (added @ plates.length))).tolist()))
    return tuple(gains)
