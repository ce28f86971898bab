"""The cross-section drawn out over two frame spaces, as the solver takes it."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.fe.mesh import ElementStrips, MeanStrains, StripMesh, Tie
from hullstrength.findings import Finding, warning
from hullstrength.section.joints import CORNER_ANGLE
from hullstrength.section.lines import Point
from hullstrength.section.members import Points
from hullstrength.shell.aluminium import rounding_exponent
from hullstrength.shell.imperfections import Imperfections
from hullstrength.shell.outline import MeshOutline
from hullstrength.shell.plating import mesh_outline
from hullstrength.shell.spacing import Spacing, space
from hullstrength.shell.structure import Structure

POISSONS_RATIO = 0.3


@dataclass(frozen=True, eq=False)
class ShellModel:
    """In N, mm and MPa, with x along the ship. Its size is known before anything large is made."""

    outline: MeshOutline
    spacing: Spacing
    half: bool
    findings: tuple[Finding, ...]

    @property
    def elements(self) -> int:
        return len(self.outline.bands) * self.spacing.stations

    @property
    def nodes(self) -> int:
        return len(self.outline.lines) * self.spacing.stations

    @cached_property
    def points(self) -> Points:
        return np.array([line.point for line in self.outline.lines], dtype=complex)

    @cached_property
    def across(self) -> Points:
        return np.array([band.across for band in self.outline.bands], dtype=complex)

    @cached_property
    def strips(self) -> ElementStrips:
        bands = self.outline.bands
        return ElementStrips(
            first=np.array([band.first for band in bands], dtype=np.intp),
            second=np.array([band.second for band in bands], dtype=np.intp),
            thickness=np.array([band.thickness for band in bands]),
            youngs_modulus=np.array([band.steel.youngs_modulus for band in bands]),
            yield_stress=np.array([band.steel.yield_stress for band in bands]),
            initial_stress=np.array([band.initial_stress for band in bands]),
            across=in_space(self.across),
            exponent=np.array([rounding_exponent(band.steel) for band in bands]),
            corrugated=np.array([band.corrugated for band in bands]),
        )

    @cached_property
    def efficiency(self) -> Array:
        return np.array([band.steel.efficiency for band in self.outline.bands])

    @cached_property
    def area(self) -> Array:
        """Of each strip, counting only steel that carries load through the frames."""
        weight = np.array([0.0 if band.snipe else band.weight for band in self.outline.bands])
        return np.asarray(weight * np.abs(self.across) * self.strips.thickness * (self.efficiency > 0))

    @cached_property
    def imperfection(self) -> Points:
        """Shape (lines, stations)."""
        shapes: dict[tuple[int, int], Array] = {}
        found = np.zeros((len(self.points), self.spacing.stations), dtype=complex)
        for row, line in zip(found, self.outline.lines, strict=True):
            for height, bays, count in line.waves:
                if (bays, count) not in shapes:
                    shapes[bays, count] = np.sin(np.pi * count * self.spacing.phase(bays))
                row += height * shapes[bays, count]
        return found

    @cached_property
    def weight(self) -> Array:
        """Shape (strips, stations). A sniped stiffener is cut back from each frame at 45 degrees."""
        spacing, bands = self.spacing, self.outline.bands
        weight = np.repeat([[band.weight] for band in bands], spacing.stations, axis=1)
        middles = np.arange(spacing.stations) + 0.5
        for row, band in zip(weight, bands, strict=True):
            if band.snipe:
                frames = spacing.frames(band.bays)
                cut = min(band.snipe / spacing.pitch, np.diff(frames).min() / 4)
                row[np.abs(middles - frames[:, None]).min(axis=0) < spacing.count(cut)] = 0.0
        return weight

    def frame_holds(self, line: int) -> dict[int, list[Point]]:
        """For each station that has a frame, the direction that it holds, or two of them."""
        normals = defaultdict(list)
        for bays, normal in self.outline.lines[line].framed:
            for station in self.spacing.frames(bays)[:-1].tolist():
                normals[station].append(normal)
        return {station: _spanned(found) for station, found in normals.items()}

    def mesh(self, shape: Array, free: Mask) -> StripMesh:
        """`shape` and `free` are those of the three mean strains along the ship."""
        spacing, outline = self.spacing, self.outline
        held = np.zeros((len(outline.lines), spacing.stations, 3, 3))
        held_turns = np.zeros(held.shape[:3], dtype=bool)
        for number, line in enumerate(outline.lines):
            always = [*line.held, 1 + 0j] if line.mirror else line.held
            if always:
                held[number] = _projection(always)
            for station, directions in self.frame_holds(number).items():
                held[number, station] = _projection(always + directions)
            if line.mirror:
                held_turns[number] = [not line.hinged, False, True]
        ties = [
            Tie(station, web.lines, (0.0, web.direction.real, web.direction.imag))
            for web in outline.uprights
            for station in spacing.frames(web.bays)[:-1].tolist()
        ]
        runs = np.unique([-1, *(band.run for band in outline.bands)], return_inverse=True)[1][1:] - 1
        return StripMesh(
            position=in_space(self.imperfection),
            pitch=spacing.pitch,
            strips=self.strips,
            weight=self.weight,
            held=held,
            held_turns=held_turns,
            poissons_ratio=POISSONS_RATIO,
            ties=_merged(ties),
            means=MeanStrains(shape, self.efficiency, free, runs, -self.transverse_stress),
            loads=self._pressure_loads(),
        )

    @cached_property
    def transverse_stress(self) -> Array:
        return np.array([band.transverse_stress for band in self.outline.bands])

    @cached_property
    def pressure(self) -> Array:
        return np.array([band.pressure for band in self.outline.bands])

    def _pressure_loads(self) -> Array | None:
        """They keep the direction that they have on the straight prism."""
        if not self.pressure.any():
            return None
        on_lines = np.zeros(len(self.points), dtype=complex)
        for side in (self.strips.first, self.strips.second):
            np.add.at(on_lines, side, self.pressure * 1j * self.across * self.spacing.pitch / 2)
        loads = np.concatenate([in_space(on_lines), np.zeros((len(on_lines), 3))], axis=1)
        return np.broadcast_to(loads[:, None], (len(on_lines), self.spacing.stations, 6))


def build_model(structure: Structure, imperfections: Imperfections, mesh: int, order: int = 1) -> ShellModel:
    spacing, adjustments = space(structure, imperfections, mesh, order)
    outline = mesh_outline(structure, spacing, imperfections)
    findings = [*structure.findings, *adjustments, *imperfections.findings]
    if imperfections.waves is None and any(
        field.transverse_stress > 0 and imperfections.wave_count(field.chief.span, field.width) > 1
        for field in structure.fields
    ):
        text = (
            "Transverse compression buckles a long field in one wave, which these imperfections lack. Where it is "
            "large, the result may be 25 % high: compare the imperfections waves=1."
        )
        findings.append(warning("imperfection-waves", text))
    return ShellModel(outline, spacing, structure.half, tuple(findings))


def in_space(points: Points) -> Array:
    """y + iz as x, y and z."""
    return np.stack([np.zeros(points.shape), points.real, points.imag], axis=-1)


def _spanned(normals: list[Point]) -> list[Point]:
    """The mean of directions that differ by no more than a knuckle, whatever their signs; or else both axes."""
    aligned = [normal if (normal / normals[0]).real >= 0 else -normal for normal in normals]
    if any(abs((normal / normals[0]).imag) > math.sin(CORNER_ANGLE) for normal in aligned):
        return [1 + 0j, 1j]
    return [sum(aligned) / abs(sum(aligned))]


def _projection(directions: list[Point]) -> Array:
    basis = in_space(np.array(_spanned(directions)))
    return np.asarray(basis.T @ basis)


def _merged(ties: list[Tie]) -> tuple[Tie, ...]:
    """Webs that stand back to back on one foot make one tie."""
    merged: dict[tuple[int, int, int], Tie] = {}
    for tie in ties:
        angle = round(math.degrees(math.atan2(tie.direction[2], tie.direction[1])) / 10) % 18
        earlier = merged.get((tie.station, tie.lines[0], angle))
        lines = tie.lines if earlier is None else earlier.lines + tie.lines[1:]
        merged[tie.station, tie.lines[0], angle] = tie._replace(lines=lines)
    return tuple(merged.values())
