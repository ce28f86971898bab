"""The flanges, zones and moduli of a gauged section, and the limits that its rule sets on them."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import numpy as np

from hullstrength.errors import InputError
from hullstrength.findings import Finding, blocking, warning
from hullstrength.rules.diminution.results import DiminutionCriterion, GirderDiminution
from hullstrength.rules.iacs.hull import RuleHull, rule_hull
from hullstrength.rules.iacs.minima import least_modulus_m3, s11_modulus_m3
from hullstrength.rules.iacs.scope import Rule, is_of_first_csr, rule_for
from hullstrength.section.gauging.areas import Area, Areas
from hullstrength.section.gauging.gauged import GaugedSection

KEPT_SHARE = 0.9  # of an area or a modulus, in every one of these rules
_Z10_LEAST_LENGTH = 130.0  # m
_DECK_ZONE, _BOTTOM_ZONE = 0.9, 0.1  # of the depth. Ours: the CSR's limits of its zones were not available.
_CSR_2006 = "KR Pt 12 Ch 12 1.5, the CSR of 2006 [1]"
_WELL_MEASURED = 90.0  # per cent of an area


class GirderLimits:
    """Of the section as it stands, whatever frames it was made from. `findings` include those of its gaugings."""

    def __init__(self, section: GaugedSection) -> None:
        self.ship = ship = section.ship
        self.rows: list[GirderDiminution] = []
        self.criteria: list[DiminutionCriterion] = []
        self.not_checked: list[str] = []
        self.findings: list[Finding] = list(section.gaugings.findings)
        built = rule_hull(section, "gross")
        gauged = built.in_state("loss")
        self.areas = Areas(section.gaugings.members, built.lines, built.elements.steel)
        whole = self.areas.zone(-math.inf, math.inf)
        self.measured_pct = 100 * whole.measured / whole.as_built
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
        of_2006 = ship is not None and ship.is_oil_tanker and rule != Rule.DIRECT and is_of_first_csr(ship)
        if of_2006 is not False:
            self._tanker_csr_2006(_kept_net(built.in_state("net"), gauged, built), is_sure=bool(of_2006))
        if rule == Rule.CSR and not of_2006:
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
                [row.name],
            )
            for row in self.rows
            if row.least is None and row.gauged < KEPT_SHARE * row.as_built
        ]

    @property
    def utilisation(self) -> float:
        return max((criterion.utilisation for criterion in self.criteria), default=0.0)

    @property
    def gravity(self) -> tuple[float, float]:
        """Orders frames: by how far they fail, and else by their greatest loss."""
        return max(self.utilisation, 1.0), max(row.loss_pct for row in self.rows)

    def _tanker_csr_2006(self, rows: list[GirderDiminution], *, is_sure: bool) -> None:
        """Where the ship may have been built to them, the limits that it would not meet are named."""
        assert self.ship is not None
        if all(row.least == row.as_built for row in rows):
            if is_sure:
                self.not_checked.append("The limits of the CSR of 2006: they need `corrosion` additions.")
        elif is_sure:
            for row in rows:
                self._either([row])
        elif short := [row for row in rows if not row.passes]:
            listed = "; ".join(
                f"the {r.name} is {r.gauged:.4g} {r.unit}, and must be {r.least:.4g}" for r in short
            )
            text = (
                f"A tanker that was contracted from April 2006 to June 2015 was built to the CSR of 2006, and this "
                f"one does not meet their limits of diminution: {listed}. Give its `contract_date` under `ship`."
            )
            # UR S11 is often chosen for any older ship, but it excludes those of the CSR.
            finding = blocking if rule_for(self.ship) is Rule.S11 else warning
            self.findings.append(finding("diminution-csr-2006", text))
            self.not_checked.append("The limits of the CSR of 2006: give the ship's `contract_date`.")

    def _csr(self) -> None:
        """Both moduli keep 90 %, or else the areas of both zones do."""
        assert self.ship is not None
        if is_of_first_csr(self.ship):
            self.not_checked.append(
                "The bulk carriers' own limits in the CSR of 2006: today's stand in for them."
            )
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
        zones = [
            self._area("deck zone", self.areas.zone(high, math.inf)),
            self._area("bottom zone", self.areas.zone(-math.inf, low)),
        ]
        self._either(_kept(self.moduli.values(), "CSR [2]"), _kept(zones, "CSR [2]"))
        between = self.areas.zone(low, high, plating_only=True)
        row = self._area("plating between the zones", between)
        if row and between.half_addition:
            self._either(
                [replace(row, least=(between.as_built - between.half_addition) / 1e6, source="CSR [1]")]
            )
        elif row:
            self.rows.append(row)
            self.not_checked.append("The plating between the CSR's zones: it has no `corrosion` addition.")

    def _tanker(self) -> None:
        """Both flanges keep 90 %, or else both moduli keep 90 % of what a new ship needs (2.1.2 and 2.2.1)."""
        assert self.ship is not None
        source = "UR Z10.4 Annex III" if self.ship.double_side else "UR Z10.1 Annex III"
        needs = [least_modulus_m3(self.ship, Rule.S11), s11_modulus_m3(self.ship)]
        known = [need for need in needs if need is not None]
        if len(known) < len(needs):
            self.not_checked.append(
                "The gauged moduli against 90 % of the requirement: it needs the particulars and still-water moments."
            )
        need = max(known) if len(known) == len(needs) else None
        self._either(_kept(self.flanges.values(), source), self._moduli_against(need, source))

    def _least_modulus(self) -> None:
        assert self.ship is not None
        least = least_modulus_m3(self.ship, Rule.S11)
        if least is None:
            self.not_checked.append("The gauged moduli against UR S7: it needs the ship's particulars.")
        self._either(self._moduli_against(least, "UR S7.1"))

    def _moduli_against(self, need: float | None, source: str) -> list[GirderDiminution]:
        """`need` is a new ship's, in mild steel."""
        return [
            modulus
            if need is None
            else replace(modulus, least=KEPT_SHARE * self.factors[end] * need, source=source)
            for end, modulus in self.moduli.items()
        ]

    def _either(self, *ways: Sequence[GirderDiminution]) -> None:
        """Show each way. The first that is wholly met goes to the verdict, or else the one nearest to it."""
        self.rows += (row for way in ways for row in way)
        judged = [[_criterion(row, row.least) for row in way if row.least is not None] for way in ways]
        if judged := [criteria for criteria in judged if criteria]:
            self.criteria += min(judged, key=lambda criteria: max(1.0, *(c.utilisation for c in criteria)))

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
                    [place],
                )
            )
        return row


