"""A drawing's unit and scale, checked against the scantlings, which are always in mm."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from statistics import median

import numpy as np
import shapely

from hullstrength.errors import InputError, first_few
from hullstrength.findings import Finding, warning
from hullstrength.io.exchange.dxf.faces import side_by_side
from hullstrength.io.exchange.dxf.sheet import UNITS, Scale
from hullstrength.io.exchange.dxf.strokes import Stroke, edges_of, points_of
from hullstrength.io.exchange.parts import Segment, Stiffening
from hullstrength.io.exchange.tidying.drafts import sizes_of
from hullstrength.section.members import as_points, as_segments, extent

_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
# The most usual first. The last are those of drawings in inches.
_RATIOS = (2, 5, 10, 20, 25, 50, 100, 200, 2.5, 4, 15, 30, 40, 75, 125, 150, 250, 500, 12, 24, 48, 96)
# A section's size over its plates' thickness: a test girder is about 200, and the largest ships 4,000.
_SMALL, _LARGE, _LARGEST = 100, 1500, 6000
_WIDEST_SHIP = 80_000.0  # mm
# Relative errors of a drawn size. Only the first three can tell 1:25 from inches, which differ by 1.6 %.
_TOLERANCES = _EXACT, _FINE, _ROUNDED, _CLOSE, _ROUGH, _SKETCHED = 1e-6, 3e-4, 0.0015, 0.03, 0.12, 0.25
_LONGEST_FACES = 200


def header_unit(code: int, path: Path) -> str | None:
    if code and code not in _HEADER_UNITS:
        raise InputError("the drawing's unit is not mm, cm, m, in or ft: give --unit", path)
    return _HEADER_UNITS.get(code)


@dataclass(frozen=True)
class _Size:
    """Of a profile or a plate: as it is drawn, in the drawing's unit, and as its name gives it, in mm."""

    name: str
    drawn: float
    named: float
    count: int
    also_right: tuple[float, ...] = ()

    def error(self, scale: Scale) -> float:
        drawn = self.drawn * scale.millimetres
        return min(abs(math.log(drawn / size)) for size in (self.named, *self.also_right) if size > 0)

    def ratio(self, unit: str) -> float:
        """Of the scale at which it fits."""
        return self.named / self.drawn / UNITS[unit]

    def told(self, scale: Scale) -> str:
        return f"{self.name} measures {self.drawn * scale.millimetres:.4g} mm in place of {self.named:.4g}"


