import json
import math
import subprocess
import sys
import time

import numpy as np
import pytest
from scipy import stats
from shapes import box, write_yaml

from hullstrength import InputError, Section, analyse, load_section, reliability
from hullstrength.analysis.settings import Settings
from hullstrength.resources import shipped
from hullstrength.section.study import Distribution, Study
from hullstrength.studies.monte_carlo import chunks
from hullstrength.studies.monte_carlo.distributions import resolve
from hullstrength.studies.monte_carlo.probability import failure_probability

NOTHING_RANDOM = {
    "yield_stress": 1,
    "youngs_modulus": 1,
    "thickness": 1,
    "corrosion": 0,
    "residual_stress": 1,
    "model": 1,
}


def lognormal(median, sigma, **more):
    return {"distribution": "lognorm", "parameters": {"s": sigma, "scale": median}, **more}


def hull(**study):
    data = box(profile="T 100x10+50x12", residual_stress=0.15, study=study)
    for item in data["panels"]:
        item["corrosion"] = 2
    data["panels"][1] |= {"framing": "transverse", "span": 600, "stiffeners": []}
    data["panels"][2]["stiffeners"][0]["material"] = "A"
    return data


def rewritten(section, values, sample):
    """The section file of one sample of the default study."""
    data = section.model_dump()
    data["residual_stress"] *= values["residual_stress"][sample, 0]
    for n, (item, panel) in enumerate(zip(data["panels"], section.panels, strict=True)):
        factor = values["thickness"][sample, n]
        item["loss"] = panel.corrosion * values["corrosion"][sample, n]
        for strake in item["strakes"] or [item]:
            strake["thickness"] *= factor
        for row, bars in zip(item["stiffeners"], panel.stiffeners, strict=True):
            row["profile"] = {
                k: v * factor if k.endswith("thickness") else v for k, v in bars.sizes.model_dump().items()
            }
        for part in (part for part in (item, *item["strakes"], *item["stiffeners"]) if part["material"]):
            nominal, part["material"] = section.material_named(part["material"]), f"{part['material']} of {n}"
            data["materials"][part["material"]] = {
                "yield_stress": nominal.yield_stress * values["yield_stress"][sample, n],
                "youngs_modulus": 206000 * values["youngs_modulus"][sample, 0],
            }
    return Section(**data)


@pytest.mark.parametrize(
    ("ship", "method"),
    [
        ("bulk-carrier", "gordo"),
        ("container-ship", "iacs"),
        ("double-hull-tanker", "gordo-1993"),
        ("single-hull-tanker", "elastic-plastic"),
    ],
)
def test_a_sample_is_the_analysis_of_the_perturbed_section(ship, method):
    section = load_section(shipped(f"sections/{ship}.yaml")).model_copy(update={"study": Study()})
    result = reliability(section, method, samples=70, seed=3)
    job = chunks.Job(
        section.model_dump_json(exclude_defaults=True), Settings(method), 70, 3, "latin-hypercube"
    )
    sampler = chunks.sampler_for(job)
    values = sampler.values(chunks.scores_of(job, 0, sampler.dimensions))
    for sample in (0, 33, 69):
        expected = analyse(rewritten(section, values, sample), method)
        for name in ("sagging", "hogging"):
            found = getattr(result, name).capacity_kNm[sample] / result.model_factor[sample]
            assert found == pytest.approx(getattr(expected, name).ultimate_moment_kNm, rel=5e-4)


def test_own_curves_stay_in_every_sample():
    data = hull(**NOTHING_RANDOM) | {
        "elements": [{"at": [800, 1600], "curve": {"compression": [[0.0002, 40]]}}]
    }
    expected = analyse(Section(**data)).sagging.ultimate_moment_kNm
    assert reliability(Section(**data), samples=3).sagging.capacity_kNm == pytest.approx(expected, rel=1e-4)


def test_with_nothing_random_every_sample_is_the_section():
    result = reliability(Section(**hull(**NOTHING_RANDOM)), samples=5, sampling="sobol")
    assert result.sagging.capacity_kNm == pytest.approx(result.sagging.nominal_kNm, rel=1e-4)


