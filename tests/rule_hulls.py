"""Hulls for the rule check's tests."""

from pathlib import Path

from shapes import bars, document, panel

from hullstrength import Section, load_section
from hullstrength.io.yaml_text import parse_yaml
from hullstrength.rules.iacs.acceptance import assess

CASES = Path(__file__).with_name("cases") / "verdict"
STILL = {"at_sea": {"hogging": 4e5, "sagging": 3e5}}
SHEAR = {"at_sea": {"positive": 9000, "negative": 7000}}
# C = 8.9129 at this length.
SHIP = {"type": "general-cargo", "length_m": 150, "breadth_m": 20, "depth_m": 10, "block_coefficient": 0.8}
CONTAINERS = {"type": "container-ship", "draught_m": 6.25, "waterplane_coefficient": 0.9, "bow_flare": 0.5}
C = 10.75 - 1.5**1.5


def bare_box(*more, thickness=20, material="A", section=(), **ship):
    """20 m by 10 m, of one thickness, with no stiffener: its properties have closed forms."""
    lines = {"bottom": [[0, 0], [1e4, 0]], "side": [[1e4, 0], [1e4, 1e4]], "deck": [[1e4, 1e4], [0, 1e4]]}
    panels = [panel(name, line, thickness, material=material, corrosion=4) for name, line in lines.items()]
    ship = SHIP | {"still_water_kNm": STILL, "still_water_shear_kN": SHEAR} | ship
    return document(*panels, *more, symmetric=True, ship=ship, **dict(section))


def stiffened_box(thickness=18, spacing=1000, profile="T 350x12+150x18", **ship):
    data = bare_box(thickness=thickness, material="AH32", **ship)
    for item in data["panels"]:
        item |= {"stiffeners": bars(list(range(spacing, 9900, spacing)), profile=profile), "corrosion": 2}
    data["panels"][0]["stiffeners"][0]["at"].append(0)
    data["panels"][2]["stiffeners"][0]["at"].append(10_000)
    return data


def stored(name, **ship):
    """A kept case as a document, with one grounding to try."""
    path = next(CASES.parent.glob(f"*/{name}.yaml"))
    data = parse_yaml(path.read_text())[0]
    data["ship"] |= {"damage": {"grounding_breadth_m": data["ship"]["breadth_m"]}} | ship
    return data


def checked(data, **options):
    return assess(Section(**data), **options)


def case(name):
    return load_section(CASES / f"{name}.yaml")


def rows(result, check, **wanted):
    return [
        row
        for row in result.all_criteria
        if row.check == check and all(getattr(row, key) == value for key, value in wanted.items())
    ]


def codes(result, severity):
    return [finding.code for finding in result.findings if finding.severity == severity]


def statuses(result, subject):
    return {row.status for row in result.requirements if subject in row.subject}


def permissible(result):
    return {(load.condition, load.direction): load for load in result.permissible}
