"""The girders that a set of settings stands for: one, or one for each position of a damage preset."""

from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.girder import Girder
from hullstrength.analysis.relief import check_preloads, relief
from hullstrength.analysis.settings import Settings
from hullstrength.elements.damage_presets import DAMAGE_PRESETS, preset_polygons
from hullstrength.elements.divided import Elements, divide
from hullstrength.errors import InputError, suggestion
from hullstrength.section.model import Section


def candidate_girders(section: Section, settings: Settings) -> list[Girder]:
    def divided(damage: BaseGeometry | str | None) -> Elements:
        return divide(
            section, hard_corners=settings.hard_corners, corrosion=settings.corrosion, damage=damage
        )

    notes: list[str] = []
    if settings.damage in DAMAGE_PRESETS:
        polygons, notes = preset_polygons(section, settings.damage, both_sides=settings.heel_deg % 180 != 0)
        cases = [divided(polygon) for polygon in polygons]
    elif settings.damage is not None and "(" not in settings.damage:
        hint = suggestion(settings.damage, DAMAGE_PRESETS)
        raise InputError(f"unknown damage '{settings.damage[:60]}'. {hint} Or give a WKT POLYGON.")
    else:
        cases = [divided(settings.damage)]

    settings = replace(settings, corrosion=cases[0].corrosion)
    intact = None
    if settings.preload_hogging_kNm or settings.preload_sagging_kNm:
        intact = cases[0] if settings.damage is None else divided(None)
        notes += check_preloads(intact, settings)
    return [
        Girder(
            replace(case, warnings=(*case.warnings, *notes)),
            settings,
            relief(case, intact, settings) if intact else 0.0,
        )
        for case in cases
    ]


def weakest(girders: list[Girder], direction_deg: float) -> Girder:
    if len(girders) == 1:
        return girders[0]
    capacities = [girder.capacity_kNm(direction_deg) for girder in girders]
    # Of mirror images, the first: round-off does not pick the side.
    least = min(capacities) * (1 + 1e-6)
    return next(girder for girder, moment in zip(girders, capacities, strict=True) if moment <= least)
