"""Whether a section is its own mirror image, and its port half."""

from dataclasses import replace

import numpy as np
import shapely

from hullstrength.io.exchange.parts import JOINED, Bar, Segment
from hullstrength.section.lines import Point, unit
from hullstrength.section.members import as_points, as_segments
from hullstrength.section.plausibility import neighbours

_INSET = 2 * JOINED


def mirror(point: Point) -> Point:
    return -point.conjugate()


def is_symmetric(segments: list[Segment], bars: list[Bar]) -> bool:
    """To 1 mm, in every size and steel. Seams between like plates, and names, may differ."""
    return _plating_matches(segments) and _bars_match(bars)


def _plating_matches(segments: list[Segment]) -> bool:
    start, end = np.array([(segment.start, segment.end) for segment in segments]).T
    inset = np.minimum(_INSET / np.abs(end - start), 0.5)
    probes = np.concatenate([start + (end - start) * share for share in (inset, 0.5, 1 - inset)])
    probe, found = neighbours(shapely.STRtree(as_segments(start, end)), as_points(-probes.conj()), JOINED)
    pairs = zip(probe.tolist(), found.tolist(), strict=True)
    matched = {n for n, other in pairs if segments[n % len(segments)].plating == segments[other].plating}
    return len(matched) == len(probes)


def _bars_match(bars: list[Bar]) -> bool:
    toes = np.array([bar.toe for bar in bars], dtype=complex)
    one, other = neighbours(shapely.STRtree(as_points(toes)), as_points(-toes.conj()), JOINED)
    # A centre girder's stiffeners may be on one side: a symmetric section keeps them as they are.
    matched = {n for n, bar in enumerate(bars) if abs(bar.toe.real) <= JOINED / 2} | {
        a
        for a, b in zip(one.tolist(), other.tolist(), strict=True)
        if bars[a].stiffening == bars[b].stiffening
        and abs(unit(mirror(bars[a].web)) - unit(bars[b].web)) < 0.5
    }
    return len(matched) == len(bars)


def port_half(segments: list[Segment], bars: list[Bar]) -> tuple[list[Segment], list[Bar]]:
    half = []
    for segment in segments:
        start, end = (1j * p.imag if abs(p.real) <= JOINED else p for p in (segment.start, segment.end))
        if start.real * end.real < 0:
            crossing = 1j * (start + (end - start) * start.real / (start - end).real).imag
            start, end = (crossing, end) if start.real < 0 else (start, crossing)
        if min(start.real, end.real) >= 0 and start != end:
            half.append(replace(segment, start=start, end=end))
    return half, [bar for bar in bars if bar.toe.real >= -JOINED / 2]


def flipped(segments: list[Segment], bars: list[Bar]) -> tuple[list[Segment], list[Bar]]:
    return (
        [replace(s, start=mirror(s.start), end=mirror(s.end)) for s in segments],
        [replace(b, toe=mirror(b.toe), web=mirror(b.web), drawn=tuple(map(mirror, b.drawn))) for b in bars],
    )
