"""Buckling under hull-girder stress by IACS UR S11 (Rev.10, 2020). N, mm and MPa; compression is positive.

Each utilisation is a stress over its critical stress. Compression and shear are checked apart.
"""

import numpy as np

from hullstrength.arrays import Array
from hullstrength.rules.buckling.panels import Bars, Panels
from hullstrength.rules.buckling.plated import plated
from hullstrength.rules.buckling.record import CheckRecord, Record, blocks
from hullstrength.rules.buckling.verdicts import Verdicts
from hullstrength.rules.ur_s35.stiffeners import best_whole
from hullstrength.section.lines import SAME_PLACE
from hullstrength.section.profiles import Shape

_SOURCE = "S11"
_FRAME_RESTRAINT = 1.05  # of flat bars, the least: a section does not say what its frames are
_STIFFENER_MARGIN = 1.1


def evaluate(panels: Panels) -> Verdicts:
    found = CheckRecord(len(panels))
    with np.errstate(all="ignore"):
        for rows in blocks(panels.checks_plating):
            _check_plate(panels.take(rows), Record(found, rows))
        for rows in blocks(panels.stiffener.shape > 0):
            _check_longitudinal(panels.take(rows), Record(found, rows))
    return Verdicts(found, 1.0)


def critical_stress(elastic: Array, fy: Array) -> Array:
    return np.where(elastic <= fy / 2, elastic, fy * (1 - fy / (4 * elastic)))


def _elastic_plate_stress(panels: Panels) -> Array:
    """The rule has no plate with a free edge: that takes the classical coefficient."""
    loads, ratio = panels.loads, panels.s / panels.l
    most = np.maximum(loads.sx1, loads.sx2)
    psi = np.where(most > 0, np.clip(np.minimum(loads.sx1, loads.sx2) / most, 0.0, 1.0), 1.0)
    framed = _FRAME_RESTRAINT * (ratio + 1 / ratio) ** 2 * 2.1 / (psi + 1.1)  # on the width, not the span
    held = np.where(panels.s > panels.l + SAME_PLACE, framed, 8.4 / (psi + 1.1))
    return 0.9 * np.where(panels.free_edge, 0.425 + ratio**2, held) * panels.E * (panels.t / panels.s) ** 2


def _check_plate(panels: Panels, record: Record) -> None:
    loads, short = panels.loads, np.minimum(panels.s, panels.l)
    compression = np.maximum(np.maximum(loads.sx1, loads.sx2), 0.0)
    record.check(
        "plate", _SOURCE, compression / critical_stress(_elastic_plate_stress(panels), panels.plate_fy)
    )
    m = np.where(panels.free_edge, 0.6, 5.34) + 4 * (short / np.maximum(panels.s, panels.l)) ** 2
    elastic = 0.9 * m * panels.E * (panels.t / short) ** 2
    record.check(
        "plate_shear", _SOURCE, np.abs(loads.tau) / critical_stress(elastic, panels.plate_fy / np.sqrt(3))
    )


def _check_longitudinal(panels: Panels, record: Record) -> None:
    bars, E = panels.stiffener, panels.E
    stress = np.maximum(np.maximum(panels.loads.sx1, panels.loads.sx2), 0.0)
    section = plated(bars, panels.s, panels.t)
    column = 10 * E * section.inertia / (section.area * panels.l**2)
    record.check("column", _SOURCE, _STIFFENER_MARGIN * stress / critical_stress(column, panels.fy))
    torsion = _elastic_torsional_stress(panels, stress)
    record.check("torsion", _SOURCE, _STIFFENER_MARGIN * stress / critical_stress(torsion, panels.local_fy))
    record.check(
        "web", _SOURCE, stress / critical_stress(3.8 * E * (bars.tw / bars.hw) ** 2, panels.local_fy)
    )


def _elastic_torsional_stress(panels: Panels, stress: Array) -> Array:
    bars, E, s, t, span = panels.stiffener, panels.E, panels.s, panels.t, panels.l
    of_plating = np.min([_elastic_plate_stress(field) for field in panels.beside()], axis=0)
    kp = np.maximum(1 - stress / of_plating, np.where(bars.shape == Shape.FLAT.value, 0.0, 0.1))
    spring = kp * E * t**3 / (3 * s * (1 + 1.33 * kp * bars.hw * t**3 / (s * bars.tw**3)))
    polar, warping = bars.hw**2 * (bars.Aw / 3 + bars.Af), _warping_constant(bars)
    twisting = (bars.hw * bars.tw**3 + bars.tf**3 * (bars.b - 0.63 * bars.tf)) / 3
    K = spring * span**4 / (np.pi**4 * E * warping)
    _, least = best_whole(K**0.25, lambda waves: waves**2 + K / waves**2)
    return np.asarray(E / polar * (np.pi**2 * warping * least / span**2 + 0.385 * twisting))


def _warping_constant(bars: Bars) -> Array:
    hw, tw, b, tf = bars.hw, bars.tw, bars.b, bars.tf
    one_sided = b**3 * hw**2 * (tf * (b**2 + 2 * b * hw + 4 * hw**2) + 3 * tw * b * hw) / (12 * (b + hw) ** 2)
    return np.select(
        [bars.shape == Shape.FLAT.value, bars.shape == Shape.TEE.value],
        [hw**3 * tw**3 / 36, tf * b**3 * hw**2 / 12],
        one_sided,
    )
