"""From the panels that a user wrote to the plates and stiffeners of the whole section."""

import math
from bisect import bisect_right
from dataclasses import fields, replace
from itertools import accumulate, pairwise
from typing import Any, TypeVar

import numpy as np

from hullstrength.errors import InputError, first_few
from hullstrength.findings import Finding, Severity
from hullstrength.section.lines import SAME_PLACE, Line, Point, in_unit, place, trace_line
from hullstrength.section.materials import density_of, material_findings, welded_yield_stress
from hullstrength.section.members import Layout, Longitudinals, Members, Plates, ResidualForm
from hullstrength.section.model import Section
from hullstrength.section.panels import Panel, Steelwork, Strake, TensionStrip
from hullstrength.section.plausibility import check_proportions
from hullstrength.section.superstructure import named_deck_height

Row = dict[str, Any]
_Table = TypeVar("_Table", bound=Members)
_DTYPES = {"float64": float, "int": np.intp, "bool": bool, "complex": complex}
# A side such as `up` is clear where the plate's normal is at least 15 degrees from square to it.
_CLEAR_SIDE = 0.25
_WIDTHS_FAR_OFF = 0.1  # of the line: more than rounding, or a last plate that is cut to fit
_LEAST_CORRUGATED_SLOPE = 30  # degrees


def lay_out(section: Section) -> Layout:
    """Resolve units, corner radii, strakes, steels, stiffener rows and symmetry."""
    plates: list[Row] = []
    stiffeners: list[Row] = []
    findings = list(section.source.findings)
    names = section.panel_names
    with section.source.locating():
        for index, name in enumerate(names):
            try:
                panel = _PanelLayout(section, index)
                plates += panel.plates()
                stiffeners += panel.stiffeners()
            except InputError as error:
                raise InputError(
                    f"panel '{name}': {error.cause}", key=("panels", index, *error.key)
                ) from None
            findings += [
                replace(found.within(f"Panel '{name}'"), members=(name,)) for found in panel.findings
            ]
        layout = Layout(
            _table(Plates, plates),
            _table(Longitudinals, stiffeners),
            names,
            (),
            length_unit=section.length_unit,
        )
        if section.symmetric:
            layout = _mirrored(layout)
        findings += check_proportions(layout, section)
        strength_deck = named_deck_height(layout, section)
    for name, material in section.materials_used.items():
        findings += material_findings(name, material)
    return replace(layout, findings=tuple(findings), strength_deck=strength_deck)


def can_be_corrugated(direction: Point) -> bool:
    """Whether plating along this unit vector is steep enough for `corrugated: vertical`."""
    return abs(direction.imag) >= math.sin(math.radians(_LEAST_CORRUGATED_SLOPE))


