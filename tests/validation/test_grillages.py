from hullstrength.validation.grillages import compare


def test_every_value_of_the_eight_checks_is_within_its_tolerance():
    cases, values = compare()
    assert [row for row in values.rows if not row["met"]] == []
    assert cases.met and cases.summary["cases_met"] == 8
