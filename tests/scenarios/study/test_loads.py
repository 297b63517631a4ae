import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pandas import DataFrame

from scenarios.messages import InputError
from scenarios.study.loads import apply_loads
from scenarios.tables import read_panels
from tests.scenarios.tables.helpers import assert_same_panels, read, settings_of, table

BASIC = ["A,G,4000,3000,10,20,10,5", "A,E,4000,3000,10,10,-4,-30"]
ULS = {"a": {"G": 1.3, "E": 0.7}, "b": {"G": 1, "E": -1.3}}


def loaded(folder, text=None, plate=None, **loads):
    return read(folder, text or table(*BASIC), sections={"loads": loads, "plate": plate or {}})


def test_combinations_add_signed_stresses(tmp_path):
    result = loaded(tmp_path, combinations=ULS)
    assert result.panels.case_names == ("a", "b")
    np.testing.assert_allclose(result.panels.sigma_x, [[33, 7]])
    np.testing.assert_allclose(result.panels.sigma_y, [[10.2, 15.2]])
    np.testing.assert_allclose(result.panels.tau, [[-14.5, 44]])
    assert "Combination b = 1 × G - 1.3 × E" in result.reading.lines


@pytest.mark.parametrize(
    ("cells", "default", "expected"),
    [
        (("0.001", "0.01"), 0.5, [0.0083, -0.012]),
        (("", ""), 0.002, [0.002, 0.002]),
        (("", "0.01"), 0.0, [0.007, -0.013]),
        (("", "0.01"), 0.01, [0.01, -0.013]),
    ],
)
def test_the_tables_pressure_is_factored_and_the_default_is_not(tmp_path, cells, default, expected):
    rows = [f"{row},{cell}" for row, cell in zip(BASIC, cells, strict=True)]
    text = table(*rows, extra=",pressure_mpa")
    panels = loaded(tmp_path, text, combinations=ULS, pressure_mpa=default).panels
    np.testing.assert_allclose(panels.pressure, [expected])


def test_a_missing_basic_case_is_not_a_load_of_zero(tmp_path):
    with pytest.raises(InputError, match="needs load case 'E', which is missing for panel 'B'"):
        loaded(tmp_path, table(*BASIC, "B,G,4000,3000,10,1,1,1"), combinations=ULS)
    with pytest.raises(InputError, match="uses no load case of panel 'B'"):
        loaded(tmp_path, table(*BASIC, "B,Q,4000,3000,10,1,1,1"), combinations=ULS)
    with pytest.raises(InputError, match=r"no load case 'g'\. Did you mean 'G'"):
        loaded(tmp_path, combinations={"a": {"g": 1}})


def test_a_panel_gets_only_the_combinations_of_its_own_cases(tmp_path):
    text = table(*BASIC, "B,Q,4000,3000,10,1,1,1")
    panels = loaded(tmp_path, text, combinations=ULS | {"c": {"Q": 2}}).panels
    assert panels.case_count.tolist() == [2, 1]
    assert panels.case_codes.tolist() == [[0, 1], [2, 2]]
    assert panels.sigma_x[1].tolist() == [2, 2]


def test_warnings_of_unused_cases_and_unsigned_shear(tmp_path):
    text = table(*BASIC).replace("-30", "30")
    unused, shear = loaded(tmp_path, text, combinations={"a": {"E": -1}}).reading.warnings
    assert "not checked: G" in unused
    assert "give τ its sign" in shear


@given(st.integers(0, 2**32), st.lists(st.floats(0, 2), min_size=3, max_size=3))
def test_combined_strips_bound_the_worst_strip_of_the_combined_field(seed, factors):
    fields = np.random.default_rng(seed).uniform(-50, 100, (3, 4))  # cases × strips
    frame = DataFrame({"load_case": list("GQE"), "strip_x_1_mpa": fields.max(axis=1)}).assign(
        panel="A", length_mm=4000, width_mm=3000, thickness_mm=8, sigma_y_mpa=0, tau_mpa=0
    )
    frame["sigma_x_mpa"], frame["sigma_x2_mpa"] = fields.min(axis=1), fields.max(axis=1)
    frame.loc[0, "strip_x_1_mpa"] = np.nan  # so that its edges must stand in
    combinations = {"a": dict(zip("GQE", factors, strict=True))}
    settings = settings_of(input={"compression": "positive"}, loads={"combinations": combinations})
    strip = apply_loads(read_panels(settings, "", frame), settings)[0].panels.strip_x.item()
    assert strip >= (np.array(factors) @ fields).max() - 1e-9


def test_strip_maxima_cannot_be_reversed(tmp_path):
    text = table(*(f"{row},25" for row in BASIC), extra=",strip_x_1_mpa")
    with pytest.raises(InputError, match="negative factor on a case with strip stresses"):
        loaded(tmp_path, text, combinations=ULS)


def test_corrosion_scales_stresses_as_isc_1_7_1(tmp_path):
    panels = loaded(tmp_path, plate={"corrosion_mm": 2}, pressure_mpa=0.01).panels
    assert panels.thickness == 8
    assert (panels.sigma_x[0, 0], panels.sigma_y[0, 0], panels.tau[0, 0]) == (25, 12.5, 6.25)
    assert panels.pressure[0, 0] == 0.01
    with pytest.raises(InputError, match="leaves nothing of panel 'A'"):
        loaded(tmp_path, plate={"corrosion_mm": 10})


def test_scale_thickness_and_corrosion_together(tmp_path):
    result = loaded(tmp_path, plate={"thickness_mm": 21, "corrosion_mm": 1}, scale=3)
    assert (result.panels.thickness, result.panels.sigma_x[0, 0]) == (20, 30)
    assert "new FE run" in result.reading.warnings[0]


def test_the_raw_table_serves_any_number_of_scenarios(tmp_path):
    read(tmp_path, table(*BASIC))
    raw = read_panels(settings_of(input={"panels": "wall.csv"}), tmp_path)
    for sections in (
        {"loads": {"scale": 2, "pressure_mpa": 0.01}, "material": {"yield_mpa": 235}},
        {"loads": {"combinations": ULS}, "plate": {"corrosion_mm": 1}},
        {},
    ):
        expected = read(tmp_path, sections=sections).panels
        assert_same_panels(apply_loads(raw, settings_of(**sections))[0].panels, expected)