class _PanelLayout:
    """One panel's rows. Errors are keyed from the panel."""

    def __init__(self, section: Section, index: int) -> None:
        self.section = section
        self.index = index
        self.panel: Panel = section.panels[index]
        self.scale, self.unit = section.millimetres, section.length_unit
        self.line = trace_line(self.panel.line, self.scale)
        self.plating = self.panel.plating
        self.efficiency = 1.0 if self.panel.efficiency is None else self.panel.efficiency
        # Users round their distances along arcs and slopes.
        self.slack = max(strake.thickness for strake in self.plating) / 2
        self.findings: list[Finding] = []
        self.seams = self._seams()
        self.openings = self._openings()
        if self.panel.corrugated:
            self._refuse_level_corrugation()

    def plates(self) -> list[Row]:
        cuts = [0.0]
        for cut in sorted(
            [*self.line.distances, *self.seams, *(end for pair in self.openings for end in pair)]
        ):
            if cut - cuts[-1] > SAME_PLACE:
                cuts.append(cut)
        residual = self.panel.residual_stress
        form, value = _residual(self.section.residual_stress if residual is None else residual)
        strakes = [self._strake(strake, number) for number, strake in enumerate(self.plating)]
        rows = []
        for before, after in pairwise(cuts):
            middle = (before + after) / 2
            number = bisect_right(self.seams, middle)
            rows.append(
                strakes[number]
                | {"start": self.line.point_at(before), "end": self.line.point_at(after)}
                | {"opening": self._in_opening(middle), "residual_form": form, "residual_value": value}
            )
        return rows

    def stiffeners(self) -> list[Row]:
        rows, left_out = [], []
        for number, group in enumerate(self.panel.stiffeners):
            sizes = group.sizes
            common = self._steel(group, number, sizes.web_thickness) | sizes.model_dump()
            common |= {"shape": sizes.code, "sniped": group.sniped}
            for position in group.positions:
                key = ("stiffeners", number, "at" if group.at else "count")
                distance = self._on_the_line(position * self.scale, "a stiffener", key)
                toe = self.line.point_at(distance)
                if self._in_opening(distance):
                    left_out.append((place(toe, self.unit), common["effective"] and not group.sniped))
                    continue
                normal = 1j * self.line.direction_at(distance) * self._side(group.side, distance, number)
                rows.append(common | {"toe": toe, "normal": normal})
                if group.effective is None and self.efficiency:
                    rows[-1]["effective"] = self._plating_is_effective(distance)
        if left_out:
            places, carry_load = zip(*left_out, strict=True)
            severity = Severity.BLOCKING if any(carry_load) else Severity.NOTE
            text = (
                f"{len(places)} stiffener(s) lie in an opening, and are left out: at {first_few(places, 3, '; ')}. "
                "If the opening cuts them, take them out of `stiffeners`. If they run through, end the opening "
                "on each side of them."
            )
            self.findings.append(Finding("stiffener-in-opening", severity, text))
        return rows

    def _strake(self, strake: Strake, number: int) -> Row:
        steel, is_corrugated = self._steel(strake, number, strake.thickness), bool(self.panel.corrugated)
        return steel | {
            "thickness": strake.thickness,
            "transverse": self.panel.framing == "transverse",
            "effective": steel["effective"] and not is_corrugated,
            "corrugated": steel["effective"] and is_corrugated,
        }

    def _refuse_level_corrugation(self) -> None:
        for chord, point in enumerate(self.line.points[:-1]):
            if not can_be_corrugated(self.line.direction(chord)):
                raise InputError(
                    f"from {place(point, self.unit)} it slopes by less than {_LEAST_CORRUGATED_SLOPE} degrees, so "
                    "its corrugations cannot be vertical. Give flat plating a panel of its own. Give a deck with "
                    "corrugations across the ship `effective: false`",
                    key=("corrugated",),
                )

    def _steel(self, part: Steelwork, number: int, thickness: float) -> Row:
        name = self._inherited(part, "material", "")
        material = self.section.material_named(name)
        return {
            "panel": self.index,
            "part": number,
            "yield_stress": material.yield_stress,
            "youngs_modulus": material.youngs_modulus,
            "density": density_of(material),
            "haz_ratio": welded_yield_stress(name, material) / material.yield_stress,
            "haz_width": material.haz_reach(thickness),
            "efficiency": self.efficiency,
            "span": (self.panel.span or self.section.frame_spacing or 0.0) * self.scale,
            "corrosion": self._inherited(part, "corrosion", 0.0),
            "loss": self._inherited(part, "loss", 0.0),
            "effective": self._inherited(part, "effective", True) and self.efficiency > 0,
        }

    def _inherited(self, part: Steelwork, name: str, default: Any) -> Any:
        return next((v for v in (getattr(part, name), getattr(self.panel, name)) if v is not None), default)

    def _plating_is_effective(self, distance: float) -> bool:
        beside = (self.plating[bisect_right(self.seams, distance + d)] for d in (-SAME_PLACE, SAME_PLACE))
        return any(self._inherited(strake, "effective", True) for strake in beside)

    def _seams(self) -> list[float]:
        widths = [(strake.width or 0.0) * self.scale for strake in self.plating]
        seams = list(accumulate(widths[:-1]))
        length = self.line.length
        for number, seam in enumerate(seams):
            if seam >= length - SAME_PLACE:
                raise InputError(
                    f"the strakes reach {in_unit(seam, self.unit)}, which leaves the last one nothing of the "
                    f"line's {in_unit(length, self.unit)}",
                    key=("strakes", number, "width"),
                )
        rest = length - sum(widths[:-1])
        for width, strake in zip(widths[:-1], self.plating, strict=False):
            if width < strake.thickness:
                # A last width that adds up shows that a sliver is meant.
                room = 0.0 if abs(widths[-1] - rest) <= self.slack else rest
                severity, text = self._too_narrow("a strake", width, room)
                self.findings.append(Finding("strake-narrow", severity, text))
        if widths[-1] and abs(widths[-1] - rest) > self.slack:
            is_far_off = abs(widths[-1] - rest) > _WIDTHS_FAR_OFF * length
            text = (
                f"the strakes' widths do not add up to the line's length, so the last takes the remaining "
                f"{in_unit(rest, self.unit)}, not its {in_unit(widths[-1], self.unit)}. Correct the widths, or "
                "leave out the last one."
            )
            severity = Severity.BLOCKING if is_far_off else Severity.WARNING
            self.findings.append(Finding("strake-widths-mismatch", severity, text))
        return seams

    def _openings(self) -> list[tuple[float, float]]:
        ends = []
        for number, opening in enumerate(self.panel.openings):
            start, width = opening.start * self.scale, opening.width * self.scale
            ends.append((start, self._on_the_line(start + width, "an opening's end", ("openings", number))))
            if width < 2 * self.slack:
                severity, text = self._too_narrow("an opening", width, self.line.length)
                self.findings.append(Finding("opening-narrow", severity, text))
        return ends

    def _too_narrow(self, what: str, width: float, room: float) -> tuple[Severity, str]:
        """Narrower than the plate is thick. It blocks if, read as metres, it would fit in `room`."""
        text = f"{what} is only {in_unit(width, self.unit)} wide."
        if self.unit == "mm" and 1000 * width <= room + self.slack:
            return (
                Severity.BLOCKING,
                f"{text} If that is in metres, write {1000 * width:g}. If not, leave it out.",
            )
        return Severity.NOTE, text

    def _in_opening(self, distance: float) -> bool:
        return any(start + SAME_PLACE / 4 < distance < end - SAME_PLACE / 4 for start, end in self.openings)

    def _on_the_line(self, distance: float, what: str, key: tuple[str | int, ...]) -> float:
        if not -self.slack <= distance <= self.line.length + self.slack:
            at, length = in_unit(distance, self.unit), in_unit(self.line.length, self.unit)
            cause = f"{what} at {at} is off the panel, whose line is {length} long"
            raise InputError(cause, key=key)
        return min(max(distance, 0.0), self.line.length)

    def _side(self, side: str, distance: float, number: int) -> float:
        """1 for the left of the line. Where the side is unclear, the nearest clear chord decides."""
        if side in ("left", "right"):
            return 1.0 if side == "left" else -1.0
        own = self.line.chord_at(distance)
        clear = _leftness(self.line, own, side, self.line.point_at(distance))
        if abs(clear) < _CLEAR_SIDE:
            for chord in sorted(
                range(len(self.line.points) - 1), key=lambda c: _away(self.line, c, distance)
            ):
                clear = _leftness(self.line, chord, side, sum(self.line.points[chord : chord + 2]) / 2)
                if abs(clear) >= _CLEAR_SIDE:
                    break
            else:
                cause = f"side '{side}' does not pick a face of this plating: use left or right"
                raise InputError(cause, key=("stiffeners", number, "side"))
        return 1.0 if clear > 0 else -1.0


