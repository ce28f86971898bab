"""Seeded hulls whose section is known, each modelled in one of the many ways that mean the same steel.

Lengths are in m and thicknesses in mm. Points of a section are y + iz.
"""

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import ocx_models as ocx
import shapely

LENGTH, BAY = 36, 3
BAR_AREA = 400 * 20
SHELL = ("bottom", "bilge", "side")


@dataclass
class Member:
    """Plating of one thickness. Its line is `aft` at x = 0 and `fore` at the other end."""

    name: str
    aft: np.ndarray
    fore: np.ndarray
    thickness: float

    @property
    def marks(self):
        """The distance of each corner along the line."""
        return np.append(0, np.cumsum(np.abs(np.diff(self.aft))))

    def line(self, x):
        return self.aft + (self.fore - self.aft) * x / LENGTH

    def girth(self, x):
        return np.abs(np.diff(self.line(x))).sum()

    def at(self, x, distance):
        marks, line = self.marks, self.line(x)
        leg = int(np.clip(np.searchsorted(marks, distance) - 1, 0, len(line) - 2))
        return line[leg] + (line[leg + 1] - line[leg]) * (distance - marks[leg]) / (
            marks[leg + 1] - marks[leg]
        )


class Hull:
    """The port half of the ship itself. Its sides may flare, and lean more at one end than at the other."""

    def __init__(self, rng):
        pick = rng.choice
        half, depth = pick([4, 5, 8, 14]), pick([5, 6, 9, 14])
        radius, chords = pick([(0, 0), (0.5, 1), (0.5, 8), (1.2, 8)])
        angles = np.linspace(0, math.pi / 2, chords + 1)
        bilge = [complex(half - radius, radius) - 1j * radius * cmath.exp(1j * angle) for angle in angles]
        flare, twist, camber = pick([0, 0, 0.02, -0.02, 0.8]), pick([0, 0, 0.02, -0.02, 0.2]), pick([0, 0.2])
        has_tanks, shell = rng.random() < 0.5, pick([None, 14])

        def lines(top):
            knee, foot = complex(half - 2, 1), bilge[-1]
            hopper = [knee, foot + (top - foot) * (3 - radius) / (depth - radius)]
            tanks = {"inner bottom": [1j, knee], "girder": [knee.real, knee], "hopper": hopper}
            outer = {"bottom": [0j, bilge[0]], "bilge": bilge, "side": [foot, top]}
            return outer | {"deck": [1j * (depth + camber), top]} | (tanks if has_tanks else {})

        aft, fore = (lines(complex(half + flare + lean, depth)) for lean in (0, twist))
        self.members = {
            name: Member(
                name, np.array(line), np.array(fore[name]), (name in SHELL and shell) or rng.randint(10, 22)
            )
            for name, line in aft.items()
            if len(line) > 1
        }
        self.deck = self.members["deck"]
        self.bars = {"bottom": [(0.7, "0 0 1"), (1.4, "0 0 1")], "deck": [(half - 0.6, "0 0 -1")]}

    def area(self, x):
        """In mm2."""
        plating = sum(each.girth(x) * each.thickness for each in self.members.values())
        return 2 * (1000 * plating + BAR_AREA * sum(map(len, self.bars.values())))


@dataclass
class Hatch:
    aft: float
    fore: float
    half: float  # along the deck, from the centreline
    is_declared: bool


