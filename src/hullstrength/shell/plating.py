"""Meshing a structure's cross-section: its fields with their imperfections, and the stiffeners on them."""

import math
from itertools import pairwise

import numpy as np

from hullstrength.section.lines import Point, unit
from hullstrength.shell.aluminium import softened
from hullstrength.shell.imperfections import Imperfections
from hullstrength.shell.outline import Band, MeshOutline, OutlinePart, Wave
from hullstrength.shell.spacing import Spacing
from hullstrength.shell.stiffeners import add_stiffener
from hullstrength.shell.structure import FieldEnd, ShellField, ShellPiece, ShellSteel, Structure, part_of
from hullstrength.shell.welding import stressed, welds_of

# In mm from y = 0. A half model treats what is nearer as lying on its plane of symmetry.
_ON_CENTRELINE = 0.5
_LEAST_ELEMENTS_IN_A_WAVE = 2


def mesh_outline(structure: Structure, spacing: Spacing, imperfections: Imperfections) -> MeshOutline:
    mesher = _Mesher(structure.half, spacing, imperfections)
    for field in structure.fields:
        mesher.add_field(field)
    return mesher.outline


def is_central(field: ShellField) -> bool:
    """Whether it lies in the plane y = 0, where a symmetric section has it only once."""
    return all(max(abs(p.start.real), abs(p.end.real)) < p.thickness / 4 for p in field.pieces)


def is_on_centreline(support: FieldEnd) -> bool:
    return abs(support.point.real) < _ON_CENTRELINE


