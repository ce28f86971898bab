"""The evidence for a view's unit and scale. Where it disagrees, every candidate is put to the user."""

import math
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from statistics import median

import numpy as np

from hullstrength.errors import InputError, first_few
from hullstrength.findings import Finding, note, warning
from hullstrength.io.exchange.dxf import sizes
from hullstrength.io.exchange.dxf.sheet import UNITS, Box, Scale
from hullstrength.io.exchange.dxf.strokes import Stroke, points_of
from hullstrength.section.members import extent

_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
# The most usual first. The last are those of drawings in inches.
_RATIOS = (2, 5, 10, 20, 25, 50, 100, 200, 2.5, 4, 15, 30, 40, 75, 125, 150, 250, 500, 12, 24, 48, 96)
_WIDEST_SHIP = 80_000.0  # mm
# Relative errors of a drawn size. Only the first three can tell 1:25 from inches, which differ by 1.6 %.
_TOLERANCES = _EXACT, _FINE, _ROUNDED, _CLOSE, _ROUGH, _SKETCHED = 1e-6, 3e-4, 0.0015, 0.03, 0.12, 0.25
_MOST_LISTED = 12


def header_unit(code: int, path: Path) -> str | None:
    if code and code not in _HEADER_UNITS:
        raise InputError("the drawing's unit is not mm, cm, m, in or ft: give --unit", path)
    return _HEADER_UNITS.get(code)


def guessed_unit(strokes: list[Stroke], ratio: float) -> tuple[str, Finding]:
    """For a drawing that states none."""
    across = extent(points_of([stroke for stroke in strokes if stroke.plating]))
    unit = sizes.unit_of_profiles(strokes, ratio) or ("m" if across * ratio < 150 else "mm")
    return unit, warning(
        "drawing-unit-guessed",
        f"The drawing has no unit. It is {across:g} across, taken as {unit}: if not, give --unit.",
    )


