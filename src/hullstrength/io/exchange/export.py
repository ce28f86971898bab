"""Writing a section as tables or a drawing, and naming all that they cannot hold."""

from collections.abc import Iterator
from pathlib import Path

from pydantic import BaseModel

from hullstrength.errors import InputError
from hullstrength.findings import Finding, note, warning
from hullstrength.io.exchange.members import section_parts
from hullstrength.io.exchange.scantling_tables import scantling_columns
from hullstrength.io.sheets.writer import csv_bytes, workbook_bytes
from hullstrength.section.materials import Material
from hullstrength.section.model import Section
from hullstrength.section.panels import Opening, Panel, Steelwork, Stiffeners, Strake, TensionStrip
from hullstrength.section.profiles import Profile

# What an import gives back. Any other key is named, so a new one cannot be lost in silence.
CARRIED: dict[type[BaseModel], str] = {
    Section: "format name length_unit symmetric frame_spacing residual_stress join_tolerance materials panels",
    Steelwork: "material corrosion loss effective",
    Panel: "name line thickness strakes stiffeners openings framing corrugated span residual_stress efficiency "
    "detached",
    Strake: "width thickness",
    Stiffeners: "profile at first spacing count side sniped",
    Opening: "start width",
    Profile: "shape web_height web_thickness flange_width flange_thickness",
    TensionStrip: "eta",
    Material: "yield_stress youngs_modulus density haz_yield_stress haz_width",
}
_CONSEQUENCES = {
    "elements": "so a section imported from the export will have another strength",
    "ship": "so add it again before a rule check",
    "load_cases": "so add them again before a check of the panels",
    "strength_deck": "so check the one that an import proposes",
    "description": "as only the steel is",
}


def export_files(section: Section, name: str) -> tuple[dict[str, bytes], tuple[Finding, ...]]:
    """File names and contents for a name such as `ship.dxf`, and findings of what they cannot hold."""
    stem, suffix = Path(name).stem, Path(name).suffix.lower()
    if suffix not in (".csv", ".xlsx", ".dxf"):
        raise InputError(f"cannot tell the format from '{name}': end the name with .csv, .xlsx or .dxf")
    parts = section_parts(section)
    findings = [*parts.findings, *left_behind(section)]
    if suffix == ".dxf":
        from hullstrength.io.exchange.dxf.writer import dxf_bytes

        content, of_the_drawing = dxf_bytes(parts)
        return {name: content}, (*findings, *of_the_drawing)
    tables = scantling_columns(parts)
    if suffix == ".xlsx":
        return {name: workbook_bytes(tables)}, tuple(findings)
    return {f"{stem}-{title}.csv": csv_bytes(columns) for title, columns in tables.items()}, tuple(findings)


def left_behind(section: Section) -> list[Finding]:
    findings = [
        (note if key == "description" else warning)(
            "export-key-left-out",
            f"`{key}` is not exported, {_CONSEQUENCES.get(key, 'so add it again after an import')}.",
        )
        for key in dict.fromkeys(_not_carried(section, ""))
    ]
    used = section.materials_used.values()
    if unused := [
        name for name, material in section.materials.items() if not any(material is u for u in used)
    ]:
        findings.append(
            note(
                "export-unused-material",
                f"`materials` that no member uses are not exported: {', '.join(unused[:20])}.",
            )
        )
    return findings


def _not_carried(value: object, path: str) -> Iterator[str]:
    """Keys that differ from their defaults, as in `panels.strakes.colour`."""
    if isinstance(value, tuple | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _not_carried(item, path)
    elif isinstance(value, BaseModel):
        carried = " ".join(CARRIED.get(kind, "") for kind in type(value).__mro__).split()
        for name, field in type(value).model_fields.items():
            if name in carried:
                yield from _not_carried(getattr(value, name), f"{path}{name}.")
            elif getattr(value, name) != field.get_default(call_default_factory=True):
                yield path + (field.alias or name)
