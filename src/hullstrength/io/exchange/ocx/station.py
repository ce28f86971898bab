"""The state of one cut through an OCX model, which its steps share."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path

from hullstrength.findings import Finding
from hullstrength.io.exchange.ocx.frames import Bay, Frames, Probe
from hullstrength.io.exchange.ocx.model import OcxPanel, OcxPart, OcxPlate
from hullstrength.io.exchange.ocx.roles import Exclusion
from hullstrength.io.exchange.parts import Bar, Entity, Parts, Segment, SetAside, named
from hullstrength.section.lines import Point, unit

ELSEWHERE = "it does not reach the station"
ACROSS = "it runs across the ship"
_USUAL_BAY = 2400.0  # mm. Only to say what is near the station where no span is known: no member takes it.


@dataclass(eq=False)
class PanelCut:
    panel: OcxPanel
    segments: list[Segment] = field(default_factory=list)
    bars: list[Bar] = field(default_factory=list)
    face_plates: list[Segment] = field(default_factory=list)
    depth: float = 0.0  # of its usual longitudinal


@dataclass
class Station:
    x: float
    file: Path
    frames: Frames
    parts: Parts
    entities: dict[OcxPart, Entity]
    plates: dict[Entity, OcxPlate] = field(default_factory=dict)
    # At the ends of each plate's cut: how far the edge moves for each mm forward.
    drifts: dict[Entity, list[tuple[Point, Point]]] = field(default_factory=lambda: defaultdict(list))
    lost: dict[str, list[Entity]] = field(default_factory=lambda: defaultdict(list))
    notes: dict[Finding, list[str]] = field(default_factory=lambda: defaultdict(list))
    aside: dict[Exclusion, SetAside] = field(default_factory=dict)

    def probe(self, segment: Segment, point: Point, depth: float = 0.0) -> Probe:
        known = self.drifts[segment.entity] or [(point, 0j)]
        weights = [1 / (abs(place - point) + 1) for place, _ in known]
        drift = sum(weight * drift for weight, (_, drift) in zip(weights, known, strict=True)) / sum(weights)
        normal = 1j * unit(segment.end - segment.start)
        return Probe(point, normal * min(max((drift / normal).real, -1.0), 1.0), depth)

    def or_assumed(self, bay: Bay) -> Bay:
        """Where the frames are not known, the station is taken as the middle of the bay."""
        if bay.is_found:
            return bay
        half = (self.parts.frame_spacing or _USUAL_BAY) / 2
        return Bay(max(self.x - half, self.frames.box[0, 0]), min(self.x + half, self.frames.box[1, 0]))

    def set_aside(self, why: Exclusion) -> SetAside:
        return self.aside.setdefault(why, SetAside(why.reason, is_declared=why.is_declared))

    def report(self) -> None:
        """One finding for each kind of choice. The text of each in `notes` ends where its members are named."""
        for reason, entities in self.lost.items():
            self.parts.leave_out(entities, reason)
        self.parts.findings += [
            replace(kind, text=f"{kind.text} {named(names)}.", members=tuple(dict.fromkeys(names)))
            for kind, names in self.notes.items()
        ]
