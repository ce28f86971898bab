import math

import numpy as np
import pytest
from shapes import bars, box, divided, panel

from hullstrength import check_panels
from hullstrength.rules.section_check.girder_buckling import GirderBuckling, GirderLoad
from hullstrength.rules.section_check.members import SectionMembers, less_full_addition
from hullstrength.rules.section_check.shear_flow import shear_flow
from hullstrength.rules.ur_s35.standard import UrS35
from hullstrength.section.properties import section_properties

E = 206000
STANDARDS = {"csr": "ur-s35", "ur-s11a": "ur-s35-2015"}


def buckling_of(data, rule, **more):
    elements = divided(data)
    standard = None if rule == "ur-s11" else UrS35(of_2015=rule == "ur-s11a")
    members = SectionMembers(elements, elements.layout, class_fields=standard is not None, sniped=True)
    return GirderBuckling(members, standard, shear_flow(elements)[0], **more), elements


def load(moment, shear):
    return GirderLoad("hogging" if moment > 0 else "sagging", abs(moment), shear)


def stress_per_kNm(elements, z):
    found = section_properties(elements.steel)
    return (found.centroid_z_m - z / 1e3) / found.inertia_m4 / 1e3


def at(usage, point):
    return usage.among(np.abs(usage.members.position[usage.rows] - point) < 1)


@pytest.mark.parametrize("rule", STANDARDS)
def test_each_stress_is_taken_in_full_with_seven_tenths_of_the_other(rule):
    buckling, elements = buckling_of(box(), rule, draught_m=1.5)
    usage, flow = buckling.check(load(6000, 2500)), shear_flow(elements)[0]
    shares = np.array([1, 0.7])

    def by_table(z, tau, **more):
        row = {
            "span_mm": 2000, "spacing_mm": 400, "plate_thickness_mm": 10, "yield_MPa": 315, "profile": "FB 100x10",
            "support": "continuous", "sigma_x1_MPa": shares * 6000 * stress_per_kNm(elements, z),
            "tau_MPa": shares[::-1] * 2500e3 * flow.at(np.array([tau])) / 10,
        }  # fmt: skip
        return check_panels(row | more, standard=STANDARDS[rule]).utilisation

    field = by_table(0, 200j, sigma_x2_MPa=shares * 6000 * stress_per_kNm(elements, 400), f_long=1.05)
    assert (at(usage, 200j).worst, at(usage, 200j).mode) == (pytest.approx(field["plate"].max()), "plate")
    dry, wet = (
        by_table(0, 799.5, pressure_kPa=pressure, pressure_side="plate")["stiffener"].max()
        for pressure in (0, 1.025 * 9.81 * 1.5)
    )
    assert at(usage, 800).utilisation == pytest.approx([dry, wet])
    # The sea relieves this flat bar, and gets no credit for it.
    assert wet < dry
    assert at(usage, 800).place == "stiffener, 'bottom' at y = 800, z = 0 mm"


def critical(elastic, fy=315):
    return elastic if elastic <= fy / 2 else fy * (1 - fy / (4 * elastic))


def test_ur_s11_plates():
    data = box(thickness=6)
    data["panels"][2] |= {"framing": "transverse", "span": 600, "stiffeners": []}
    buckling, elements = buckling_of(data, "ur-s11")
    lengthwise, framed = 0.9 * 4 * E * (6 / 400) ** 2, 0.9 * 1.05 * (1 + 0.25**2) ** 2 * E * (6 / 600) ** 2
    for moment, point, elastic in [(4000, 600, lengthwise), (-4000, 1200 + 1600j, framed)]:
        stress = moment * stress_per_kNm(elements, complex(point).imag)
        assert at(buckling.check(load(moment, 0)), point).worst == pytest.approx(stress / critical(elastic))
    assert at(buckling.check(load(1, 0)), 600).worst == pytest.approx(30 / 0.78 / critical(lengthwise))
    tau = 900e3 * shear_flow(elements)[0].at(np.array([600j])) / 6
    sheared = critical(0.9 * (5.34 + 4 * 0.2**2) * E * (6 / 400) ** 2, 315 / math.sqrt(3))
    assert at(buckling.check(load(0, 900)), 600j).worst == pytest.approx(tau[0] / sheared, rel=0.02)


