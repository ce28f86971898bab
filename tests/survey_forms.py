"""A generated hull whose members have the names of the IACS forms, and its readings written in the forms' layouts."""

import csv
from dataclasses import dataclass, field
from itertools import pairwise

import openpyxl

SIDES = ("port", "starboard")
SHEETS = {
    "deck": ("TM2-DHT (i)", "Report on THICKNESS MEASUREMENT OF SHELL AND DECK PLATING", "STRAKE POSITION"),
    "shell": ("TM2-DHT (ii)", "Report on THICKNESS MEASUREMENT OF SHELL PLATING", "STRAKE POSITION"),
    "inner": ("TM3-DHT", "Report on THICKNESS MEASUREMENT OF LONGITUDINAL MEMBERS", "STRUCTURAL MEMBER"),
}


@dataclass
class Piece:
    """A plate, or a longitudinal with a thickness for its web and one for its flange."""

    form: str
    name: str  # in full
    label: str
    y: float
    z: float
    built: dict[str, float]
    panel: str = ""  # of a plate, whose middle may lie on a joint
    readings: dict[tuple[str, str, str], float] = field(default_factory=dict)  # by frame, part and side

    @property
    def short_name(self):
        return (
            self.name if self.name.startswith("1st") or not self.name[0].isdigit() else self.name.split()[0]
        )


def ordinal(n):
    return f"{n}{'th' if 10 < n < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(n % 10, 'th')}"


