"""A section's plates and stiffeners as a structure. Nothing depends on the order or direction of its panels."""

from collections import defaultdict
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
import shapely

from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.section.lines import Point
from hullstrength.section.members import Layout, Members, ResidualForm, as_points
from hullstrength.section.network import (
    Edge,
    Network,
    Run,
    is_corrugation_seam,
    is_seam,
    leaving,
    runs,
    segments_of,
)
from hullstrength.section.profiles import Shape
from hullstrength.shell.signs import alternate_waves
from hullstrength.shell.structure import (
    FieldEnd,
    ShellField,
    ShellPiece,
    ShellSteel,
    ShellStiffener,
    Structure,
    part_of,
)

# In plate thicknesses. Supports that are closer than this share one line of nodes.
_SAME_SUPPORT = 1.0


class _Foot(NamedTuple):
    distance: float  # along its run
    stiffener: ShellStiffener


def structure_of(layout: Layout, network: Network) -> Structure:
    edges = _without_slivers(
        [edge for edge in network.edges if not layout.plates.opening[edge.plate]], layout
    )
    if not edges:
        raise InputError("no plating is left to analyse", key=("panels",))
    legs = leaving(edges)
    points = np.array([meeting[0].start for meeting in legs.values()])
    middle = float(points.real.min() + points.real.max()) / 2
    held = {node for node, meeting in legs.items() if is_corrugation_seam(meeting, layout.plates)}
    ordered = sorted(
        (_oriented(run, middle) for run in runs(edges, held)), key=lambda run: _listing(run, middle)
    )
    feet, findings = _feet(layout, ordered, middle)

    ends: dict[int, FieldEnd] = {}
    buried: dict[Edge, float] = {}
    for node in {node for run in ordered for node in (run[0].start_node, run[-1].end_node)}:
        point, lengths = _joint(legs[node], layout)
        ends[node] = FieldEnd(point, junction=len(legs[node]) > 1)
        if node in held:
            ends[node].held = 1j * legs[node][0].direction
        buried |= lengths
    fields = []
    for number, run in enumerate(ordered):
        pieces = [_piece(edge, layout) for edge in run]
        first, last = ends[run[0].start_node], ends[run[-1].end_node]
        if is_seam(legs[run[0].start_node]) and not first.held and feet[number]:
            pieces, feet[number] = _ring_from_stiffener(pieces, feet[number])
            first = last = FieldEnd(pieces[0].start)
        own = _fields(pieces, (first, last), feet[number], number)
        own[0].buried = (buried.get(run[0], 0.0), own[0].buried[1])
        own[-1].buried = (own[-1].buried[0], buried.get(run[-1].reversed(), 0.0))
        # Nothing else would stop a detached plate from drifting in its own plane.
        first.anchored = len(legs[run[0].start_node]) == len(legs[run[-1].end_node]) == 1
        fields += own
    alternate_waves(fields)
    return Structure(fields, findings=tuple(findings))


def _without_slivers(edges: list[Edge], layout: Layout) -> list[Edge]:
    """Damage or an opening can leave a free stub, or a gap between junctions, much narrower than it is thick."""
    legs = leaving(edges)
    for run in runs(edges):
        first, last = run[0].start_node, run[-1].end_node
        if sum(edge.length for edge in run) < 0.25 * layout.plates.thickness[run[0].plate] and legs[first]:
            gone = {*run, *(edge.reversed() for edge in run)}
            kept = [
                edge._replace(
                    start_node=first if edge.start_node == last else edge.start_node,
                    end_node=first if edge.end_node == last else edge.end_node,
                )
                for edge in edges
                if edge not in gone
            ]
            return _without_slivers(kept, layout)
    return edges


def _rank(point: Point, middle: float) -> tuple[float, float, float]:
    """Outward and then upward, so that mirror images are treated alike."""
    return round(abs(point.real - middle), 1), round(point.imag, 1), round(point.real, 1)


def _oriented(run: Run, middle: float) -> Run:
    backward = tuple(edge.reversed() for edge in reversed(run))
    return min(run, backward, key=lambda way: (_rank(way[0].start, middle), _rank(way[0].end, middle)))


def _listing(run: Run, middle: float) -> tuple[object, ...]:
    centre = sum((edge.start + edge.end) * edge.length for edge in run) / sum(2 * edge.length for edge in run)
    return round(centre.real - middle) < 0, round(centre.imag), round(abs(centre.real - middle))


def _steel(members: Members, row: int) -> ShellSteel:
    efficiency = float(members.efficiency[row] * members.effective[row])
    return ShellSteel(
        youngs_modulus=float(members.youngs_modulus[row]),
        yield_stress=float(members.yield_stress[row]),
        efficiency=efficiency,
        haz_ratio=float(members.haz_ratio[row]),
        haz_width=float(members.haz_width[row]),
    )


def _piece(edge: Edge, layout: Layout) -> ShellPiece:
    plates, row = layout.plates, edge.plate
    return ShellPiece(
        start=edge.start,
        end=edge.end,
        thickness=float(plates.thickness[row]),
        steel=_steel(plates, row),
        span=float(plates.span[row]),
        residual_form=ResidualForm(plates.residual_form[row]),
        residual_value=float(plates.residual_value[row]),
        name=f"'{layout.panel_names[plates.panel[row]]}'",
        plate=row,
        corrugated=bool(plates.corrugated[row]),
    )


