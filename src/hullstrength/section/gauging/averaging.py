"""From the readings that fall on a member to its thickness."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean

from hullstrength.section.gauging.gauged import Gauge, GaugedMember
from hullstrength.section.gauging.matching import Match, Precision
from hullstrength.section.gauging.members import WIDEST_PLATE, Inventory, Member
from hullstrength.section.gauging.readings import Part

_ONE_PLATE = 2000.0  # mm. On a wide strake, unlabelled readings that lie within this are of one plate.
_ONE_PLACE = 200.0  # mm between the middles of two plates, below which they are one


def measured_members(inventory: Inventory, matches: Iterable[Match]) -> list[GaugedMember]:
    """Every member of both sides. A wide strake comes as the plates that its readings show."""
    by_member: dict[int, dict[tuple[str, str], list[Match]]] = defaultdict(lambda: defaultdict(list))
    for match in matches:
        by_member[match.member][match.reading.frame, match.reading.plate_position].append(match)
    found = []
    for row, member in enumerate(inventory.members):
        # Where this side has no reading, the other side's counts.
        sections = by_member.get(inventory.twin.get(row, -1), {}) | by_member.get(row, {})
        each = [
            _plates(inventory, row, own) if member.is_plate else [_whole(member, row, own)]
            for own in sections.values()
        ]
        found += _overlaid(inventory, member, each) if each else [GaugedMember(member)]
    return found


def _overlaid(
    inventory: Inventory, member: Member, sections: Sequence[list[GaugedMember]]
) -> list[GaugedMember]:
    """One member as gauged at several places along the ship. A strake is parted at the seams of them all."""
    if len(sections) == 1:
        return sections[0]
    seams = [member.start]
    for seam in sorted({plate.member.start for plates in sections for plate in plates}):
        if seams[-1] + _ONE_PLACE < seam < member.end - _ONE_PLACE:
            seams.append(seam)
    stretches = list(pairwise([*seams, member.end]))
    middles = [(start + end) / 2 for start, end in stretches]
    gauges: list[dict[Part, list[Gauge]]] = [defaultdict(list) for _ in stretches]
    for plate in (plate for plates in sections for plate in plates):
        start, end = plate.member.start, plate.member.end
        covered = range(bisect_left(middles, start), bisect_right(middles, end))
        for stretch in covered or [bisect_right(seams, (start + end) / 2) - 1]:
            for part, named in plate.named_gauges.items():
                gauges[stretch][part] += named
    return [
        GaugedMember(
            inventory.narrowed(member, *stretch) if len(stretches) > 1 else member,
            {part: _ranked(named) for part, named in own.items()},
        )
        for stretch, own in zip(stretches, gauges, strict=True)
    ]


def _ranked(gauges: Sequence[Gauge]) -> tuple[Gauge, ...]:
    """In the order of `GaugedMember`. A limit that a plate has at some frames holds at the others too."""
    limits: dict[tuple[str, str], float] = {}
    for gauge in gauges:
        if gauge.allowed_loss:
            limits[gauge.name] = min(gauge.allowed_loss, limits.get(gauge.name, gauge.allowed_loss))
    limited = [
        g if g.allowed_loss or g.name not in limits else replace(g, allowed_loss=limits[g.name])
        for g in gauges
    ]
    has_frame = any(gauge.frame and not gauge.is_along_ship for gauge in gauges)
    return tuple(sorted(limited, key=lambda gauge: (has_frame and gauge.is_along_ship, gauge.thickness)))


def _whole(member: Member, row: int, matches: Sequence[Match]) -> GaugedMember:
    """A reading for a whole panel counts only where there is no closer one. `row` is the member's."""
    gauges: dict[Part, tuple[Gauge, ...]] = {}
    for part in member.thicknesses:
        own = [match for match in matches if match.part == part]
        by_name: dict[tuple[str, str], list[Match]] = defaultdict(list)
        for match in [match for match in own if match.precision > Precision.PANEL] or own:
            by_name[match.reading.member.casefold(), _label(match)].append(match)
        if by_name:
            gauges[part] = _ranked([_gauge(alike, member, row) for alike in by_name.values()])
    return GaugedMember(member, gauges)


def _gauge(matches: Sequence[Match], member: Member, row: int) -> Gauge:
    """The mean of the readings. Of several sheets or titled groups, the thinnest one's."""
    readings = tuple(match.reading for match in matches)
    by_station: dict[object, list[float]] = defaultdict(list)
    for reading in readings:
        by_station[reading.station] += reading.thicknesses
    limits = (reading.stated_loss(member.thicknesses[matches[0].part]) for reading in readings)
    return Gauge(
        thickness=round(min(map(fmean, by_station.values())), 9),
        least=min(map(min, by_station.values())),
        count=sum(map(len, by_station.values())),
        readings=readings,
        label=_label(matches[0]),
        allowed_loss=min((limit for limit in limits if limit is not None), default=None),
        frame=readings[0].frame,
        middle=member.middle if member.pieces else 0j,
        from_other_side=matches[0].member != row,
    )


def _label(match: Match) -> str:
    """Beside a position, the firm's own numbers are only names. So are its strakes' letters."""
    reading = match.reading
    return reading.label or (
        "" if match.precision == Precision.NUMBER else reading.strake or reading.stiffener
    )


def _plates(inventory: Inventory, row: int, matches: Sequence[Match]) -> list[GaugedMember]:
    """Each plate reaches half way to the next. Where a reading names the whole strake, it takes the rest."""
    strake = inventory.members[row]
    placed = [match for match in matches if match.precision == Precision.POSITION]
    named = [match for match in matches if match.precision != Precision.POSITION]
    is_wide = strake.width > WIDEST_PLATE
    groups = _grouped(placed, _ONE_PLATE if is_wide else WIDEST_PLATE)
    if not groups or (len(groups) == 1 and not is_wide):
        return [_whole(strake, row, matches)]
    middles = [fmean(match.distance for match in group) for group in groups]
    seams = [strake.start, *((one + other) / 2 for one, other in pairwise(middles)), strake.end]
    stretches: list[tuple[float, float, Sequence[Match]]] = []
    for group, (start, end) in zip(groups, pairwise(seams), strict=True):
        low, high = start, end
        if named:
            low = min(match.distance for match in group) - _ONE_PLATE / 2
            high = max(match.distance for match in group) + _ONE_PLATE / 2
            low, high = (
                (start if low < start + _ONE_PLACE else low),
                (end if high > end - _ONE_PLACE else high),
            )
        stretches += [(start, low, named), (low, high, group), (high, end, named)]
    return [
        _whole(inventory.narrowed(strake, start, end), row, group)
        for start, end, group in stretches
        if end > start
    ]


def _grouped(matches: Sequence[Match], width: float) -> list[list[Match]]:
    """The readings of each plate, in their order along the line."""
    groups: list[list[Match]] = []
    latest: dict[str, list[Match]] = {}
    for match in sorted(matches, key=lambda match: match.distance):
        label = _label(match)
        group = latest.get(label)
        if group is None or match.distance - group[0].distance >= (WIDEST_PLATE if label else width):
            group = latest[label] = []
            groups.append(group)
        group.append(match)
    merged: list[list[Match]] = []
    for group in sorted(groups, key=_middle):
        if merged and _middle(group) - _middle(merged[-1]) < _ONE_PLACE:
            merged[-1] += group
        else:
            merged.append(group)
    return merged


def _middle(group: Sequence[Match]) -> float:
    return fmean(match.distance for match in group)
