"""Settings that are meant for the other kind of input."""

import pandas as pd
import pytest

import stiffopt

TABLE = pd.DataFrame(
    {"panel": "A", "load_case": ["G", "E"], "length_mm": 3000, "width_mm": 2000, "thickness_mm": 10}
    | {"sigma_x_mpa": 40, "sigma_y_mpa": 5, "tau_mpa": 20}
)


@pytest.mark.parametrize("combinations", [{"ULS": {"G": 1.3, "E": 0.7}}, {"G": {"G": 1.3}}])
def test_a_table_is_never_sized_without_the_factors_that_were_given(combinations):
    with pytest.raises(stiffopt.InputError, match=r"write them under \[loads.combinations\]"):
        stiffopt.optimize(TABLE, {"fe.combinations": combinations})


@pytest.mark.parametrize(
    ("settings", "name"),
    [
        ({"fe.thickness_mm": 6}, "fe.thickness_mm"),
        ({"fe.case_names": {"1": "weight"}}, "fe.case_names"),
        ({"extract.method": "maximum"}, "extract.method"),
        ({"zones": [{"panels": "A", "extract.shear": "maximum"}]}, "extract.shear"),
    ],
)
def test_a_model_s_settings_are_named_beside_a_table(settings, name):
    (warning,) = stiffopt.optimize(TABLE, settings).summary["warnings"]
    assert f"NOT USED: {name}." in warning


def test_a_model_s_scenario_still_reads_the_table_extracted_from_it(tmp_path):
    plain = {"zones": [], "search.max_profiles": "none"}
    stiffopt.extract("example:module", plain, out=tmp_path)
    table = plain | {"input.panels": str(tmp_path / "panels.csv")}
    ours = stiffopt.optimize("example:module", table)
    theirs = stiffopt.optimize("example:module", plain | {"input.geometry": "plates.csv"})
    assert ours["profile"].tolist() == theirs["profile"].tolist()
    assert "NOT USED: fe.case_names, fe.combinations." in " ".join(ours.summary["warnings"])
    assert "input.geometry is NOT USED" in " ".join(theirs.summary["warnings"])