class Modeller:
    """One yard's habits."""

    def __init__(self, rng, hull, hatch=None):
        pick = rng.choice
        self.rng, self.hull, self.hatch = rng, hull, hatch
        self.noise = pick([0, 0, 0.001])
        self.misfit = pick([0, 0, 0.003, 0.008])  # of the plates at a seam or a butt: a gap or a lap
        self.joints = pick([[], [18], [12, 24], [7.5, 15.2, 22.5, 30]])
        self.stagger, self.skew = pick([0, 0.1, 0.6, 3]), pick([0, 0, 0.02, 0.3])
        self.ends = pick(["square", "ragged", "ragged", "some strakes run on", "blocks"])
        self.raggedness = pick([0.02, 0.1, 0.5, 1.8])
        self.strake = pick([1.5, 3, 100])
        self.across_the_keel, self.round_the_bilge = rng.random() < 0.5, rng.random() < 0.3
        self.by_side, self.by_block = rng.random() < 0.5, rng.random() < 0.5
        self.grouping = pick(["member", "shell", "shell", "hull", "plate"])
        self.block_ends = defaultdict(lambda: (-rng.uniform(0, 6), LENGTH + rng.uniform(0, 6)))
        self.runs_on = pick(list(hull.members))
        self.butt_gap = pick([0, 0, 0, 0.06, 0.12])
        self.butts = []

    def model(self, *others):
        plates, holes, bars = defaultdict(list), defaultdict(dict), defaultdict(list)
        for member, sides in self._sheets():
            shapes = []
            for low, high in self._strakes(member, sides):
                for block, shape in enumerate(self._plates(member, low, high)):
                    key = self._panel(member.name, low + high >= 0, block, sum(map(len, plates.values())))
                    shapes.append((key, shape))
                    for part in self._round_the_hatch(member, shape, holes[key]):
                        rings = [self._contour(member, ring) for ring in (part.exterior, *part.interiors)]
                        plates[key].append(ocx.plate(member.name, "".join(rings), member.thickness))
            for distance, web in self.hull.bars.get(member.name, ()):
                for side in (1, -1):
                    self._add_bars(member, side * distance, web, shapes, bars)
        panels = [
            ocx.panel(key, own, bars[key], ocx.wrap("CutBy", *holes[key].values()), "LONGITUDINAL")
            for key, own in plates.items()
        ]
        return ocx.model(*panels, *others, *map(self._frame, range(0, LENGTH + 1, BAY)))

    def _sheets(self):
        """The members as they are plated, each with the ranges of distance that it covers. Starboard is negative."""
        members = dict(self.hull.members)
        shell = [members[name] for name in SHELL if name in members]
        if self.round_the_bilge and len({each.thickness for each in shell}) == 1 and len(shell) == 3:
            aft, fore = (np.concatenate([[0], *(each.line(x)[1:] for each in shell)]) for x in (0, LENGTH))
            members = {name: each for name, each in members.items() if name not in SHELL}
            members["bottom"] = Member("bottom", aft, fore, shell[0].thickness)
        for member in members.values():
            girth = member.marks[-1]
            is_whole = (
                self.across_the_keel
                and member.aft[0].real == 0
                and not member.aft[1].imag - member.aft[0].imag
            )
            yield member, [(-girth, girth)] if is_whole else [(0, girth), (-girth, 0)]

    def _strakes(self, member, sides):
        for low, high in sides:
            count = max(1, round((high - low) / self.strake))
            seams = np.linspace(low, high, count + 1)
            seams[1:-1] += [self.rng.uniform(-0.3, 0.3) for _ in seams[1:-1]]
            for bar, _ in self.hull.bars.get(member.name, ()):  # no longitudinal stands on a seam
                seams[np.abs(np.abs(seams) - bar) < 0.05] += 0.1
            for number, (start, end) in enumerate(pairwise(seams)):
                yield start + (self._off(self.misfit) if number else 0), end

    def _plates(self, member, low, high):
        """As x and distance along the member."""
        rng, first, last = self.rng, 0, LENGTH
        if self.ends == "ragged":
            first, last = first - rng.uniform(0, self.raggedness), last + rng.uniform(0, self.raggedness)
        elif self.ends == "blocks":
            first, last = self.block_ends[member.name]
        elif self.ends == "some strakes run on" and member.name == self.runs_on and rng.random() < 0.5:
            first, last = first - rng.uniform(0, 6), last + rng.uniform(0, 6)
        butts = [joint + self._off(self.stagger) for joint in self.joints]
        self.butts += [butt + share * self.butt_gap for butt in butts for share in (0, 0.5, 1)]
        edges = [(x - skew, x + skew) for x in (first, *butts, last) for skew in [self._off(self.skew / 2)]]
        for block, (aft, fore) in enumerate(pairwise(edges)):
            gap = self._off(2 * self.misfit) + self.butt_gap * (block > 0)
            yield shapely.Polygon(
                [(aft[0] + gap, low), (fore[0], low), (fore[1], high), (aft[1] + gap, high)]
            )

    def _round_the_hatch(self, member, shape, holes):
        hatch = self.hatch
        if not hatch or member.name != "deck":
            return [shape]
        # Distances are those at x = 0, and the deck may widen from there.
        aft, fore = (hatch.half * member.marks[-1] / member.girth(x) for x in (hatch.aft, hatch.fore))
        outline = shapely.Polygon(
            [(hatch.aft, -aft), (hatch.fore, -fore), (hatch.fore, fore), (hatch.aft, aft)]
        )
        if not hatch.is_declared:
            return [part for part in shapely.get_parts(shape - outline) if part.area > 0]
        if shape.intersects(outline):
            holes["hatch"] = ocx.wrap("InnerContour", self._contour(member, outline.exterior), name="hatch")
        return [shape]

    def _panel(self, name, side, block, number):
        if self.grouping == "plate":
            return f"plate {number}"
        joined = {"member": (), "shell": SHELL, "hull": (*SHELL, "deck")}[self.grouping]
        return f"{'hull' if name in joined else name} {side * self.by_side} {block * self.by_block}"

    def _contour(self, member, ring):
        corners, bends = [], np.concatenate([-member.marks[:-1], member.marks[1:-1]])
        for (x, start), (next_x, end) in pairwise(ring.coords):
            passed = sorted(bends[(bends - start) * (bends - end) < 0], reverse=end < start)
            shares = [0, *((bend - start) / (end - start) for bend in passed)]
            corners += [
                self._point(member, x + (next_x - x) * s, start + (end - start) * s, ring.centroid.y)
                for s in shares
            ]
        first = self.rng.randrange(len(corners))
        return ocx.polygon(*(corners[first:] + corners[:first])[:: self.rng.choice([1, -1])])

    def _point(self, member, x, distance, side):
        point = member.at(x, abs(distance))
        y = math.copysign(1, distance or side) * point.real
        return tuple(round(float(value) + self._off(self.noise), 5) for value in (x, y, point.imag))

    def _add_bars(self, member, distance, web, plates, bars):
        """Butted where the plating under them is."""
        line = shapely.LineString([(-LENGTH, distance), (2 * LENGTH, distance)])
        for key, shape in plates:
            if (part := shape & line).length > 0.1:
                ends = (self._point(member, x, distance, distance) for x in part.bounds[::2])
                bars[key].append(ocx.stiffener(*ends, web, "deep"))

    def corrugated_bulkhead(self):
        """On the centreline, in one or two strakes. It adds nothing to the area."""
        rng, top = self.rng, self.hull.deck.aft[0].imag
        flat, web, depth = rng.choice([0, 0.3, 0.9]), rng.choice([0, 0.2, 0.6]), rng.uniform(0.1, 0.6)
        folds = [(0.0, depth / 2)]
        while folds[-1][0] < LENGTH:
            x, y = folds[-1]
            folds += [(x + web, -y), (x + web + flat, -y)] if flat else [(x + 0.5 + web, -y)]
        heights, step = rng.choice([[0, top], [0, top / 3, top]]), rng.choice([1, 2, 4, 1000])
        plates, rake = [], rng.choice([0, 0, 0.004, -0.05])
        for low, high in pairwise(heights):
            for first in range(0, len(folds) - 1, step):
                row = folds[first : first + step + 1]
                corners = [(x + rake * z, y, z) for z, way in ((low, 1), (high, -1)) for x, y in row[::way]]
                contour = ocx.polygon(
                    *([value + self._off(self.noise) for value in corner] for corner in corners)
                )
                plates.append(ocx.plate("fold", contour, 15))
        groups = [[plate] for plate in plates] if self.grouping == "plate" else [plates]
        return [ocx.panel("folded", group, role="LONGITUDINAL") for group in groups]

    def local_members(self):
        """Short girders that stand on the deck, all in one panel. They add nothing to the area."""
        feet = [self.hull.deck.at(0, self.hull.deck.marks[-1] - 1.2)]
        feet += [-feet[0].conjugate()]
        length, pitch = self.rng.uniform(2, 7), self.rng.uniform(8, 12)
        plates = [
            ocx.strip("girder", (foot.real, foot.imag), (foot.real, foot.imag + 1), 20, aft, aft + length)
            for foot in feet
            for aft in np.arange(1, LENGTH - length, pitch)
        ]
        return [ocx.panel("girders", plates, role="LONGITUDINAL")]

    def _frame(self, x):
        half = np.concatenate(
            [self.hull.members[name].line(x) for name in SHELL if name in self.hull.members]
        )
        half = np.append(half, self.hull.deck.line(x)[0])
        corners = [(x, point.real, point.imag) for point in (*half, *-half[::-1].conj())]
        return ocx.panel(f"frame {x}", [ocx.plate("web", ocx.polygon(*corners), 10)], role="WEB_FRAME")

    def _off(self, most):
        return self.rng.uniform(-most, most)
