"""The same fibres in OpenSeesPy, and a fair way to time the two.

Needs the `crosscheck` extra, and Debian's libblas3 and liblapack3.
"""

import time
from dataclasses import dataclass

import numpy as np
import openseespy.opensees as ops

STEPS = 200


@dataclass
class PeerCurve:
    curvature: np.ndarray  # shorter than asked for if a step failed
    moment: np.ndarray
    build_seconds: float
    solve_seconds: float


def softening_section(count, points=24):
    """Fibres round an unsymmetric box, each with a table of its own, and a curvature well past the peak."""
    rng = np.random.default_rng(count)
    angle = rng.uniform(0, 2 * np.pi, count)
    square = np.exp(1j * angle) / np.maximum(np.abs(np.cos(angle)), np.abs(np.sin(angle)))
    yield_stress = rng.uniform(235, 355, count)[:, None]
    strength, softening = rng.uniform(0.7, 0.98, (count, 1)), rng.uniform(0.05, 0.3, (count, 1))
    shortening = np.geomspace(12, 0.3, points - 2)
    load = strength * np.tanh(shortening / strength) / (1 + softening * np.maximum(shortening - 1.5, 0))
    strain = np.append(-shortening, [0, 1]) * yield_stress / 206_000
    stress = np.column_stack([-load, np.zeros(count), np.ones(count)]) * yield_stress
    return (20e3 * square.real, 10e3 * square.imag, rng.uniform(8e3, 25e3, count), strain, stress), 5e-7


def peer_curve(y, z, area, strain, stress, last_curvature, free_axis):
    """Equal steps of curvature, positive where the top is stretched, under no axial force."""
    started = time.process_time()
    size = np.ptp(z)  # lengths near 1 give forces and moments the same tolerance
    down, across = (np.average(z, weights=area) - z) / size, (y - np.average(y, weights=area)) / size
    dimensions, freedoms = (3, 6) if free_axis else (2, 3)
    ops.wipe()
    ops.model("basic", "-ndm", dimensions, "-ndf", freedoms)
    for tag, (strains, stresses) in enumerate(zip(strain.tolist(), stress.tolist(), strict=True), 1):
        # It wants distinct strains, and would extrapolate beyond the ends.
        table = {-100.0: stresses[0]} | dict(zip(strains, stresses, strict=True)) | {100.0: stresses[-1]}
        ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, "-strain", *table, "-stress", *table.values())
    ops.section("Fiber", 1, *(["-GJ", 1.0] if free_axis else []))
    for tag, fibre in enumerate(np.column_stack([down, across, area]).tolist(), 1):
        ops.fiber(*fibre, tag)
    ops.node(1, *[0.0] * dimensions)
    ops.node(2, *[0.0] * dimensions)
    ops.fix(1, *[1] * freedoms)
    ops.fix(2, *([0, 1, 1, 1, 0, 0] if free_axis else [0, 1, 0]))
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, *[0.0] * (freedoms - 1), 1.0)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.test("NormUnbalance", 1e-9 * float(area @ np.abs(stress).max(axis=1)), 50)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", 2, freedoms, last_curvature * size / STEPS)
    ops.analysis("Static")
    built = time.process_time()
    moments = []
    while len(moments) < STEPS and ops.analyze(1) == 0:
        moments.append(ops.getLoadFactor(1) * size)
    solved = time.process_time()
    curvature = last_curvature * np.arange(1, len(moments) + 1) / STEPS
    return PeerCurve(curvature, np.array(moments), built - started, solved - built)


def processor_seconds(work):
    started = time.process_time()
    work()
    return time.process_time() - started


def beside_reference_curve(work, repeats=7):
    """Best seconds of `work`, and of the peer's solve and build for 450 fibres, taken in turns."""
    fibres, last = softening_section(450)
    rows = []
    for _ in range(repeats):
        peer = peer_curve(*fibres, last, free_axis=False)
        rows.append((processor_seconds(work), peer.solve_seconds, peer.build_seconds))
    return np.min(rows, axis=0)
