"""The section as built, with every strake and stiffener labelled, and the same as tables."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np
from matplotlib.axes import Axes

from hullstrength.report.page.dimensions import Spacings, draw_dimensions, main_dimensions, room_for
from hullstrength.report.plotting.figures import BLUE, GREY, new_figure, plain
from hullstrength.report.plotting.labels import Label, font_size_in_units, place_labels
from hullstrength.report.plotting.segments import draw_segments
from hullstrength.report.tables import Column, Table
from hullstrength.section.gauging.members import Inventory, Member
from hullstrength.section.model import Section

_WIDTH, _HIGHEST = 7.1, 8.6  # inches, to fit A4
_MOST_FOR_ONE_SHEET = 90  # members; a whole section with more is drawn in two halves
_MOST_LABELS = 400  # on a sheet. Beyond that none could be read.
_MARGIN = 0.16  # of the drawing's size, for the labels
_STEEL = (
    Column("material", "Material"),
    Column("addition", "Corrosion addition", "mm"),
    Column("loss", "Loss", "mm", optional=True),
)
_PANEL, _NOTE = Column("panel", "Panel"), Column("note", "Note", optional=True)


class Midship:
    def __init__(self, section: Section) -> None:
        self.section = section
        inventory = Inventory(section)
        self.members = [m for m in inventory.members if m.pieces and not m.mirrored]
        self._spacings = Spacings(self.members, inventory.lines)

    def sheets(self) -> Iterator[tuple[str, Axes]]:
        """Each drawing after its caption."""
        port, starboard = ([m for m in self.members if m.side != other] for other in ("starboard", "port"))
        if self.section.symmetric:
            yield "The port half. The section is symmetric.", self._drawn(self.members, 1)
        elif len(self.members) <= _MOST_FOR_ONE_SHEET or len(self.members) in (len(port), len(starboard)):
            yield "The whole section, with port to the right.", self._drawn(self.members, 0)
        else:
            yield "The port half.", self._drawn(port, 1)
            yield "The starboard half.", self._drawn(starboard, -1)

    def strakes(self) -> Table:
        rows = []
        for (index, row), parts in groupby(self.members, lambda m: (m.panel, m.row if m.is_plate else -1)):
            if row >= 0:
                plates, panel = list(parts), self.section.panels[index]
                rows.append(
                    self._steel(plates[0], "transverse framing" if panel.framing == "transverse" else "")
                    | {
                        "number": plates[0].number,
                        "width": sum(plate.breadths["plate"] for plate in plates),
                        "thickness": plates[0].thicknesses["plate"],
                        "span": (panel.span or self.section.frame_spacing or 0) * self.section.millimetres,
                    }
                )
        columns = (
            _PANEL,
            Column("number", "Strake"),
            Column("width", "Width", "mm", decimals=0),
            Column("thickness", "Thickness", "mm"),
            *_STEEL,
            Column("span", "Span", "mm", decimals=0),
            _NOTE,
        )
        return Table(title="Strakes", columns=columns, data=rows)

    def stiffeners(self) -> Table:
        rows = [
            self._steel(bars[0], "")
            | {
                "numbers": _numbers(bars, " to "),
                "profile": self._profile(bars[0]),
                "first": bars[0].start,
                "spacing": spacing,
            }
            for run in self._runs(self.members)
            for bars, spacing in self._spacings.rows(run)
        ]
        columns = (
            _PANEL,
            Column("numbers", "Numbers"),
            Column("profile", "Profile"),
            Column("first", "First, along the panel", "mm", decimals=0),
            Column("spacing", "Spacing", "mm", decimals=0),
            *_STEEL,
            _NOTE,
        )
        return Table(title="Stiffeners", columns=columns, data=rows)

    def _steel(self, member: Member, note: str) -> dict[str, object]:
        idle = "vertically corrugated, carries shear only" if member.corrugated else "carries no load"
        return {
            "panel": member.name,
            "material": self._material(member),
            "addition": member.addition,
            "loss": member.loss or None,
            "note": ", ".join(filter(None, [note, "" if member.effective else idle])) or None,
        }

    def _material(self, member: Member) -> str:
        panel = self.section.panels[member.panel]
        return (
            (panel.plating if member.is_plate else panel.stiffeners)[member.row].material
            or panel.material
            or ""
        )

    def _profile(self, bar: Member) -> str:
        return self.section.panels[bar.panel].stiffeners[bar.row].profile_name

    def _runs(self, members: Sequence[Member]) -> list[list[Member]]:
        """Neighbouring stiffeners that are alike."""

        def kind(bar: Member) -> tuple[object, ...]:
            return bar.panel, self._profile(bar), self._material(bar), bar.addition, bar.loss, bar.effective

        return [list(run) for _, run in groupby((m for m in members if not m.is_plate), kind)]

    def _drawn(self, members: Sequence[Member], side: int) -> Axes:
        pieces = np.array([piece for member in members for piece in member.pieces]) / 1000
        dimensions = main_dimensions(self.section, side)
        y, z = (
            np.array([*own.ravel(), *(at / 1000 for d in dimensions if d.is_height == up for at in d[1:3])])
            for own, up in ((pieces.real, False), (pieces.imag, True))
        )
        margin, (beside, below) = _MARGIN * max(np.ptp(y), np.ptp(z)), room_for(dimensions)
        width, height = np.ptp(y) + 2 * margin, np.ptp(z) + 1.6 * margin
        inch = max(width / (_WIDTH - 0.6 - beside), height / (_HIGHEST - 0.5 - below))  # in m
        across = y.min() - margin, y.max() + margin + beside * inch
        up = z.min() - 0.8 * margin - below * inch, z.max() + 0.8 * margin
        ax = new_figure(_WIDTH, 0.5 + np.ptp(up) / inch).add_subplot()
        ax.set(xlim=across, ylim=up, aspect="equal", xlabel="y, m (port is to the right)", ylabel="z, m")
        spacing = (self.section.frame_spacing or 0) * self.section.millimetres
        frames = f"Frame spacing {spacing:,.0f}. " if spacing else ""
        ax.set_title(f"{frames}Dimensions and spacings (@) are in mm.", loc="left", size=7)
        if pieces.real.min() <= 0 <= pieces.real.max():
            ax.axvline(0, color=GREY, lw=0.4, ls="-.")
        plates, bars = ([m for m in members if m.is_plate == wanted] for wanted in (True, False))
        runs, em = self._runs(bars), font_size_in_units(ax, 1.0)
        _lines(ax, [piece for plate in plates for piece in plate.pieces], "black", 1.1)
        _lines(ax, [seam for plate in plates for seam in _seam_marks(plate, 3000 * em)], "black", 0.5)
        _lines(ax, [line for bar in bars for line in self._outline(bar)], BLUE, 0.7)
        dimensioned = draw_dimensions(ax, dimensions, em)
        if len(plates) + len(runs) > _MOST_LABELS:
            ax.set_title("Too many members to label: see the tables.", loc="right", size=7)
            return ax

        size = 6.0 if len(plates) + len(runs) < 80 else 4.8
        numbered = [_number(ax, bar, em) for bar in bars] if len(bars) <= _MOST_LABELS else []
        first_of_name = {plate.name: plate for plate in reversed(plates)}
        labels = []
        for run in runs:
            places = [
                sum(run[n].pieces[0]) / 2000 for n in (len(run) // 2, len(run) // 4, (3 * len(run)) // 4)
            ]
            labels.append(Label(places[0], self._run_text(run), BLUE, tuple(places[1:])))
        for plate in plates:
            points = (plate.shape.interpolate(share, normalized=True) for share in (0.2, 0.35, 0.65, 0.8))
            others = tuple(complex(point.x, point.y) / 1000 for point in points)
            labels.append(
                Label(plate.middle / 1000, self._strake_text(plate, first_of_name), "black", others)
            )
        place_labels(ax, labels, np.array([*pieces, *numbered, *dimensioned]), size)
        return ax

    def _run_text(self, run: Sequence[Member]) -> str:
        spacings = sorted({round(row.spacing) for row in self._spacings.rows(run) if row.spacing})
        at = f"{spacings[0]}-{spacings[-1]}" if len(spacings) > 2 else "/".join(map(str, spacings))
        first = f"{_numbers(run, '-')}{f' @ {at}' if at else ''}"
        return f"{first}: {self._material(run[0])[:12]}\n{self._profile(run[0])}"

    def _strake_text(self, plate: Member, first_of_name: dict[str, Member]) -> str:
        name = f"{plate.name[:28]}\n" if first_of_name[plate.name] is plate else ""
        number = f"[{plate.number}] " if len(self.section.panels[plate.panel].plating) > 1 else ""
        folds = ", corrugated" if plate.corrugated else ""
        return f"{name}{number}{plate.thicknesses['plate']:.4g} mm {self._material(plate)[:12]}{folds}"

    def _outline(self, bar: Member) -> Iterator[tuple[complex, complex]]:
        toe, tip = bar.pieces[0]
        yield toe, tip
        if width := bar.breadths["flange"]:
            across = 1j * (tip - toe) / abs(tip - toe) * width
            is_tee = self.section.panels[bar.panel].stiffeners[bar.row].sizes.shape == "tee"
            yield (tip - across / 2, tip + across / 2) if is_tee else (tip, tip + across)


def _lines(ax: Axes, pieces: Sequence[tuple[complex, complex]], colour: str, width: float) -> None:
    draw_segments(ax, np.array(pieces) / 1000, color=colour, lw=width)


def _seam_marks(plate: Member, reach: float) -> Iterator[tuple[complex, complex]]:
    (start, second), (last_but_one, end) = plate.pieces[0], plate.pieces[-1]
    for point, along in ((start, second - start), (end, end - last_but_one)):
        across = 1j * along / abs(along) * reach
        yield point - across, point + across


def _number(ax: Axes, bar: Member, em: float) -> tuple[complex, complex]:
    """Writes it beyond the stiffener's tip, and returns the line that it takes up."""
    toe, tip = (point / 1000 for point in bar.pieces[0])
    way = (tip - toe) / abs(tip - toe)
    at = tip + 4.2 * em * way
    ax.text(
        at.real,
        at.imag,
        plain(str(bar.number)),
        color=BLUE,
        size=4.3,
        ha="center",
        va="center",
        in_layout=False,
    )
    return tip, tip + 7.5 * em * way


def _numbers(run: Sequence[Member], joint: str) -> str:
    return str(run[0].number) if len(run) == 1 else f"{run[0].number}{joint}{run[-1].number}"
