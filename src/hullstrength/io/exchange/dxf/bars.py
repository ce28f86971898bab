"""Stiffeners from their symbols: a line along the web, or both its faces, with or without the flange."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

import numpy as np
import shapely

from hullstrength.errors import InputError
from hullstrength.findings import warning
from hullstrength.io.exchange.dxf.strokes import Stroke, faces_within, simplified
from hullstrength.io.exchange.parts import JOINED, Bar, Entity, Parts, Stiffening, listed
from hullstrength.io.exchange.tidying.drafts import REACH
from hullstrength.io.exchange.values import profile_name
from hullstrength.section.lines import Point, place, unit
from hullstrength.section.members import as_points, as_segments
from hullstrength.section.plausibility import neighbours
from hullstrength.section.profiles import Profile, parse_profile

_LEAST_SQUARE = math.sin(math.radians(20))
_PARALLEL = math.sin(math.radians(3))
_SLACK = 25.0  # mm, round a profile, within which a line is part of its symbol
_LOWEST_WEB, _THICKEST_WEB = 12.0, 60.0  # mm, where the drawing alone gives the profile
_SHORTEST_WEB = 0.3  # of the profile's height
_sizes = cache(parse_profile)


@dataclass(frozen=True, eq=False)
class _Edge:
    """A straight piece of a stroke. If it may be a web, `start` is its toe."""

    stroke: Stroke
    start: Point
    end: Point
    clearance: float = math.inf  # from its toe to the plate's face
    setback: float = 0.0  # along it, from the plate's middle to a toe on the face

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    def local(self, point: Point) -> Point:
        """Real along the edge, and imaginary to its left."""
        return (point - self.start) / unit(self.end - self.start)


def _stiffening(stroke: Stroke) -> Stiffening:
    assert isinstance(stroke.layer.holds, Stiffening)
    return stroke.layer.holds


def _profile(stroke: Stroke) -> Profile | None:
    return None if stroke.layer.measured else _sizes(_stiffening(stroke).profile)


def add_bars(strokes: list[Stroke], parts: Parts) -> None:
    """After the plating, which shows where the toes are."""
    strokes = [replace(stroke, points=simplified(stroke.points, 0.1)) for stroke in strokes]
    edges = [_Edge(stroke, *ends) for stroke in strokes for ends in pairwise(stroke.points)]
    symbols = _Symbols(_stood_on_plating([edge for edge in edges if edge.length > 1e-6], parts), parts)
    shown = {edge.stroke.symbol or id(edge.stroke) for edge in symbols.taken}
    rest: dict[object, list[Stroke]] = defaultdict(list)
    for stroke in strokes:
        if (key := stroke.symbol or id(stroke)) not in shown:
            rest[key].append(stroke)
    guessed = [(group[0].entity, _without_a_web(group)) for group in rest.values()]
    bars = symbols.bars + [bar for _, bar in guessed if bar]
    order = {stroke.entity: n for n, stroke in enumerate(strokes)}
    for bar in sorted(bars, key=lambda bar: order[bar.entity]):
        parts.add_bar(bar)
    standing = {bar.entity for bar in bars}
    for entity in {edge.stroke.entity for edge in symbols.taken} - standing:
        entity.merge(
            "a face or the fill of a stiffener" if entity in symbols.faces else "the flange of a stiffener"
        )
    parts.leave_out(
        (entity for entity, bar in guessed if bar is None), "it shows no web that stands on plating"
    )
    lost = {entity for entity, bar in guessed if bar is None}
    parts.unread += [
        tuple(stroke.points) for stroke in strokes if stroke.entity in lost and len(stroke.points) > 1
    ]
    symbols.report()


def _without_a_web(strokes: list[Stroke]) -> Bar | None:
    """A block stands at its base point. A plain line is passed on, to be accounted for as loose."""
    first = strokes[0]
    if first.layer.measured:
        return None
    points = [point for stroke in strokes for point in stroke.points]
    if first.symbol and points:
        ys, zs = [point.real for point in points], [point.imag for point in points]
        web = complex(min(ys) + max(ys), min(zs) + max(zs)) / 2 - first.base
        if abs(web) > JOINED:
            return Bar(first.entity, first.layer.panel, first.base, web, _stiffening(first))
    elif _is_plain(first):
        toe, tip = points[:2]
        return Bar(
            first.entity,
            first.layer.panel,
            toe,
            web=tip - toe,
            stiffening=_stiffening(first),
            drawn=tuple(points),
        )
    return None


def _is_plain(stroke: Stroke) -> bool:
    points = stroke.points
    return not stroke.symbol and 2 <= len(points) <= 4 and abs(points[0] - points[-1]) > 1e-6


def _stood_on_plating(edges: list[_Edge], parts: Parts) -> list[_Edge]:
    """The edges, with those that may be webs turned to start at the toe."""
    if not edges or not parts.segments:
        return edges
    start, end = np.array([(segment.start, segment.end) for segment in parts.segments]).T
    half = np.array([segment.plating.thickness / 2 for segment in parts.segments])
    toes = np.array([edge.start for edge in edges] + [edge.end for edge in edges])
    webs = np.roll(toes, len(edges)) - toes
    tree, points = shapely.STRtree(as_segments(start, end)), as_points(toes)
    toe, plate = neighbours(tree, points, REACH + half.max())
    clearance = np.maximum(shapely.distance(points[toe], tree.geometries[plate]) - half[plate], 0)
    square = np.abs(np.sin(np.angle(webs[toe]) - np.angle((end - start)[plate])))
    stands = (square >= _LEAST_SQUARE) & (clearance <= REACH)
    toe, plate, clearance = toe[stands], plate[stands], clearance[stands]
    way = np.exp(-1j * np.angle((end - start)[plate]))
    setback = ((toes[toe] - start[plate]) * way).imag / (np.exp(1j * np.angle(webs[toe])) * way).imag
    least, sunk = np.full(len(toes), np.inf), np.zeros(len(toes))
    nearest_last = np.lexsort((-np.abs(setback), -clearance))
    least[toe[nearest_last]] = clearance[nearest_last]
    sunk[toe[nearest_last]] = np.where(clearance <= JOINED, setback, 0)[nearest_last]
    stood = []
    for first, edge in enumerate(edges):
        last = first + len(edges)
        at = first if least[first] <= least[last] + JOINED else last
        ends = (edge.start, edge.end) if at == first else (edge.end, edge.start)
        stood.append(
            _Edge(edge.stroke, ends[0], ends[1], clearance=float(least[at]), setback=float(sunk[at]))
        )
    return stood


def _may_be_web(edge: _Edge) -> bool:
    stroke, profile = edge.stroke, _profile(edge.stroke)
    if edge.clearance > REACH:
        return False
    if profile is None:
        return edge.length >= _LOWEST_WEB
    # A plain line need not be to scale.
    at_an_end = _is_plain(stroke) and edge.start in (stroke.points[0], stroke.points[-1])
    return at_an_end or edge.length >= _SHORTEST_WEB * profile.web_height


def _likelihood(edge: _Edge) -> tuple[bool, bool, float]:
    """The likeliest web first: a flange too may end near plating."""
    profile = _profile(edge.stroke)
    misfit = abs(math.log(edge.length / profile.web_height)) if profile else -edge.length
    return edge.clearance > JOINED, edge.stroke.is_fill, round(misfit, 1)


class _Symbols:
    def __init__(self, edges: list[_Edge], parts: Parts) -> None:
        self.parts, self.edges = parts, edges
        self.bars: list[Bar] = []
        self.taken: set[_Edge] = set()
        self.faces: set[Entity] = set()
        self._unlike: list[Entity] = []
        self._measured = Counter[str]()
        self._webs = {edge: None for edge in edges if _may_be_web(edge)}
        if not self._webs:
            return
        start, end = np.array([(edge.start, edge.end) for edge in edges]).T
        self._tree = shapely.STRtree(as_segments(start, end))
        self._looked_at = 0
        for web in sorted(self._webs, key=_likelihood):
            if web not in self.taken:
                self._read(web)

    def _read(self, web: _Edge) -> None:
        stroke, profile = web.stroke, _profile(web.stroke)
        apart = faces_within(profile.web_thickness) if profile else _THICKEST_WEB
        if profile:
            scale = max(1.0, web.length / profile.web_height)
            height = scale * (profile.web_height + profile.flange_thickness) + _SLACK
            width = max(scale * profile.flange_width, apart) + _SLACK
        else:
            height, width = web.length + 2 * _THICKEST_WEB, 2 * web.length
        near = self._inside(web, height, width)
        faces = [edge for edge in near if self._is_face(edge, web, apart)]
        others = [edge for edge in near if edge not in faces and not self._is_another_web(edge, web)]
        offsets = [web.local(face.start).imag for face in faces]
        thickness = max(offsets) - min(offsets)
        toe = web.start + 1j * unit(web.end - web.start) * (max(offsets) + min(offsets)) / 2
        middle = _Edge(stroke, toe, toe + web.end - web.start)
        stiffening = _stiffening(stroke)
        if profile is None:
            others = _touching(faces, others)
            stiffening = replace(stiffening, profile=_measured_profile(middle, thickness, faces + others))
            self._measured[stiffening.profile] += 1
        elif thickness > JOINED and abs(thickness - profile.web_thickness) > JOINED:
            self._unlike.append(stroke.entity)
        self.taken.update(faces, others)
        self.faces.update(edge.stroke.entity for edge in faces)
        toe -= unit(web.end - web.start) * web.setback
        drawn = () if stroke.symbol or abs(middle.end - toe) < 1e-6 else (toe, middle.end)
        self.bars.append(
            Bar(
                stroke.entity,
                stroke.layer.panel,
                toe,
                web=web.end - web.start,
                stiffening=stiffening,
                drawn=drawn,
            )
        )

    def _inside(self, web: _Edge, height: float, width: float) -> list[_Edge]:
        """The free edges of the web's layer that lie where its profile could."""
        way = unit(web.end - web.start)
        corners = [web.start + way * complex(a, b) for a in (-REACH, height) for b in (-width, width)]
        found = self._tree.query(shapely.multipoints([(point.real, point.imag) for point in corners]))
        self._looked_at += len(found)
        if self._looked_at > 100_000 + 30 * len(self.edges):
            raise web.stroke.entity.error("thousands of stiffeners lie on top of each other: check the unit")

        def fits(edge: _Edge) -> bool:
            ends = web.local(edge.start), web.local(edge.end)
            within = all(-REACH <= end.real <= height and abs(end.imag) <= width for end in ends)
            return within and edge not in self.taken and edge.stroke.layer == web.stroke.layer

        near = (self.edges[n] for n in sorted(found.tolist()))
        return [edge for edge in near if edge is web or fits(edge)]

    def _is_face(self, edge: _Edge, web: _Edge, apart: float) -> bool:
        start, end = web.local(edge.start), web.local(edge.end)
        beside = abs(start.imag) <= apart and abs(start.real) <= apart and end.real > 0.4 * web.length
        return edge is web or (
            edge in self._webs and beside and abs((end - start).imag) < _PARALLEL * edge.length
        )

    def _is_another_web(self, edge: _Edge, web: _Edge) -> bool:
        if edge not in self._webs:
            return False
        if edge.stroke is web.stroke or (edge.stroke.symbol and edge.stroke.symbol is web.stroke.symbol):
            return False
        start, end = web.local(edge.start), web.local(edge.end)
        if end.real < 0:  # on the plate's other face
            return True
        is_flange = min(start.real, end.real) > 0.7 * web.length and edge.clearance > JOINED
        return not is_flange and edge.length >= web.length / 2

    def report(self) -> None:
        if self._unlike:
            self.parts.findings.append(
                warning(
                    "drawing-faces-apart",
                    "Lines side by side are taken as one stiffener's faces, though they are not as far apart "
                    f"as its web is thick: {listed(self._unlike)}.",
                )
            )
        if self._measured:
            found = ", ".join(f"{count} of {name}" for name, count in self._measured.most_common(40))
            self.parts.findings.append(
                warning(
                    "drawing-profile-measured",
                    f"Check the profiles that were measured in the drawing: {found}.",
                )
            )


