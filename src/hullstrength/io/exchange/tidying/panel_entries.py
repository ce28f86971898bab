"""A drafted panel as the entry that a person would have typed."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise
from typing import Any

from hullstrength.io.exchange.parts import JOINED, Metal, Stiffening, Traits
from hullstrength.io.exchange.tidying.corners import rounded
from hullstrength.io.exchange.tidying.drafts import PanelDraft, PlacedBar
from hullstrength.section.lines import Line, turn
from hullstrength.section.materials import STEEL_MODULUS, Material, find_material, ship_grades

Entry = dict[str, Any]

_EVEN = 0.15  # mm: how far an even row may move a stiffener
_DEFAULTS = {"corrosion": 0.0, "loss": 0.0, "effective": True}


class Materials:
    """A name for each steel: its ship grade if it truly is one, or else an entry of the section's own."""

    def __init__(self) -> None:
        self.entries: dict[str, Entry] = {}
        self._names: dict[Metal, str] = {}
        self._taken = set(ship_grades())

    def name(self, steel: Metal) -> str:
        key = replace(steel, corrosion=0.0, loss=0.0, effective=None)
        if key not in self._names:
            self._names[key] = self._new_name(steel)
        return self._names[key]

    def _new_name(self, steel: Metal) -> str:
        given = {key: getattr(steel, key) for key in Material.model_fields}
        built_in = find_material(steel.name, {})
        if built_in and built_in.model_dump() == given:
            return _folded(steel.name)
        stem = name = steel.name or f"steel {steel.yield_stress:g}"
        if _folded(name) in self._taken:
            name = f"{stem} ({len(self.entries) + 1})"
        self._taken.add(_folded(name))
        defaults = {"youngs_modulus": STEEL_MODULUS}
        self.entries[name] = {key: value for key, value in given.items() if value != defaults.get(key)}
        return name


def _folded(name: str) -> str:
    return "".join(name.split()).upper()


def residual_entry(traits: Traits) -> Any:
    return "weld" if traits.weld else traits.residual_stress if traits.eta is None else {"eta": traits.eta}


def panel_entry(draft: PanelDraft, name: str, materials: Materials, whole: Traits) -> Entry:
    """`whole` holds the span and residual stress that the section gives all panels."""
    steels = [_steel_entry(plating.steel, materials) for plating in draft.platings]
    shared = _shared(steels)
    edges = [0.0, *map(rounded, draft.seams), rounded(draft.line.length)]
    stretches = list(zip(draft.platings, steels, pairwise(edges), strict=True))

    strakes = []
    for sizes, run in groupby(stretches, lambda s: {"thickness": s[0].thickness} | _unlike(s[1], shared)):
        ends = [edge for *_, pair in run for edge in pair]
        strakes.append({"width": rounded(ends[-1] - ends[0])} | sizes)
    # Widths that add up show that a sliver is no slip of the unit.
    if all(strake["width"] >= strake["thickness"] for strake in strakes[:-1]):
        del strakes[-1]["width"]
    entry: Entry = {"name": name, "line": [list(vertex) for vertex in draft.vertices]}
    entry |= strakes[0] if len(strakes) == 1 else {"strakes": strakes}
    entry |= _unlike(shared, _DEFAULTS) | _traits_entry(draft.platings[0].traits, whole)

    openings = []
    for is_open, run in groupby(stretches, lambda stretch: stretch[0].opening):
        ends = [edge for *_, pair in run for edge in pair]
        openings += [{"start": ends[0], "width": rounded(ends[-1] - ends[0])}] if is_open else []
    rows = _stiffener_rows(draft, materials, shared)
    return entry | {key: items for key, items in (("openings", openings), ("stiffeners", rows)) if items}


def stiffener_entries(draft: PanelDraft, materials: Materials) -> list[Entry]:
    """The rows alone, as they would stand in the panel's entry."""
    steels = [_steel_entry(plating.steel, materials) for plating in draft.platings]
    return _stiffener_rows(draft, materials, _shared(steels))


def _shared(steels: list[Entry]) -> Entry:
    commonest = {key: Counter(steel[key] for steel in steels).most_common(1)[0][0] for key in steels[0]}
    return commonest | {"effective": any(steel["effective"] for steel in steels)}


def _steel_entry(steel: Metal, materials: Materials) -> Entry:
    return {
        "material": materials.name(steel),
        "corrosion": steel.corrosion,
        "loss": steel.loss,
        "effective": steel.effective is not False,
    }


def _unlike(entry: Entry, inherited: Entry) -> Entry:
    return {key: value for key, value in entry.items() if value != inherited.get(key)}


