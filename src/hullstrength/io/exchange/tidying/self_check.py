"""An import's check of itself: the file as `run` will read it, against the steel of the source."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.io.exchange.parts import JOINED, Parts
from hullstrength.io.exchange.tidying.drafts import PanelDraft, sizes_of
from hullstrength.section.ineffective import Cause, IneffectiveSteel, ineffective_steel
from hullstrength.section.layout import lay_out
from hullstrength.section.lines import Point, unit
from hullstrength.section.members import Layout, extent

# Of the area, and of the section's size for the centroid. Chords and tilted webs account for less.
_NOTED, _WRONG = 0.001, 0.01
_LARGE_LOSS = 0.05  # of the area


@dataclass(frozen=True)
class Measure:
    """Of the gross steel that carries load, in mm."""

    area: float
    centroid: Point

    def record(self) -> dict[str, float]:
        y, z = (round(part, 3) / 1e3 + 0.0 for part in (self.centroid.real, self.centroid.imag))
        return {"area_m2": self.area / 1e6, "centroid_y_m": y, "centroid_z_m": z}


@dataclass(frozen=True)
class Check:
    source: Measure
    written: Measure | None = None
    elements: int = 0
    analysed_area: float | None = None  # without laps, and plating that only openings join to the hull
    fault: str | None = None
    findings: tuple[Finding, ...] = ()
    ineffective: IneffectiveSteel | None = None

    def record(self) -> dict[str, Any]:
        return {
            "source": self.source.record(),
            "file": self.written and self.written.record(),
            "elements": self.elements,
            "analysed_area_m2": self.analysed_area and self.analysed_area / 1e6,
        }


def measure_source(drafts: list[PanelDraft], half: bool) -> Measure:
    """From the source's own points and directions, not from the tidied lines and rows."""
    pieces: list[tuple[float, Point, bool]] = []  # area, centre, and whether it is on the centreline
    for draft in (draft for draft in drafts if draft.platings[0].traits.efficiency):
        for segment in draft.segments:
            plating, ends = segment.plating, (segment.start, segment.end)
            if not plating.opening and plating.is_effective:
                central = max(end.real for end in ends) <= JOINED
                pieces.append((segment.area, sum(ends) / 2, central))
        for placed in draft.placed:
            bar, beside = placed.bar, [draft.plating_at(placed.distance + step) for step in (-0.01, 0.01)]
            effective = bar.stiffening.steel.effective
            if effective is None:
                effective = any(plating.steel.effective is not False for plating in beside)
            if effective and not bar.stiffening.sniped:
                sizes = sizes_of(bar.stiffening.profile)
                web = sizes.web_height * sizes.web_thickness
                flange_height = sizes.web_height + sizes.flange_thickness / 2
                height = (web * sizes.web_height / 2 + (sizes.area - web) * flange_height) / sizes.area
                central = abs(bar.toe.real) < sizes.web_thickness / 2
                pieces.append((sizes.area, bar.toe + unit(bar.web) * height, central))
    if half:
        pieces += [(area, -centre.conjugate(), False) for area, centre, central in pieces if not central]
    total = sum(area for area, *_ in pieces)
    return Measure(total, sum(area * centre for area, centre, _ in pieces) / total if total else 0j)


def _measure_layout(layout: Layout) -> Measure:
    """As the source is measured: with the little steel that two plates share at a joint."""
    plates, bars = layout.plates, layout.stiffeners
    plates, bars = plates.take(plates.effective & ~plates.opening), bars.take(bars.effective & ~bars.sniped)
    areas = [
        plates.length * plates.thickness,
        bars.web_height * bars.web_thickness,
        bars.flange_width * bars.flange_thickness,
    ]
    heights = bars.web_height / 2, bars.web_height + bars.flange_thickness / 2
    centres = [(plates.start + plates.end) / 2, *(bars.toe + bars.normal * height for height in heights)]
    area = np.concatenate(areas)
    return Measure(float(area.sum()), complex(np.average(np.concatenate(centres), weights=area)))


def undeclared_losses(parts: Parts, counted: Layout) -> list[Finding]:
    """A model cannot say `effective: false`, so the import chose each of these from the steel around it."""
    steel = ineffective_steel(counted)
    aside = [each for each in parts.set_aside if each.segments and not each.is_declared]
    left_out = sum(s.area for each in aside for s in each.segments) + sum(
        sizes_of(bar.stiffening.profile).area for each in aside for bar in each.bars
    )
    areas = {
        "switched off": steel.by_cause.get(Cause.SWITCHED_OFF, 0.0),
        "left out": left_out,
        "deducted for spaces between plates": parts.inferred_opening_area,
    }
    whole = steel.steel + left_out + parts.inferred_opening_area
    if sum(areas.values()) <= _LARGE_LOSS * whole:
        return []
    shares = ", ".join(f"{cause} {100 * area / whole:.3g} %" for cause, area in areas.items() if area)
    text = (
        f"{100 * sum(areas.values()) / whole:.3g} % of the steel at the station does not count ({shares}). "
        "The import decided this from the shape of the model. The other warnings give the reasons. Compare the "
        "picture with the ship's drawings before you use the section."
    )
    return [warning("import-undeclared-loss", text)]


def check_file(path: Path, source: Measure) -> Check:
    from hullstrength.elements.divided import divide
    from hullstrength.io.section_file import load_section

    try:
        section = load_section(path)
        elements = divide(section, corrosion="gross")
        if elements.layout.plates.corrosion.any() or elements.layout.stiffeners.corrosion.any():
            divide(section)  # as `run` will, which refuses an addition that leaves no steel
        size = extent(elements.steel.corners.ravel())
    except InputError as error:
        return Check(source, fault=error.cause)
    written = _measure_layout(lay_out(section))
    shift = abs(written.centroid - source.centroid)
    error_share = max(abs(written.area - source.area) / written.area, shift / size)
    difference = (
        f"read back, the section has an area of {written.area / 1e6:.5g} m2 where the source has "
        f"{source.area / 1e6:.5g} m2, and its centroid is {shift:.0f} mm from the source's"
    )
    return Check(
        source,
        written,
        len(elements),
        float(elements.steel.area.sum()),
        fault=difference if error_share > _WRONG else None,
        findings=(warning("import-area-differs", f"Compare the picture with the source: {difference}."),)
        if _NOTED < error_share <= _WRONG
        else (),
        ineffective=elements.ineffective,
    )
