"""The ship's particulars, where an OCX model gives them."""

import re
from dataclasses import dataclass
from typing import Any

from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.io.exchange.ocx.catalogue import Catalogue
from hullstrength.io.exchange.parts import metres

# The first that the model's ship type or class notation matches.
_TYPES = {
    "chemical": "chemical-tanker", r"gas|lng|lpg": "gas-carrier", r"tanker|vlcc": "tanker", r"\bore\b": "ore-carrier",
    "bulk": "bulk-carrier", "container": "container-ship", r"passenger|cruise|ferry|ro.?pax": "passenger",
    r"\bro.?ro\b|(car|vehicle).carrier": "roro", r"general.(dry.)?cargo": "general-cargo", "barge|pontoon": "barge",
}  # fmt: skip
_LARGEST = 600_000.0  # mm


@dataclass(frozen=True)
class Particulars:
    """In mm. Exporters write zero or NaN for what they do not know, which is None here."""

    length: float | None
    breadth: float | None
    depth: float | None
    draught: float | None
    block_coefficient: float | None
    aft_end: float  # of the rule length
    type: str | None


def read_particulars(catalogue: Catalogue) -> Particulars:
    given = catalogue.of_the_ship.get("PrincipalParticulars")

    def value(tag: str, least: float = 1.0) -> float | None:
        try:
            found = None if given is None else catalogue.units.optional(given, tag)
        except InputError:
            return None
        return found if found is not None and least <= found <= _LARGEST else None

    fullness = None if given is None else given.find("BlockCoefficient")
    text = "" if fullness is None else fullness.get("numericvalue", "").strip()
    block = float(text) if re.fullmatch(r"[01]?\.\d{1,20}|1", text) else 0.0
    length, between = value("RuleLength") or value("Lpp"), value("Lpp")
    # The rule length ends at the forward perpendicular.
    aft_end = (value("AP_Pos", -_LARGEST) or 0.0) + (between - length if between and length else 0.0)
    words = [
        catalogue.of_the_ship[tag].get(key, "").lower().replace("_", " ")
        for tag, key in (("ShipDesignation", "shipType"), ("ClassNotation", "hull"))
        if tag in catalogue.of_the_ship
    ]
    return Particulars(
        length=length,
        breadth=value("MouldedBreadth"),
        depth=value("MouldedDepth"),
        draught=value("ScantlingDraught"),
        block_coefficient=block if 0.3 <= block <= 1 else None,
        aft_end=aft_end,
        type=next(
            (kind for word in words for pattern, kind in _TYPES.items() if re.search(pattern, word)), None
        ),
    )


def ship_entry(
    ship: Particulars, x: float, breadth: float, height: float
) -> tuple[dict[str, Any], list[Finding]]:
    """The section file's `ship`, and findings. `breadth` and `height` are those of the model's plating."""
    if not ship.breadth or not ship.depth:
        return {}, [
            warning(
                "import-ship-incomplete",
                "The model's particulars lack a breadth or a depth, so there is no `ship`.",
            )
        ] if ship.length else []
    if not (0.4 * ship.breadth <= breadth <= 1.5 * ship.breadth and ship.depth <= 1.1 * height):
        return {}, [
            warning(
                "import-ship-misfit",
                f"The model's particulars are not taken: a breadth of {metres(ship.breadth)} m and a depth of "
                f"{metres(ship.depth)} m do not fit plating that is {metres(breadth)} m wide and "
                f"{metres(height)} m high.",
            )
        ]
    length = ship.length if ship.length and ship.length >= ship.breadth else None
    position = (x - ship.aft_end) / length if length else None
    sizes = {
        "length_m": length,
        "breadth_m": ship.breadth,
        "depth_m": ship.depth,
        "draught_m": ship.draught if ship.draught and ship.draught <= ship.depth else None,
    }
    entry: dict[str, Any] = {key: size and round(size / 1000, 3) for key, size in sizes.items()}
    entry = {"type": ship.type} | entry | {"block_coefficient": ship.block_coefficient}
    lacking = [f"`{key}`" for key, value in entry.items() if value is None]
    entry |= {"type": ship.type or "other", "position": position and round(min(max(position, 0.0), 1.0), 4)}
    lack = warning(
        "import-ship-incomplete",
        f"The model gives no {', '.join(lacking)}: complete `ship` before a rule check.",
    )
    return {key: value for key, value in entry.items() if value is not None}, [lack] if lacking else []
