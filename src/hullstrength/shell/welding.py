"""Welding stress: plating starts in compression, and a strip at each weld at yield in tension, in balance."""

from typing import NamedTuple

import numpy as np

from hullstrength.elements.residual import given_residual
from hullstrength.errors import InputError
from hullstrength.shell.outline import Band
from hullstrength.shell.structure import ShellField

# In thicknesses. A narrower field is the inside of a joint, with no room for a pattern.
_NARROWEST_FIELD = 3
# Of the field's other elements. A narrower strip would slow the solver, so its tension is spread over this width.
_NARROWEST_STRIP = 0.35


class Welds(NamedTuple):
    strip: float  # the width in tension at each edge
    meshed: float  # the width of the elements that hold it


def welds_of(field: ShellField, element_size: float) -> Welds | None:
    """A free edge releases the stress, and plating that carries no load has none."""
    width, t = field.width, field.thickness
    if field.free_edges or width <= _NARROWEST_FIELD * t or not field.chief.steel.efficiency:
        return None
    webs = [bar.web_thickness for end in (field.start, field.end) for bar in end.stiffeners]
    ratios = given_residual(
        np.array([piece.residual_form for piece in field.pieces]),
        np.array([piece.residual_value for piece in field.pieces]),
        np.array(width),
        np.array(t),
        np.mean(webs or [t], keepdims=True),
    )
    ratio = float(np.average(ratios, weights=[piece.length * piece.thickness for piece in field.pieces]))
    if ratio >= 1 - 1e-9:
        raise InputError(
            f"the residual stress reaches yield in {field.chief.name}: the welds' "
            f"tension strips take half or more of its {width:.4g} mm field",
            key=("residual_stress",),
        )
    strip = width * ratio / (2 * (1 + ratio))
    return Welds(strip, max(strip, min(_NARROWEST_STRIP * element_size, width / 4))) if ratio > 0 else None


def stressed(bands: list[Band], cuts: list[float], welds: Welds) -> list[Band]:
    """A field's strips with their initial stresses."""
    middles = (np.array(cuts[:-1]) + cuts[1:]) / 2
    in_tension = (np.minimum(middles, cuts[-1] - middles) < welds.meshed) * welds.strip / welds.meshed
    strength = np.array([band.steel.yield_stress for band in bands])
    squash = strength * [abs(band.across) * band.thickness * band.weight for band in bands]
    ratio = (squash @ in_tension) / (squash @ (1 - in_tension))
    stress = strength * (in_tension - ratio * (1 - in_tension)) / max(ratio, 1.0)
    return [band._replace(initial_stress=float(value)) for band, value in zip(bands, stress, strict=True)]
