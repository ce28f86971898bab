"""OCX curves as points in space, in mm."""

import math
from xml.etree.ElementTree import Element

import numpy as np
from scipy.interpolate import BSpline

from hullstrength.arrays import Array
from hullstrength.io.exchange.ocx_units import Units, child, direction, fault, numbers
from hullstrength.io.exchange.parts import JOINED, chords_for

CURVES = (
    "Line3D", "PolyLine3D", "NURBS3D", "CircumArc3D", "CircumCircle3D", "Circle3D", "Ellipse3D",
)  # fmt: skip
_PER_SPAN = 24
_MOST_SAMPLES = 4000
_MOST_POINTS = 500_000
_HIGHEST_DEGREE = 25


def curve_points(holder: Element, units: Units) -> Array:
    """The curves within an element such as <OuterContour>, end to end. Empty if it holds none."""
    pieces, count = [], 0
    for curve in holder.iter():
        if curve.tag in CURVES:
            pieces.append(_one_curve(curve, units))
            count += len(pieces[-1])
            if count > _MOST_POINTS:
                raise fault(holder, f"has more points than the limit of {_MOST_POINTS:,}")
    return _end_to_end(pieces) if pieces else np.empty((0, 3))


def _end_to_end(pieces: list[Array]) -> Array:
    """Exporters keep to neither the order nor the direction of a composite's pieces."""
    ordered, rest = pieces[:1], pieces[1:]
    while rest:
        near = rest[:200]
        gaps = np.linalg.norm(np.array([piece[[0, -1]] for piece in near]) - ordered[-1][-1], axis=2)
        if gaps.min() > JOINED:  # try from the other end
            others = np.linalg.norm(np.array([piece[[0, -1]] for piece in near]) - ordered[0][0], axis=2)
            if others.min() < gaps.min():
                ordered, gaps = [piece[::-1] for piece in reversed(ordered)], others
        index, backwards = divmod(int(gaps.argmin()), 2)
        ordered.append(rest.pop(index)[:: -1 if backwards else 1])
    return np.concatenate(ordered)


def _one_curve(curve: Element, units: Units) -> Array:
    if curve.tag == "Line3D":
        return units.points([child(curve, "StartPoint"), child(curve, "EndPoint")])
    if curve.tag == "NURBS3D":
        controls = homogeneous(curve, units)
        return projected(
            spline(controls, child(curve, "NURBSproperties"), child(curve, "KnotVector"), _MOST_SAMPLES)
        )
    if curve.tag == "Circle3D":
        radius, (u, v) = units.value(curve, "Diameter") / 2, across(direction(curve, "Normal"))
        return arc(units.point(curve, "Center"), radius * u, radius * v, math.tau)
    if curve.tag == "Ellipse3D":
        u, v = (
            direction(curve, f"{a}Axis") * units.value(curve, f"{a}Diameter") / 2 for a in ("Major", "Minor")
        )
        return arc(units.point(curve, "Center"), u, v, math.tau)
    if curve.tag == "CircumArc3D":
        return _through(
            units.points([child(curve, f"{end}Point") for end in ("Start", "Intermediate", "End")]), False
        )
    points = units.points(list(curve.iter("Point3D")))
    if len(points) < 2 or (curve.tag == "CircumCircle3D" and len(points) != 3):
        raise fault(curve, "has the wrong number of points")
    if curve.tag == "CircumCircle3D":
        return _through(points, True)
    return np.vstack([points, points[0]]) if curve.get("isClosed") in ("true", "1") else points


def across(axis: Array) -> tuple[Array, Array]:
    """Two unit vectors square to the axis and to each other."""
    u = np.cross(axis, np.eye(3)[np.abs(axis).argmin()])
    u /= np.linalg.norm(u)
    return u, np.cross(axis, u)


def arc(centre: Array, u: Array, v: Array, angle: float) -> Array:
    # At least one for each 4 degrees, so that a cut near the end of a small hole has the right width.
    chords = max(chords_for(float(np.linalg.norm(u)), angle), int(np.degrees(abs(angle)) / 4) + 1)
    angles = np.linspace(0, angle, chords + 1)[:, None]
    return np.asarray(centre + u * np.cos(angles) + v * np.sin(angles))


def _through(points: Array, whole: bool) -> Array:
    a, b = points[1] - points[0], points[2] - points[0]
    normal = np.cross(a, b)
    if np.linalg.norm(normal) <= 1e-9 * max(a @ a, b @ b):
        return points
    u = -np.cross(b * (a @ a) - a * (b @ b), normal) / (2 * normal @ normal)
    v = np.cross(normal / np.linalg.norm(normal), u)
    centre = points[0] - u
    angle = math.atan2((points[2] - centre) @ v, (points[2] - centre) @ u) % math.tau
    return arc(centre, u, v, math.tau if whole else angle)


def homogeneous(nurbs: Element, units: Units) -> Array:
    """Control points as (w x, w y, w z, w)."""
    controls = child(nurbs, "ControlPtList").findall("ControlPoint")
    weights = np.array(
        [numbers(point, "weight", 1) if "weight" in point.attrib else [1.0] for point in controls]
    )
    if len(controls) < 2 or weights.min() <= 0:
        raise fault(nurbs, "needs two or more control points, with weights above zero")
    return np.hstack([units.points(controls) * weights, weights])


def projected(points: Array) -> Array:
    return points[..., :3] / points[..., 3:]


def spline(controls: Array, properties: Element, knot_vector: Element, most: int) -> Array:
    """Samples along the first axis. Every knot is one of them, as knuckles lie there."""
    degree, knots = int(numbers(properties, "degree", 1)[0]), np.array(numbers(knot_vector, "value"))
    if len(knots) == len(controls) + degree - 1:  # some programs leave out the two end knots
        knots = np.concatenate([knots[:1], knots, knots[-1:]])
    breaks = np.unique(knots[degree : len(controls) + 1])
    sound = (
        1 <= degree <= min(len(controls) - 1, _HIGHEST_DEGREE) and len(knots) == len(controls) + degree + 1
    )
    if not sound or len(breaks) < 2 or (np.diff(knots) < 0).any():
        raise fault(knot_vector, f"does not suit {len(controls)} control points of degree {degree}")
    spans = len(breaks) - 1
    per_span = max(1, min(_PER_SPAN * (2 if spans < 3 else 1), most // spans))
    steps = np.interp(np.arange(spans * per_span + 1) / per_span, np.arange(len(breaks)), breaks)
    samples = np.asarray(BSpline(knots, controls, degree)(steps))
    if not (samples[..., 3] > 0).all():
        raise fault(knot_vector, "repeats a knot more often than its degree allows")
    return samples
