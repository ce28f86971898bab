"""How fine the mesh is, along the ship and across each field."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.fe.kernel.packing import LANES
from hullstrength.findings import Finding, Severity, warning
from hullstrength.section.lines import turn
from hullstrength.shell.imperfections import Imperfections
from hullstrength.shell.structure import ShellField, ShellPiece, Structure

DEFAULT_MESH = 8
# In thicknesses. Slenderer plating carries its load in narrow edges, and is meshed as if it were this wide.
_WIDEST = 100
# In thicknesses. Even so, plating that is slenderer than this converges slowly.
_MEMBRANE = 150
# In thicknesses. Stockier plating yields before it buckles, and does not set the mesh.
_STOCKY = 30
# The most that an element of curved plating turns, at the default mesh.
_SHARPEST = math.radians(15)
# A radius is traced in chords that turn less. A sharper turn is a knuckle, and gets a line of nodes.
_KNUCKLE = math.radians(4)
_LARGE_ADJUSTMENT = 0.1
_REPORTED_ADJUSTMENT = 0.05


@dataclass(frozen=True)
class Spacing:
    """`order` is 2 where strips and stations are to be taken in pairs, as quadratic elements."""

    mesh: int
    order: int
    length: float  # twice the longest span
    stations: int

    @property
    def pitch(self) -> float:
        return self.length / self.stations

    def bays(self, span: float) -> int:
        return round(self.length / span)

    def frames(self, bays: int) -> Indices:
        """Their stations, and that of the first again, one length on."""
        return self.order * np.floor(np.arange(bays + 1) * self.stations / bays / self.order + 0.5).astype(
            np.intp
        )

    def phase(self, bays: int) -> Array:
        """At each station, how many bays lie before it."""
        return np.asarray(np.interp(np.arange(self.stations), self.frames(bays), np.arange(bays + 1)))

    def count(self, elements: float, least: int = 1) -> int:
        return self.order * max(round(elements / self.order + 0.1), math.ceil(least / self.order))

    def size_across(self, field: ShellField) -> float:
        t = field.thickness
        own = min(field.chief.span, field.width, _WIDEST * t) / self.mesh
        return max(own, min(0.75 * self.pitch, _STOCKY * t / self.mesh))

    def cuts(self, field: ShellField, fixed: list[float]) -> list[float]:
        """Distances of the lines of nodes across a field. They include `fixed`, and its knuckles."""
        size, width, t = self.size_across(field), field.width, field.thickness
        corners = np.cumsum([0.0, *(piece.length for piece in field.pieces)])
        turns = np.array(
            [0.0, *(abs(turn(a.direction, b.direction)) for a, b in pairwise(field.pieces)), 0.0]
        )
        stops = [0.0, *fixed, width]
        for corner in np.argsort(-turns.round(6), kind="stable"):
            if turns[corner] > _KNUCKLE and min(abs(corners[corner] - stop) for stop in stops) > 0.4 * size:
                stops.append(float(corners[corner]))
                turns[corner] = 0.0
        lengths = np.diff(corners)
        turning = (turns[:-1] + turns[1:]) / 2 / _SHARPEST * self.mesh / DEFAULT_MESH
        needed = np.cumsum([0.0, *np.maximum(lengths / size, np.minimum(turning, lengths / (2 * t)))])
        least = 2 if len(stops) == 2 and width > 4 * t else 1
        cuts = [0.0]
        for start, end in pairwise(np.interp(sorted(stops), corners, needed)):
            even = np.linspace(start, end, self.count(end - start, least) + 1)
            cuts += np.interp(even[1:], needed, corners).tolist()
        return cuts


def space(
    structure: Structure, imperfections: Imperfections, mesh: int, order: int
) -> tuple[Spacing, list[Finding]]:
    """One pitch serves the whole section, so it suits the finer quarter of the plating."""
    fields = [field for field in structure.fields if not field.corrugated]
    spans = {piece.span for field in structure.fields for piece in field.pieces}
    spans |= {stiffener.span for support in structure.supports for stiffener in support.stiffeners}
    length = 2 * max(spans)
    waves = np.array([_wave_length(field, imperfections) for field in fields])
    ranked = np.argsort(waves)
    area = np.cumsum([fields[n].width * fields[n].thickness for n in ranked])
    usual = waves[ranked][np.searchsorted(area, area[-1] / 4)]
    slender = [wave for wave, f in zip(waves, fields, strict=True) if f.width > _STOCKY * f.thickness]
    wanted = length * mesh / min(usual, 1.6 * min([*slender, *spans]))

    # Frames fall on stations exactly, unless that would take many more of them.
    plain = LANES if order == 1 else 2 * order
    exact = math.lcm(plain, *(order * round(length / span) for span in spans))
    stations = exact * math.ceil(0.96 * wanted / exact)
    if stations > 1.4 * wanted:
        stations = plain * math.ceil(0.96 * wanted / plain)
    spacing = Spacing(mesh, order, length, stations)
    return spacing, _adjustments(structure, spacing) + _membrane_findings(fields)


def _wave_length(field: ShellField, imperfections: Imperfections) -> float:
    span, t = field.chief.span, field.thickness
    natural = min(span, max(min(field.width, _WIDEST * t), 0.7 * _STOCKY * t))
    if imperfections.waves is None and imperfections.more_waves <= 0:
        return natural
    return min(natural, 1.25 * span / imperfections.wave_count(span, max(field.width, natural)))


def _membrane_findings(fields: list[ShellField]) -> list[Finding]:
    def flat_width(field: ShellField) -> float:
        return sum(
            piece.length
            for piece in field.pieces
            if abs(turn(piece.direction, field.chief.direction)) < _KNUCKLE
        )

    thin = [
        field for field in fields if min(flat_width(field), field.chief.span) > _MEMBRANE * field.thickness
    ]
    if not thin:
        return []
    text = (
        f"Flat plating over {_MEMBRANE} thicknesses wide both ways, in {_listed(field.chief.name for field in thin)}, "
        "folds more sharply than the mesh can. Where it governs, the result may be several per cent high: refine it."
    )
    return [warning("shell-plating-slender", text, (field.chief.name.strip("'") for field in thin))]


def _listed(names: Iterable[str]) -> str:
    distinct = sorted(set(names))
    return ", ".join([*distinct[:4], "..."] if len(distinct) > 4 else distinct)


def _adjustments(structure: Structure, spacing: Spacing) -> list[Finding]:
    pieces: dict[float, list[ShellPiece]] = {}
    for field in structure.fields:
        for piece in field.pieces:
            pieces.setdefault(piece.span, []).append(piece)
    findings = []
    for span, found in sorted(pieces.items()):
        bays = spacing.bays(span)
        names = tuple(dict.fromkeys(piece.name.strip("'") for piece in found))
        whose = f"The span of {span:g} mm in {_listed(piece.name for piece in found)}"
        longest = float(np.diff(spacing.frames(bays)).max()) * spacing.pitch
        if abs(longest / span - 1) > _REPORTED_ADJUSTMENT:
            text = (
                f"{whose} is modelled as {longest:.4g} mm ({100 * (longest / span - 1):+.0f} %), to fit {bays} bays "
                f"into twice the longest span."
            )
            severity = Severity.WARNING if abs(longest / span - 1) > _LARGE_ADJUSTMENT else Severity.NOTE
            findings.append(Finding("shell-span-adjusted", severity, text, names))
        if bays % 2 and bays < 6:
            text = f"{whose} makes {bays} bays. An odd number cannot bow in and out by turns, which stiffens them."
            findings.append(Finding("shell-bays-odd", Severity.NOTE, text, names))
    return findings
