"""The girders that a set of settings stands for: one, or one for each position of a damage preset."""

from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.girder import Girder
from hullstrength.analysis.relief import check_preloads, relief
from hullstrength.analysis.settings import Settings
from hullstrength.curves.methods import SHELL
from hullstrength.elements.damage_presets import DAMAGE_PRESETS, preset_polygons
from hullstrength.elements.divided import Elements, Joined, divide_joined, join
from hullstrength.errors import InputError, suggestion
from hullstrength.findings import Finding, note
from hullstrength.section.model import Section

_POSITIONS_IN_SHELLS = 3  # for each direction


def candidate_girders(section: Section, settings: Settings) -> list[Girder]:
    joined = join(section)
    notes: list[Finding] = []
    if settings.damage in DAMAGE_PRESETS:
        polygons, notes = preset_polygons(joined, settings.damage, both_sides=settings.heel_deg % 180 != 0)
        cases = [_divided(joined, settings, polygon) for polygon in polygons]
    elif settings.damage is not None and "(" not in settings.damage:
        hint = suggestion(settings.damage, DAMAGE_PRESETS)
        raise InputError(f"unknown damage '{settings.damage[:60]}'. {hint} Or give a WKT POLYGON.")
    else:
        cases = [_divided(joined, settings, settings.damage)]

    settings = replace(settings, corrosion=cases[0].corrosion)
    intact = None
    if settings.preload_hogging_kNm or settings.preload_sagging_kNm:
        intact = cases[0] if settings.damage is None else _divided(joined, settings, None)
        notes += check_preloads(intact, settings)
    if settings.method == SHELL and len(cases) > 2:
        cases = _worst_by_formula(cases, settings)
        text = "The damage is placed by the method gordo: only its worst positions are tried with shells."
        notes.append(note("damage-placed-by-formula", text))
    return [
        Girder(
            replace(case, findings=(*case.findings, *notes)),
            settings,
            relief(case, intact, settings) if intact else 0.0,
        )
        for case in cases
    ]


def _worst_by_formula(cases: list[Elements], settings: Settings) -> list[Elements]:
    """Each position has edges of its own, and so models of its own to solve."""
    girders = [Girder(case, replace(settings, method="gordo", load_case=None)) for case in cases]
    worst = set()
    for name in ("sagging", "hogging"):
        capacities = [girder.capacity_kNm(settings.direction_deg(name)) for girder in girders]
        worst |= set(sorted(range(len(cases)), key=capacities.__getitem__)[:_POSITIONS_IN_SHELLS])
    return [cases[number] for number in sorted(worst)]


def without_loose_parts(girders: list[Girder]) -> list[Girder] | None:
    """The same cases with whatever the damage cuts loose left out; None if it cuts nothing loose."""
    if not any(girder.elements.has_loose_parts for girder in girders):
        return None
    settings, joined = girders[0].settings, join(girders[0].elements.section)
    is_preloaded = settings.preload_hogging_kNm or settings.preload_sagging_kNm
    intact = _divided(joined, settings, None) if is_preloaded else None

    def dropped(girder: Girder) -> Girder:
        case = _divided(joined, settings, girder.elements.damage, hold_loose=False)
        return Girder(case, settings, relief(case, intact, settings) if intact else 0.0)

    return [dropped(girder) if girder.elements.has_loose_parts else girder for girder in girders]


def _divided(
    joined: Joined, settings: Settings, damage: BaseGeometry | str | None, hold_loose: bool = True
) -> Elements:
    return divide_joined(joined, settings.hard_corners, settings.corrosion, damage, hold_loose)


def weakest(girders: list[Girder], direction_deg: float) -> Girder:
    if len(girders) == 1:
        return girders[0]
    capacities = [girder.capacity_kNm(direction_deg) for girder in girders]
    # Of mirror images, the first: round-off does not pick the side.
    least = min(capacities) * (1 + 1e-6)
    return next(girder for girder, moment in zip(girders, capacities, strict=True) if moment <= least)
