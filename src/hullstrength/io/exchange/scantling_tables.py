"""Scantling tables: a row for each straight or curved plate, and a row for each stiffener."""

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from hullstrength.errors import InputError, suggestion
from hullstrength.findings import warning
from hullstrength.io.exchange.parts import (
    JOINED,
    MAX_SEGMENTS,
    Bar,
    Metal,
    Parts,
    PlateScantlings,
    Stiffening,
    Traits,
    arc_points,
)
from hullstrength.io.exchange.values import check_plating, named_steel, profile_name, usual_modulus
from hullstrength.io.sheets.reader import Column, NoRowsError, Table, read_table
from hullstrength.io.sheets.source import MissingColumnsError

Cells = dict[str, Any]  # a row without its blank cells

_PANEL = Column("panel", "text", False, ("panel_name", "name"))
_STEEL = (
    Column("yield_MPa", "number", False, ("yield_stress", "yield_strength", "fy", "ReH")),
    Column("material", "text", False, ("grade",)),
    Column("youngs_modulus_MPa", "number", False, ("E",)),
    Column("corrosion_mm", "number", False),
    Column("loss_mm", "number", False),
    Column("effective", "flag", False),
    Column("density_kg_m3", "number", False, ("density",)),
    Column("haz_yield_MPa", "number", False, ("haz_yield_stress",)),
    Column("haz_width_mm", "number", False),
)
_STEEL_FIELDS = {
    "yield_MPa": "yield_stress", "youngs_modulus_MPa": "youngs_modulus", "corrosion_mm": "corrosion",
    "loss_mm": "loss", "density_kg_m3": "density", "haz_yield_MPa": "haz_yield_stress",
    "haz_width_mm": "haz_width",
}  # fmt: skip
PLATE_COLUMNS = (
    _PANEL,
    *(Column(f"{name}_mm") for name in ("y1", "z1", "y2", "z2")),
    Column("thickness_mm", aliases=("t", "plate_thickness")),
    *_STEEL,
    Column("radius_mm", "number", False),
    Column("span_mm", "number", False, ("frame_spacing",)),
    Column("framing", "text", False),
    Column("residual_stress_ratio", "number", False, ("residual_stress",)),
    Column("residual_eta", "number", False),
    *(Column(name, "flag", False) for name in ("residual_from_weld", "opening", "detached")),
    Column("join_tolerance_mm", "number", False),
    Column("efficiency", "number", False),
    Column("corrugated", "text", False),
)
STIFFENER_COLUMNS = (
    _PANEL,
    *map(Column, ("y_mm", "z_mm", "web_dir_y", "web_dir_z")),
    Column("profile", "text"),
    *_STEEL,
    Column("sniped", "flag", False),
)


def read_scantlings(paths: Sequence[Path]) -> Parts:
    """Files in any order, each with plates, stiffeners or, in a workbook, both."""
    parts = Parts(paths[0].stem.removesuffix("plates").removesuffix("stiffeners").strip("-_ ") or "Section")
    stiffened = False
    for path in paths:
        plates, stiffeners = _tables_in(path, parts)
        stiffened |= stiffeners is not None
        for table, columns, add in (
            (plates, PLATE_COLUMNS, _add_plate),
            (stiffeners, STIFFENER_COLUMNS, _add_bar),
        ):
            for row, cells in enumerate(_rows(table, columns) if table else ()):
                assert table is not None
                try:
                    add(parts, cells, path, int(table.lines[row]))
                except InputError as error:
                    raise table.error(row, error.cause) from None
    if not parts.segments:
        raise InputError("there is no table of plates: give it too, as a file or a sheet", paths[0])
    if not stiffened:
        parts.findings.append(
            warning("import-unstiffened", "There is no table of stiffeners, so the plating is unstiffened.")
        )
    return parts


def _tables_in(path: Path, parts: Parts) -> list[Table | None]:
    tables: list[Table | None] = []
    misses: list[MissingColumnsError] = []
    for columns in (PLATE_COLUMNS, STIFFENER_COLUMNS):
        tables.append(None)
        try:
            tables[-1] = table = read_table(path, columns, max_rows=MAX_SEGMENTS, skip_hidden=True)
            parts.findings += table.findings
            if 1000 in (table.factors.get("y1_mm"), table.factors.get("y_mm")):
                parts.length_unit = "m"
        except MissingColumnsError as error:
            misses.append(error)
        except NoRowsError:
            if columns is PLATE_COLUMNS:
                raise
    nearest = max(misses, key=lambda miss: miss.found, default=None)
    # A sheet with some of a table's own columns is that table with a slip in it.
    if nearest is not None and (len(misses) == 2 or nearest.found >= 2):
        raise nearest
    return tables


def _rows(table: Table, columns: Sequence[Column]) -> Iterator[Cells]:
    table.refuse_problems()
    present = {
        column.name: table.texts(column.name)
        if column.kind == "text"
        else table.numbers(column.name).tolist()
        for column in columns
        if table.has(column.name)
    }
    for values in zip(*present.values(), strict=True):
        cells = zip(present, values, strict=True)
        yield {
            name: cell for name, cell in cells if (cell if isinstance(cell, str) else not math.isnan(cell))
        }


