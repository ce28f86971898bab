"""How firmly the plating is held at each node, and whether it is a hard corner there.

Both are degrees from 0 to 1, which grow with the depth of the steel that does the holding. So a sliver or a
stub holds nothing, and no rule changes over in a step.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations

from hullstrength.section.joints import CORNER_ANGLE
from hullstrength.section.lines import Point, turn, unit
from hullstrength.section.members import Plates
from hullstrength.section.network import Edge, is_corrugation_seam

# A fold is a column between the frames. These are depths over the span: at the first it buckles at a tenth of
# yield, and at the second it stays straight almost to yield.
_HOLDING_DEPTHS = (1 / 60, 1 / 12)
_HOLDING_ANGLES = (math.radians(15), math.radians(30))
# IACS has a hard corner from 30 degrees on. It grows in over the next five.
_HARDENING_ANGLES = (CORNER_ANGLE, math.radians(35))
_LOOKING_DISTANCE = 1 / 4  # of the span: steel further along the plating is no part of the fold
_HARDENING_DEPTHS = tuple(_LOOKING_DISTANCE * math.sin(angle) for angle in _HARDENING_ANGLES)

Legs = Mapping[int, Sequence[Edge]]  # for each node, its edges, pointing away from it


@dataclass(frozen=True)
class Support:
    """What one leg finds at its node."""

    firmness: float  # 0 for a free edge or a seam, 1 for a line that stays straight
    hardness: float = 0.0
    buried: float = 0.0  # length inside the plate that it meets, whose steel is that plate's


_NO_SUPPORT = Support(0.0)


def ramp(value: float, low: float, high: float) -> float:
    """0 up to `low`, 1 from `high` on, and linear between."""
    return min(max((value - low) / (high - low), 0.0), 1.0)


def supports_at(node: int, legs: Legs, plates: Plates) -> list[Support]:
    """For each of the node's legs, in order."""
    meeting = legs[node]
    if is_corrugation_seam(meeting, plates):
        return [Support(1.0)] * 2
    if len(meeting) == 1 or (len(meeting) == 2 and bend(*meeting) <= _HOLDING_ANGLES[0]):
        return [_NO_SUPPORT] * len(meeting)
    spans = [float(plates.span[leg.plate]) for leg in meeting]
    outlines = {
        span: [_outline(leg, legs, _LOOKING_DISTANCE * span) for leg in meeting] for span in set(spans)
    }
    buried = _buried_lengths(meeting, plates)
    return [
        replace(_support(leg, meeting, outlines[span], span), buried=buried.get(leg, 0.0))
        for leg, span in zip(meeting, spans, strict=True)
    ]


def bend(one: Edge, other: Edge) -> float:
    """The angle through which plating turns from one leg of a node to another."""
    return abs(turn(one.start - one.end, other.end - other.start))


def _support(leg: Edge, meeting: Sequence[Edge], outlines: list[list[Point]], span: float) -> Support:
    across = leg.direction.conjugate()
    offsets, sharpest = [0.0], 0.0
    for other, outline in zip(meeting, outlines, strict=True):
        if other is not leg:
            angle = bend(leg, other)
            weight = ramp(angle, *_HOLDING_ANGLES)
            offsets += [weight * (point * across).imag for point in outline]
            sharpest = max(sharpest, min(angle, math.pi - angle))
    depth = (max(offsets) - min(offsets)) / span
    # Three plates of some width hold each other at any angle.
    widths = sorted((max(map(abs, outline)) / span for outline in outlines), reverse=True)
    third = widths[2] if len(widths) > 2 else 0.0
    return Support(
        ramp(max(depth, third) * (1 + 1e-9), *_HOLDING_DEPTHS),
        min(ramp(depth, *_HARDENING_DEPTHS), ramp(sharpest, *_HARDENING_ANGLES)),
    )


def _outline(leg: Edge, legs: Legs, distance: float) -> list[Point]:
    """The plating within `distance` along it from the leg's node, as points measured from there."""
    points: list[Point] = []
    best = {leg.start_node: distance}
    waiting = [(leg, distance, 0j)]
    while waiting:
        edge, left, origin = waiting.pop()
        length = edge.length
        points.append(origin + edge.direction * min(length, left))
        if left - length > best.get(edge.end_node, 0.0):
            best[edge.end_node] = left - length
            back = edge.reversed()
            waiting += [
                (onward, left - length, points[-1]) for onward in legs[edge.end_node] if onward != back
            ]
    return points


def _buried_lengths(meeting: Sequence[Edge], plates: Plates) -> dict[Edge, float]:
    """The straightest pair of legs passes through a junction, and the others stop at its face."""
    if len(meeting) < 3:
        return {}  # two mid-thickness lines that end together have the area of a mitre
    thickness = plates.thickness

    def precedence(pair: tuple[Edge, Edge]) -> tuple[float, ...]:
        across = pair[0].direction - pair[1].direction
        return round(abs(across), 3), thickness[pair[0].plate] + thickness[pair[1].plate], abs(across.real)

    one, other = max(combinations(meeting, 2), key=precedence)
    if abs(one.direction - other.direction) < 1e-6:
        return {}
    frame = unit(one.direction - other.direction).conjugate()
    half_thickness = float(thickness[one.plate] + thickness[other.plate]) / 4
    buried = {}
    for leg in meeting:
        if leg not in (one, other):
            rise = (leg.direction * frame).imag
            clearance = ((leg.start - (one.start + other.start) / 2) * frame).imag * math.copysign(1, rise)
            buried[leg] = max(half_thickness - clearance, 0.0) / max(abs(rise), 0.25)
    return buried
