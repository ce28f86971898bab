"""The sizes at which profiles and plates are drawn, beside those of their names, which are always in mm."""

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from statistics import median

import numpy as np
import shapely

from hullstrength.io.exchange.dxf.faces import side_by_side
from hullstrength.io.exchange.dxf.sheet import UNITS, Scale
from hullstrength.io.exchange.dxf.strokes import Stroke, edges_of
from hullstrength.io.exchange.parts import Segment, Stiffening
from hullstrength.io.exchange.tidying.drafts import sizes_of
from hullstrength.section.members import as_points, as_segments

# A section's size over its plates' thickness: a test girder is about 200, and the largest ships 4,000.
SMALLEST, SMALL, LARGE, LARGEST = 30, 100, 1500, 6000
_LONGEST_FACES = 200


@dataclass(frozen=True)
class DrawnSize:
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


def unit_of_profiles(strokes: list[Stroke], ratio: float) -> str | None:
    """The unit in which the stiffeners are about as high as their profiles, in a drawing at 1:`ratio`."""
    longest: dict[str, float] = defaultdict(float)
    for stroke in strokes:
        if isinstance(holds := stroke.layer.holds, Stiffening) and not stroke.layer.measured:
            steps = (abs(end - start) for start, end in pairwise(stroke.points))
            longest[holds.profile] = max([longest[holds.profile], *steps])
    share = ratio * median([drawn / sizes_of(name).web_height for name, drawn in longest.items()] or [0])
    return next((name for name, size in UNITS.items() if 0.8 < share * size < 1.3), None)


def web_heights(strokes: list[Stroke], plating: list[Stroke]) -> list[DrawnSize]:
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
        sizes.append(DrawnSize(name, float(abs(web[row])), right[0], len(found), tuple(right)))
    return sorted(sizes, key=lambda size: -size.count)


def plate_thicknesses(plating: list[Stroke], across: float) -> list[DrawnSize]:
    """The thickness of plating that is drawn by both faces."""
    zoom = 10_000 / across  # to the size of a ship, for which the search for faces is made
    alike: dict[float, list[Segment]] = defaultdict(list)
    for stroke in plating:
        if (plate := stroke.plating) and not (stroke.layer.measured or stroke.layer.is_midline):
            ends = [(a * zoom, b * zoom) for a, b in pairwise(stroke.points) if abs(b - a) * zoom > 1e-6]
            alike[plate.thickness] += [Segment(stroke.entity, "", *pair, plate) for pair in ends]
    sizes = []
    for thickness, segments in alike.items():
        longest = sorted(segments, key=lambda s: -abs(s.end - s.start))[:_LONGEST_FACES]
        if not longest:
            continue
        pairs = side_by_side(longest, 10_000 / (5 * LARGEST), 10_000 / (SMALL / 2))
        if 4 * pairs.length.sum() > sum(abs(s.end - s.start) for s in longest):
            gap = np.abs(pairs.offset[pairs.length >= pairs.length.max() / 2]).max() / zoom
            sizes.append(DrawnSize(f"plating of {thickness:g} mm", float(gap), thickness, len(pairs)))
    return sorted(sizes, key=lambda size: -size.count)
