"""The manual's examples run as they are written."""

import re
import shlex
from pathlib import Path

import pytest

import hullstrength as hs
from hullstrength.io.yaml_text import parse_yaml

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    return re.findall(r'(?ms)^```(\w+)(?: title="(.*?)")?\n(.*?)^```', page.read_text(encoding="utf-8"))


@pytest.mark.parametrize("page", [page for page in PAGES[1:] if blocks(page)], ids=lambda page: page.stem)
def test_examples(page, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    cli("examples", "sections")
    whole_section = parse_yaml(blocks(ROOT / "docs/section-file.md")[0][2])[0]
    names = {"hs": hs}
    for language, file, text in blocks(page):
        if file:
            with Path(file).open("a") as appended:
                appended.write(text)
        elif language == "sh":
            for line in text.splitlines():
                outcome = cli(*shlex.split(line)[1:])
                assert outcome.status == 0, outcome.out + outcome.err
        elif language == "python":
            exec(text, names)
        elif language == "yaml" and page.stem == "bottom":
            Path("sections/holds/example.yaml").write_text(text)
            assert hs.solve_hold(hs.load_hold("sections/holds/example.yaml")).load_kN
        elif language == "yaml":
            section = hs.Section(**whole_section | parse_yaml(text)[0])
            assert hs.reliability(section, samples=2).sagging.mean_kNm > 0
            assert not section.load_cases or hs.check_section(section).cases


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.is_file()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [
                re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings
            ]


def test_the_stub_lists_every_public_name_and_each_exists():
    stub = re.findall(r" as (\w+)", (ROOT / "src/hullstrength/__init__.pyi").read_text())
    assert sorted(stub) == hs.__all__
    assert all(callable(getattr(hs, name)) for name in hs.__all__)
