"""Choosing the view on a sheet, and checking its scale and origin."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Literal

from hullstrength.errors import InputError
from hullstrength.findings import Severity, of_severity
from hullstrength.io.exchange.dxf.origin import OriginCheck
from hullstrength.io.exchange.dxf.scale import ScaleCheck, guessed_unit
from hullstrength.io.exchange.dxf.sheet import Scale, Sheet
from hullstrength.io.exchange.dxf.strokes import Stroke
from hullstrength.io.exchange.dxf.views import Text, View, find_views, titles, written_scales
from hullstrength.io.exchange.dxf.window import Window
from hullstrength.io.exchange.parts import Parts

UnitSource = Literal["option", "header", "guess"]
_MOST_LISTED = 20
_DOUBTS = ("drawing-unit-doubtful", "drawing-scale-doubtful", "drawing-off-origin", "drawing-window-cuts")


@dataclass(frozen=True)
class Placing:
    """Each doubt names the options that would read it rightly."""

    path: Path
    sheet: Sheet
    scale: Scale
    texts: list[Text]
    unit_source: UnitSource

    def with_guessed_unit(self, strokes: list[Stroke], parts: Parts) -> "Placing":
        window = self.sheet.window
        views = find_views(Window(window).inside(strokes) if window else strokes, self.scale.millimetres)
        if not views:
            return self
        unit, guessed = guessed_unit(max(views, key=lambda view: view.size).strokes, self.scale.ratio)
        parts.findings.append(guessed)
        return replace(self, scale=Scale(unit, self.scale.ratio))

    def section(self, strokes: list[Stroke], parts: Parts) -> list[Stroke]:
        """The strokes of the one view that the window shows. They are uncut, so that each plate has both faces."""
        views = whole_views = find_views(strokes, self.scale.millimetres)
        if self.sheet.window:
            window = Window(self.sheet.window)
            views = find_views(window.inside(strokes), self.scale.millimetres)
            if not views:
                raise self._choice("the window holds no plating", whole_views)
            parts.findings += window.cuts(whole_views, self.sheet, self.scale)
            whole_views = [view for view in whole_views if window.inside(view.strokes)]
            shown = {id(stroke) for view in whole_views for stroke in view.strokes}
            strokes = [stroke for stroke in strokes if id(stroke) in shown or window.meets(stroke.points)]
        if len(whole_views) > 1:
            holder = "window" if self.sheet.window else "drawing"
            raise self._choice(f"the {holder} holds {len(whole_views):,} views", whole_views)
        if views:
            self._check([stroke for view in views for stroke in view.strokes], parts)
        return strokes

    def _check(self, strokes: list[Stroke], parts: Parts) -> None:
        check = ScaleCheck(strokes, self.scale, written_scales(self.texts))
        origin_at = cache(lambda scale: OriginCheck(strokes, scale, self.sheet))

        def further(scale: Scale) -> str:
            """An origin that is advised for the scale as it is read may not suit this one."""
            return (
                "" if origin_at(scale).is_met and origin_at(self.scale).is_met else origin_at(scale).options()
            )

        def choices() -> list[str]:
            lines = check.choices(further)
            return [*lines, *filter(None, [origin_at(check.candidates[0]).other_readings().strip()])]

        is_given = self.unit_source == "option" or self.sheet.scale is not None
        try:
            parts.findings += check.findings(choices, self.unit_source == "header", is_given)
        except InputError as error:
            raise InputError(error.cause, self.path) from None
        parts.findings += origin_at(self.scale).findings(self.path)

    def _choice(self, cause: str, views: list[View]) -> InputError:
        """The refusal that lists the views. Of very many, it lists the largest."""
        largest = sorted(views, key=lambda view: -view.size)[:_MOST_LISTED]
        listed = [view for view in views if view in largest]
        named, lines = titles(listed, self.texts), []
        for number, view in enumerate(listed, 1):
            lines += self._offer(view, f"view {number}" + (f", '{named[view]}'" if view in named else ""))
        lines += [f"  and {len(views) - len(listed):,} smaller views"] * (len(views) > len(listed))
        if len(views) > 1:
            lines.append(
                "If they are parts of one section, join them, or add `detached` to all the layers of a part."
            )
        return InputError("\n".join([f"{cause}. Choose a view with its options:", *lines]), self.path)

    def _offer(self, view: View, name: str) -> list[str]:
        check = ScaleCheck(view.strokes, self.scale, written_scales(self.texts))
        origin_at = cache(lambda scale: OriginCheck(view.strokes, scale, self.sheet))

        def placed(scale: Scale) -> str:
            return f"--window {scale.typed(*view.window)} {origin_at(scale).options()}"

        if scale := check.agreed:
            lines = [f"  {name}, {check.size(scale)}: {placed(scale)} {check.options(scale)}".rstrip()]
        else:
            lines = [f"  {name}, whose scale is not certain:", *(f"    {c}" for c in check.choices(placed))]
        other = origin_at(scale or check.candidates[0]).other_readings()
        return lines + [f"   {other}"] * bool(other)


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