class ScaleCheck:
    """Of one view, in the drawing's coordinates. `written` holds the sheet's texts by the N of their 1:N."""

    def __init__(self, strokes: list[Stroke], read: Scale, written: dict[float, list[str]]) -> None:
        self.read = read
        plating = [stroke for stroke in strokes if stroke.plating]
        self._box, self._across = Box.round(points_of(plating)), extent(points_of(plating))
        named = [s.plating.thickness for s in plating if s.plating and not s.layer.measured]
        self._thickness = median(named) if named else None
        self._unit_of_profiles = sizes.unit_of_profiles(strokes, read.ratio)
        self._webs = sizes.web_heights(strokes, plating)
        self._faces = sizes.plate_thicknesses(plating, self._across)
        self._sizes = self._webs or self._faces
        self._written = {
            scale: written[ratio]
            for ratio in sorted(written, reverse=True)
            for scale in self._meant_by(ratio)
        }

    @cached_property
    def candidates(self) -> list[Scale]:
        """Every scale that a text or the drawn sizes speak for. Those for which both do come first."""
        both = [scale for scale in self._written if self._is_measured(scale)]
        measured = [] if both else [self.read] if self.read in self._fits else self._fits[:3]
        return list(dict.fromkeys([*both, *self._written, *measured]))

    @cached_property
    def agreed(self) -> Scale | None:
        """The only candidate, or the one on which two sources agree.

        The unit is a source for full size, as most such drawings also state the scale at which they are printed.
        """
        if len(self.candidates) < 2:
            return (self.candidates or [self.read])[0]
        confirmed = [s for s in self.candidates if s in self._written or s == Scale(self.read.unit)]
        confirmed = [scale for scale in confirmed if self._is_measured(scale)]
        return confirmed[0] if len(confirmed) == 1 else None

    def options(self, scale: Scale) -> str:
        unit = [f"--unit {scale.unit}"] * (scale.unit != self.read.unit)
        return " ".join(unit + [f"--scale {scale.ratio:g}"] * (scale.ratio != 1 or self.read.ratio != 1))

    def size(self, scale: Scale) -> str:
        size = self._box.diagonal * scale.millimetres / 1000
        return f"{size.real:.4g} m wide and {size.imag:.4g} m high"

    def choices(self, further: Callable[[Scale], str]) -> list[str]:
        """A sentence for each candidate. `further` gives the other options that the view needs at a scale."""
        lines = []
        for scale in self.candidates[:_MOST_LISTED]:
            options = f"{self.options(scale)} {further(scale)}".strip() or "--scale 1"
            units = [name for name in UNITS if scale.ratio != 1 and _same(Scale(name), scale)]
            lines.append(
                f"According to {self._sources(scale)}, it is drawn {scale}, and is {self.size(scale)}: give {options}"
                + "".join(
                    f" (a drawing at full size in {u} is the same, and takes --unit {u})" for u in units
                )
                + "."
            )
        more = len(self.candidates) - len(lines)
        return lines + [f"There are {more:,} more scales."] * bool(more)

    def findings(self, choices: Callable[[], list[str]], is_header: bool, is_given: bool) -> list[Finding]:
        """Only a header is refused, and only where it cannot be right. What the user gave is obeyed."""
        read, unit = self.read, self._unit_of_profiles
        slenderness = self._slenderness(read)
        reading = f"read {read}, the plating is {self.size(read)}"
        is_measured = self._is_measured(read)
        is_too_wide = self._across * read.millimetres > _WIDEST_SHIP and read.unit not in ("mm", unit)
        code = "drawing-unit-doubtful"
        if self.agreed != read:
            if any(scale.ratio != read.ratio for scale in self.candidates):
                code = "drawing-scale-doubtful"
            advice = choices()
        elif is_too_wide and not is_measured:
            advice = ["That is wider than a ship. If it is drawn in mm, give --unit mm."]
        elif len(self.candidates) > 1:
            text = f"The drawn sizes confirm the reading {read}, but a text gives another scale. {' '.join(choices())}"
            return [note("drawing-other-scales", text), *self._unlike()]
        else:
            most = sizes.LARGEST if is_given or read.unit in ("mm", "m") else sizes.LARGE
            is_odd = not (is_measured or sizes.SMALL <= slenderness <= most)
            text = f"Check the drawing's unit and scale: {reading}. If that is wrong, give its --scale or its --unit."
            return [warning(code, text)] * is_odd + self._unlike()
        is_other_unit = unit not in (None, read.unit) and not 2 * sizes.SMALL < slenderness < sizes.LARGE
        is_too_small = slenderness < sizes.SMALLEST
        if is_header and not is_given and not is_measured and (is_too_wide or is_other_unit or is_too_small):
            lines = [f"{reading}.", *advice, "If the hull is right as it is read, give --scale 1."]
            raise InputError("\n  ".join(lines))
        advice += ["Stiffeners may be drawn as symbols of any size."] * bool(self._webs and self._fits)
        advice += ["If the hull has the size at which it is read, change nothing."]
        return [warning(code, f"Check the drawing's unit and scale: {reading}. {' '.join(advice)}")]

    def _meant_by(self, ratio: float) -> list[Scale]:
        """The scale of a text, if a hull could be drawn so. Paper is in mm, whatever a template's header says."""
        own, paper = Scale(self.read.unit, ratio), Scale("mm", ratio)
        if own == self.read or self._could_be_a_ship(own):
            return [own]
        if _same(paper, self.read):
            return [self.read]
        return [paper] * (self._could_be_a_ship(paper) and self._slenderness(paper) >= sizes.SMALL)

    def _is_measured(self, scale: Scale) -> bool:
        return any(_same(scale, fit) for fit in self._fits)

    def _sources(self, scale: Scale) -> str:
        found = []
        if texts := self._written.get(scale):
            found.append(f"the text{'s' * (len(texts) > 1)} {first_few(map(repr, texts), 3)}")
        if self._is_measured(scale):
            size = min(self._sizes, key=lambda size: (size.error(scale) > _ROUNDED, -size.count))
            told = "" if scale == self.read else f" ({size.told(self.read)})"
            if size.error(scale) > _ROUNDED:
                told += f", which would fit 1:{size.ratio(scale.unit):.4g} exactly"
            found.append(f"the {'profiles' if self._webs else 'plates'}{told}")
        return " and ".join(found)

    @cached_property
    def _fits(self) -> list[Scale]:
        """The scales at which most sizes fit their names best, the likeliest first."""
        if not self._sizes:
            return []
        scales, counts = self._scales_to_try(), np.array([size.count for size in self._sizes])
        errors = np.array([[size.error(scale) for size in self._sizes] for scale in scales])
        # Any size is near to some scale in some unit, so a rare pair of those must fit well.
        is_usual = np.array(
            [s.unit in (self.read.unit, "mm") or s.ratio in (1, self.read.ratio) for s in scales]
        )
        # Thin plating is often drawn thicker than it is, so its faces count only when they fit exactly.
        for tolerance in _TOLERANCES if self._webs else (_EXACT, _FINE):
            fitted = ((errors <= tolerance) @ counts) * (is_usual | (tolerance <= _ROUNDED))
            if 2 * fitted.max() > counts.sum():
                best = [scale for scale, count in zip(scales, fitted, strict=True) if count == fitted.max()]
                return [s for s in best if any(face.error(s) <= _FINE for face in self._faces)] or best
        return []

    def _scales_to_try(self) -> list[Scale]:
        """The likeliest first, and no two that are nearly the same."""
        unit = self.read.unit
        measured = [Scale(unit, float(f"{size.ratio(unit):.6g}")) for size in self._sizes[:20]]
        # Any one size fits some scale. That proves nothing unless it is a whole number, or fits another size.
        unusual = [s for s in measured if s.ratio > 1 and (s.ratio.is_integer() or self._fits_two_sizes(s))]
        kept = [self.read]
        for scale in (
            *list(self._written)[:_MOST_LISTED],
            *(Scale(unit, ratio) for ratio in (1, *_RATIOS)),
            *(Scale(name, ratio) for ratio in (self.read.ratio, 1) for name in UNITS),
            *(Scale(name, ratio) for name in UNITS for ratio in _RATIOS),
            *unusual,
        ):
            if self._could_be_a_ship(scale) and not any(_same(scale, other) for other in kept):
                kept.append(scale)
        return kept

    def _fits_two_sizes(self, scale: Scale) -> bool:
        drawn = [size.drawn for size in self._sizes if size.error(scale) <= _FINE]
        return bool(drawn) and max(drawn) > (1 + _ROUGH) * min(drawn)

    def _slenderness(self, scale: Scale) -> float:
        """Where no thickness is named, one is taken that would suit a hull of this size."""
        size = self._across * scale.millimetres
        return size / (self._thickness or min(max(size / 500, 4), 15))

    def _could_be_a_ship(self, scale: Scale) -> bool:
        return self._across * scale.millimetres <= _WIDEST_SHIP and self._slenderness(scale) <= sizes.LARGEST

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