def _leftness(line: Line, chord: int, side: str, point: Point) -> float:
    outboard = float(np.sign(point.real)) if abs(point.real) > SAME_PLACE else 0.0
    wanted = {"up": 1j, "down": -1j, "outboard": outboard, "inboard": -outboard}[side]
    return (1j * line.direction(chord) * wanted.conjugate()).real


def _away(line: Line, chord: int, distance: float) -> float:
    return max(line.distances[chord] - distance, distance - line.distances[chord + 1])


def _residual(given: float | TensionStrip | str) -> tuple[ResidualForm, float]:
    if isinstance(given, TensionStrip):
        return ResidualForm.ETA, given.eta
    return (ResidualForm.WELD, 0.0) if isinstance(given, str) else (ResidualForm.RATIO, given)


def _table(kind: type[_Table], rows: list[Row]) -> _Table:
    columns: dict[str, Any] = {}
    for field in fields(kind):
        dtype = next(dtype for word, dtype in _DTYPES.items() if word in str(field.type))
        columns[field.name] = np.array([row[field.name] for row in rows], dtype=dtype)
    return kind(**columns)


def _mirrored(layout: Layout) -> Layout:
    plates, bars = layout.plates, layout.stiffeners
    beyond = np.flatnonzero(np.minimum(plates.start.real, plates.end.real) < -plates.thickness / 2)
    if beyond.size:
        panel = int(plates.panel[beyond[0]])
        cause = (
            f"panel '{layout.panel_names[panel]}' reaches y < 0, but a symmetric section gives only y >= 0"
        )
        raise InputError(cause, key=("panels", panel, "line"))
    on_centreline = np.maximum(plates.start.real, plates.end.real) < plates.thickness / 4
    other_plates = plates.take(~on_centreline)
    other_plates = replace(other_plates, start=-other_plates.start.conj(), end=-other_plates.end.conj())

    on_girder = np.isin(bars.panel, plates.panel[on_centreline]) & (np.abs(bars.normal.imag) < 0.5)
    central = np.abs(bars.toe.real) < bars.web_thickness / 2
    # On the ridge of a cambered deck, the one stiffener stands square to both halves.
    upright = central & ~on_girder & (np.abs(bars.normal.imag) >= 0.5)
    bars = replace(
        bars,
        toe=np.where(upright, 1j * bars.toe.imag, bars.toe),
        normal=np.where(upright, 1j * np.sign(bars.normal.imag), bars.normal),
    )
    other_bars = bars.take(~central)
    other_bars = replace(other_bars, toe=-other_bars.toe.conj(), normal=-other_bars.normal.conj())
    return replace(layout, plates=plates.followed_by(other_plates), stiffeners=bars.followed_by(other_bars))
