"""Each plate, web and flange against its renewal thickness."""

from collections.abc import Iterator, Sequence

from hullstrength.errors import first_few
from hullstrength.findings import Finding, warning
from hullstrength.rules.diminution.results import ROUNDING, DiminutionCriterion, MemberDiminution, Status
from hullstrength.section.gauging.gauged import Gaugings

_CSR_RESERVE = 0.5  # mm above the renewal thickness, within which corrosion is substantial
_SUBSTANTIAL_SHARE = 0.75  # of the allowed loss, outside the CSR


def member_rows(gaugings: Gaugings, *, is_csr: bool) -> Iterator[MemberDiminution]:
    for index, measured in enumerate(gaugings.members):
        member = measured.member
        gauges = [(part, gauge) for part, named in measured.named_gauges.items() for gauge in named]
        for part, gauge in gauges if member.pieces else ():
            built = member.thicknesses[part]
            loss = max(round(built - gauge.thickness, 9), 0.0)
            allowed = gauge.allowed_loss or member.addition or None
            yield MemberDiminution(
                panel=member.name,
                part=part,
                number=member.number,
                side=member.side,
                label=gauge.label,
                y_m=round(member.middle.real) / 1000 + 0.0,
                z_m=round(member.middle.imag) / 1000 + 0.0,
                as_built_mm=built,
                gauged_mm=gauge.thickness,
                least_reading_mm=gauge.least,
                readings=gauge.count,
                loss_mm=loss,
                loss_pct=100 * loss / built,
                allowed_loss_mm=allowed,
                utilisation=loss / allowed if allowed else None,
                status=_status(loss, allowed, is_csr),
                from_other_side=measured.from_other_side,
                lines=gauge.lines,
                _member=index,
            )


def _status(loss: float, allowed: float | None, is_csr: bool) -> Status:
    if allowed is None:
        return "no limit"
    if loss > allowed + ROUNDING:
        return "renew"
    sound = max(allowed - _CSR_RESERVE, 0.0) if is_csr else _SUBSTANTIAL_SHARE * allowed
    return "substantial" if loss > sound + ROUNDING else "sound"


def member_criteria(members: Sequence[MemberDiminution], *, is_csr: bool) -> Iterator[DiminutionCriterion]:
    """The worst plate, and the worst stiffener."""
    for is_plate in (True, False):
        limited = [row for row in members if (row.part == "plate") == is_plate and row.allowed_loss_mm]
        if limited:
            worst = max(limited, key=lambda row: row.utilisation or 0.0)
            yield DiminutionCriterion(
                place=worst.place,
                quantity="thickness lost",
                value=worst.loss_mm,
                limit=worst.allowed_loss_mm or 0.0,
                unit="mm",
                source="CSR [1]" if is_csr else "the table's limit, or else the corrosion addition (ours)",
            )


def member_remarks(members: Sequence[MemberDiminution]) -> tuple[list[str], list[Finding]]:
    """What was not checked, and the findings."""
    not_checked, findings = [], []
    if unlimited := dict.fromkeys(row.panel for row in members if row.status == "no limit"):
        not_checked.append(
            f"Renewal thicknesses in {', '.join(unlimited)}: "
            "give a `corrosion` addition, or allowed_loss_mm in the table."
        )
    thin_spots = [
        row
        for row in members
        if row.status != "renew" and not row.from_other_side
        if row.allowed_loss_mm and row.as_built_mm - row.least_reading_mm > row.allowed_loss_mm + ROUNDING
    ]
    if thin_spots:
        listed = first_few((f"{row.place} ({row.least_reading_mm:g} mm)" for row in thin_spots), 10, "; ")
        text = (
            f"A single reading is below the renewal thickness, though the mean is not: {listed}. "
            "Take more readings there, to tell a pit from general wastage."
        )
        findings.append(warning("gauging-thin-spot", text, (row.panel for row in thin_spots)))
    return not_checked, findings
