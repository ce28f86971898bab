"""A whole analysis: beside OpenSeesPy, as the section grows, and from a cold start. Takes an optional section file."""

import logging
import os
import subprocess
import sys
import time
import tracemalloc

from opensees_peer import beside_reference_curve, processor_seconds
from ships import large_ship, long_barge

import hullstrength as hs
from hullstrength.resources import shipped


def whole_ship():
    section = large_ship()
    elements = hs.analyse(section).sagging.element_strain.shape[1]
    own, solve, build = beside_reference_curve(lambda: hs.analyse(section))
    print(
        f"Dividing and solving {elements} elements both ways: {1e3 * own:.0f} ms, or {own / (solve + build):.1f} "
        f"OpenSeesPy curves of 450 fibres ({own / solve:.1f} without their build)"
    )
    return own <= 10 * (solve + build)


def growth():
    costs = []
    for cells in (20, 200):
        section = long_barge(cells)
        tracemalloc.start()
        result = hs.analyse(section)
        memory = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        seconds = min(processor_seconds(lambda s=section: hs.analyse(s)) for _ in range(5))
        costs.append((len(result.sagging.ultimate_element_stress_MPa), seconds, memory))
    elements, seconds, memory = (large / small for small, large in zip(*costs, strict=True))
    print(
        f"From {costs[0][0]} elements, {elements:.1f} times as many take "
        f"{seconds:.1f} times the time and {memory:.1f} the memory"
    )
    return max(seconds, memory) <= 1.5 * elements


def process(*arguments):
    """Wall seconds and peak megabytes."""
    started = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0
    return time.perf_counter() - started, usage.ru_maxrss / 1024


def start_up():
    run = ("-m", "hullstrength", "run", shipped("sections/box-girder-m3-200.yaml"), "--json")
    turns = [(process(*run), process("-c", "import numba, shapely, pydantic")) for _ in range(7)]
    (seconds, memory), (imports, _) = map(min, zip(*turns, strict=True))
    print(
        f"run --json: {seconds:.2f} s and {memory:.0f} MB, "
        f"{seconds / imports:.1f} times importing numba, shapely and pydantic"
    )
    return seconds <= 3 * imports and memory < 400


if __name__ == "__main__":
    logging.getLogger("hullstrength.results").disabled = True
    sys.exit(not all([start_up(), whole_ship(), growth()]))
