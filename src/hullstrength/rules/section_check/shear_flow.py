"""Thin-walled shear flow under a vertical force through the shear centre, for any number of cells.

Along a wall, dq/ds = -t dsigma/dx. Each node has one axial displacement, and the shear strain q/(G t)
along a wall adds up to the difference between its ends, which closes every cell without twist.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import compress, count, pairwise, product

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.linalg import spsolve

from hullstrength.arrays import Array, Columns, Indices, Mask
from hullstrength.elements.divided import Elements
from hullstrength.errors import InputError, quoted
from hullstrength.findings import Finding, note, warning
from hullstrength.section.lines import SAME_PLACE, Point
from hullstrength.section.members import Points, as_points, as_segments
from hullstrength.section.network import Edge, connected_parts, panel_list, panels_of, runs, segments_of

# Openings and ineffective plating keep this share of their stiffness, so they take flow only where
# there is no other path.
_SLACK_STIFFNESS = 1e-7
# A corrugation has a flat plate's shear stiffness, times its projected length over its developed length. The file
# does not give that ratio. This is the one of square folds that are 1.5 times as deep as they are wide.
_SOFTEST_CORRUGATION = 0.4
_MOST_WEBS = (
    8  # whose stiffnesses vary separately. Any further ones, the shortest, vary with the last of these
)


@dataclass(frozen=True, eq=False)
class ShearFlow(Columns):
    """One row per straight wall. Under 1 N upward, q = flow + slope s + bend s^2, from start toward end.

    The true flow lies within `margin` of that, and every magnitude includes the margin.
    """

    plate: Indices
    start: Points
    end: Points
    flow: Array
    slope: Array
    bend: Array
    margin: Array  # for the unknown stiffness of corrugations. 0 in a section that has none

    def at(self, points: Points) -> Array:
        """The magnitude in N/mm on the nearest wall."""
        tree = shapely.STRtree(as_segments(self.start, self.end))
        walls = self.take(tree.nearest(as_points(points)))
        along = walls.end - walls.start
        s = np.clip(((points - walls.start) * along.conj()).real / np.abs(along), 0, np.abs(along))
        return walls.along(s)

    @property
    def _peak_along(self) -> Array:
        """The distance from each wall's start to its greatest flow: at an end, or where the stress changes sign."""
        length = np.abs(self.end - self.start)
        turning = np.divide(-self.slope, 2 * self.bend, out=np.zeros(len(self)), where=self.bend != 0)
        places = np.array([0 * length, np.clip(turning, 0, length), length])
        return np.asarray(np.choose(self.along(places).argmax(axis=0), places))

    def along(self, distance: Array) -> Array:
        """The magnitude in N/mm at distances from the walls' starts. The last axis runs over the walls."""
        return np.asarray(np.abs(self.flow + distance * (self.slope + distance * self.bend)) + self.margin)

    @property
    def peak(self) -> Array:
        """Each wall's greatest magnitude, in N/mm."""
        return self.along(self._peak_along)

    @property
    def peak_point(self) -> Points:
        along = self.end - self.start
        return np.asarray(self.start + along / np.abs(along) * self._peak_along, dtype=complex)

    @property
    def mean(self) -> Array:
        length = np.abs(self.end - self.start)
        return np.asarray(self.flow + self.slope * length / 2 + self.bend * length**2 / 3)


def shear_flow(elements: Elements, spin: complex = 1) -> tuple[ShearFlow, list[Finding]]:
    """Stiffeners are lumped at their toes, so the plating takes the whole force.

    The force is vertical once the section is turned by `spin`.
    """
    layout = elements.layout
    hull, *detached = connected_parts(elements.network.edges, layout)
    walls, booms = _walls_and_booms(hull, elements)
    plate, start, end, tail, head = (np.array(column) for column in zip(*walls, strict=True))
    length = np.abs(end - start)
    carries = (layout.plates.carries_load & ~layout.plates.opening)[plate]
    corrugated = carries & layout.plates.corrugated[plate]
    stiffness = (layout.plates.youngs_modulus * layout.plates.thickness)[plate]
    axial = stiffness * (carries & ~corrugated) * layout.plates.efficiency[plate]

    boom_node = np.array([boom[0] for boom in booms], dtype=np.intp)
    boom_point = np.array([boom[1] for boom in booms], dtype=complex)
    boom_stiffness = np.array([boom[2] for boom in booms], dtype=float)
    # Two Gauss points give a wall's second moments exactly.
    gauss = [(start + end) / 2 + side * (end - start) / np.sqrt(12) for side in (-1, 1)]
    centroid, gradient = _strain_gradient(
        spin * np.concatenate([*gauss, boom_point]),
        np.concatenate([*[axial * length / 2] * 2, boom_stiffness]),
    )

    def strain_rate(points: Points) -> Array:
        return np.asarray(((spin * points - centroid) * gradient.conjugate()).real)

    slope = -axial * strain_rate(start)
    bend = -axial * (strain_rate(end) - strain_rate(start)) / (2 * length)
    gain, mean_gain = slope * length + bend * length**2, slope * length / 2 + bend * length**2 / 3
    conductance = stiffness * np.where(carries, 1.0, _SLACK_STIFFNESS) / length

    # Flow at a wall's start is conductance * (u[head] - u[tail]) - mean_gain; it balances at every node.
    nodes, (tail, head, boom_node) = _renumbered(tail, head, boom_node)
    load = np.bincount(tail, -mean_gain, nodes) + np.bincount(head, mean_gain - gain, nodes)
    load = load + np.bincount(boom_node, boom_stiffness * strain_rate(boom_point), nodes)
    rows, columns = np.concatenate([tail, head, tail, head]), np.concatenate([tail, head, head, tail])

    def flow_at_starts(own: Array) -> Array:
        matrix = coo_array((np.concatenate([own, own, -own, -own]), (rows, columns))).tocsc()
        displacement = np.append(0.0, spsolve(matrix[1:, 1:], load[1:]))
        return np.asarray(own * (displacement[head] - displacement[tail]) - mean_gain)

    flows = [flow_at_starts(conductance * ratio) for ratio in _extreme_stiffnesses(walls, corrugated)]
    least, most = np.min(flows, axis=0), np.max(flows, axis=0)
    flow = ShearFlow(
        plate, start, end, flow=(least + most) / 2, slope=slope, bend=bend, margin=(most - least) / 2
    )

    findings = [
        note(
            "shear-part-detached",
            f"The detached part {panel_list(part, layout)} takes no share of the shear force.",
            panels_of(part, layout),
        )
        for part in detached
    ]
    if names := layout.names_of(layout.plates.panel[plate[corrugated]]):
        text = (
            f"The file does not give the shape of the corrugations in {quoted(names)}. They are taken to have from "
            f"{100 * _SOFTEST_CORRUGATION:.0f} % to 100 % of a flat plate's shear stiffness, and every plate is given "
            "its greatest shear flow within that range."
        )
        findings.append(note("corrugation-stiffness-assumed", text, names))
    forced = ~carries & (np.abs(flow.mean) > 1e-3 * np.abs(flow.mean).max())
    if forced.any():
        names = layout.names_of(layout.plates.panel[plate[forced]])
        text = (
            f"Shear has no path but through the openings or ineffective plating of {quoted(names)}, which are not "
            "checked for it. Check by other means that the structure there carries the shear force."
        )
        findings.append(warning("shear-through-openings", text, names))
    return flow, findings


