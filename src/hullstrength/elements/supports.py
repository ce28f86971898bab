"""What holds each end of a run of plating."""

import math
from collections import defaultdict
from dataclasses import dataclass
from enum import Enum, auto
from itertools import combinations

from hullstrength.section.joints import CORNER_ANGLE
from hullstrength.section.lines import SAME_PLACE, place, turn, unit
from hullstrength.section.members import Layout
from hullstrength.section.network import Edge, Run, is_seam, panel_list

# A leg with a free edge braces a corner only if it is at least this share of the span wide.
_BRACING_WIDTH = 0.1


class Edging(Enum):
    """What bounds a field of plating."""

    FREE = auto()
    SUPPORTED = auto()  # held out of plane, by a joint that is no hard corner
    HARD_CORNER = auto()
    STIFFENER = auto()
    SNIPED = auto()
    RING = auto()  # the run closes on itself


@dataclass(frozen=True)
class RunEnd:
    edging: Edging
    buried: float  # length inside the plate that it meets, whose steel is that plate's


def run_ends(runs: list[Run], layout: Layout) -> tuple[dict[Edge, RunEnd], list[str]]:
    """Each run's two ends, found under its first edge and its reversed last edge; and warnings."""
    legs: dict[int, list[Edge]] = defaultdict(list)
    for run in runs:
        for leg in (run[0], run[-1].reversed()):
            legs[leg.start_node].append(leg)
    lips: set[Edge] = set()
    for run in runs:
        has_free_edge = min(len(legs[run[0].start_node]), len(legs[run[-1].end_node])) == 1
        width = sum(edge.length for edge in run)
        span = max(layout.plates.span[edge.plate] for edge in run)
        if has_free_edge and width < _BRACING_WIDTH * span - SAME_PLACE:
            lips.update((run[0], run[-1].reversed()))

    ends: dict[Edge, RunEnd] = {}
    unbraced = []
    for meeting in legs.values():
        bracing = [leg for leg in meeting if leg not in lips]
        edging = _edging(meeting, bracing)
        buried = _buried_lengths(meeting, layout)
        ends |= {leg: RunEnd(edging, buried.get(leg, 0.0)) for leg in meeting}
        if len(meeting) > 2 and is_seam(bracing):
            unbraced += [leg for leg in meeting if leg in lips]
    if not unbraced:
        return ends, []
    return ends, [
        f"{len(unbraced)} narrow plate(s) with a free edge stand on other plating like stiffeners "
        f"({panel_list(unbraced, layout)}; one at {place(unbraced[0].start)}). They support the plating, and "
        "are not checked as columns. That suits a stub left by damage; a real stiffener should be entered as one."
    ]


def _edging(meeting: list[Edge], bracing: list[Edge]) -> Edging:
    if len(meeting) == 1:
        return Edging.FREE
    if is_seam(meeting):
        return Edging.RING
    angles = [abs(turn(one.direction, other.direction)) for one, other in combinations(bracing, 2)]
    is_hard = any(CORNER_ANGLE < angle < math.pi - CORNER_ANGLE for angle in angles)
    return Edging.HARD_CORNER if is_hard else Edging.SUPPORTED


def _buried_lengths(meeting: list[Edge], layout: Layout) -> dict[Edge, float]:
    """The straightest pair of legs passes through a junction, and the others stop at its face."""
    if len(meeting) < 3:
        return {}  # two mid-thickness lines that end together have the area of a mitre
    thickness = layout.plates.thickness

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
