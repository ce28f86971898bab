"""Which plating and which stiffener make up each element. Thicknesses and steels come later."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from hullstrength.arrays import Array, Columns, Indices
from hullstrength.elements.chains import Chain, Piece, chains_of
from hullstrength.elements.fields import BESIDE_A_JOINT, Field, PlateMeans, Stop, fields_of
from hullstrength.elements.scantlings import Kind
from hullstrength.elements.shares import Draft, lone_width, share_out
from hullstrength.elements.sniped import weaken_sniped_fields
from hullstrength.elements.supports import Support, ramp
from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.section.lines import SAME_PLACE, Point
from hullstrength.section.members import Layout, Points, as_points
from hullstrength.section.network import Network, segments_of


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
    free_edges: Array
    field_width: Array
    span: Array
    stiffener: Indices  # row of the layout's stiffeners, or -1
    panel: Indices
    position: Points  # the stiffener's toe, or the middle of the plating
    steel: Strips  # the plating that carries load. A stiffener on a joint has none
    field: Strips  # the plating whose thickness and steel set the curve. Every element has some


class Plan(NamedTuple):
    drafts: list[Draft]  # every element, effective or not
    fields: list[Field]
    findings: list[Finding]


def plan_elements(layout: Layout, network: Network, hard_corners: bool) -> Plan:
    edges = [edge for edge in network.edges if not layout.plates.opening[edge.plate]]
    if not edges:
        raise InputError("the openings leave no plating", key=("panels",))
    chains, findings = chains_of(edges, layout)
    stops, drafts, stranded = _place_stiffeners(layout, network, chains)
    means, all_fields = PlateMeans(layout.plates), []
    for number, whole in enumerate(chains):
        chain, fields = fields_of(whole, stops[number], means)
        drafts += [
            draft for draft in share_out(chain, fields, hard_corners) if draft.pieces or draft.stiffener >= 0
        ]
        all_fields += fields
    if stranded:
        bars = layout.stiffeners
        text = (
            f"{len(stranded)} stiffener(s) have no plating left under them, and are left out, such as the one at "
            f"{layout.place(bars.toe[stranded[0]])}. Check the openings and the damage there."
        )
        findings.append(warning("stiffener-without-plating", text, layout.names_of(bars.panel[stranded])))
    for draft in drafts:
        if draft.stiffener >= 0:
            draft.span = float(layout.stiffeners.span[draft.stiffener])
        draft.field_pieces = draft.field_pieces or draft.pieces or _under_toe(layout, draft.stiffener)
    if layout.stiffeners.sniped.any():
        weaken_sniped_fields(drafts, layout)
    return Plan(drafts, all_fields, findings)


def tabulate_drafts(drafts: list[Draft], layout: Layout) -> Division:
    panels, positions = zip(*(home(draft, layout) for draft in drafts), strict=True)
    return Division(
        kind=np.array([draft.kind for draft in drafts], dtype=np.intp),
        free_edges=np.array([draft.free_edges for draft in drafts], dtype=float),
        field_width=np.array([draft.field_width for draft in drafts]),
        span=np.array([draft.span for draft in drafts]),
        stiffener=np.array([draft.stiffener for draft in drafts], dtype=np.intp),
        panel=np.array(panels, dtype=np.intp),
        position=np.array(positions, dtype=complex),
        steel=strips_of([draft.pieces for draft in drafts]),
        field=strips_of([draft.field_pieces for draft in drafts]),
    )


def home(draft: Draft, layout: Layout) -> tuple[int, Point]:
    """The panel that an element is listed under, and its position."""
    if draft.stiffener >= 0:
        return int(layout.stiffeners.panel[draft.stiffener]), complex(layout.stiffeners.toe[draft.stiffener])
    remaining = sum(piece.length for piece in draft.pieces) / 2
    for plate, start, end in draft.pieces:
        if remaining <= abs(end - start):
            return int(layout.plates.panel[plate]), start + (end - start) * remaining / abs(end - start)
        remaining -= abs(end - start)
    raise AssertionError("an element without a stiffener has plating")


def strips_of(pieces: Sequence[Sequence[Piece]]) -> Strips:
    return Strips(
        element=np.repeat(np.arange(len(pieces)), [len(own) for own in pieces]),
        plate=np.array([piece.plate for own in pieces for piece in own], dtype=np.intp),
        start=np.array([piece.start for own in pieces for piece in own], dtype=complex),
        end=np.array([piece.end for own in pieces for piece in own], dtype=complex),
    )


def _place_stiffeners(
    layout: Layout, network: Network, chains: list[Chain]
) -> tuple[dict[int, list[Stop]], list[Draft], list[int]]:
    """Stops for each chain; elements for the stiffeners that stand on a joint; those that have no plating."""
    bars, thickness = layout.stiffeners, layout.plates.thickness.tolist()
    toes, sniped = bars.toe.tolist(), bars.sniped.tolist()
    located = [
        (number, edge, origin)
        for number, chain in enumerate(chains)
        for edge, origin in zip(chain.edges, chain.starts, strict=False)
    ]
    joints = [_joints(chain) for chain in chains]
    tree = shapely.STRtree(segments_of([edge for _, edge, _ in located]))
    rows, nearest = tree.query_nearest(as_points(bars.toe), 2 * max(network.tolerance), all_matches=False)
    stops: dict[int, list[Stop]] = defaultdict(list)
    on_joints = []
    for row, (number, edge, origin) in zip(rows.tolist(), (located[n] for n in nearest), strict=True):
        along = ((toes[row] - edge.start) * edge.direction.conjugate()).real
        distance = origin + min(max(along, 0.0), edge.length)
        stiffening, hardness = _beside_joints(distance, joints[number], thickness[edge.plate])
        if stiffening:
            stops[number].append(
                Stop(
                    distance,
                    freedom=0.0,
                    hardness=hardness,
                    stiffening=stiffening,
                    stiffener=row,
                    sniped=sniped[row],
                )
            )
        elif not sniped[row]:
            under = _under_toe(layout, row)
            width = lone_width(thickness[under[0].plate])
            on_joints.append(
                Draft(
                    kind=Kind.STIFFENED_PLATE,
                    field_width=width,
                    span=0.0,
                    pieces=[],
                    stiffener=row,
                    free_edges=0,
                    field_pieces=under,
                )
            )
    return stops, on_joints, np.delete(np.arange(len(bars)), rows).tolist()


def _joints(chain: Chain) -> list[tuple[float, Support]]:
    """Whatever holds the chain, at its distance along it, in order."""
    inner = [(fold.distance, Support(fold.firmness)) for fold in chain.folds if fold.firmness]
    return inner if chain.ends is None else [(0.0, chain.ends[0]), *inner, (chain.length, chain.ends[1])]


def _beside_joints(
    distance: float, joints: list[tuple[float, Support]], thickness: float
) -> tuple[float, float]:
    """How far a stiffener still has plating of its own, and how far a hard corner reaches past it instead."""
    stiffening, hardness = 1.0, 0.0
    following = bisect_left(joints, distance, key=lambda joint: joint[0])
    for at, support in joints[max(following - 1, 0) : following + 1]:
        nearness = 1 - ramp((abs(at - distance) - SAME_PLACE) / thickness, *BESIDE_A_JOINT)
        stiffening = min(stiffening, 1 - nearness * support.firmness)
        hardness = max(hardness, nearness * support.hardness)
    return stiffening, hardness


def _under_toe(layout: Layout, stiffener: int) -> list[Piece]:
    """A millimetre of each plate of the stiffener's panel that lies under its toe."""
    toe = complex(layout.stiffeners.toe[stiffener])
    rows = np.flatnonzero(layout.plates.panel == layout.stiffeners.panel[stiffener])
    plates = layout.plates.take(rows)
    along = np.clip(((toe - plates.start) * plates.direction.conj()).real, 0, plates.length)
    gap = np.abs(plates.start + plates.direction * along - toe)
    return [Piece(int(row), toe, toe + 1) for row in rows[gap <= gap.min() + 1e-3]]