def _extreme_stiffnesses(walls: list[Edge], corrugated: Mask) -> Iterator[Array]:
    """Each wall's shear stiffness over a flat plate's, with each corrugated web at either end of its range.

    Every flow is monotonic in the stiffness of any one web, so its extremes are among these.
    """
    joints = {node for wall in compress(walls, ~corrugated) for node in (wall.start_node, wall.end_node)}
    webs = sorted(
        runs(list(compress(walls, corrugated)), joints), key=lambda web: -sum(e.length for e in web)
    )
    number = {
        way: min(n, _MOST_WEBS - 1) for n, web in enumerate(webs) for e in web for way in (e, e.reversed())
    }
    web_of = [number.get(wall, -1) for wall in walls]
    for ratios in product((1.0, _SOFTEST_CORRUGATION), repeat=min(len(webs), _MOST_WEBS)):
        yield np.array([*ratios, 1.0])[web_of]


def _strain_gradient(points: Points, stiffness: Array) -> tuple[complex, complex]:
    """The centroid, and the gradient over y + iz of the strain's rate along the ship, for 1 N of shear."""
    centroid = complex(np.average(points, weights=stiffness))
    y, z = (points - centroid).real, (points - centroid).imag
    yy, zz, yz = stiffness @ y**2, stiffness @ z**2, stiffness @ (y * z)
    tilt = yz / yy if yy > 1e-12 * zz else 0.0
    if zz - tilt * yz <= 1e-9 * (yy + zz):
        raise InputError("the plating lies on one line, so it cannot carry a vertical shear force")
    return centroid, complex(-tilt, 1) / float(zz - tilt * yz)


def _walls_and_booms(
    edges: list[Edge], elements: Elements
) -> tuple[list[Edge], list[tuple[int, Point, float]]]:
    """The edges cut at stiffeners; and each stiffener's node, toe and axial stiffness."""
    bars = elements.layout.stiffeners.take(elements.division.stiffener[elements.division.stiffener >= 0])
    stiffness = bars.youngs_modulus * bars.efficiency * bars.area
    reach = 2 * max(elements.network.tolerance)
    rows, nearest = shapely.STRtree(segments_of(edges)).query_nearest(
        as_points(bars.toe), reach, all_matches=False
    )
    on_edge = defaultdict(list)
    for row, number in zip(rows.tolist(), nearest.tolist(), strict=True):
        edge = edges[number]
        on_edge[number].append((float(((bars.toe[row] - edge.start) * edge.direction.conjugate()).real), row))

    new_node = count(max(max(edge.start_node, edge.end_node) for edge in edges) + 1)
    walls, booms = [], []
    for number, edge in enumerate(edges):
        stations = [(edge.start, edge.start_node)]
        for along, row in sorted(on_edge[number]):
            point = edge.start + edge.direction * min(max(along, 0.0), edge.length)
            if abs(point - edge.end) <= SAME_PLACE:
                booms.append((edge.end_node, edge.end, float(stiffness[row])))
                continue
            if abs(point - stations[-1][0]) > SAME_PLACE:
                stations.append((point, next(new_node)))
            booms.append((stations[-1][1], stations[-1][0], float(stiffness[row])))
        stations.append((edge.end, edge.end_node))
        walls += [Edge(edge.plate, a, b, tail, head) for (a, tail), (b, head) in pairwise(stations)]
    return walls, booms


def _renumbered(*nodes: Indices) -> tuple[int, list[Indices]]:
    used = np.unique(np.concatenate(nodes))
    return len(used), [np.searchsorted(used, numbers) for numbers in nodes]