class _Mesher:
    def __init__(self, half: bool, spacing: Spacing, imperfections: Imperfections) -> None:
        self.half, self.spacing, self.imperfections = half, spacing, imperfections
        self.outline = MeshOutline()
        self._lines: dict[FieldEnd, int] = {}

    def add_field(self, field: ShellField) -> None:
        welds = welds_of(field, self.spacing.size_across(field))
        fixed = [welds.meshed, field.width - welds.meshed] if welds else []
        central = self.half and is_central(field)
        crosses = self.half and field.start.point.real * field.end.point.real < -(_ON_CENTRELINE**2)
        cuts = self.spacing.cuts(field, [*fixed, field.width / 2] if crosses else fixed)
        points = [field.start.point, *(part_of(field.pieces, 0.0, cut)[-1].end for cut in cuts[1:-1])]
        points.append(field.pieces[-1].end if field.wraps else field.end.point)
        bands = self._bands(field, cuts, points)
        bands = stressed(bands, cuts, welds) if welds else bands

        kept = [
            n for n in range(len(bands)) if not self.half or central or (points[n] + points[n + 1]).real > 0
        ]
        # The lines come first, with the stiffeners on them, so that the field's strips stay together.
        lines = {
            end: self._line(field, cuts[end], points, end) for end in sorted({*kept, *(n + 1 for n in kept)})
        }
        for number in kept:
            band = bands[number]
            for end in (number, number + 1):
                line = self.outline.lines[lines[end]]
                line.framed.append((band.bays, 1j * unit(band.across)))
                line.mirror |= self.half and not central and abs(line.point.real) < _ON_CENTRELINE
                line.hinged |= central
            weight = band.weight / 2 if central else band.weight
            self.outline.bands.append(
                band._replace(
                    first=lines[number],
                    second=lines[number + 1],
                    weight=weight,
                    pressure=0.0 if central else band.pressure,
                )
            )

    def _bands(self, field: ShellField, cuts: list[float], points: list[Point]) -> list[Band]:
        """Strakes are averaged within a strip, so that a seam makes no sliver of an element."""
        bands, order = [], self.spacing.order
        welds = [at for at, support in ((0.0, field.start), (field.width, field.end)) if not support.is_free]
        for first in range(0, len(cuts) - 1, order):
            start, end = cuts[first], cuts[first + order]
            pieces = part_of(field.pieces, start, end)
            thickness, steel = _averaged(pieces)
            sides = [after - before for before, after in pairwise(points[first : first + order + 1])]
            clear = min(end, field.width - field.buried[1]) - max(start, field.buried[0])
            weight = max(clear / sum(map(abs, sides)), 0.05)
            bays = self.spacing.bays(max(pieces, key=lambda piece: (round(piece.length, 3), piece.span)).span)
            band = Band(
                first=-1,
                second=-1,
                across=0j,
                thickness=thickness,
                weight=weight,
                steel=softened(steel, start, end, welds),
                part=OutlinePart.PLATING,
                bays=bays,
                run=field.run,
                corrugated=field.corrugated,
            )
            band = band._replace(pressure=field.pressure, transverse_stress=field.transverse_stress)
            bands += [band._replace(across=side) for side in sides]
        return bands

    def _line(self, field: ShellField, distance: float, points: list[Point], number: int) -> int:
        if number in (0, len(points) - 1):
            support = field.end if number else field.start
            line = self._support_line(support, field)
            if support.is_free:
                side = points[number] - points[number - 1] if number else points[1] - points[0]
                self.outline.lines[line].waves.append(self._plate_wave(field, distance, side))
            return line
        share = distance / field.width
        bows = [
            wave._replace(height=wave.height * part)
            for support, part in ((field.start, 1 - share), (field.end, share))
            for wave in self._bow(support)
        ]
        wave = self._plate_wave(field, distance, points[number + 1] - points[number - 1])
        return self.outline.add_line(points[number], [*bows, wave])

    def _support_line(self, support: FieldEnd, field: ShellField) -> int:
        if support not in self._lines:
            number = self._lines[support] = self.outline.add_line(support.point, self._bow(support))
            line = self.outline.lines[number]
            line.held += [support.held] if support.held else []
            if support.anchored:
                line.framed += [(self.spacing.bays(field.chief.span), way) for way in (1, 1j)]
            shared = self.half and is_on_centreline(support)
            line.hinged |= shared and bool(support.stiffeners)
            for bar in support.stiffeners:
                add_stiffener(
                    self.outline,
                    foot=number,
                    bar=bar,
                    spacing=self.spacing,
                    imperfections=self.imperfections,
                    share=0.5 if shared else 1.0,
                )
        return self._lines[support]

    def _bow(self, support: FieldEnd) -> list[Wave]:
        if not support.bow:
            return []
        span = max(bar.span for bar in support.stiffeners)
        return [Wave(support.bow * self.imperfections.bow.of(span), self.spacing.bays(span))]

    def _plate_wave(self, field: ShellField, distance: float, direction: Point) -> Wave:
        """An outstand is half of a field twice as wide, and a strip with two free edges bows evenly."""
        span, share = field.chief.span, distance / field.width
        shape, width = math.sin(math.pi * share), field.width
        if field.free_edges == 1:
            shape, width = math.sin(math.pi / 2 * (share if field.end.is_free else 1 - share)), math.inf
        elif field.free_edges == 2:
            shape, width = 1.0, math.inf
        steel, bays = _averaged(field.pieces)[1], self.spacing.bays(span)
        height = self.imperfections.plate_height(
            min(span, field.width), field.thickness, steel.yield_stress / steel.youngs_modulus
        )
        most = max(self.spacing.stations // bays // _LEAST_ELEMENTS_IN_A_WAVE, 1)
        count = min(self.imperfections.wave_count(span, width), most)
        return Wave(field.sign * height * shape * 1j * unit(direction), bays, count)


def _averaged(pieces: list[ShellPiece]) -> tuple[float, ShellSteel]:
    """Thickness by width, and steel by area."""
    areas = [piece.length * piece.thickness for piece in pieces]
    steel = pieces[0].steel
    if any(piece.steel != steel for piece in pieces):
        steel = ShellSteel(*np.average([piece.steel for piece in pieces], axis=0, weights=areas).tolist())
    return sum(areas) / sum(piece.length for piece in pieces), steel