def _traits_entry(traits: Traits, whole: Traits) -> Entry:
    def entry(of: Traits) -> Entry:
        return {
            "framing": "transverse" if of.transverse else "longitudinal",
            "span": of.span or whole.span,
            "residual_stress": residual_entry(of),
            "detached": of.detached,
            "efficiency": of.efficiency,
            "corrugated": "vertical" if of.corrugated else None,
        }

    return _unlike(entry(traits), entry(whole))


def _stiffener_rows(draft: PanelDraft, materials: Materials, shared: Entry) -> list[Entry]:
    groups: dict[tuple[Stiffening, bool], list[PlacedBar]] = defaultdict(list)
    for placed in sorted(draft.placed, key=lambda placed: placed.distance):
        groups[placed.bar.stiffening, placed.left].append(placed)
    all_effective = all(plating.steel.effective is not False for plating in draft.platings)
    rows = []
    for (stiffening, left), group in groups.items():
        own = _unlike(_steel_entry(stiffening.steel, materials), shared | {"effective": None})
        # Left unsaid, a stiffener is as effective as its plating.
        if stiffening.steel.effective is None or (stiffening.steel.effective and all_effective):
            del own["effective"]
        if stiffening.sniped:
            own["sniped"] = True
        for placing, members in _placings(draft.line, group):
            side = _side(draft.line, [member.distance for member in members], left)
            rows.append(
                (members[0].distance, {"profile": stiffening.profile, **placing, "side": side, **own})
            )
            for member in members[1:]:
                if member.bar.entity.outcome == "read":
                    member.bar.entity.merge("into a row of like stiffeners")
    return [row for _, row in sorted(rows, key=lambda row: row[0])]


def _placings(line: Line, group: list[PlacedBar]) -> Iterator[tuple[Entry, list[PlacedBar]]]:
    """Even runs of three or more as first, spacing and count. The others are listed."""
    odd = [placed for placed in group if _corner_at(line, placed.distance)]
    rest = [placed for placed in group if not _corner_at(line, placed.distance)]
    distances = [placed.distance for placed in rest]
    first = 0
    while first < len(rest):
        start, spacing, count = _even_run(distances, first)
        if count >= 3:
            yield {"first": start, "spacing": spacing, "count": count}, rest[first : first + count]
        else:
            odd.append(rest[first])
        first += count if count >= 3 else 1
    if odd:
        odd.sort(key=lambda placed: placed.distance)
        yield {"at": [_corner_at(line, placed.distance) or rounded(placed.distance) for placed in odd]}, odd


def _corner_at(line: Line, distance: float) -> float | None:
    """A stiffener on a sharp corner halves the angle, but only if it is exactly there."""
    chord = line.chord_at(distance - _EVEN)
    if chord + 2 < len(line.points) and abs(line.distances[chord + 1] - distance) < _EVEN:
        sharp = abs(turn(line.direction(chord), line.direction(chord + 1))) > 0.1
        return round(line.distances[chord + 1], 4) if sharp else None
    return None


def _even_run(distances: list[float], first: int) -> tuple[float, float, int]:
    """The start, the roundest spacing that reaches furthest, and the count."""
    start = rounded(distances[first])
    start = round(start) if abs(start - round(start)) < _EVEN / 3 else start
    low, high, count = JOINED, float("inf"), 1
    while first + count < len(distances):
        reach = distances[first + count] - start
        bounds = max(low, (reach - _EVEN) / count), min(high, (reach + _EVEN) / count)
        if bounds[0] > bounds[1]:
            break
        (low, high), count = bounds, count + 1
    if count == 1:
        return start, 0.0, 1
    mean = min(max((distances[first + count - 1] - start) / (count - 1), low), high)
    return start, next((s for s in (round(mean, n) for n in range(7)) if low <= s <= high), mean), count


def _side(line: Line, distances: list[float], left: bool) -> str:
    """A word such as `up` where it is clear for the whole row."""
    normals = [
        line.direction(line.chord_at(d + step)) * (1j if left else -1j) for d in distances for step in (-1, 1)
    ]
    offsets = [line.point_at(distance).real for distance in distances for _ in range(2)]
    outward = [
        n.real * (1 if y > 0 else -1) if abs(y) > JOINED else 0.0
        for n, y in zip(normals, offsets, strict=True)
    ]
    for words, parts in ((("up", "down"), [n.imag for n in normals]), (("outboard", "inboard"), outward)):
        if min(parts) > 0.5 or max(parts) < -0.5:
            return words[parts[0] < 0]
    return "left" if left else "right"
