"""Which plating and which stiffener make up each element. Thicknesses and steels come later."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
import shapely

from hullstrength.arrays import Array, Columns, Indices
from hullstrength.elements.fields import TRANSVERSE_REACH, Draft, Piece, RunDivider, Stop
from hullstrength.elements.scantlings import Kind
from hullstrength.elements.supports import Edging, RunEnd, run_ends
from hullstrength.errors import InputError
from hullstrength.section.lines import SAME_PLACE, Point, place
from hullstrength.section.members import Layout, Points, as_points
from hullstrength.section.network import Edge, Network, Run, runs, segments_of


@dataclass(frozen=True, eq=False)
class Strips(Columns):
    """Straight parts of plates, sorted by element, and in order along each element."""

    element: Indices
    plate: Indices
    start: Points
    end: Points

    @property
    def length(self) -> Array:
        return np.abs(self.end - self.start)


@dataclass(frozen=True, eq=False)
class Division:
    """The arrays have one row per element."""

    kind: Indices
    free_edges: Indices
    field_width: Array
    span: Array
    stiffener: Indices  # row of the layout's stiffeners, or -1
    panel: Indices
    position: Points  # the stiffener's toe, or the middle of the plating
    steel: Strips  # the plating that carries load. A stiffener on a joint has none
    field: Strips  # the plating whose thickness and steel set the curve. Every element has some


def plan_elements(layout: Layout, network: Network, hard_corners: bool) -> tuple[list[Draft], list[str]]:
    """Every element, effective or not, and warnings."""
    edges = [edge for edge in network.edges if not layout.plates.opening[edge.plate]]
    if not edges:
        raise InputError("the openings leave no plating", key=("panels",))
    all_runs = runs(edges)
    ends, warnings = run_ends(all_runs, layout)
    stops, drafts, stranded = _place_stiffeners(layout, network, all_runs, ends)
    for number, run in enumerate(all_runs):
        divider = RunDivider(run, (ends[run[0]], ends[run[-1].reversed()]), stops[number], layout.plates)
        drafts += [draft for draft in divider.drafts(hard_corners) if draft.pieces or draft.stiffener >= 0]
    if stranded:
        warnings.append(
            f"{len(stranded)} stiffener(s) have no plating left, and are left out: {place(stranded[0])}."
        )
    for draft in drafts:
        if draft.stiffener >= 0:
            draft.span = float(layout.stiffeners.span[draft.stiffener])
            draft.field_pieces = draft.field_pieces or draft.pieces or _under_toe(layout, draft.stiffener)
    return drafts, warnings


def tabulate_drafts(drafts: list[Draft], layout: Layout) -> Division:
    return Division(
        kind=np.array([draft.kind for draft in drafts], dtype=np.intp),
        free_edges=np.array([draft.free_edges for draft in drafts], dtype=np.intp),
        field_width=np.array([draft.field_width for draft in drafts]),
        span=np.array([draft.span for draft in drafts]),
        stiffener=np.array([draft.stiffener for draft in drafts], dtype=np.intp),
        panel=np.array([home(draft, layout)[0] for draft in drafts], dtype=np.intp),
        position=np.array([home(draft, layout)[1] for draft in drafts], dtype=complex),
        steel=_strips([draft.pieces for draft in drafts]),
        field=_strips([draft.field_pieces for draft in drafts]),
    )


def home(draft: Draft, layout: Layout) -> tuple[int, Point]:
    """The panel that an element is listed under, and its position."""
    if draft.stiffener >= 0:
        return int(layout.stiffeners.panel[draft.stiffener]), complex(layout.stiffeners.toe[draft.stiffener])
    remaining = sum(abs(end - start) for _, start, end in draft.pieces) / 2
    for plate, start, end in draft.pieces:
        if remaining <= abs(end - start):
            return int(layout.plates.panel[plate]), start + (end - start) * remaining / abs(end - start)
        remaining -= abs(end - start)
    raise AssertionError("an element without a stiffener has plating")


def _place_stiffeners(
    layout: Layout, network: Network, all_runs: list[Run], ends: dict[Edge, RunEnd]
) -> tuple[dict[int, list[Stop]], list[Draft], list[Point]]:
    """Stops for each run; elements for the stiffeners that stand on a joint; toes that have no plating."""
    bars = layout.stiffeners
    located = [
        (number, edge, origin)
        for number, run in enumerate(all_runs)
        for edge, origin in zip(run, accumulate((edge.length for edge in run), initial=0.0), strict=False)
    ]
    lengths = [sum(edge.length for edge in run) for run in all_runs]
    tree = shapely.STRtree(segments_of([edge for _, edge, _ in located]))
    rows, nearest = tree.query_nearest(as_points(bars.toe), 2 * max(network.tolerance), all_matches=False)
    stops: dict[int, list[Stop]] = defaultdict(list)
    on_joints = []
    for row, (number, edge, origin) in zip(rows.tolist(), (located[n] for n in nearest), strict=True):
        along = float(((bars.toe[row] - edge.start) * edge.direction.conjugate()).real)
        distance = origin + min(max(along, 0.0), edge.length)
        run = all_runs[number]
        gaps = {run[0]: distance, run[-1].reversed(): lengths[number] - distance}
        joints = [gap for leg, gap in gaps.items() if ends[leg].edging not in (Edging.FREE, Edging.RING)]
        if min(joints, default=np.inf) > layout.plates.thickness[edge.plate] + SAME_PLACE:
            stops[number].append(Stop(distance, Edging.SNIPED if bars.sniped[row] else Edging.STIFFENER, row))
        elif not bars.sniped[row]:
            under = _under_toe(layout, row)
            width = 2 * TRANSVERSE_REACH * float(layout.plates.thickness[under[0][0]])
            on_joints.append(Draft(Kind.STIFFENED_PLATE, width, 0.0, [], row, 0, under))
    return stops, on_joints, np.delete(bars.toe, rows).tolist()


def _under_toe(layout: Layout, stiffener: int) -> list[Piece]:
    """A millimetre of each plate of the stiffener's panel that lies under its toe."""
    toe = complex(layout.stiffeners.toe[stiffener])
    rows = np.flatnonzero(layout.plates.panel == layout.stiffeners.panel[stiffener])
    plates = layout.plates.take(rows)
    along = np.clip(((toe - plates.start) * plates.direction.conj()).real, 0, plates.length)
    gap = np.abs(plates.start + plates.direction * along - toe)
    return [(int(row), toe, toe + 1) for row in rows[gap <= gap.min() + 1e-3]]


def _strips(pieces: list[list[Piece]]) -> Strips:
    rows = [(element, *piece) for element, own in enumerate(pieces) for piece in own]
    return Strips(
        element=np.array([row[0] for row in rows], dtype=np.intp),
        plate=np.array([row[1] for row in rows], dtype=np.intp),
        start=np.array([row[2] for row in rows], dtype=complex),
        end=np.array([row[3] for row in rows], dtype=complex),
    )