@pytest.mark.parametrize(
    ("profile", "sizes", "mode"),
    [
        ("FB 60x10", (60, 10, 0, 0), "column"),
        ("FB 200x8", (200, 8, 0, 0), "torsion"),
        ("T 250x9+40x8", (250, 9, 40, 8), "torsion"),
        ("L 250x9+30x8", (250, 9, 30, 8), "torsion"),
        ("T 300x3.5+150x14", (300, 3.5, 150, 14), "web"),
    ],
)
def test_ur_s11_longitudinals(profile, sizes, mode):
    (hw, tw, bf, tf), s, t, span = sizes, 400, 10, 2000
    data = box()
    data["panels"][0]["stiffeners"] = bars([400, 800, 1200, 1600, 2000], profile=profile)
    buckling, elements = buckling_of(data, "ur-s11")
    stress = 6000 * stress_per_kNm(elements, 0)
    layers = [(s, 0, t), (tw, t, t + hw), (bf, t + hw, t + hw + tf)]
    area, first, second = (sum(w * (hi**n - lo**n) / n for w, lo, hi in layers) for n in (1, 2, 3))
    Ip, It = hw**3 * tw / 3 + hw**2 * bf * tf, (hw * tw**3 + bf * tf**3 - 0.63 * tf**4) / 3
    Iw = {
        "F": hw**3 * tw**3 / 36,
        "T": tf * bf**3 * hw**2 / 12,
        "L": bf**3
        * hw**2
        * (tf * (bf**2 + 2 * bf * hw + 4 * hw**2) + 3 * tw * bf * hw)
        / (12 * (bf + hw) ** 2),
    }[profile[0]]
    kp = 1 - stress / (3.6 * E * (t / s) ** 2)
    K = kp * E * t**3 / (3 * s * (1 + 1.33 * kp * hw * t**3 / (s * tw**3))) * span**4 / (math.pi**4 * E * Iw)
    torsion = (
        math.pi**2 * E * Iw * min(m**2 + K / m**2 for m in range(1, 50)) / (Ip * span**2)
        + 0.385 * E * It / Ip
    )
    expected = {
        "column": 1.1 / critical(10 * E * (second - first**2 / area) / (area * span**2)),
        "torsion": 1.1 / critical(torsion),
        "web": 1 / critical(3.8 * E * (tw / hw) ** 2),
    }
    usage = at(buckling.check(load(6000, 0)), 1200)
    assert (usage.mode, usage.worst) == (mode, pytest.approx(stress * expected[mode]))


@pytest.mark.parametrize("rule", [*STANDARDS, "ur-s11"])
def test_the_limits_bring_the_worst_member_to_what_is_allowed(rule):
    buckling, _ = buckling_of(box(), rule, draught_m=1.5)
    for sign, allowed in [(1, 1.0), (-1, 0.8)]:
        moment = buckling.limit_moment_kNm(load(sign, 800), allowed)
        assert buckling.check(load(sign * moment, 800)).worst == pytest.approx(allowed, rel=1e-6)
    assert buckling.check(load(3000, buckling.limit_shear_kN(load(3000, 0)))).worst == pytest.approx(
        1, rel=1e-6
    )
    assert buckling.limit_moment_kNm(load(1, 1e5)) == 0


def test_plating_that_carries_no_load_is_not_checked():
    data = box()
    data["panels"].append(panel("bulwark", [[0, 1600], [0, 2600]], 3, effective=False))
    with_bulwark, without = (buckling_of(each, "csr")[0].check(load(-5000, 0)) for each in (data, box()))
    assert sorted(with_bulwark.utilisation) == pytest.approx(sorted(without.utilisation), abs=2e-3)


def test_a_slender_shelf_is_checked_and_questioned():
    data = box()
    data["panels"].append(panel("shelf", [[0, 1400], [700, 1400]], 7))
    buckling, _ = buckling_of(data, "csr")
    assert buckling.check(load(-5000, 0)).place.startswith("plate, 'shelf'")
    assert "100 times as wide as it is thick, and buckles early: 'shelf'" in buckling.findings[0].text


def test_capacity_is_less_the_whole_addition_or_a_greater_loss():
    data = box()
    for item, loss in zip(data["panels"], (0, 1.5, 3, 0), strict=True):
        item |= {"corrosion": 2, "loss": loss}
    assert less_full_addition(divided(data, corrosion="worst")).plates.thickness.tolist() == [8, 8, 7, 8]
