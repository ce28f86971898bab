"""The section as SVG paths, one for each element."""

from dataclasses import dataclass

import numpy as np

from hullstrength.elements.divided import Elements
from hullstrength.report.plotting.outline import corrugations, outline


@dataclass(frozen=True)
class Drawing:
    """In mm, with x = y and SVG's y = -z."""

    view_box: str
    paths: list[str]
    corrugations: str  # one path. They are no elements


def drawing_of(elements: Elements) -> Drawing:
    start, end = (np.round(points.conj(), 1) + 0.0 for points in outline(elements))
    paths = [""] * len(elements)
    for row, a, b in zip(elements.owners[0].tolist(), start.tolist(), end.tolist(), strict=True):
        paths[row] += _line(a, b)
    folded = "".join(map(_line, *(points.conj().tolist() for points in corrugations(elements))))
    points = np.concatenate([start, end])
    margin = 0.03 * max(np.ptp(points.real), np.ptp(points.imag))
    box = (
        points.real.min() - margin,
        points.imag.min() - margin,
        np.ptp(points.real) + 2 * margin,
        np.ptp(points.imag) + 2 * margin,
    )
    return Drawing(" ".join(f"{value:.1f}" for value in box), paths, folded)


def _line(a: complex, b: complex) -> str:
    return f"M{a.real:.9g} {a.imag:.9g}L{b.real:.9g} {b.imag:.9g}"
