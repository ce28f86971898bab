"""Which members the rules count. Each is wholly in or wholly out: they know no partial efficiency."""

from collections import defaultdict
from itertools import compress, groupby

import numpy as np

from hullstrength.elements.divided import Elements
from hullstrength.findings import Finding, note, warning
from hullstrength.section.members import Layout
from hullstrength.section.model import Section
from hullstrength.section.moulded import MouldedLines, moulded_lines
from hullstrength.section.network import Edge, connected_parts, leaving, panel_list, panels_of
from hullstrength.section.panels import Panel, Strake
from hullstrength.section.strength_deck import STOREY, is_flat

# The rules name the members but give no sizes, so these are ours, in mm.
_DECK_WIDTH = 2000  # flat plating this wide, a storey above the strength deck, is no coaming's top
_BULWARK = 800


def counted_section(elements: Elements) -> tuple[Section, list[Finding]]:
    """The section with every member either ineffective or fully efficient, and what that changed."""
    section, layout = elements.section, elements.layout
    lines = moulded_lines(layout, section.ship)
    plates = layout.plates
    middles = np.array([(edge.start + edge.end) / 2 for edge in elements.network.edges])
    above = list(compress(elements.network.edges, lines.is_above_deck(middles)))
    left_out, findings = [], []
    for part in connected_parts(above, layout):
        # A panel that gives its own efficiency has settled the matter.
        unsettled = [
            edge
            for edge in part
            if plates.carries_load[edge.plate] and section.panels[plates.panel[edge.plate]].efficiency is None
        ]
        if unsettled and (kind := _kind_left_out(part, elements, lines)):
            left_out += unsettled
            text = (
                f"The rule check leaves out {panel_list(unsettled, layout)} above the strength deck at "
                f"z = {layout.in_unit(lines.deck)}, as a {kind}. If it is full in "
                "breadth and runs for 0.15 L amidships, its top is the `strength_deck`. If it is a continuous trunk, "
                "give its panels `efficiency: 1`."
            )
            findings.append(note("member-not-counted", text, panels_of(unsettled, layout)))
    is_partial = plates.carries_load & (plates.efficiency < 1)
    partial = [edge for edge in elements.network.edges if is_partial[edge.plate]]
    high = set(above)
    dropped = [edge for edge in partial if edge in high or plates.efficiency[edge.plate] < 0.5]
    kept = sorted(set(partial) - set(dropped), key=lambda edge: edge.plate)
    if dropped:
        text = f"The rules know no partial efficiency, so the rule check leaves out {panel_list(dropped, layout)}."
        findings.append(note("member-not-counted", text, panels_of(dropped, layout)))
    if kept:
        text = (
            f"The rules know no partial efficiency, so the rule check counts in full {panel_list(kept, layout)}. "
            "If that plating is not continuous, give it `effective: false`."
        )
        findings.append(warning("member-counted-in-full", text, panels_of(kept, layout)))
    if not (left_out or partial):
        return section, []
    return _rewritten(section, layout, [*left_out, *dropped]), findings


def _kind_left_out(part: list[Edge], elements: Elements, lines: MouldedLines) -> str | None:
    """Coamings, deck longitudinals and trunks that stand on bulkheads or girders are counted."""
    start, end = np.array([[edge.start, edge.end] for edge in part]).T
    rise = lines.over_deck((start + end) / 2)
    height = float(lines.over_deck(np.concatenate([start, end])).max())
    flat_width = np.abs(end - start) * is_flat(start, end)
    roof = (flat_width > 0) & (rise >= STOREY)
    if flat_width[roof].sum() > _DECK_WIDTH:
        is_trunk = np.ptp(rise[roof]) < STOREY and _stands_on_bulkheads(part, elements, lines)
        return None if is_trunk else "superstructure or deckhouse"
    outermost = max(abs(edge.start.real - lines.centre) for edge in elements.network.edges)
    at_side = np.abs(np.concatenate([start, end]).real - lines.centre).min() > 0.95 * outermost
    return "bulwark" if at_side and height >= _BULWARK and flat_width.sum() <= _DECK_WIDTH else None


def _stands_on_bulkheads(part: list[Edge], elements: Elements, lines: MouldedLines) -> bool:
    """Whether each of its walls carries on below the deck, inboard of the side."""
    own = {*part, *(edge.reversed() for edge in part)}
    legs = leaving(elements.network.edges)
    outermost = max(abs(edge.start.real - lines.centre) for edge in elements.network.edges)
    feet = [legs[node] for node in leaving(part) if not own.issuperset(legs[node])]
    return bool(feet) and all(
        abs(foot[0].start.real - lines.centre) < 0.98 * outermost
        and any(leg.direction.imag < -0.5 for leg in foot if leg not in own)
        for foot in feet
    )


def _rewritten(section: Section, layout: Layout, left_out: list[Edge]) -> Section:
    stretches: dict[int, list[tuple[float, float]]] = defaultdict(list)
    for edge in left_out:
        origin = complex(layout.plates.start[edge.plate])
        near, far = sorted((abs(edge.start - origin), abs(edge.end - origin)))
        stretches[edge.plate].append((near, far))
    panels = [
        _panel_without(panel, _pieces(index, section, layout, stretches), section.millimetres)
        for index, panel in enumerate(section.panels)
    ]
    return section.model_copy(update={"panels": tuple(panels)})


def _pieces(
    panel: int, section: Section, layout: Layout, left_out: dict[int, list[tuple[float, float]]]
) -> list[tuple[int, bool, float]]:
    """Along the panel's line: each piece's strake, whether it is left out, and its width in mm."""
    plates = layout.plates
    is_mirror_image = section.symmetric & ((plates.start + plates.end).real / 2 < -plates.thickness / 4)
    pieces = []
    for row in np.flatnonzero((plates.panel == panel) & ~is_mirror_image).tolist():
        strake, length, reached = int(plates.part[row]), float(plates.length[row]), 0.0
        snap = 2 * float(plates.thickness[row])  # ends that meet at a joint may be this far apart
        for near, far in sorted(left_out.get(row, [])):
            near = reached if near < reached + snap else near
            far = length if far > length - snap else far
            pieces += [(strake, False, near - reached), (strake, True, far - near)]
            reached = far
        pieces.append((strake, False, length - reached))
    present = (piece for piece in pieces if piece[2] > 0)
    runs = groupby(present, lambda piece: (piece[0], piece[1]))
    return [(strake, is_out, sum(width for _, _, width in run)) for (strake, is_out), run in runs]


def _panel_without(panel: Panel, pieces: list[tuple[int, bool, float]], millimetres: float) -> Panel:
    panel = panel.model_copy(update={"efficiency": 1.0}) if panel.efficiency else panel
    if not any(is_out for _, is_out, _ in pieces):
        return panel
    strakes: list[Strake] = [
        panel.plating[strake].model_copy(
            update={"width": width / millimetres} | ({"effective": False} if is_out else {})
        )
        for strake, is_out, width in pieces
    ]
    # A stiffener that says nothing follows the plating under it.
    rows = [row.model_copy(update={"effective": None}) if row.effective else row for row in panel.stiffeners]
    return panel.model_copy(update={"thickness": None, "strakes": tuple(strakes), "stiffeners": tuple(rows)})
