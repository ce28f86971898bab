"""The proportions of stiffeners: UR S35, section 2. Sizes are net."""

from dataclasses import replace

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.rules.buckling.panels import Bars, Panels, softness
from hullstrength.rules.buckling.record import Proportion, Record
from hullstrength.section.profiles import Shape

_FLANGE_COEFFICIENT = 12  # C_f of table 1
_LEAST_FLANGE = 0.2  # of the web's depth
_LIMITS = {
    "web": Proportion("stiffener_web", "Sec 2 2.1.1", "the stiffener's web is too slender"),
    "flange_breadth": Proportion(
        "stiffener_flange_breadth",
        "Sec 2 2.1.2",
        "the stiffener's flange is narrower than a fifth of its web",
    ),
}


def stiffener_proportions(panels: Panels) -> dict[str, Array]:
    """Each row's actual over allowed, which is met up to 1, and is 0 where it does not apply.

    "web" is 2.1.1 a), and "flange_breadth" is 2.1.2.
    """
    bars = panels.stiffener
    coefficient = np.where(bars.shape == Shape.FLAT.value, 22, np.where(bars.bulb, 45, 75))  # C_w of table 1
    depth = np.where(bars.bulb, bars.hw + bars.tf, bars.hw)
    with np.errstate(all="ignore"):
        return {
            "web": np.where(bars.shape > 0, depth / (bars.tw * coefficient * _steel_factor(panels)), 0.0),
            "flange_breadth": np.where(_is_flanged(bars), _LEAST_FLANGE * bars.hw / bars.b, 0.0),
        }


def effective_flange_width(panels: Panels) -> Array:
    """2.1.1 b): of a wide flange, only the outstand that its thickness allows counts."""
    bars = panels.stiffener
    outstand = _FLANGE_COEFFICIENT * bars.tf * _steel_factor(panels)  # from the middle of the web
    widest = np.where(bars.shape == Shape.TEE.value, 2 * outstand, outstand + bars.tw / 2)
    return np.where(_is_flanged(bars), np.minimum(bars.b, widest), bars.b)


def with_effective_flanges(panels: Panels) -> Panels:
    return replace(panels, stiffener=replace(panels.stiffener, b=effective_flange_width(panels)))


def check_proportions(panels: Panels, of_2015: bool, record: Record) -> None:
    """UR S11A has no such section, yet its formulas know no local buckling of a web or flange either."""
    ratios, width = stiffener_proportions(panels), effective_flange_width(panels)
    is_wide = width < panels.stiffener.b
    if not of_2015:
        for key, limit in _LIMITS.items():
            record.proportion(limit, ratios[key])
        record.where(is_wide)("b_f that counts", "Sec 2 2.1.1", width, "mm")
        return
    remedy = "UR S11A leaves proportions to the class society: meet those of UR S35 Sec 2"
    for key, limit in _LIMITS.items():
        record.outside(limit.breach, ratios[key] > 1, remedy)
    record.outside("the stiffener's flange is too slender", is_wide, remedy)


def _is_flanged(bars: Bars) -> Mask:
    """Angles and tees."""
    return np.asarray((bars.shape > 0) & (bars.shape != Shape.FLAT.value) & ~bars.bulb)


def _steel_factor(panels: Panels) -> Array:
    return np.asarray(np.sqrt(235 / (panels.local_fy * softness(panels.E))))