def _steel(cells: Cells) -> Metal:
    given = {field: cells[column] for column, field in _STEEL_FIELDS.items() if column in cells}
    given |= {"effective": bool(cells["effective"])} if "effective" in cells else {}
    return named_steel(cells.get("material", ""), given, "yield_MPa, or a ship grade as material")


def _add_plate(parts: Parts, cells: Cells, path: Path, line: int) -> None:
    framing = cells.get("framing", "longitudinal").lower()
    if framing not in ("longitudinal", "transverse", "l", "t"):
        raise InputError(
            f"unknown framing '{framing}'. {suggestion(framing, ['longitudinal', 'transverse'])}"
        )
    if (corrugated := cells.get("corrugated", "no").lower()) not in ("vertical", "no"):
        raise InputError(f"corrugated is '{corrugated}': write vertical, or leave the cell empty")
    traits = Traits(
        span=cells.get("span_mm"),
        transverse=framing.startswith("t"),
        residual_stress=cells.get("residual_stress_ratio", 0.0),
        eta=cells.get("residual_eta"),
        weld=bool(cells.get("residual_from_weld")),
        detached=bool(cells.get("detached")),
        efficiency=cells.get("efficiency", 1.0),
        corrugated=corrugated == "vertical",
    )
    plating = check_plating(
        PlateScantlings(cells["thickness_mm"], _steel(cells), traits, bool(cells.get("opening")))
    )
    points = [complex(cells["y1_mm"], cells["z1_mm"]), complex(cells["y2_mm"], cells["z2_mm"])]
    chord = abs(points[1] - points[0])
    if (radius := cells.get("radius_mm")) and chord:
        if chord > 2 * abs(radius) + JOINED:
            raise InputError(f"a radius of {abs(radius):g} mm cannot span ends that are {chord:g} mm apart")
        points = arc_points(points[0], points[1], 2 * math.asin(max(-1, min(chord / (2 * radius), 1))))
    if "join_tolerance_mm" in cells:
        parts.join_tolerance = max(parts.join_tolerance or 0.0, cells["join_tolerance_mm"])
    panel = cells.get("panel", "")
    parts.add_plating(parts.entity("plate row", panel, path, line), panel, points, plating)


def _add_bar(parts: Parts, cells: Cells, path: Path, line: int) -> None:
    web = complex(cells["web_dir_y"], cells["web_dir_z"])
    if abs(web) < 1e-9:
        raise InputError("web_dir_y and web_dir_z are both zero: give the direction of the web")
    stiffening = Stiffening(profile_name(cells["profile"]), _steel(cells), bool(cells.get("sniped")))
    panel, toe = cells.get("panel", ""), complex(cells["y_mm"], cells["z_mm"])
    parts.add_bar(Bar(parts.entity("stiffener row", panel, path, line), panel, toe, web, stiffening))


def scantling_columns(parts: Parts) -> dict[str, dict[str, list[Any]]]:
    """The two tables. An optional column is there only if some row needs it."""
    plates = [
        {"panel": s.panel, "thickness_mm": s.plating.thickness, "opening": s.plating.opening or None}
        | _point("y1_mm", "z1_mm", s.start, 4)
        | _point("y2_mm", "z2_mm", s.end, 4)
        | _steel_cells(s.plating.steel)
        | _traits_cells(s.plating.traits)
        | {"join_tolerance_mm": parts.join_tolerance}
        for s in parts.segments
    ]
    stiffeners = [
        {"panel": bar.panel, "profile": bar.stiffening.profile, "sniped": bar.stiffening.sniped or None}
        | _point("y_mm", "z_mm", bar.toe, 4)
        | _point("web_dir_y", "web_dir_z", bar.web, 6)
        | _steel_cells(bar.stiffening.steel)
        for bar in parts.bars
    ]
    return {"plates": _columns(plates, PLATE_COLUMNS), "stiffeners": _columns(stiffeners, STIFFENER_COLUMNS)}


def _point(y: str, z: str, point: complex, digits: int) -> Cells:
    return {y: round(point.real, digits) + 0.0, z: round(point.imag, digits) + 0.0}


def _steel_cells(steel: Metal) -> Cells:
    return {
        "yield_MPa": steel.yield_stress,
        "material": steel.name or None,
        "youngs_modulus_MPa": None
        if steel.youngs_modulus == usual_modulus(steel.name)
        else steel.youngs_modulus,
        "corrosion_mm": steel.corrosion or None,
        "loss_mm": steel.loss or None,
        "effective": steel.effective,
        "density_kg_m3": steel.density,
        "haz_yield_MPa": steel.haz_yield_stress,
        "haz_width_mm": steel.haz_width,
    }


def _traits_cells(traits: Traits) -> Cells:
    return {
        "span_mm": traits.span,
        "framing": "transverse" if traits.transverse else None,
        "residual_stress_ratio": traits.residual_stress or None,
        "residual_eta": traits.eta,
        "residual_from_weld": traits.weld or None,
        "detached": traits.detached or None,
        "efficiency": None if traits.efficiency == 1 else traits.efficiency,
        "corrugated": "vertical" if traits.corrugated else None,
    }


def _columns(rows: list[Cells], columns: Sequence[Column]) -> dict[str, list[Any]]:
    filled = {column: [row.get(column.name) for row in rows] for column in columns}
    return {
        column.name: cells
        for column, cells in filled.items()
        if column.required or column.name in ("panel", "yield_MPa") or any(cell is not None for cell in cells)
    }
