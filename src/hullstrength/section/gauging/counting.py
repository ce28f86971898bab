"""Which member a numbered item of a form is, by its place in the order and its thickness as built."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence

from hullstrength.section.gauging.members import WIDEST_PLATE

# Whether an item, given by its number, has the thickness as built of a member, given by its place in the order.
Fits = Callable[[int, int], bool]

# In mm: the least and the greatest mean width of the plates that a wide strake of the file stands for.
_PLATE_WIDTHS = (1200.0, 4500.0)
_MOST_PLATES = 200


def possible_strakes(
    widths: Sequence[float], numbers: Collection[int], fits: Fits, total: int | None = None
) -> dict[int, set[int]]:
    """For each numbered plate, every strake that it may lie in. It is empty if the plates cannot all be placed.

    Plates are numbered from 0 along the strakes. `total` is their number, if that is known.
    """
    last = max(numbers)
    if last > _MOST_PLATES:
        return {}
    # For each strake, the ranges of plates that it may hold, given those before it.
    ranges: list[list[range]] = []
    starts = {0}
    for strake, width in enumerate(widths):
        held = (range(start, start + count) for start in starts for count in _plate_counts(width))
        ranges.append([plates for plates in held if all(fits(n, strake) for n in plates if n in numbers)])
        starts = {plates.stop for plates in ranges[-1]}
    # Back from the end, keep those from which the rest can be placed too.
    stops = {stop for stop in starts if stop > last and total in (None, stop)}
    found: dict[int, set[int]] = {}
    for strake in reversed(range(len(widths))):
        kept = [plates for plates in ranges[strake] if plates.stop in stops]
        stops = {plates.start for plates in kept}
        for number in {number for plates in kept for number in plates if number in numbers}:
            found.setdefault(number, set()).add(strake)
    return found


def _plate_counts(width: float) -> range:
    if width <= WIDEST_PLATE:
        return range(1, 2)
    return range(math.ceil(width / _PLATE_WIDTHS[1]), min(int(width / _PLATE_WIDTHS[0]), _MOST_PLATES) + 1)


def fitting_directions(places: Mapping[int, int], count: int, fits: Fits) -> list[dict[int, int]]:
    """Of counting `count` members from the usual end and from the other, each way that the thicknesses allow."""
    turned = {item: count - 1 - place for item, place in places.items()}
    ways = [dict(places)] + ([turned] if turned != places else [])
    return [way for way in ways if all(fits(item, place) for item, place in way.items())]
