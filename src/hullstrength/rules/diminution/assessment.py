"""The flanges, zones and moduli of a gauged section, and the limits that its rule sets on them."""

import math
from dataclasses import replace

from hullstrength.errors import InputError
from hullstrength.findings import Finding, gravest_first, log_findings, warning
from hullstrength.rules.diminution.local import member_criteria, member_remarks, member_rows
from hullstrength.rules.diminution.results import Diminution, DiminutionCriterion, GirderDiminution
from hullstrength.rules.iacs.hull import rule_hull
from hullstrength.rules.iacs.minima import least_modulus_m3, s11_modulus_m3
from hullstrength.rules.iacs.scope import Rule, rule_for
from hullstrength.section.gauging.areas import Area, Areas
from hullstrength.section.gauging.gauged import GaugedSection
from hullstrength.section.gauging.readings import row_name
from hullstrength.section.model import Section

KEPT_SHARE = 0.9  # of an area or a modulus, in every one of these rules
_Z10_LEAST_LENGTH = 130.0  # m
_DECK_ZONE, _BOTTOM_ZONE = 0.9, 0.1  # of the depth. Ours: the CSR's limits of its zones were not available.
_WELL_MEASURED = 90.0  # per cent of an area


def diminution(section: Section) -> Diminution:
    """What each member, the flanges and the moduli of a gauged section have lost, against the rules' limits."""
    found = diminution_if_gauged(section)
    if found is None:
        raise InputError("this section has no gaugings: give it to apply_gaugings first")
    log_findings(found.findings)
    return found


def diminution_if_gauged(section: Section) -> Diminution | None:
    if not isinstance(section, GaugedSection):
        return None
    gaugings, ship = section.gaugings, section.ship
    is_csr = ship is not None and rule_for(ship) == Rule.CSR
    members = tuple(member_rows(gaugings, is_csr=is_csr))
    not_checked, findings = member_remarks(members)
    girder = _GirderLimits(section)
    unmatched = (row_name(row.sheet, row.line).removeprefix("line ") for row in gaugings.unmatched)
    if lines := ", ".join(dict.fromkeys(unmatched)):
        not_checked.append(f"The readings that match no member, on these lines of the table: {lines}.")
    whole = girder.areas.zone(-math.inf, math.inf)
    return Diminution(
        name=section.name,
        members=members,
        girder=tuple(girder.rows),
        criteria=(*member_criteria(members, is_csr=is_csr), *girder.criteria),
        unmatched=gaugings.unmatched,
        measured_pct=100 * whole.measured / whole.as_built,
        not_checked=(*not_checked, *girder.not_checked),
        findings=gravest_first([*gaugings.findings, *findings, *girder.findings]),
        _gaugings=gaugings,
    )