class ScaleCheck:
    """Of one view, in the drawing's coordinates. `written` is a scale that a text near it gives."""

    def __init__(self, strokes: list[Stroke], read: Scale, written: float | None) -> None:
        self.read, self._written = read, written
        plating = [stroke for stroke in strokes if stroke.plating]
        self._across = extent(points_of(plating))
        named = [s.plating.thickness for s in plating if s.plating and not s.layer.measured]
        self._thickness = median(named) if named else None
        self._webs = _webs(strokes, plating)
        self._faces = _faces(plating, self._across)
        self._sizes = self._webs or self._faces

    @property
    def fitting(self) -> Scale:
        """The scale as it is read, if nothing speaks for another."""
        if self._fits:
            return self._fits[0]
        written = Scale(self.read.unit, self._written or self.read.ratio)
        return written if self._could_be_a_ship(written) else self.read

    def guessed_unit(self) -> tuple[str, Finding]:
        """For a drawing that states none."""
        by_size = "m" if self._across * self.fitting.ratio < 150 else "mm"
        same = (name for name in UNITS if any(_same(Scale(name, self.read.ratio), s) for s in self._fits[:1]))
        unit = next(same, "mm" if self._fits else by_size)
        return unit, warning(
            "drawing-unit-guessed",
            f"The drawing has no unit. It is {self._across:g} across, taken as {unit}: if not, give --unit.",
        )

    def options(self) -> str:
        """Those that read the view at the scale that fits."""
        fitting = self.fitting
        unit = [f"--unit {fitting.unit}"] * (fitting.unit != self.read.unit)
        return " ".join(unit + [f"--scale {fitting.ratio:g}"] * (fitting.ratio != 1 or self.read.ratio != 1))

    def other_readings(self) -> str:
        """A sentence on what the drawn sizes leave open."""
        if self.fitting == self.read or (len(self._fits) == 1 and self._is_sure()):
            return ""
        return " Its scale is not certain, so check that this is its true size."

    def findings(self, has_unit: bool, has_scale: bool, further: str) -> list[Finding]:
        """What the user gave is doubted, but never refused. `further` are options that the view needs too."""
        read, fitting = self.read, self.fitting
        reading = f"read {read}, the section is {self._across * read.millimetres / 1000:.4g} m across"
        if fitting != read and (self._fits or read.ratio != 1 or not has_scale):
            code = "drawing-unit-doubtful" if fitting.ratio == read.ratio else "drawing-scale-doubtful"
            cause, is_sure = f"{reading}, but {self._advice(further)}", self._is_sure()
            has_unit &= fitting.ratio == read.ratio
        elif self._fits:
            return self._unlike()
        elif self._across * read.millimetres > _WIDEST_SHIP and read.unit != "mm":
            code, is_sure = "drawing-unit-doubtful", True
            cause = f"{reading}, which is wider than a ship. If it is drawn in mm, give --unit mm"
        else:
            is_odd = (
                not _SMALL
                <= self._slenderness(read)
                <= (_LARGEST if has_unit or read.unit in ("mm", "m") else _LARGE)
            )
            text = f"Check the drawing's unit and scale: {reading}. If that is wrong, give its --scale or its --unit."
            return [warning("drawing-unit-doubtful", text)] * is_odd + self._unlike()
        if is_sure and not (has_unit or has_scale):
            raise InputError(f"{cause}. If the hull is right as it is read, give --scale 1")
        return [warning(code, f"Check the drawing's unit and scale: {cause}.")]

    @cached_property
    def _fits(self) -> list[Scale]:
        """The scales at which most sizes fit their names best, the likeliest first."""
        if not self._sizes:
            return []
        # Thin plating is often drawn thicker than it is, so its faces count only when they fit exactly.
        tolerances = _TOLERANCES if self._webs else (_EXACT, _FINE)
        scales, counts = self._candidates(), np.array([size.count for size in self._sizes])
        errors = np.array([[size.error(scale) for size in self._sizes] for scale in scales])
        for tolerance in tolerances:
            fitted = (errors <= tolerance) @ counts
            if 2 * fitted.max() > counts.sum():
                best = [scale for scale, count in zip(scales, fitted, strict=True) if count == fitted.max()]
                return [s for s in best if any(face.error(s) <= _FINE for face in self._faces)] or best
        return []

    def _candidates(self) -> list[Scale]:
        """The likeliest first, and no two that are nearly the same."""
        unit = self.read.unit
        measured = [Scale(unit, float(f"{size.ratio(unit):.6g}")) for size in self._sizes[:20]]
        # Any one size fits some scale. That proves nothing unless it is a whole number, or fits another size.
        unusual = [
            s for s in measured if s.ratio > 1 and (s.ratio.is_integer() or self._is_confirmed(s, _FINE))
        ]
        kept = [self.read]
        for scale in (
            *(Scale(unit, ratio) for ratio in (self._written or 1, 1, *_RATIOS)),
            *(Scale(name, ratio) for ratio in (self.read.ratio, 1) for name in UNITS),
            *(Scale(name, ratio) for name in UNITS for ratio in _RATIOS),
            *unusual,
        ):
            if self._could_be_a_ship(scale) and not any(_same(scale, other) for other in kept):
                kept.append(scale)
        return kept

    def _is_confirmed(self, scale: Scale, tolerance: float) -> bool:
        """By sizes that differ, which symbols of one length cannot fit."""
        drawn = [size.drawn for size in self._sizes if size.error(scale) <= tolerance]
        return bool(drawn) and max(drawn) > (1 + _ROUGH) * min(drawn)

    def _slenderness(self, scale: Scale) -> float:
        """Where no thickness is named, one is taken that would suit a hull of this size."""
        size = self._across * scale.millimetres
        return size / (self._thickness or min(max(size / 500, 4), 15))

    def _could_be_a_ship(self, scale: Scale) -> bool:
        return self._across * scale.millimetres <= _WIDEST_SHIP and self._slenderness(scale) <= _LARGEST

    def _is_sure(self) -> bool:
        """Stiffeners may be mere symbols on a hull of full size, so a refusal needs a second sign."""
        factor, slenderness = self.fitting.millimetres / self.read.millimetres, self._slenderness(self.read)
        if factor > 1 + _SKETCHED:
            return slenderness <= 2 * _SMALL or self._is_confirmed(self.fitting, _CLOSE)
        is_large = not self._could_be_a_ship(self.read) or (self.fitting.ratio == 1 and slenderness >= _LARGE)
        return factor < 1 - _SKETCHED and is_large

    def _advice(self, further: str) -> str:
        fitting, options = self.fitting, f"{self.options()} {further}".strip()
        across = f"which makes it {self._across * fitting.millimetres / 1000:.4g} m across"
        if not self._fits:
            return f"a text says 1:{fitting.ratio:g}, {across}. If it is drawn so, give {options}"
        size = min(self._sizes, key=lambda size: (size.error(fitting) > _ROUNDED, -size.count))
        text = f"{size.told(self.read)}. The {'profiles' if self._webs else 'plates'} fit a drawing {fitting}"
        text += f", {across}: give {options}"
        if units := [name for name in UNITS if fitting.ratio != 1 and _same(Scale(name), fitting)]:
            text += f" (a drawing at full size in {units[0]} is the same, and takes --unit {units[0]})"
        ratios = [scale.millimetres / UNITS[fitting.unit] for scale in self._fits[1:3]]
        if size.error(fitting) > _ROUNDED:
            ratios.insert(0, size.ratio(fitting.unit))
        if ratios:
            text += (
                f". They would also fit {first_few((f'1:{r:.4g}' for r in ratios), 3)}, so check the breadth"
            )
        if self._written not in (None, fitting.ratio):
            text += f". A text says 1:{self._written:g}"
        return text

    def _unlike(self) -> list[Finding]:
        unlike = [size for size in self._webs if size.error(self.read) > _ROUGH]
        if not unlike:
            return []
        ratio = unlike[0].ratio(self.read.unit)
        text = (
            f"Profiles are not drawn at the size of their names: {first_few((s.told(self.read) for s in unlike), 4)}. "
            f"The names are used. The first would fit a scale of 1:{ratio:.4g}. Check the names and the "
            "section's breadth, and give --scale if the hull is drawn at another scale."
        )
        return [warning("drawing-profile-unlike", text)]


