"""`rule-check --gaugings` on the example tanker, with workbooks of more and more readings in three layouts."""

import random
import sys
import tempfile
from itertools import count, islice, product
from pathlib import Path

import openpyxl
from limits import capped

import hullstrength as hs
from hullstrength.io.gaugings.blank_table import blank_table
from hullstrength.resources import shipped

SHIP = shipped("sections/double-hull-tanker.yaml")
RNG = random.Random(1)


def gauged(built):
    return round(built - RNG.uniform(0.2, 1.2), 1)


def positions(readings):
    """Our own table, with every member at frame after frame."""
    table = blank_table(hs.load_section(SHIP), "")
    keys = ["member", "plate", "part", "y_mm", "z_mm", "as_built_mm"]
    members = list(zip(*(table[key] for key in keys), strict=True))
    rows = ([frame, *row, gauged(row[-1]), gauged(row[-1])] for frame in count(1) for row in members)
    return {"Gaugings": [["frame", *keys, "port_mm", "starboard_mm"], *islice(rows, readings // 2)]}


def side_by_side(readings):
    """Form TM3, with three frames on each sheet."""
    bars = [
        (f"{place} longitudinal", f"L{n}", 12)
        for place, last in (("Deck", 24), ("Bottom", 21))
        for n in range(1, last + 1)
    ]

    def sheet(first):
        titles = [
            cell
            for n in range(3)
            for cell in (f"TRANSVERSE SECTION AT FRAME NUMBER {first + n}", *[None] * 6)
        ]
        upper = [
            "Item No.",
            "Org. Thk. mm",
            "Max. Alwb. Dim. mm",
            "Gauged",
            None,
            "Diminution P",
            "Diminution S",
        ]
        rows = [
            ["STRUCTURAL MEMBER", *titles],
            [None, *upper * 3],
            [None, *[None, None, None, "P", "S", "mm", "mm"] * 3],
        ]
        for name, label, built in bars:
            pairs = [(gauged(built), gauged(built)) for _ in range(3)]
            rows.append(
                [name, *(cell for p, s in pairs for cell in (label, built, 3, p, s, built - p, built - s))]
            )
        return rows

    return {f"TM3 {n}": sheet(3 * n) for n in range(readings // (6 * len(bars)))}


def along_the_ship(readings):
    """Form TM1, with one page after another."""
    rows = []
    for page in range(readings // 100):
        name, built = [("Stringer plate", 19.5), ("Sheer strake", 19.5), ("1st strake outboard", 18)][
            page % 3
        ]
        rows += [["TM1-DHT"], ["STRAKE POSITION", name]]
        rows += [
            ["PLATE POSITION", "No. or Letter", "Org. Thk. mm", "Forward Reading", None, "Aft Reading", None]
        ]
        rows += [[None, None, None, "P", "S", "P", "S"]]
        rows += [[f"{n}th aft", f"{page}-{n}", built, *(gauged(built) for _ in range(4))] for n in range(25)]
    return {"TM1": rows}


def timed(folder, layout, readings):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in layout(readings).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path := folder / f"{layout.__name__}.xlsx")
    label = f"{layout.__name__}, {readings:,} readings"
    return capped(label, 0, "rule-check", SHIP, "--gaugings", path, most_seconds=20, most_megabytes=500)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        runs = product((positions, side_by_side, along_the_ship), (12_500, 25_000, 50_000))
        sys.exit(not all([timed(Path(folder), *run) for run in runs]))  # noqa: C419 (every run is shown)