def test_independent_elements_average_out_and_the_ranking_finds_the_cause():
    def study(by):
        variables = NOTHING_RANDOM | {"yield_stress": lognormal(1, 0.1, by=by)}
        return reliability(Section(**hull(**variables)), samples=512, sampling="sobol").sagging

    ship, panel, element = map(study, ("ship", "panel", "element"))
    assert (
        element.coefficient_of_variation
        < 0.7 * panel.coefficient_of_variation
        < 0.7 * ship.coefficient_of_variation
    )
    assert (panel.influences[0].variable, panel.influences[0].share) == (
        "yield_stress",
        pytest.approx(1, abs=0.06),
    )
    assert panel.influences[1].panel == "deck"


@pytest.mark.parametrize("probability", [1e-3, 1e-6])
def test_failure_probability_of_the_lognormal_closed_form(probability):
    """The plastic moment is in proportion to the yield stress, so log capacity less log load is normal."""
    data = box(spacing=0)
    plastic = analyse(Section(**data), "elastic-plastic").sagging.ultimate_moment_kNm
    index = -stats.norm.ppf(probability)
    wave = lognormal(plastic * math.exp(-index * math.hypot(0.07, 0.1, 0.15)), 0.15)
    variables = {"yield_stress": lognormal(1, 0.07, by="ship"), "model": lognormal(1, 0.1)}
    study = NOTHING_RANDOM | variables | {"sagging": {"still_water_kNm": 0, "wave_kNm": wave}}
    result = reliability(Section(**data, study=study), "elastic-plastic", samples=2048, workers=1)
    failure = result.sagging.failure
    assert failure.interval[0] < probability < failure.interval[1] < 2 * failure.interval[0]
    assert failure.index_interval[0] < index < failure.index_interval[1]
    assert (failure.resolved, result.hogging.failure) == (True, None)
    assert result.sagging.percentile_kNm(5) == pytest.approx(
        plastic * math.exp(-1.645 * math.hypot(0.07, 0.1)), rel=0.01
    )


def random(name, **sizes):
    return resolve(Distribution(distribution=name, **sizes))


@pytest.mark.parametrize("scatter", [(0.01, 8, 3), (0.1, 1, 2), (0.05, 0, 0), (0, 0.01, 9)])
def test_the_three_integrated_variables_against_a_normal_closed_form(scatter):
    model, still, wave = (
        random("normal", mean=mean, std=std) for mean, std in zip((1, 30, 40), scatter, strict=True)
    )
    expected = stats.norm.sf(30 / math.hypot(100 * scatter[0], *scatter[1:]))
    assert failure_probability(np.full(50, 100.0), model, still, wave).probability == pytest.approx(
        expected, rel=1e-3
    )


def test_too_few_samples_are_said():
    study = {"model": 1, "hogging": {"still_water_kNm": 1000, "wave_kNm": 2000}}
    result = reliability(Section(**hull(**study)), samples=100)
    assert (result.hogging.failure.interval, result.hogging.failure.resolved) == ((0, 0.03), False)
    assert any("Too few samples for the hogging" in text for text in result.warnings)
    assert result.hogging.percentile_kNm(0.1) is None


@pytest.mark.parametrize("name", ["normal", "lognormal", "gumbel", "weibull", "uniform", "beta"])
def test_families_have_the_mean_and_scatter_asked_for(name):
    frozen = random(name, mean=3, cov=0.2, **({"low": 1, "high": 9} if name == "beta" else {})).frozen
    assert (frozen.mean(), frozen.std()) == pytest.approx((3, 0.6))


def test_failed_samples_are_counted_and_kept(cli, tmp_path):
    data = hull(residual_stress={"distribution": "uniform", "low": 0, "high": 8 / 0.15 / 6}, model=1)
    outcome = cli(
        "reliability", write_yaml(tmp_path / "a.yaml", data), "--samples", 200, "--json", "--out", tmp_path
    )
    assert (outcome.status, len(outcome.json["failed_samples"])) == (3, 50)
    assert "50 of 200 samples failed because the sampled residual stress reaches yield" in outcome.err
    assert outcome.json["sagging"]["percentiles_kNm"]["5"] is None
    assert len((tmp_path / "samples.csv").read_text().splitlines()) == 201