def _same(one: Scale, other: Scale) -> bool:
    return math.isclose(one.millimetres, other.millimetres, rel_tol=_ROUNDED)


def _webs(strokes: list[Stroke], plating: list[Stroke]) -> list[_Size]:
    """The height of each profile, from the lines that stand on plating. The most frequent comes first."""
    bars = edges_of([stroke for stroke in strokes if not stroke.plating and not stroke.layer.measured])
    plates = edges_of(plating)
    if not bars.strokes or not plates.strokes:
        return []
    tree, web = shapely.STRtree(as_segments(plates.start, plates.end)), bars.end - bars.start
    (_, plate), gap = tree.query_nearest(
        as_points(np.concatenate([bars.start, bars.end])), return_distance=True, all_matches=False
    )
    plate = np.where(np.less_equal(*gap.reshape(2, -1)), *plate.reshape(2, -1))
    is_square = np.abs(np.sin(np.angle(web) - np.angle((plates.end - plates.start)[plate]))) > 0.5
    rows: dict[str, list[int]] = defaultdict(list)
    for row in np.flatnonzero(is_square & (gap.reshape(2, -1).min(axis=0) <= np.abs(web) / 3)).tolist():
        holds = bars.strokes[row].layer.holds
        assert isinstance(holds, Stiffening)
        rows[holds.profile].append(row)
    sizes = []
    for name, found in rows.items():
        row = sorted(found, key=lambda row: abs(web[row]))[3 * len(found) // 4]  # a bulb has a shorter face
        profile, base = sizes_of(name), plates.strokes[plate[row]].plating
        assert base
        # A web is drawn to either face of its flange or to its middle, and from the plate's face or its middle.
        heights = profile.web_height + profile.flange_thickness * np.array([1, 0.5, 0])
        right = np.add.outer(heights, base.thickness * np.array([0, 0.5, -0.5])).ravel().tolist()
        sizes.append(_Size(name, float(abs(web[row])), right[0], len(found), tuple(right)))
    return sorted(sizes, key=lambda size: -size.count)


def _faces(plating: list[Stroke], across: float) -> list[_Size]:
    """The thickness of plating that is drawn by both faces."""
    zoom = 10_000 / across  # to the size of a ship, for which the search for faces is made
    alike: dict[float, list[Segment]] = defaultdict(list)
    for stroke in plating:
        if (plate := stroke.plating) and not (stroke.layer.measured or stroke.layer.is_midline):
            ends = [(start * zoom, end * zoom) for start, end in pairwise(stroke.points) if start != end]
            alike[plate.thickness] += [Segment(stroke.entity, "", *pair, plate) for pair in ends]
    sizes = []
    for thickness, segments in alike.items():
        longest = sorted(segments, key=lambda s: -abs(s.end - s.start))[:_LONGEST_FACES]
        if not longest:
            continue
        pairs = side_by_side(longest, 10_000 / (5 * _LARGEST), 10_000 / (_SMALL / 2))
        if 4 * pairs.length.sum() > sum(abs(s.end - s.start) for s in longest):
            gap = np.abs(pairs.offset[pairs.length >= pairs.length.max() / 2]).max() / zoom
            sizes.append(_Size(f"plating of {thickness:g} mm", float(gap), thickness, len(pairs)))
    return sorted(sizes, key=lambda size: -size.count)
