"""The readings that were dropped or cannot be right, and the lesser doubts about a survey."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from statistics import fmean

from hullstrength.errors import first_few, quoted
from hullstrength.findings import Finding, blocking, warning
from hullstrength.section.gauging.form_names import form_name
from hullstrength.section.gauging.gauged import Gauge, GaugedMember
from hullstrength.section.gauging.gauging_map import GaugingMap
from hullstrength.section.gauging.matching import Match
from hullstrength.section.gauging.members import WIDEST_PLATE, Inventory
from hullstrength.section.gauging.readings import ROLLED, ROUNDING, Item, Reading

_MOST_NAMED = 8
_MOST_OTHERS = 3
_LARGEST_SHARE = 0.3  # that a class lets a member lose, unless its corrosion addition is more
_LARGEST_ADDITION = 7.0  # mm


def largest_loss(built: float) -> float:
    """That a limit may allow, and be believed."""
    return min(max(_LARGEST_SHARE * built, _LARGEST_ADDITION), built / 2)


def unmatched_findings(causes: Mapping[Reading, str], total: int) -> Iterator[Finding]:
    if not causes:
        return
    # The first row of each name, as a form repeats one name down many rows.
    named: dict[tuple[str, str], Reading] = {}
    for reading, cause in causes.items():
        named.setdefault((reading.member, cause), reading)
    (first, *others), cause = named.values(), next(iter(causes.values()))
    listed = first_few((f"{reading.row} ({reading.description})" for reading in others), _MOST_OTHERS, "; ")
    yield blocking(
        "gauging-unmatched",
        f"{len(causes):,} of {total:,} readings {'is' if len(causes) == 1 else 'are'} not used. The reading on "
        f"{first.row} ({first.description}) matches no member: {cause if cause[-1] in '.?' else f'{cause}.'} "
        + (f"Those on {listed} match no member either. " if others else "")
        + "Give each its member in the gauging map, which --out writes and --gauging-map reads. Write `skip` there "
        "if it is no longitudinal member. A row that has a position must be corrected in the table itself.",
        (reading.row for reading in causes),
    )
    if past := [reading for reading in causes if reading.is_past_own_limit]:
        listed = first_few((f"{r.row} ({r.description}, {r.own_mean:g} mm)" for r in past), 4, "; ")
        yield blocking(
            "gauging-past-limit",
            f"these readings match no member, but are past the limit that their own row states: {listed}. "
            "That steel needs renewal. Match each to its member, so that the strength counts its loss too.",
            (reading.row for reading in past),
        )


class _Rows:
    """The rows of the table that one finding concerns."""

    def __init__(self) -> None:
        self.said: dict[str, None] = {}
        self.panels: dict[str, None] = {}

    def __bool__(self) -> bool:
        return bool(self.said)

    def __str__(self) -> str:
        return first_few(self.said, _MOST_NAMED, "; ")

    def add(self, reading: Reading, panel: str, figures: str) -> None:
        self.said[f"{reading.row} ({panel}, {figures})"] = self.panels[panel] = None


def impossible_findings(inventory: Inventory, matches: Iterable[Match]) -> Iterator[Finding]:
    rows = _Rows()
    for match in matches:
        member = inventory.members[match.member]
        built = member.thicknesses[match.part]
        possible = match.reading.possible_thicknesses(built)
        for thickness in match.reading.thicknesses:
            if thickness not in possible:
                rows.add(match.reading, member.name, f"{thickness:g} mm where {built:g} mm was built")
    if rows:
        yield blocking(
            "gauging-impossible",
            f"these readings cannot be right, and are not used: {rows}. Correct the figure or its unit. If one is "
            "true, give the section file the thicker plate, or an opening where the steel is gone.",
            rows.panels,
        )


def doubts(
    inventory: Inventory, matches: Sequence[Match], members: Sequence[GaugedMember]
) -> Iterator[Finding]:
    yield from _of_rows(inventory, matches)
    yield from _of_means(inventory, matches, members)
    parts = [(m.member.name, named) for m in members for named in m.named_gauges.values()]
    shared = [name for name, named in parts if _share_a_frame(named)]
    if shared:
        yield warning(
            "gauging-thinnest-plate",
            f"separately named plates or stiffeners fall on one member of {first_few(shared, _MOST_NAMED)}. "
            "Each is judged by itself, but the strength takes the thinnest for the whole member, which is on the "
            "safe side. Give their positions or numbers, in the table or in the gauging map.",
            shared,
        )
    if sparse := [m.member.called for m in members if _has_few_plates(m)]:
        yield warning(
            "gauging-few-plates",
            f"the survey names too few plates to cover {first_few(sparse, 4)}. The whole strake takes their "
            "thinnest, but its other plates may be thinner. Add their readings.",
            sparse,
        )
    if any(len({reading.station for reading in gauge.readings}) > 1 for _, named in parts for gauge in named):
        yield warning(
            "gauging-several-frames",
            "one member has readings in several sheets, blocks of columns or titled groups of rows. It takes the "
            "thinnest, which is on the safe side. If they are of different frames, give each its own number.",
        )


def _has_few_plates(measured: GaugedMember) -> bool:
    """A wide strake of the section stands for several plates, and each name on a form is one of them."""
    readings = [gauge.readings[0] for gauge in measured.named_gauges.get("plate", ())]
    if not all(form_name(r.member).counted_from and not r.has_position for r in readings):
        return False
    return 0 < len({reading.item for reading in readings}) * WIDEST_PLATE < measured.member.width


def _share_a_frame(gauges: Sequence[Gauge]) -> bool:
    frames = [gauge.frame for gauge in gauges if not gauge.is_along_ship]
    return len(set(frames)) < len(frames)


def map_findings(placings: GaugingMap, given: GaugingMap, items: Collection[Item]) -> Iterator[Finding]:
    """`items` are those of the whole survey."""
    if assumed := [item.name for item, placing in placings.items() if placing.is_assumed]:
        yield warning(
            "gauging-order-assumed",
            f"the numbers of {quoted(assumed)} are counted from the centreline outward, or from the bottom up. The "
            "section file counts the other way, and the thicknesses as built fit both. Check the gauging map, which "
            "--out draws and writes, and give it back with --gauging-map.",
            assumed,
        )
    if skipped := [item.called for item, placing in placings.items() if placing.is_skipped]:
        yield warning(
            "gauging-skipped",
            f"the gauging map leaves out {quoted(skipped)}. Those readings do not thin the section.",
            skipped,
        )
    if unused := [item.called for item in given if item not in items]:
        yield blocking(
            "gauging-map-unused",
            f"the gauging map has rows that name nothing in the survey: {quoted(unused)}. Spell each `name`, "
            "`label` and `surveyed_part` as --out writes them, or delete the row.",
            unused,
        )


def _of_rows(inventory: Inventory, matches: Iterable[Match]) -> Iterator[Finding]:
    other_build, thicker, over_half, lenient = _Rows(), _Rows(), _Rows(), _Rows()
    for match in matches:
        reading, member = match.reading, inventory.members[match.member]
        built = member.thicknesses[match.part]
        if not reading.agrees_with(built):
            other_build.add(reading, member.name, f"{reading.as_built:g} mm against {built:g} mm")
        if max(reading.thicknesses) > ROLLED * (built + reading.voluntary_addition):
            thicker.add(reading, member.name, f"{max(reading.thicknesses):g} mm against {built:g} mm")
        allowed = reading.stated_loss(built) or 0.0
        if allowed > built / 2:
            over_half.add(reading, member.name, f"{allowed:g} of {built:g} mm")
        elif not reading.allowed_share and allowed - reading.voluntary_addition > largest_loss(built):
            lenient.add(reading, member.name, f"{allowed:g} of {built:g} mm")
    if other_build:
        yield blocking(
            "gauging-as-built-differs",
            f"the thickness as built differs from the section's, which is used: {other_build}. "
            "Correct the row's member, its thickness as built, or the section file. A frame with other scantlings "
            "needs a section file of its own, and --frame.",
            other_build.panels,
        )
    if over_half:
        yield blocking(
            "gauging-limit-implausible",
            f"a limit allows over half the thickness to be lost: {over_half}. Is it in mm, and not in per cent? "
            "Correct it, and write a share with its sign, as 20%.",
            over_half.panels,
        )
    if lenient:
        yield blocking(
            "gauging-limit-implausible",
            f"a limit allows over {100 * _LARGEST_SHARE:g} % and over {_LARGEST_ADDITION:g} mm to be lost: "
            f"{lenient}. Correct it. If it is right, or is a percentage, write it as a share with its sign, as 20%.",
            lenient.panels,
        )
    if thicker:
        yield warning(
            "gauging-thicker-than-built",
            f"a reading is over 10 % thicker than as built: {thicker}. A mean above that thickness counts as no "
            "loss. Check that it is the right member.",
            thicker.panels,
        )


def _of_means(
    inventory: Inventory, matches: Sequence[Match], members: Sequence[GaugedMember]
) -> Iterator[Finding]:
    """A mean, or a closer reading, must not hide a row that is past its limit."""
    used, renewed = set[Reading](), set[Reading]()
    for measured in members:
        for part, named in measured.named_gauges.items():
            for gauge in named:
                used.update(gauge.readings)
                renewed.update(gauge.readings if measured.is_past_limit(part, gauge) else ())
    renewed_rows = {(reading.sheet, reading.line) for reading in renewed}
    by_row: dict[tuple[object, ...], list[Match]] = defaultdict(list)
    for match in matches:
        reading = match.reading  # a column that names no side may be the other side's, with its heading lost
        by_row[match.member, match.part, reading.station, reading.line, reading.side is None].append(match)
    hidden, superseded, marked = _Rows(), _Rows(), _Rows()
    for alike in by_row.values():
        reading, member = alike[0].reading, inventory.members[alike[0].member]
        built = member.thicknesses[alike[0].part]
        mean = fmean(thickness for match in alike for thickness in match.reading.thicknesses)
        # Only a name says which plate it is: a butt or a seam may lie between two positions.
        is_of_known_plate = reading in used and reading.label
        allowed = reading.stated_loss(built) or (0.0 if is_of_known_plate else member.addition)
        if allowed and built - mean > allowed + ROUNDING and reading not in renewed:
            hidden.add(reading, member.name, f"{mean:g} mm, to be renewed below {built - allowed:g} mm")
        elif reading not in used:
            superseded.add(reading, member.name, f"{mean:g} mm")
        if reading.is_marked and (reading.sheet, reading.line) not in renewed_rows:
            marked.add(reading, member.name, f"{mean:g} mm")
    if marked:
        yield blocking(
            "gauging-marked",
            f"these rows are marked for renewal, by an R or a remark, though their readings are within the limit: "
            f"{marked}. Correct the reading. If the steel has been renewed, delete the mark.",
            marked.panels,
        )
    if hidden:
        yield blocking(
            "gauging-hidden-by-mean",
            f"these rows are past their limit, but other rows for the same member hide that: {hidden}. Give each "
            "plate its own name in a `plate` column, or put the readings of one plate in one row.",
            hidden.panels,
        )
    if superseded:
        yield warning(
            "gauging-superseded",
            f"a reading for a whole panel or strake is not used, as closer ones cover all of it: {superseded}. "
            "Give its position or number, or delete it.",
            superseded.panels,
        )
