"""Rule wave bending moments, as magnitudes."""

import math

import numpy as np

RULE_LENGTHS_M = (90.0, 500.0)


def wave_coefficient(length: float) -> float:
    """C of UR S11 and the CSR."""
    if length <= 300:
        return 10.75 - math.pow((300 - length) / 100, 1.5)
    return 10.75 - math.pow(max(length - 350, 0) / 150, 1.5)


def distribution_factor(position: float) -> float:
    """fm, at a share of the length from aft."""
    return float(np.interp(position, [0, 0.4, 0.65, 1], [0, 1, 1, 0]))


def csr_wave_moments(length: float, breadth: float, block: float, position: float) -> dict[str, float]:
    """At sea, for strength assessment."""
    common = 0.19 * distribution_factor(position) * wave_coefficient(length) * length**2 * breadth
    return {"hogging": common * block, "sagging": common * 0.58 * (block + 0.7)}


def s11a_wave_parameter(length: float, waterplane: float) -> float:
    """C of UR S11A."""
    x = math.sqrt(length / (315 * math.pow(waterplane, -1.3)))
    return 1 - 1.5 * math.pow(1 - x, 2.2) if x <= 1 else 1 - 0.45 * math.pow(x - 1, 1.7)


def s11a_wave_moments(
    length: float, breadth: float, draught: float, block: float, waterplane: float, bow_flare: float
) -> dict[str, float]:
    """The peak values along a container ship."""
    linear = 1.5 * 0.85 * length**3 * s11a_wave_parameter(length, waterplane) * waterplane
    linear *= math.pow(breadth / length, 0.8)
    hogging = min(1.1, 0.3 * block / waterplane * math.sqrt(draught))
    sagging = max(1.0, 4.5 * (1 + 0.2 * bow_flare) / (waterplane * math.sqrt(block) * math.pow(length, 0.3)))
    return {"hogging": linear * hogging, "sagging": linear * sagging}
