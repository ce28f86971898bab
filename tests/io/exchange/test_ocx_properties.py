"""However a hull is modelled, its section is the same. `OCX_SEEDS` sets how many hulls are drawn."""

import math
import os
from random import Random

import pytest
from ocx_hulls import BAY, LENGTH, Hatch, Hull, Modeller

from hullstrength.io.exchange.formats import import_section
from hullstrength.section.ineffective import ineffective_steel

SEEDS = range(
    int(os.environ.get("OCX_SEEDS", 1000 if os.environ.get("HYPOTHESIS_PROFILE") == "thorough" else 4))
)


def imported_at(x, model, folder):
    (folder / "hull.3docx").write_text(model, encoding="utf-8")
    return import_section([folder / "hull.3docx"], x, 1000 * BAY)


def effective_area(imported):
    steel = ineffective_steel(imported.counted)
    return steel.steel * (1 - steel.share)


def codes(imported):
    return {finding.code for finding in imported.findings}


@pytest.mark.parametrize("seed", SEEDS)
def test_no_way_of_modelling_changes_the_area(tmp_path, seed):
    rng = Random(seed)
    hull = Hull(rng)
    modeller = Modeller(rng, hull)
    idle = [
        panel
        for make in (modeller.corrugated_bulkhead, modeller.local_members)
        if rng.random() < 0.25
        for panel in make()
    ]
    model = modeller.model(*idle)
    x = rng.choice([rng.uniform(2, LENGTH - 2), rng.choice(modeller.butts or [LENGTH / 2])])
    imported = imported_at(x, model, tmp_path)
    assert effective_area(imported) == pytest.approx(hull.area(x), rel=0.005)
    assert imported.fault is None
    assert not codes(imported) & {"import-opening-inferred", "import-opening-shadow"}


@pytest.mark.parametrize("seed", SEEDS)
def test_no_way_of_modelling_hides_a_hatch(tmp_path, seed):
    """By UR S5 it counts in full in its bay, and beyond that its shadow closes at 30 degrees."""
    rng = Random(-1 - seed)
    hull = Hull(rng)
    aft = rng.uniform(4, 22)
    half = rng.uniform(1, hull.deck.marks[-1] - 2)
    hatch = Hatch(aft, aft + rng.uniform(2.6, 10), half, is_declared=rng.random() < 0.4)
    x = BAY * rng.randrange(1, LENGTH // BAY - 1) + rng.uniform(0.1, BAY - 0.1)
    imported = imported_at(x, Modeller(rng, hull, hatch).model(), tmp_path)

    bay = BAY * math.floor(x / BAY)
    clear = max(hatch.aft - bay - BAY, bay - hatch.fore, 0)
    lost = 2000 * max(half - clear * math.tan(math.radians(15)), 0) * hull.deck.thickness
    assert effective_area(imported) == pytest.approx(hull.area(x) - lost, rel=0.005)
    is_declared = hatch.is_declared or any(entity.kind.startswith("loop") for entity in imported.entities)
    if not is_declared and lost > 0.005 * hull.area(x):
        assert "import-opening-inferred" in codes(imported)
