from hullstrength.resources import shipped

SECTION = shipped("sections/bulk-carrier.yaml")


def test_csv_is_two_files_with_the_usual_columns_first(cli, tmp_path):
    outcome = cli("export", SECTION, "--out", tmp_path / "ship.csv", "--json")
    assert outcome.json["files"] == [str(tmp_path / f"ship-{name}.csv") for name in ("plates", "stiffeners")]
    assert (
        (tmp_path / "ship-plates.csv")
        .read_text()
        .startswith("panel,y1_mm,z1_mm,y2_mm,z2_mm,thickness_mm,yield_MPa")
    )
    assert (
        (tmp_path / "ship-stiffeners.csv")
        .read_text()
        .startswith("panel,y_mm,z_mm,web_dir_y,web_dir_z,profile,yield_MPa")
    )
    assert "`ship` is not exported" in outcome.err


def test_export_overwrites_nothing_unasked(cli, tmp_path):
    (tmp_path / "ship-stiffeners.csv").write_text("mine")
    assert cli("export", SECTION, "--out", tmp_path / "ship.csv").status == 2
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]
    assert cli("export", SECTION, "--out", tmp_path / "ship.csv", "--force").status == 0


def test_an_unknown_format_is_refused(cli, tmp_path):
    outcome = cli("export", SECTION, "--out", tmp_path / "ship.dwg")
    assert outcome.status == 2 and ".csv, .xlsx or .dxf" in outcome.err
