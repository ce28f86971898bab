"""A 100 by 100 grillage, from its description to its diagrams: time and peak memory."""

import resource
import sys
import time

from hullstrength.bottom.solve import solve_hold
from hullstrength.validation.grillage_cases import double_bottom_hold

BEAMS = {"count": 100, "thickness": 14}
LIMIT_MB = 1000


def measure(torsion):
    # Uncapped, so that the effective breadth has to be iterated.
    hold = double_bottom_hold(
        length=101, breadth=101, girders=BEAMS, floors=BEAMS, ends="clamped", sides="clamped",
        pressure_kPa=10, torsion=torsion, effective_breadth="schade-uncapped",
    )  # fmt: skip
    times = []
    for _ in range(3):
        start = time.process_time()
        result = solve_hold(hold)
        times.append(time.process_time() - start)
    print(
        f"Torsion {'on ' if torsion else 'off'}: {min(times):.2f} s of processor time for {result._solves} solves; "
        f"reactions differ from the load by {abs(result.imbalance_kN / result.load_kN):.0e} of it"
    )


if __name__ == "__main__":
    measure(torsion=False)
    measure(torsion=True)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e6 / 1024
    )
    print(f"Peak memory of the whole process: {peak:.0f} MB (limit {LIMIT_MB})")
    sys.exit(peak >= LIMIT_MB)