def _kept(rows: Iterable[GirderDiminution | None], source: str) -> list[GirderDiminution]:
    return [replace(row, least=KEPT_SHARE * row.as_built, source=source) for row in rows if row]


def _kept_net(net: RuleHull, gauged: RuleHull, built: RuleHull) -> list[GirderDiminution]:
    """The five properties that may not fall below those of the net section: the tankers' CSR of 2006, Sec 12 1.5."""
    properties: dict[tuple[str, str, str], Callable[[RuleHull], float]] = {
        ("section", "inertia", "m4"): lambda hull: hull.properties.inertia_m4,
        ("deck", "modulus", "m3"): lambda hull: hull.properties.deck_modulus_m3,
        ("keel", "modulus", "m3"): lambda hull: hull.properties.keel_modulus_m3,
        ("side", "modulus", "m3"): _side_modulus_m3,
        ("shear", "area", "m2"): _shear_area_m2,
    }
    return [
        GirderDiminution(
            place=place,
            quantity=quantity,
            unit=unit,
            as_built=of(built),
            gauged=of(gauged),
            least=of(net),
            source=_CSR_2006,
        )
        for (place, quantity, unit), of in properties.items()
    ]


def _side_modulus_m3(hull: RuleHull) -> float:
    """About the vertical axis, to the farther side."""
    offset = abs(hull.properties.centroid_y_m - hull.lines.centre / 1000)
    return hull.properties.horizontal_inertia_m4 / (hull.lines.breadth / 2000 + offset)


def _shear_area_m2(hull: RuleHull) -> float:
    """Ours: the upright projection of all load-carrying plating."""
    steel, is_plating = hull.elements.steel, hull.elements.owners[1] == 0
    return float((steel.area * np.abs(steel.direction.imag)) @ is_plating) / 1e6


def _criterion(row: GirderDiminution, least: float) -> DiminutionCriterion:
    """As the loss against the loss allowed. A modulus that was too small when new is set against its need."""
    if least >= row.as_built:
        return DiminutionCriterion(
            place=row.place,
            quantity=f"{row.quantity} needed",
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
