"""A small tanker of round sizes, and gauging tables for it."""

from pathlib import Path

import openpyxl
from shapes import bars, panel

import hullstrength as hs

CASES = Path(__file__).parent / "cases" / "survey"
PRODUCT_TANKER = "../ships/mr-tanker.yaml"
SHIP = {
    "type": "tanker", "double_side": True, "length_m": 160, "breadth_m": 24, "depth_m": 14, "draught_m": 10,
    "block_coefficient": 0.8, "still_water_kNm": {"at_sea": {"hogging": 600_000, "sagging": 500_000}},
}  # fmt: skip


def tanker(**changes):
    """Half of a box 24 by 14 m, with a centreline bulkhead. Each wall has a longitudinal every metre."""

    def wall(name, line, thickness, count, side):
        rows = bars(list(range(1000, 1000 * count + 1, 1000)), side, "T 400x12+150x20")
        return panel(name, line, thickness, stiffeners=rows, corrosion=3)

    bottom = wall("bottom", [[0, 0], [12_000, 0]], None, 11, "up")
    bottom["strakes"] = [{"width": 1500, "thickness": 22}, {"thickness": 20}]
    panels = [
        bottom,
        wall("side", [[12_000, 0], [12_000, 14_000]], 18, 13, "inboard"),
        wall("deck", [[0, 14_000], [12_000, 14_000]], 20, 11, "down"),
        wall("bulkhead", [[0, 0], [0, 14_000]], 16, 13, "left"),
    ]
    return {"symmetric": True, "frame_spacing": 3000, "ship": SHIP, "panels": panels} | changes


def gauged(folder, text, data=None):
    path = folder / "gaugings.csv"
    path.write_text(text, encoding="utf-8")
    return hs.apply_gaugings(hs.Section(**(data or tanker())), path)


def surveyed(section, table, **options):
    return hs.diminution(hs.apply_gaugings(hs.load_section(CASES / section), CASES / table, **options))


def blocks(result):
    return [finding.code for finding in result.findings if finding.severity == "blocking"]


def save(path, *sheets):
    """Rows of texts, as a CSV file or, if there are several sheets, a workbook."""
    if len(sheets) == 1:
        (path := path.with_suffix(".csv")).write_text("\n".join(",".join(row) for row in sheets[0]))
        return path
    book = openpyxl.Workbook(write_only=True)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append([float(c) if c.replace(".", "", 1).isdigit() else c or None for c in row])
    book.save(path := path.with_suffix(".xlsx"))
    return path


def table(folder, *sheets, name="table"):
    return save(folder / name, *([line.split(",") for line in text.split("\n")] for text in sheets))


def codes(result):
    return [finding.code for finding in result.findings]