def hull(rng):
    """A section with a double bottom, drawn in any direction and under any names, and its pieces."""
    half, depth = rng.choice([8000, 9600, 12_000]), rng.choice([8000, 9600, 11_200])
    panels, pieces = [], []

    def wall(names, start, end, side, bar_name, first_number=1):
        length = abs(end - start)
        count = rng.randint(-(-int(length) // 3500), int(length // 1600))
        seams = [length * n / count for n in range(count + 1)]
        built = [rng.choice([16, 16, 17.5, 19]) for _ in range(count)]
        at = [start + (end - start) * (one + other) / 2 / length for one, other in pairwise(seams)]
        toes = list(range(800, int(length), 800))
        sizes = [rng.choice([(11, 16), (12, 18)]) for _ in toes]
        for number, (toe, (web, flange)) in enumerate(zip(toes, sizes, strict=True), first_number):
            point = start + (end - start) * toe / length
            pieces.append(
                Piece("inner", bar_name, f"L{number}", point.real, point.imag, {"web": web, "flange": flange})
            )
        is_turned = rng.random() < 0.5
        line = [[point.real, point.imag] for point in ((end, start) if is_turned else (start, end))]
        strakes = [{"width": length / count, "thickness": t} for t in built[:: -1 if is_turned else 1]]
        del strakes[-1]["width"]
        stiffeners = [
            {"profile": f"T 350x{web}+150x{flange}", "at": [length - toe if is_turned else toe], "side": side}
            for toe, (web, flange) in zip(toes, sizes, strict=True)
        ]
        panels.append({"name": rng.choice(names), "line": line, "strakes": strakes, "stiffeners": stiffeners})
        return [
            (point.real, point.imag, {"plate": t}, panels[-1]["name"])
            for point, t in zip(at, built, strict=True)
        ], len(toes)

    bottom, below = wall(["bottom", "Bottom shell", "P1"], 0j, half + 0j, "up", "Bottom longitudinal")
    side, _ = wall(
        ["side", "shell", "P2"],
        half + 0j,
        complex(half, depth),
        "inboard",
        "Side shell longitudinal",
        rng.choice([1, below + 1]),
    )
    deck, _ = wall(
        ["deck", "Upper deck", "P3"], depth * 1j, complex(half, depth), "down", "Deck longitudinal"
    )
    inner, _ = wall(
        ["inner bottom", "Tank top", "P4"], 1200j, half + 1200j, "down", "Inner bottom longitudinal"
    )
    names = [
        "Stringer Plate",
        *(f"{ordinal(n)} strake inboard" for n in range(1, len(deck) - 1)),
        "centre strake",
    ]
    plates = [
        Piece("deck", name, "ABCDEFGHJ"[n], *at)
        for n, (name, at) in enumerate(zip(names, deck[::-1], strict=True))
    ]
    sheer, *shell = (bottom + side)[::-1]
    plates.append(Piece("deck", "sheer strake", "S", *sheer))
    names = [*(f"{ordinal(n)} below sheer strake" for n in range(1, len(shell))), "keel strake"]
    plates += [Piece("shell", name, "", *at) for name, at in zip(names, shell, strict=True)]
    plates += [Piece("inner", "Inner bottom plating", f"IB{n}", *at) for n, at in enumerate(inner, 1)]
    ship = {
        "type": "general-cargo", "length_m": 6 * half / 500, "breadth_m": half / 500, "depth_m": depth / 1000,
        "block_coefficient": 0.75, "still_water_kNm": {"at_sea": {"hogging": 60_000, "sagging": 50_000}},
    }  # fmt: skip
    rng.shuffle(panels)
    steel = [panel | {"material": "AH32", "corrosion": 3} for panel in panels]
    return {"symmetric": True, "frame_spacing": 2400, "ship": ship, "panels": steel}, plates + pieces


def gauge(rng, pieces, frames, may_fail=True):
    """The limit is a fifth of the thickness. In half of the surveys, one reading is past it."""
    for piece in pieces:
        for key in ((frame, part, side) for frame in frames for part in piece.built for side in SIDES):
            piece.readings[key] = round(piece.built[key[1]] - rng.uniform(0.1, 1.5), 1)
    if may_fail and rng.random() < 0.5:
        key = rng.choice(list((piece := rng.choice(pieces)).readings))
        piece.readings[key] = round(0.8 * piece.built[key[1]] - rng.uniform(0.2, 1), 1)


@dataclass
class Style:
    frames: str = "side by side"  # or "title rows", "pages" or "sheets"
    limit: str = "mm"  # or "%", "% cells" or "csr"
    one_cell: bool = False  # for a web and its flange
    one_tier: bool = False
    number_apart: bool = False  # a frame's number has its own cell
    file: str = "merged"  # or "unmerged", "one sheet", "csv" or "semicolons"

    @classmethod
    def any(cls, rng):
        return cls(
            rng.choice(["side by side", "side by side", "title rows", "pages", "sheets"]),
            rng.choice(["mm", "%", "% cells", "csr"]),
            *(rng.random() < 0.4 for _ in range(3)),
            rng.choice(["merged", "unmerged", "one sheet", "csv", "semicolons"]),
        )


def _headings(style, form):
    """Of one section: the upper and the lower tier."""
    label = "Item No." if form == "inner" else "No. or Letter"
    if style.limit == "csr":
        upper = [label, "As Built Thk. mm", "Vol. Thk. Add. mm", "Ren. Thk. mm", "Gauged Thk. mm (b)", ""]
        return [*upper, "Remaining Corr. Addition, mm (b)-(a)", ""], ["", "", "", "(a)", "P", "S", "P", "S"]
    upper = [label, "Org. Thk.", "Max. Alwb. Dim.", "Gauged", "", "Diminution P", "", "Diminution S", ""]
    unit = {"mm": "mm", "%": "%", "% cells": ""}[style.limit]
    return upper, ["", "mm", unit, "P", "S", "mm", "%", "mm", "%"]


def _cells(style, piece, frame, parts):
    def figures(part):
        built, gauged = piece.built[part], [piece.readings[frame, part, side] for side in SIDES]
        if style.limit == "csr":
            return [built, 0, 0.8 * built, *gauged, *(each - 0.8 * built for each in gauged)]
        losses = [figure for each in gauged for figure in (built - each, 100 * (1 - each / built))]
        return [built, {"mm": built / 5, "%": 20, "% cells": "20%"}[style.limit], *gauged, *losses]

    rows = [[f if isinstance(f, str) else round(f, 2) for f in figures(part)] for part in parts]
    joined = (
        [web if web in (0, 20, "20%") else f"{web}/{flange}" for web, flange in zip(*rows, strict=True)]
        if len(rows) > 1
        else rows[0]
    )
    return [piece.label, *joined]


def _body(style, pieces, frames):
    for piece in pieces:
        for parts in [list(piece.built)] if style.one_cell else [[part] for part in piece.built]:
            name = piece.short_name + (f" {parts[0]}" if parts in (["web"], ["flange"]) else "")
            yield [name, *(cell for frame in frames for cell in _cells(style, piece, frame, parts))]


def _page(style, form, frames, body):
    code, title, first = SHEETS[form]
    upper, lower = _headings(style, form)
    tiers = [upper, lower]
    if style.one_tier:
        groups = [text or upper[n - 1] for n, text in enumerate(upper)]
        tiers = [[f"{group} {own}".strip() for group, own in zip(groups, lower, strict=True)]]
    sections = []
    for order, frame in zip(["FIRST", "SECOND", "THIRD"], frames, strict=False):
        text = f"{order} TRANSVERSE SECTION AT FRAME NUMBER"
        cells = [text, "", "", "", int(frame)] if style.number_apart else [f"{text} {frame}"]
        sections += cells + [""] * (len(upper) - len(cells))
    header = [[""] + tier * max(len(frames), 1) for tier in tiers]
    header = [["", *sections], *header] if frames else header
    header[0][0] = first
    total = [["TOPSIDE TOTAL", "", 1234.5, "", 1180.2, 1175.9]] if form == "deck" else []
    top = [[code, "", title], [], ["Ship's name: EXAMPLE", "", "", "Class Identity No.", "", 12345], []]
    return [*top, *header, *body, *total, [], ["Operators Signature......"]]


def forms(style, pieces, frames):
    """By the names of their sheets."""
    sheets = {}
    for form, (code, *_) in SHEETS.items():
        own = [piece for piece in pieces if piece.form == form]
        if style.frames == "side by side":
            sheets[code] = _page(style, form, frames, _body(style, own, frames))
        elif style.frames == "title rows":
            titles = {f: ["Frame No.", int(f)] if style.number_apart else [f"Fr. {f}"] for f in frames}
            sheets[code] = _page(
                style, form, [], [r for f in frames for r in (titles[f], *_body(style, own, [f]))]
            )
        elif style.frames == "pages":
            sheets[code] = [row for f in frames for row in _page(style, form, [f], _body(style, own, [f]))]
        else:
            sheets |= {f"{code} Fr {f}": _page(style, form, [], _body(style, own, [f])) for f in frames}
    sheets["TM4"] = [
        ["TM4-DHT", "", "Report on THICKNESS MEASUREMENT OF TRANSVERSE STRUCTURAL MEMBERS"],
        ["STRUCTURAL MEMBER", "ITEM", "Original Thickness mm", "Max. Alwb. Dim. mm", "Gauged P", "Gauged S"],
        ["deck", "web", 12, 3, 11.2, 11.4],
    ]
    return sheets


def tm1(style, pieces, frame):
    """A page for each strake of the deck and the shell. The mean of its forward and aft readings is the frame's."""
    groups = ["Gauged", "", "Diminution P", "", "Diminution S", ""]
    rows = []
    for piece in (piece for piece in pieces if piece.form != "inner"):
        built = piece.built["plate"]
        ends = [
            [round(piece.readings[frame, "plate", side] + off, 1) for side in SIDES] for off in (0.1, -0.1)
        ]
        rows += [
            ["TM1-DHT", "Report on THICKNESS MEASUREMENT of ALL DECK PLATING"],
            ["STRAKE POSITION", piece.name],
        ]
        if style.limit == "csr":
            pair = ["Gauged Thk. mm (b1)", "", "Remaining Corr. Addition, mm (c1)=(b1)-(a)", ""]
            rows += [
                ["PLATE POSITION", "No. or Letter", "As Built Thk. mm", "Voluntary Thickness Addition mm",
                 "Renewal Thickness mm (a)", "Forward Reading", "", "", "", "Aft Reading", "", "", "",
                 "Mean Remaining Corr. Addition, mm [(c1)+(c2)]/2", ""],
                ["", "", "", "", "", *pair, *pair],
                ["", "", "", "", "", *"PS" * 5],
            ]  # fmt: skip
            figures = [
                0,
                round(0.8 * built, 2),
                *(f for end in ends for f in (*end, *(round(t - 0.8 * built, 2) for t in end))),
                "",
                "",
            ]
        else:
            rows += [
                ["PLATE POSITION", "No. or Letter", "Org. Thk. mm", "Forward Reading", *[""] * 5,
                 "Aft Reading", *[""] * 5, "Mean Diminution %", "", "Maximum Allowable Diminution"],
                ["", "", "", *groups, *groups, "", "", ""],
                ["", "", "", *["P", "S", "mm", "%", "mm", "%"] * 2, "P", "S", "mm"],
            ]  # fmt: skip
            figures = [
                *(f for p, s in ends for f in (p, s, round(built - p, 1), "", round(built - s, 1), "")),
                "",
                "",
                built / 5,
            ]
        rows += [["2nd forward"], ["1st"], ["Amidships", "7", built, *figures], ["1st aft"], ["2nd"]]
    return rows


def save(path, sheets, file):
    """A text table has the sheets one below the other, and no sheet's name, so it keeps only what the rows say."""
    if file in ("csv", "semicolons", "one sheet"):
        sheets = {"Report": [row for rows in sheets.values() for row in rows]}
    if file in ("csv", "semicolons"):
        rows, mark = sheets["Report"], ";" if file == "semicolons" else ","
        width = max(map(len, rows))
        with (path := path.with_suffix(".csv")).open("w", newline="") as stream:
            for row in rows:
                texts = [
                    str(c).replace(".", ",")
                    if mark == ";" and str(c)[-1:].isdigit() and str(c)[0] in "-0123456789"
                    else c
                    for c in row
                ]
                csv.writer(stream, delimiter=mark).writerow(texts + [""] * (width - len(row)))
        return path
    book = openpyxl.Workbook()
    book.active.append(["Ultrasonic thickness measurements"])
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for line, row in enumerate(rows, 1):
            sheet.append([None if cell == "" else 0.2 if cell == "20%" else cell for cell in row] or [None])
            for place, cell in enumerate(row, 1):
                if cell == "20%":
                    sheet.cell(line, place).number_format = "0%"
                elif (
                    file == "merged"
                    and str(cell).startswith(("Gauged", "Dimin", "Remain"))
                    and row[place : place + 1] == [""]
                ):
                    sheet.merge_cells(start_row=line, end_row=line, start_column=place, end_column=place + 1)
    book.save(path := path.with_suffix(".xlsx"))
    return path
