"""Choosing the view on a sheet, and checking its scale and origin."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from hullstrength.errors import InputError
from hullstrength.findings import Severity, of_severity
from hullstrength.io.exchange.dxf.origin import OriginCheck
from hullstrength.io.exchange.dxf.scale import ScaleCheck
from hullstrength.io.exchange.dxf.sheet import Scale, Sheet
from hullstrength.io.exchange.dxf.strokes import Stroke
from hullstrength.io.exchange.dxf.views import Text, View, find_views, titles
from hullstrength.io.exchange.dxf.window import Window
from hullstrength.io.exchange.parts import Parts

_MOST_LISTED = 20
_DOUBTS = ("drawing-unit-doubtful", "drawing-scale-doubtful", "drawing-off-origin", "drawing-window-cuts")


@dataclass(frozen=True)
class Placing:
    """Each doubt names the options that would read it rightly."""

    path: Path
    sheet: Sheet
    scale: Scale
    texts: list[Text]

    def with_guessed_unit(self, strokes: list[Stroke], parts: Parts) -> "Placing":
        window = self.sheet.window
        views = find_views(Window(window).inside(strokes) if window else strokes, self.scale.millimetres)
        if not views:
            return self
        unit, guessed = self._scale_check(max(views, key=lambda view: view.size)).guessed_unit()
        parts.findings.append(guessed)
        return replace(self, scale=Scale(unit, self.scale.ratio))

    def section(self, strokes: list[Stroke], has_unit: bool, parts: Parts) -> list[Stroke]:
        """The strokes within the window, which must be those of one view."""
        views = whole_views = find_views(strokes, self.scale.millimetres)
        if self.sheet.window:
            window = Window(self.sheet.window)
            strokes = window.inside(strokes)
            views = find_views(strokes, self.scale.millimetres)
            if not views:
                raise self._choice("the window holds no plating", whole_views)
            parts.findings += window.cuts(whole_views, self.sheet, self.scale)
            whole_views = [view for view in whole_views if window.inside(view.strokes)]
        if len(whole_views) > 1:
            holder = "window" if self.sheet.window else "drawing"
            raise self._choice(f"the {holder} holds {len(whole_views):,} views", whole_views)
        if views:
            self._check(View([stroke for view in views for stroke in view.strokes]), has_unit, parts)
        return strokes

    def _scale_check(self, view: View) -> ScaleCheck:
        return ScaleCheck(view.strokes, self.scale, view.written_scale(self.texts))

    def _check(self, view: View, has_unit: bool, parts: Parts) -> None:
        scale = self._scale_check(view)
        origin = OriginCheck(view.strokes, scale.fitting, self.sheet)
        further = "" if origin.is_met else origin.options()
        try:
            parts.findings += scale.findings(has_unit, self.sheet.scale is not None, further)
        except InputError as error:
            raise InputError(f"{error.cause}.{origin.other_readings()}", self.path) from None
        parts.findings += origin.findings(self.path)

    def _choice(self, cause: str, views: list[View]) -> InputError:
        """The refusal that lists the views. Of very many, it lists the largest."""
        largest = sorted(views, key=lambda view: -view.size)[:_MOST_LISTED]
        listed = [view for view in views if view in largest]
        named, lines = titles(listed, self.texts), []
        for number, view in enumerate(listed, 1):
            scale = self._scale_check(view)
            size = view.box.diagonal * scale.fitting.millimetres / 1000
            origin = OriginCheck(view.strokes, scale.fitting, self.sheet)
            name = f"view {number}" + (f", '{named[view]}'" if view in named else "")
            options = f"--window {scale.fitting.typed(*view.window)} {origin.options()} {scale.options()}"
            lines.append(f"  {name}, {size.real:.3g} m by {size.imag:.3g} m: {options.strip()}")
            lines += [f"   {other}"] if (other := scale.other_readings() + origin.other_readings()) else []
        lines += [f"  and {len(views) - len(listed):,} smaller views"] * (len(views) > len(listed))
        if len(views) > 1:
            lines.append(
                "If they are parts of one section, join them, or add `detached` to the layers of a part."
            )
        return InputError("\n".join([f"{cause}. Choose a view with its options:", *lines]), self.path)


@contextmanager
def doubts_first(parts: Parts) -> Iterator[None]:
    """A wrong scale, origin or window is the likely cause of whatever fails after it."""
    try:
        yield
    except InputError as error:
        doubts = [
            found.text for found in of_severity(parts.findings, Severity.WARNING) if found.code in _DOUBTS
        ]
        if not doubts:
            raise
        cause = "\n".join([*doubts, f"As it is read, it cannot be imported: {error.cause}"])
        raise InputError(cause, error.file, error.line) from None
