"""From the readings that fall on a member to its thickness."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import fmean

from hullstrength.section.gauging.gauged import Gauge, GaugedMember
from hullstrength.section.gauging.matching import Match, Precision
from hullstrength.section.gauging.members import WIDEST_PLATE, Inventory, Member
from hullstrength.section.gauging.readings import Part, Reading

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
        used = own or by_member.get(inventory.twin.get(row, -1), [])
        if not used:
            found.append(GaugedMember(member))
            continue
        parts = _plates(inventory, member, used) if member.is_plate else [_whole(member, used)]
        found += [replace(part, from_other_side=not own) for part in parts]
    return found


def _whole(member: Member, matches: Sequence[Match]) -> GaugedMember:
    """A reading for a whole panel counts only where there is no closer one."""
    gauges: dict[Part, tuple[Gauge, ...]] = {}
    for part, built in member.thicknesses.items():
        own = [match for match in matches if match.part == part]
        by_label: dict[str, list[Reading]] = defaultdict(list)
        for match in [match for match in own if match.precision > Precision.PANEL] or own:
            by_label[_label(match)].append(match.reading)
        if by_label:
            found = (_gauge(label, readings, built) for label, readings in by_label.items())
            gauges[part] = tuple(sorted(found, key=lambda gauge: gauge.thickness))
    return GaugedMember(member, gauges)


def _gauge(label: str, readings: Sequence[Reading], built: float) -> Gauge:
    """The mean of the readings. Of several frames, the thinnest frame's."""
    by_station: dict[object, list[float]] = defaultdict(list)
    for reading in readings:
        by_station[reading.station] += reading.thicknesses
    limits = (reading.stated_loss(built) for reading in readings)
    return Gauge(
        thickness=round(min(map(fmean, by_station.values())), 9),
        least=min(map(min, by_station.values())),
        count=sum(map(len, by_station.values())),
        readings=tuple(readings),
        label=label,
        allowed_loss=min((limit for limit in limits if limit is not None), default=None),
    )


def _label(match: Match) -> str:
    """Beside a position, the firm's own numbers are only names. So are its strakes' letters."""
    reading = match.reading
    return reading.label or (
        "" if match.precision == Precision.NUMBER else reading.strake or reading.stiffener
    )


def _plates(inventory: Inventory, strake: Member, matches: Sequence[Match]) -> list[GaugedMember]:
    """Each plate reaches half way to the next. Where a reading names the whole strake, it takes the rest."""
    placed = [match for match in matches if match.precision == Precision.POSITION]
    named = [match for match in matches if match.precision != Precision.POSITION]
    is_wide = strake.end - strake.start > WIDEST_PLATE
    groups = _grouped(placed, _ONE_PLATE if is_wide else WIDEST_PLATE)
    if not groups or (len(groups) == 1 and not is_wide):
        return [_whole(strake, matches)]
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
        _whole(inventory.narrowed(strake, start, end), group)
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
