"""Each plate, web and flange against its renewal thickness."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hullstrength.errors import first_few
from hullstrength.findings import Finding, warning
from hullstrength.rules.diminution.results import DiminutionCriterion, MemberDiminution, Status
from hullstrength.section.gauging.form_names import form_name
from hullstrength.section.gauging.gauged import Gauge, Gaugings
from hullstrength.section.gauging.readings import ROUNDING, Part, Reading

_CSR_RESERVE = 0.5  # mm above the renewal thickness, within which corrosion is substantial
_SUBSTANTIAL_SHARE = 0.75  # of the allowed loss, outside the CSR: UR Z10.4, 1.2.10


def member_rows(gaugings: Gaugings, *, is_csr: bool) -> Iterator[MemberDiminution]:
    # Where frames have their seams in different places, one plate lies on several stretches of its strake.
    plates: dict[tuple[int, Part], tuple[Gauge, list[int]]] = {}
    for index, measured in enumerate(gaugings.members):
        for part, named in measured.named_gauges.items() if measured.member.pieces else ():
            for gauge in (gauge for gauge in named if not gauge.from_other_frame):
                plates.setdefault((id(gauge.readings), part), (gauge, []))[1].append(index)
    for (_, part), (gauge, indices) in plates.items():
        member = gaugings.members[indices[0]].member
        built, first = member.thicknesses[part], gauge.readings[0]
        loss = max(round(built - gauge.thickness, 9), 0.0)
        allowed = gauge.allowed_loss or member.addition or None
        name = "" if first.member.casefold() == member.name.casefold() else first.member
        yield MemberDiminution(
            panel=member.name,
            part=part,
            number=member.number,
            side=member.side,
            label=gauge.label,
            y_m=round(gauge.middle.real) / 1000 + 0.0,
            z_m=round(gauge.middle.imag) / 1000 + 0.0,
            as_built_mm=built,
            gauged_mm=gauge.thickness,
            least_reading_mm=gauge.least,
            readings=gauge.count,
            loss_mm=loss,
            loss_pct=100 * loss / built,
            allowed_loss_mm=allowed,
            utilisation=loss / allowed if allowed else None,
            status=_status(loss, allowed, is_csr),
            from_other_side=gauge.from_other_side,
            lines=gauge.lines,
            frame=gauge.frame,
            surveyed_as=", ".join(filter(None, (name, gauge.label, first.plate_position))),
            sheet=first.sheet,
            renewal_thickness_mm=allowed and round(built - allowed, 9),
            _members=tuple(indices),
        )
    yield from map(_unplaced_row, gaugings.unplaced)


def _unplaced_row(reading: Reading) -> MemberDiminution:
    built, mean, limit = reading.as_built, reading.own_mean, reading.own_limit or 0.0
    loss, allowed = (round(built - mean, 9), round(built - limit, 9)) if built else (None, None)
    is_bar = reading.stiffener or form_name(reading.member).is_longitudinal
    return MemberDiminution(
        panel="",
        part=reading.part or ("web" if is_bar else "plate"),
        number=0,
        side=reading.side or "",
        label=reading.label,
        y_m=None,
        z_m=None,
        as_built_mm=built,
        gauged_mm=mean,
        least_reading_mm=min(reading.thicknesses),
        readings=len(reading.thicknesses),
        loss_mm=loss,
        loss_pct=loss and built and 100 * loss / built,
        allowed_loss_mm=allowed,
        utilisation=loss / allowed if loss and allowed else limit / mean,
        status="renew",
        from_other_side=False,
        lines=(reading.line,),
        frame=reading.frame,
        surveyed_as=f"{reading.description} ({reading.row})",
        sheet=reading.sheet,
        renewal_thickness_mm=limit,
        _members=(),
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
        limited = [
            row for row in members if (row.part == "plate") == is_plate and row.utilisation is not None
        ]
        if limited:
            worst = max(limited, key=lambda row: row.utilisation or 0.0)
            criterion = DiminutionCriterion(
                place=worst.name,
                quantity="thickness needed",
                value=worst.renewal_thickness_mm or 0.0,
                limit=worst.gauged_mm,
                unit="mm",
                source="CSR [1]" if is_csr else "the table's limit, or else the corrosion addition (ours)",
                frame=worst.frame,
            )
            if worst.loss_mm is not None and worst.allowed_loss_mm:
                criterion = replace(
                    criterion, quantity="thickness lost", value=worst.loss_mm, limit=worst.allowed_loss_mm
                )
            yield criterion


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
        if row.least_reading_mm < (row.renewal_thickness_mm or 0.0) - ROUNDING
    ]
    if thin_spots:
        listed = first_few((f"{row.place} ({row.least_reading_mm:g} mm)" for row in thin_spots), 10, "; ")
        text = (
            f"A single reading is below the renewal thickness, though the mean is not: {listed}. "
            "Take more readings there, to tell a pit from general wastage."
        )
        findings.append(warning("gauging-thin-spot", text, (row.panel for row in thin_spots)))
    return not_checked, findings
