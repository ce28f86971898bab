"""The default reliability study: per sample beside OpenSeesPy, on two cores, and at 100,000 samples."""

import logging
import multiprocessing
import os
import re
import sys
import time
from pathlib import Path

from opensees_peer import beside_reference_curve
from ships import large_ship

import hullstrength as hs


def wall_seconds(section, samples, workers):
    started = time.perf_counter()
    hs.reliability(section, samples=samples, workers=workers)
    return time.perf_counter() - started


def peak_megabytes():
    """The sum of the peaks of this process and of its workers, which outlive a study. Linux only."""
    workers = [child.pid for child in multiprocessing.active_children()]
    assert len(workers) >= 2
    reports = (Path(f"/proc/{pid}/status").read_text() for pid in (os.getpid(), *workers))
    return sum(int(re.search(r"VmHWM:\s*(\d+)", report)[1]) for report in reports) / 1024


def per_sample(section):
    elements = len(hs.analyse(section).sagging.ultimate_element_stress_MPa)
    own, solve, build = beside_reference_curve(lambda: hs.reliability(section, samples=2048, workers=1), 4)
    own /= 2048
    print(
        f"One sample of {elements} elements: {1e3 * own:.2f} ms, or 1/{(solve + build) / own:.0f} of an OpenSeesPy "
        f"curve of 450 fibres (1/{solve / own:.0f} without its build)"
    )
    return own <= (solve + build) / 10


def scaling(section):
    wall_seconds(section, 1024, 2)  # starts the workers
    one, two = map(
        min, zip(*((wall_seconds(section, 10_000, n) for n in (1, 2)) for _ in range(2)), strict=True)
    )
    large = wall_seconds(section, 100_000, 2)
    megabytes = peak_megabytes()
    print(f"10,000 samples: {one:.1f} s on one core and {two:.1f} s on two, {one / two:.2f} times as fast")
    print(
        f"100,000 samples on two cores: {large:.0f} s, {large / two:.1f} times as long; "
        f"{megabytes:.0f} MB with the workers"
    )
    return one / two >= 1.7 and large / two <= 11 and megabytes < 1024


if __name__ == "__main__":
    logging.getLogger("hullstrength.results").disabled = True
    ship = large_ship()
    sys.exit(not all([per_sample(ship), scaling(ship)]))