@pytest.mark.parametrize(
    ("study", "message"),
    [
        ({"yeild_stress": 1}, "Did you mean 'yield_stress'"),
        ({"thickness": {"distribution": "normal", "mean": 1, "cov": 0.5}}, "would be negative"),
        ({"thickness": {"distribution": "normal", "mean": 1, "cov": -0.1}}, "greater than or equal to 0"),
        ({"thickness": {"distribution": "normal", "mean": 1}}, "needs a `mean`, and `cov`"),
        ({"yield_stress": {"distribution": "lognormal", "mean": 350, "cov": 0.1}}, "factor on the nominal"),
        ({"model": {"distribution": "lognormal", "mean": -1, "cov": 0.1}}, "positive mean"),
        ({"model": {"distribution": "lognorml", "mean": 1, "cov": 0.1}}, "Did you mean 'lognormal'"),
        ({"model": {"distribution": "gamma", "parameters": {"a": -1}}}, "no distribution has"),
        ({"model": {"distribution": "gamma", "parameters": {"shape": 2}}}, "no parameter 'shape'"),
        ({"model": {"distribution": "poisson", "parameters": {"mu": 2}}}, "no continuous"),
        (
            {"corrosion": {"distribution": "beta", "mean": 0.5, "std": 0.6, "low": 0, "high": 1}},
            "nothing between",
        ),
        ({"corrosion": {"distribution": "uniform", "low": 1, "high": 0}}, "`low` below `high`"),
    ],
)
def test_an_impossible_study_is_refused_before_any_work(cli, tmp_path, study, message):
    outcome = cli("reliability", write_yaml(tmp_path / "a.yaml", hull(**study)), "--out", tmp_path / "out")
    assert (outcome.status, (tmp_path / "out").exists()) == (2, False)
    assert message in outcome.err
    assert "a.yaml, line" in outcome.err


SAMPLES = 24 * chunks.CHUNK + 7


@pytest.fixture(scope="module")
def on_one_core():
    return reliability(Section(**hull()), samples=SAMPLES, seed=5, workers=1)


def assert_same(result, expected):
    for name in ("sagging", "hogging"):
        assert np.array_equal(getattr(result, name).capacity_kNm, getattr(expected, name).capacity_kNm)
        assert getattr(result, name).influences == getattr(expected, name).influences


def test_killed_on_two_cores_and_resumed(on_one_core, tmp_path):
    path = tmp_path / "hull.json"
    path.write_text(json.dumps(hull(), sort_keys=True)[:-1] + ', "name": "Section"}')
    arguments = ["reliability", path, "--samples", SAMPLES, "--seed", 5, "--workers", 2, "--out", tmp_path]
    with subprocess.Popen([sys.executable, "-m", "hullstrength", *map(str, arguments)]) as study:
        while study.poll() is None and len(list(tmp_path.glob("chunks/chunk-*"))) < 4:
            time.sleep(0.005)
        study.kill()
    saved = sorted(tmp_path.glob("chunks/chunk-*"))
    assert 4 <= len(saved) < 25
    saved[0].write_bytes(saved[0].read_bytes()[:99])
    counts = []
    options = {"samples": SAMPLES, "workers": 1, "checkpoint": tmp_path / "chunks"}
    assert_same(reliability(Section(**hull()), seed=5, progress=counts.append, **options), on_one_core)
    assert counts[0] == (len(saved) - 1) * chunks.CHUNK
    with pytest.raises(InputError, match="the seed changed"):
        reliability(Section(**hull()), seed=6, **options)
    with pytest.raises(InputError, match="the section changed"):
        reliability(Section(**hull(model=1)), seed=5, **options)


def test_on_dask_while_a_worker_dies(on_one_core):
    distributed = pytest.importorskip("distributed")
    import psutil

    loopback = {
        "host": "127.0.0.1",
        "dashboard_address": "127.0.0.1:0",
        "worker_dashboard_address": "127.0.0.1:0",
    }
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, silence_logs=50, **loopback) as cluster:
        victims = [next(iter(cluster.workers.values())).pid]

        def kill_one(done):
            if done >= 3 * chunks.CHUNK and victims:
                psutil.Process(victims.pop()).kill()

        result = reliability(
            Section(**hull()), samples=SAMPLES, seed=5, scheduler=cluster.scheduler_address, progress=kill_one
        )
    assert not victims
    assert_same(result, on_one_core)


def test_the_output_repeats_the_defaults(cli, tmp_path):
    outcome = cli("reliability", write_yaml(tmp_path / "a.yaml", box()), "--samples", 40)
    assert "lognormal, mean 1.1, cov 0.06" in outcome.out
    assert "not varied: no panel gives a `corrosion` addition" in " ".join(outcome.out.split())
