"""Reading section files."""

from os import PathLike
from pathlib import Path
from typing import Any

from hullstrength.findings import Finding
from hullstrength.io.documents import load_document
from hullstrength.io.named_files import named_file
from hullstrength.section.layout import lay_out
from hullstrength.section.model import Section


def load_section(path: str | PathLike[str]) -> Section:
    """Read a section file, YAML or JSON. Raises InputError with the file, line and cause."""

    def prepare(data: dict[str, Any]) -> list[Finding]:
        data["name"] = data.get("name") or Path(path).stem
        return _read_curve_tables(data, Path(path).parent)

    section = load_document(path, Section, prepare)
    lay_out(section)  # so that a stiffener off its panel, say, is refused now
    return section


def section_schema() -> dict[str, Any]:
    """The JSON Schema of the section file, for editors."""
    schema = Section.model_json_schema()
    schema["properties"]["$schema"] = {"type": "string"}
    # Forms that the reader turns into the models' own.
    definitions = schema["$defs"]
    for holder, key, other in [
        ("OwnCurve", "compression", "string"),
        ("OwnCurve", "tension", "string"),
        ("Stiffeners", "at", "number"),
    ]:
        properties = definitions[holder]["properties"]
        properties[key] = {"anyOf": [properties[key], {"type": other}]}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}


def _read_curve_tables(data: dict[str, Any], folder: Path) -> list[Finding]:
    """Replace the file name given for a user's curve by the points in that file. Gives the tables' findings."""
    overrides, findings = data.get("elements"), list[Finding]()
    for index, override in enumerate(overrides if isinstance(overrides, list) else []):
        curve = override.get("curve") if isinstance(override, dict) else None
        for branch, name in curve.items() if isinstance(curve, dict) else []:
            if isinstance(name, str) and branch in ("compression", "tension"):
                file = named_file(folder, name, "the curve's table", ("elements", index, "curve", branch))
                curve[branch] = _curve_points(file, findings)  # type: ignore[index]
    return list(dict.fromkeys(findings))


def _curve_points(path: Path, findings: list[Finding]) -> list[list[float]]:
    from hullstrength.io.sheets.reader import Column, read_table

    table = read_table(path, [Column("strain"), Column("stress_MPa")])
    table.refuse_problems()
    findings += table.findings
    pairs = zip(table.numbers("strain").tolist(), table.numbers("stress_MPa").tolist(), strict=True)
    return [list(pair) for pair in pairs]