def _touching(faces: list[_Edge], others: list[_Edge]) -> list[_Edge]:
    """Those of the others that are joined to the faces."""
    start, end = np.array([(edge.start, edge.end) for edge in faces + others]).T
    lines = as_segments(start, end)
    one, other = neighbours(shapely.STRtree(lines), lines, JOINED / 2)
    joined = np.arange(len(lines)) < len(faces)
    while (reached := other[joined[one] & ~joined[other]]).size:
        joined[reached] = True
    return [edge for edge, is_joined in zip(others, joined[len(faces) :], strict=True) if is_joined]


def _measured_profile(web: _Edge, thickness: float, outline: list[_Edge]) -> str:
    """The name of the profile that an outline shows."""
    where = f"the stiffener at {place(web.start)}"
    if thickness < JOINED:
        raise web.stroke.entity.error(f"{where} has one face only: give its profile in the mapping file")
    ends = [(web.local(edge.start), web.local(edge.end)) for edge in outline]
    points = np.array(ends).ravel()
    height, width = float(np.ptp(points.real)), float(np.ptp(points.imag))
    outstands = float(points.imag.max()) - thickness / 2, -float(points.imag.min()) - thickness / 2
    outstand = max(outstands)
    # A flange has an underside that is square to the web. A bulb's slopes.
    undersides = [
        float(points.real.max()) - start.real
        for start, end in ends
        if abs((end - start).real) < 0.1 * abs((end - start).imag)
        and abs((end - start).imag) > 0.4 * outstand
        and height / 2 < start.real < points.real.max() - JOINED
    ]
    if outstand < JOINED:
        name = f"FB {height:.1f}x{thickness:.1f}"
    elif undersides:
        flange, family = max(undersides), "T" if min(outstands) > outstand / 2 else "L"
        name = f"{family} {height - flange:.1f}x{thickness:.1f}+{width:.1f}x{flange:.1f}"
    elif min(outstands) < JOINED and 0.1 * height < outstand < 0.25 * height:
        name = f"HP {height:.0f}x{thickness:.1f}"
    else:
        raise web.stroke.entity.error(f"{where} has no known outline: give its profile in the mapping file")
    try:
        return profile_name(name)
    except InputError as error:
        raise web.stroke.entity.error(f"{where}, as drawn: {error.cause}") from None
