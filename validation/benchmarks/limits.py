"""Large and hostile files under a memory cap of 2 GB. Takes an optional OCX model and a station in m."""

import gzip
import math
import os
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from ships import long_barge

SECTION = "frame_spacing: 2000\npanels:\n  - {line: [[0, 0], [0, 900]], thickness: 9, material: A, stiffeners: [%s]}\n"


def capped(label, status, *arguments, most_seconds=math.inf, most_megabytes=math.inf):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 1024**3, 2 * 1024**3))

    started = time.perf_counter()
    command = [sys.executable, "-m", "hullstrength", *map(str, arguments)]
    child = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True, preexec_fn=cap
    )
    said = child.stderr.read()
    _, ended, usage = os.wait4(child.pid, 0)
    code, seconds = os.waitstatus_to_exitcode(ended), time.perf_counter() - started
    cause = said.strip().rpartition("\n")[2][-110:] if code else ""
    print(f"{label}: exit {code} after {seconds:.1f} s, {usage.ru_maxrss / 1024:.0f} MB. {cause}", flush=True)
    is_within = seconds < most_seconds and usage.ru_maxrss / 1024 < most_megabytes
    return code == status and "Traceback" not in said and is_within


def written(path, *pieces, opener=open):
    with opener(path, "wb") as file:
        for piece in pieces:
            file.write(piece.encode())
    return path


def hostile(folder):
    aliases = (f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 30))
    entities = (f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 12))
    billion = SECTION % "{profile: FB 80x8, first: 1, spacing: 1, count: 1000000000, side: left}"
    laughs = written(folder / "b.3docx", '<!DOCTYPE a [<!ENTITY e0 "ha">', *entities, "]><a>&e11;</a>")
    bomb = written(folder / "c.3docx.gz", "<ocxXML>", *[" " * 10**7] * 150, opener=gzip.open)
    importing = ("--x", 1, "--out", folder / "no.yaml")
    yield capped("YAML aliases", 2, "run", written(folder / "a.yaml", "a0: &a0 [1]\n", *aliases))
    yield capped("A billion stiffeners", 2, "run", written(folder / "b.yaml", billion))
    yield capped("XML entities", 2, "import", laughs, *importing)
    yield capped("XML nesting", 2, "import", written(folder / "d.3docx", "<ocxXML>" * 10**6), *importing)
    yield capped("1.5 GB that packs into 2 MB", 2, "import", bomb, *importing)


def large(folder):
    section = written(folder / "large.json", long_barge(2400, 5).model_dump_json(exclude_defaults=True))
    yield capped("50,000 elements", 0, "run", section)
    rows = (f"2400,{600 + n % 200},12,315,FB 150x15,sniped,{n % 60}\n" for n in range(10**6))
    header = "span_mm,spacing_mm,plate_thickness_mm,yield_MPa,profile,support,sigma_x1_MPa\n"
    table = written(folder / "rows.csv", header, *rows)
    for command in ("panel-check", "panel-strength"):
        yield capped(f"A million rows in {command}", 0, command, table, "--json")
    if len(sys.argv) > 2:
        yield capped(
            "The given model", 0, "import", sys.argv[1], "--x", sys.argv[2], "--out", folder / "given.yaml"
        )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        sys.exit(not all([*hostile(Path(name)), *large(Path(name))]))
