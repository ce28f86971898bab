"""From the readings that fall on a member to its thickness."""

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
    by_member: dict[int, list[Match]] = defaultdict(list)
    for match in matches:
        by_member[match.member].append(match)
    found = []
    for row, member in enumerate(inventory.members):
        own = by_member.get(row, [])
        frames = {match.reading.frame for match in own}
        mirrored = by_member.get(inventory.twin.get(row, -1), [])
        used = own + [match for match in mirrored if match.reading.frame not in frames]
        if not used:
            found.append(GaugedMember(member))
        elif member.is_plate:
            found += _plates(inventory, row, used)
        else:
            found.append(_whole(member, row, used))
    return found


def _whole(member: Member, row: int, matches: Sequence[Match]) -> GaugedMember:
    """A reading for a whole panel counts only where its frame has no closer one. `row` is the member's."""
    gauges: dict[Part, tuple[Gauge, ...]] = {}
    for part, built in member.thicknesses.items():
        own = [match for match in matches if match.part == part]
        closer = {_section_of(match) for match in own if match.precision > Precision.PANEL}
        by_plate: dict[tuple[str, ...], list[Match]] = defaultdict(list)
        for match in own:
            if match.precision > Precision.PANEL or _section_of(match) not in closer:
                by_plate[match.reading.member.casefold(), _label(match), match.reading.plate_position].append(
                    match
                )
        found = [gauge for alike in by_plate.values() for gauge in _gauges(alike, built, row)]
        if found:
            has_frame = any(gauge.frame and not gauge.is_along_ship for gauge in found)
            gauges[part] = tuple(sorted(found, key=lambda g: (has_frame and g.is_along_ship, g.thickness)))
    return GaugedMember(member, gauges)


def _section_of(match: Match) -> tuple[str, str]:
    return match.reading.frame, match.reading.plate_position


def _gauges(matches: Sequence[Match], built: float, row: int) -> list[Gauge]:
    """One for each frame. A limit that is stated at some frames holds at the others too."""
    by_frame: dict[str, list[Match]] = defaultdict(list)
    for match in matches:
        by_frame[match.reading.frame].append(match)
    found = [_gauge(own, built, row) for own in by_frame.values()]
    limit = min(filter(None, (gauge.allowed_loss for gauge in found)), default=None)
    return [
        replace(gauge, allowed_loss=limit) if limit and not gauge.allowed_loss else gauge for gauge in found
    ]


def _gauge(matches: Sequence[Match], built: float, row: int) -> Gauge:
    """The mean of the readings. Of several sheets or titled groups, the thinnest one's."""
    readings = tuple(match.reading for match in matches)
    by_station: dict[object, list[float]] = defaultdict(list)
    for reading in readings:
        by_station[reading.station] += reading.thicknesses
    limits = (reading.stated_loss(built) for reading in readings)
    return Gauge(
        thickness=round(min(map(fmean, by_station.values())), 9),
        least=min(map(min, by_station.values())),
        count=sum(map(len, by_station.values())),
        readings=readings,
        label=_label(matches[0]),
        allowed_loss=min((limit for limit in limits if limit is not None), default=None),
        frame=readings[0].frame,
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
        sections = set(map(_section_of, group))
        elsewhere = [match for match in named if _section_of(match) not in sections]
        stretches += [(start, low, named), (low, high, group + elsewhere), (high, end, named)]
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