class _GirderLimits:
    def __init__(self, section: GaugedSection) -> None:
        self.ship = ship = section.ship
        self.rows: list[GirderDiminution] = []
        self.criteria: list[DiminutionCriterion] = []
        self.not_checked: list[str] = []
        self.findings: list[Finding] = []
        built = rule_hull(section, "gross")
        gauged = built.in_state("loss")
        self.areas = Areas(section.gaugings.members, built.lines, built.elements.steel)
        self.factors = {"deck": built.deck_factor, "bottom": built.keel_factor}
        self.moduli = {
            end: GirderDiminution(
                place=place,
                quantity="modulus",
                unit="m3",
                as_built=getattr(built.properties, f"{place}_modulus_m3"),
                gauged=getattr(gauged.properties, f"{place}_modulus_m3"),
            )
            for end, place in (("deck", "deck"), ("bottom", "keel"))
        }
        self.flanges = {
            "deck": self._area("deck flange", self.areas.deck_flange()),
            "bottom": self._area("bottom flange", self.areas.bottom_flange()),
        }
        rule = ship and rule_for(ship)
        if rule == Rule.CSR:
            self._csr()
        if ship and ship.is_oil_tanker and (ship.length_m or math.inf) >= _Z10_LEAST_LENGTH:
            self._tanker()
        else:
            self.rows += filter(None, self.flanges.values())
            if rule == Rule.S11:
                self._least_modulus()
            elif rule != Rule.CSR:
                self.rows += self.moduli.values()
                why = "UR S11A sets none" if ship else "the section has no `ship`"
                self.not_checked.append(f"Limits on the diminution of the flanges and moduli: {why}.")
        self.findings += [
            warning(
                "diminution-without-limit",
                f"The {row.place} has lost {row.loss_pct:.1f} % of its {row.quantity}. No rule that we have "
                "limits that for this ship, but 10 % is the limit for tankers. Ask the class for its limit.",
            )
            for row in self.rows
            if row.least is None and row.gauged < KEPT_SHARE * row.as_built
        ]

    def _csr(self) -> None:
        """The moduli keep 90 %, or else the zones' areas do."""
        assert self.ship is not None
        keel, depth = self.areas.lines.keel, self.areas.lines.depth
        low, high = (
            keel + (1000 * given if given else share * depth)
            for given, share in (
                (self.ship.bottom_zone_to_m, _BOTTOM_ZONE),
                (self.ship.deck_zone_from_m, _DECK_ZONE),
            )
        )
        if low >= high:
            raise InputError("the bottom zone must end below the start of the deck zone", key=("ship",))
        for end, heights in (("deck", (high, math.inf)), ("bottom", (-math.inf, low))):
            zone = self._area(f"{end} zone", self.areas.zone(*heights))
            self._either(_kept(self.moduli[end], "CSR [2]"), _kept(zone, "CSR [2]"))
        between = self.areas.zone(low, high, plating_only=True)
        row = self._area("plating between the zones", between)
        if row and between.half_addition:
            self._either(
                replace(row, least=(between.as_built - between.half_addition) / 1e6, source="CSR [1]")
            )
        elif row:
            self.rows.append(row)
            self.not_checked.append("The plating between the CSR's zones: it has no `corrosion` addition.")

    def _tanker(self) -> None:
        """Each flange keeps 90 %, or else the modulus keeps 90 % of what a new ship needs."""
        assert self.ship is not None
        source = "UR Z10.4 [1]" if self.ship.double_side else "UR Z10.1 [1]"
        needs = [least_modulus_m3(self.ship, Rule.S11), s11_modulus_m3(self.ship)]
        known = [need for need in needs if need is not None]
        if len(known) < len(needs):
            self.not_checked.append(
                "The gauged moduli against 90 % of the requirement: it needs the particulars and still-water moments."
            )
        for end, modulus in self.moduli.items():
            if len(known) == len(needs):
                modulus = replace(modulus, least=KEPT_SHARE * self.factors[end] * max(known), source=source)
            self._either(_kept(self.flanges[end], source), modulus)

    def _least_modulus(self) -> None:
        assert self.ship is not None
        least = least_modulus_m3(self.ship, Rule.S11)
        if least is None:
            self.not_checked.append("The gauged moduli against UR S7: it needs the ship's particulars.")
        for end, modulus in self.moduli.items():
            if least is not None:
                modulus = replace(modulus, least=KEPT_SHARE * self.factors[end] * least, source="UR S7.1")
            self._either(modulus)

    def _either(self, *ways: GirderDiminution | None) -> None:
        """Show each way. The first that is met goes to the verdict, or else the one nearest to it."""
        shown = [way for way in ways if way is not None]
        self.rows += shown
        criteria = [_criterion(way, way.least) for way in shown if way.least is not None]
        if criteria:
            met = [criterion for criterion in criteria if criterion.passes]
            self.criteria.append(met[0] if met else min(criteria, key=lambda c: c.utilisation))

    def _area(self, place: str, area: Area) -> GirderDiminution | None:
        """None where there is nothing to judge, which is then said."""
        if not area.measured:
            self.not_checked.append(
                f"The diminution of the {place}: {'it has no readings' if area.as_built else 'none was found'}."
            )
            return None
        row = GirderDiminution(
            place=place,
            quantity="area",
            unit="m2",
            as_built=area.as_built / 1e6,
            gauged=(area.as_built - area.lost) / 1e6,
            measured_pct=100 * area.measured / area.as_built,
        )
        if 100 * area.measured < _WELL_MEASURED * area.as_built:
            self.not_checked.append(
                f"The diminution of {100 - (row.measured_pct or 0):.0f} % of the {place}, which has no readings."
            )
            self.findings.append(
                warning(
                    "gauging-coverage",
                    f"Only {row.measured_pct:.0f} % of the {place} has readings, and the rest is taken as the section "
                    f"file has it. That gives a loss of {row.loss_pct:.1f} %; the part that was measured has lost "
                    f"{100 * area.lost_where_measured / area.measured:.1f} %. Add readings of the rest.",
                )
            )
        return row


def _kept(row: GirderDiminution | None, source: str) -> GirderDiminution | None:
    return row and replace(row, least=KEPT_SHARE * row.as_built, source=source)


def _criterion(row: GirderDiminution, least: float) -> DiminutionCriterion:
    """As the loss against the loss allowed. A modulus that was too small when new is set against its need."""
    if least >= row.as_built:
        return DiminutionCriterion(
            place=row.place,
            quantity="modulus needed",
            value=least,
            limit=row.gauged,
            unit=row.unit,
            source=row.source,
        )
    return DiminutionCriterion(
        place=row.place,
        quantity=f"{row.quantity} lost",
        value=row.loss_pct,
        limit=100 * (1 - least / row.as_built),
        unit="%",
        source=row.source,
    )
