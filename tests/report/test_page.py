"""The HTML report, in a real browser."""

import hashlib
import json

import pytest
from headless import chromium
from shapes import box, write_yaml

import hullstrength as hs
from hullstrength.resources import shipped
from hullstrength.studies.sweep.parameters import parameters_of, varied

AWKWARD = "</script><img src=x onerror=alert(1)> \"q\" 'r' $a^2$ &amp; {{ x }} Ωμέγα 船体"


@pytest.fixture(scope="module")
def browser():
    if not (started := chromium()):
        pytest.skip("no Chromium with chromedriver is on the PATH")
    with started:
        yield started


def opened(browser, path):
    browser.get("about:blank")
    browser.get_log("performance")
    browser.get(path.as_uri())
    return lambda selector: browser.find_element("css selector", selector)


def assert_quiet(browser, path):
    assert browser.get_log("browser") == []
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    urls = {
        event["params"]["request"]["url"]
        for event in events
        if event["method"] == "Network.requestWillBeSent"
    }
    assert urls - {"data:,"} == {path.as_uri()}


def number(element):
    return float(element.text.replace(",", ""))


def test_slider_and_click_agree_with_the_json(browser, cli, tmp_path):
    data = box(name=AWKWARD, load_cases=[{"name": AWKWARD, "sagging_kNm": 3000}])
    data["panels"][2]["name"] = AWKWARD
    source = write_yaml(tmp_path / "a.yaml", data)
    result = cli("report", source, "--out", tmp_path, "--json").json
    find = opened(browser, tmp_path / "report.html")
    assert (find("h1").text, find("#hash").text) == (AWKWARD, hashlib.sha256(source.read_bytes()).hexdigest())
    assert not browser.find_elements("tag name", "img")
    for place in ("#conventions", "#bending-plot", "#legend", "#element-chart"):
        assert "compression is positive" in find(place).get_attribute("textContent")
    assert number(find("#ultimate-hogging")) == pytest.approx(
        result["hogging"]["ultimate_moment_kNm"], abs=0.5
    )
    assert number(find("#moment")) == pytest.approx(result["sagging"]["ultimate_moment_kNm"], abs=0.5)

    row = next(row for row in result["sagging"]["elements"] if row["panel"] == AWKWARD and row["profile"])
    target = find(f"[data-element='{row['element']}']")
    target.click()
    assert number(find("#element-stress")) == pytest.approx(row["stress_at_peak_MPa"], abs=0.5)
    assert find("#picker option:checked").text == f"{row['element']}: {AWKWARD}"
    assert "FB 100x10" in find("#facts").text
    checked = next(r for r in cli("check", source, "--json").json["rows"] if r["element"] == row["element"])
    assert find("#element-checks td").text == AWKWARD
    assert f"stiffener {checked['utilisation']['stiffener']:.2f}" in find("#element-checks").text

    shape = find(f"#elements path:nth-child({row['element']})")
    before = shape.get_attribute("stroke"), find("#axis").get_attribute("transform")
    find("#slider").send_keys("\ue012" * 12)  # the left arrow key
    curve = result["sagging"]
    shown = number(find("#curvature"))
    point = min(range(len(curve["moment_kNm"])), key=lambda n: abs(curve["curvature_per_m"][n] - shown))
    assert 0 < point < curve["peak_index"]
    assert number(find("#moment")) == pytest.approx(curve["moment_kNm"][point], abs=0.5)
    assert number(find("#neutral-axis")) == pytest.approx(curve["neutral_axis_m"][point], abs=5e-4)
    assert shape.get_attribute("stroke") != before[0]
    assert find("#axis").get_attribute("transform") != before[1]

    find("[value=sagging]").send_keys("\ue014")  # the right arrow key, which moves to hogging
    find("[value=mode]").click()
    assert number(find("#moment")) == pytest.approx(result["hogging"]["ultimate_moment_kNm"], abs=0.5)
    assert number(find("#failed")) == len(
        {f["element"] for f in result["hogging"]["failures"] if f["before_peak"]}
    )
    assert_quiet(browser, tmp_path / "report.html")


def test_a_large_ship_gives_a_small_page_with_its_checks(cli, tmp_path):
    tanker = hs.load_section(shipped("sections/double-hull-tanker.yaml"))
    path = tmp_path / "ship.json"
    path.write_text(
        varied(tanker, parameters_of(tanker, {"spacing": [550]}), (550,)).model_dump_json(
            exclude_defaults=True
        )
    )
    result = cli("report", path, "--out", tmp_path, "--json").json
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert len(result["sagging"]["elements"]) > 400
    assert len(page.encode()) < 3e6
    for text in ("Rule check", "Panel checks", "box-girder tests", "from memory", hs.__version__):
        assert text in page


def test_each_direction_shows_its_own_damaged_girder(browser, cli, tmp_path):
    data = box(ship={"type": "tanker", "double_side": False, "breadth_m": 2.4, "depth_m": 1.6})
    data["panels"][1]["thickness"] = 8
    source = write_yaml(tmp_path / "a.yaml", data)
    result = cli("report", source, "--damage", "grounding", "--heel", 20, "--out", tmp_path, "--json").json
    assert result["sagging"]["damage"] != result["hogging"]["damage"]
    find = opened(browser, tmp_path / "report.html")
    assert "does not cover damage or heel" in find("#trust").text
    for direction in ("sagging", "hogging"):
        find(f"[value={direction}]").click()
        row = result[direction]["elements"][int(find("#picker").get_attribute("value"))]
        assert number(find("#element-stress")) == pytest.approx(row["stress_at_peak_MPa"], abs=0.5)
        assert number(find("#facts dd:nth-of-type(2)")) == pytest.approx(row["y_m"], abs=1e-3)
    assert_quiet(browser, tmp_path / "report.html")