def _joint(meeting: list[Edge], layout: Layout) -> tuple[Point, dict[Edge, float]]:
    """Where the legs meet, and how much of each lies inside the straightest pair, which passes through."""
    if len(meeting) < 3:
        return sum(leg.start for leg in meeting) / len(meeting), {}
    thickness = layout.plates.thickness

    def straightness(pair: tuple[Edge, Edge]) -> tuple[float, ...]:
        line = pair[0].direction - pair[1].direction
        return round(abs(line), 3), sum(thickness[leg.plate] for leg in pair), round(abs(line.real), 3)

    through = max(combinations(meeting, 2), key=straightness)
    point, line = (through[0].start + through[1].start) / 2, through[0].direction - through[1].direction
    face = float(sum(thickness[leg.plate] for leg in through)) / 4
    buried = {}
    for leg in meeting:
        if leg not in through and abs(line) > 1e-6:
            steepness = max(abs((leg.direction * line.conjugate()).imag) / abs(line), 0.25)
            short = ((leg.start - point) * leg.direction.conjugate()).real
            buried[leg] = max(face / steepness - short, 0.0)
    return point, buried


def _feet(layout: Layout, ordered: list[Run], middle: float) -> tuple[dict[int, list[_Foot]], list[Finding]]:
    """For each run, the stiffeners that stand on it, in order."""
    bars, feet, findings = layout.stiffeners, defaultdict[int, list[_Foot]](list), []
    edges = [edge for run in ordered for edge in run]
    owners = [number for number, run in enumerate(ordered) for _ in run]
    walked = [float(s) for run in ordered for s in np.cumsum([0.0, *(edge.length for edge in run[:-1])])]
    nearest = shapely.STRtree(segments_of(edges)).query_nearest(as_points(bars.toe), all_matches=True)
    candidates = defaultdict(list)
    for row, index in nearest.T.tolist():
        candidates[row].append(index)
    for row, indices in candidates.items():
        plate_of = {index: edges[index].plate for index in indices}
        index = max(
            indices,
            key=lambda n: (
                layout.plates.panel[plate_of[n]] == bars.panel[row],
                layout.plates.thickness[plate_of[n]],
            ),
        )
        edge, toe, normal = edges[index], complex(bars.toe[row]), complex(bars.normal[row])
        along = min(max(((toe - edge.start) * edge.direction.conjugate()).real, 0.0), edge.length)
        thickness = float(layout.plates.thickness[edge.plate])
        if abs(edge.start + along * edge.direction - toe) > 3 * thickness:
            text = f"The stiffener at {layout.place(toe)} has no plating left under it, and is left out."
            findings.append(warning("stiffener-without-plating", text, layout.names_of([bars.panel[row]])))
            continue
        stiffener = ShellStiffener(
            normal=normal,
            side=_side(normal, toe.real - middle),
            shape=Shape(bars.shape[row]),
            web_height=float(bars.web_height[row]),
            web_thickness=float(bars.web_thickness[row]),
            flange_width=float(bars.flange_width[row]),
            flange_thickness=float(bars.flange_thickness[row]),
            steel=_steel(bars, row),
            span=float(bars.span[row]),
            plate_thickness=thickness,
            sniped=bool(bars.sniped[row]),
        )
        feet[owners[index]].append(_Foot(walked[index] + along, stiffener))
    for found in feet.values():
        found.sort(key=lambda foot: (foot.distance, foot.stiffener.normal.imag, foot.stiffener.normal.real))
    return feet, findings


def _side(normal: Point, from_middle: float) -> Point:
    """A section file does not say which way an angle points: downward on a wall, and outboard on a deck."""
    wanted = -1j if abs(normal.real) > 0.7 else (-1.0 if from_middle < -0.5 else 1.0)
    return 1j * normal if (1j * normal * wanted.conjugate()).real > 0 else -1j * normal


def _ring_from_stiffener(pieces: list[ShellPiece], feet: list[_Foot]) -> tuple[list[ShellPiece], list[_Foot]]:
    """A closed run with no corner has no end of its own."""
    girth, start = sum(piece.length for piece in pieces), feet[0].distance
    turned = part_of(pieces + pieces, start, start + girth)
    return turned, [foot._replace(distance=foot.distance - start) for foot in feet]


def _fields(
    pieces: list[ShellPiece], ends: tuple[FieldEnd, FieldEnd], feet: list[_Foot], run: int
) -> list[ShellField]:
    width = sum(piece.length for piece in pieces)
    stops = [(0.0, ends[0])]
    lefts = []
    for distance, stiffener in feet:
        close = _SAME_SUPPORT * stiffener.plate_thickness
        if width - distance < min(close, distance):
            support = ends[1]
        elif distance - stops[-1][0] < close:
            support = stops[-1][1]
        else:
            support = FieldEnd(part_of(pieces, 0.0, distance)[-1].end)
            stops.append((distance, support))
        support.stiffeners.append(stiffener)
        along = part_of(pieces, distance - close, distance + close)[0].direction
        lefts.append((support, stiffener.normal, 1 if (stiffener.normal / along).imag > 0 else -1))
    # The whole run bows one way: in the first bay, toward the side that most of its stiffeners are on.
    usual = 1 if sum(left for _, _, left in lefts) >= 0 else -1
    for support, normal, left in lefts:
        if not support.junction:
            support.bow = normal * left * usual
    stops.append((width, ends[1]))
    return [
        ShellField(one, other, part_of(pieces, start, end), run)
        for (start, one), (end, other) in pairwise(stops)
    ]
