"""What becomes of a section's gaugings when it is varied."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from hullstrength.findings import Finding, blocking, warning
from hullstrength.rules.diminution import Diminution
from hullstrength.section.gauging.gauged import GaugedMember, GaugedSection
from hullstrength.section.model import Section

DESIGN_LIFE_YEARS = 25  # over which the whole corrosion addition is lost, at a steady rate
_KEEP_THE_STEEL = ("still_water", "added_loss", "added_age")

# A key, the panels that it is set on, and its value.
Change = tuple[str, tuple[int, ...], Any]


def with_gaugings_of(section: Section, data: dict[str, Any], changes: Sequence[Change]) -> Section:
    """The section of `data`. Gaugings follow a further loss; other steel keeps only their losses."""
    if not isinstance(section, GaugedSection) or any(key not in _KEEP_THE_STEEL for key, _, _ in changes):
        return Section(**data)
    members = section.gaugings.members
    for key, panels, value in changes:
        names = {section.panel_names[index] for index in panels}
        members = tuple(_thinner(m, key, value) if m.member.name in names else m for m in members)
    gauged = GaugedSection(**data)
    gauged._gaugings = replace(section.gaugings, members=members)
    return gauged


def gaugings_left_out(section: Section, keys: Sequence[str], as_gauged: Diminution | None) -> list[Finding]:
    """A failure of the limits on diminution must not vanish from a design whose verdict leaves them out."""
    if not isinstance(section, GaugedSection) or all(key in _KEEP_THE_STEEL for key in keys):
        return []
    text = "The changed designs keep the gauged losses, but their verdicts leave out the limits on diminution"
    if as_gauged is None or all(criterion.passes for criterion in as_gauged.criteria):
        return [warning("diminution-left-out", f"{text}: run `rule-check` on the design that you choose.")]
    remedy = "Vary `added_loss` or a still-water moment, or study the renewed section without the gaugings."
    return [blocking("diminution-left-out", f"{text}, which the ship as gauged does not meet. {remedy}")]


def _thinner(measured: GaugedMember, key: str, value: float) -> GaugedMember:
    member = measured.member
    lost = member.addition * value / DESIGN_LIFE_YEARS if key == "added_age" else value
    gauges = {
        part: tuple(
            replace(
                gauge,
                thickness=min(gauge.thickness, member.thicknesses[part]) - lost,
                least=gauge.least - lost,
            )
            for gauge in named
        )
        for part, named in measured.named_gauges.items()
    }
    return replace(measured, member=replace(member, loss=member.loss + lost), named_gauges=gauges)
