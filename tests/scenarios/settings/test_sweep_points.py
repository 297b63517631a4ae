import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scenarios.messages import InputError
from scenarios.settings import Settings
from scenarios.settings.overrides import parse_assignments
from scenarios.settings.scenario import load_scenario
from scenarios.settings.sweep_points import sweep_points
from scenarios.settings.validation import known_keys


def design(sweep, **more):
    return sweep_points(load_scenario("panels.csv", {"sweep": sweep} | more))


def from_file(folder, text, *assignments):
    (folder / "s.toml").write_text(text, encoding="utf-8")
    return sweep_points(load_scenario(folder / "s.toml", parse_assignments(assignments)))


def test_a_grid_has_every_combination_with_the_last_setting_changing_fastest():
    grid = design({"material.yield_mpa": [275, 355], "rules.ends": ["sniped", "continuous"]})
    assert grid.points == [
        (275, "sniped"),
        (275, "continuous"),
        (355, "sniped"),
        (355, "continuous"),
    ]
    at = grid.scenario_at(grid.points[1]).settings
    assert (at.material.yield_mpa, at.rules.ends, at.sweep.axes) == (275, "continuous", {})


IN_FILE = [
    '[sweep]\n"material.yield_mpa" = [235]',
    "[sweep]\nmaterial.yield_mpa = [235]",
    "[sweep.material]\nyield_mpa = [235]",
    '[sweep]\n"material.yield_mpa" = 235',
]


@pytest.mark.parametrize("text", IN_FILE)
@pytest.mark.parametrize(
    "typed",
    [
        'sweep."material.yield_mpa"=[275,355]',
        "sweep.material.yield_mpa=[275,355]",
        "sweep.material.yield_mpa={from=275,to=355,count=2}",
        'sweep={"material.yield_mpa"=[275,355]}',
    ],
)
def test_any_spelling_on_the_command_line_replaces_any_in_the_file(tmp_path, text, typed):
    assert from_file(tmp_path, text).points == [(235,)]
    assert from_file(tmp_path, text, typed).points == [(275,), (355,)]


def test_one_part_of_a_range_can_be_set(tmp_path):
    text = '[sweep]\n"loads.scale" = { from = 0.1, to = 0.4, count = 2 }'
    finer = from_file(tmp_path, text, "sweep.loads.scale.count=4")
    assert finer.points == [(0.1,), (0.2,), (0.3,), (0.4,)]


def test_lists_of_lists_survive_a_shell_that_strips_quotes(tmp_path):
    typed = "sweep.catalogue.stiffeners=[[HP100x7,HP120x8],[flats]]"
    assert from_file(tmp_path, "", typed).points == [(["HP100x7", "HP120x8"],), (["flats"],)]


@pytest.mark.parametrize(
    ("name", "given", "values"),
    [
        ("search.max_stringers", {"from": 0, "to": 2}, [0, 1, 2]),
        ("search.max_stringers", {"from": 0, "to": 2, "count": 9}, [0, 1, 2]),
        ("search.max_stiffeners", {"from": 4, "to": 12, "count": 3}, [4, 8, 12]),
        ("search.max_stiffeners", range(4, 6), [4, 5]),
        ("plate.thickness_mm", {"from": 8, "to": 9, "count": 3}, [8, 8.5, 9]),
        ("material.poisson", {"from": 0, "to": 0.4, "count": 3}, [0, 0.2, 0.4]),
        ("loads.scale", np.array([1.0, 1.5, 1.0]), [1, 1.5]),
        ("search.max_slenderness", [90, "none"], [90, None]),
    ],
)
def test_values(name, given, values):
    grid = design({name: given})
    section, key = name.split(".")
    at = [getattr(getattr(grid.scenario_at(p).settings, section), key) for p in grid.points]
    assert at == values


def test_every_setting_can_be_swept():
    defaults = Settings().model_dump()
    for name in known_keys():
        section, key = name.split(".")
        if section != "sweep":
            grid = design({name: [defaults[section][key]]})
            at = grid.scenario_at(grid.points[0]).settings.model_dump()
            assert at[section][key] == defaults[section][key]


def test_one_factor_of_a_combination_can_be_swept():
    loads = {"combinations": {"ULS.a": {"G": 1.3, "E": 0.7}}}
    grid = design({"loads.combinations.ULS.a.E": [1.0]}, loads=loads)
    combinations = grid.scenario_at(grid.points[0]).settings.loads.combinations
    assert combinations == {"ULS.a": {"G": 1.3, "E": 1.0}}
    with pytest.raises(InputError, match=r"no entry 'ULS\.a\.W'|no entry 'W'"):
        design({"loads.combinations.ULS.a.W": [1.0]}, loads=loads)


@settings(max_examples=20)
@given(st.integers(2, 200), st.integers(0, 1000))
def test_a_hypercube_has_one_point_in_each_slice_of_each_range(samples, seed):
    ranges = {"loads.scale": (0.8, 1.2), "material.youngs_modulus_mpa": (200_000, 210_000)}
    sweep = {name: {"from": low, "to": high} for name, (low, high) in ranges.items()}
    sweep |= {"search.direction": ["x", "y", "best"], "search.max_stringers": {"from": 0, "to": 1}}
    *numbers, directions, stringers = zip(
        *design(sweep | {"samples": samples, "seed": seed}).points, strict=True
    )
    for values, (low, high) in zip(numbers, ranges.values(), strict=True):
        assert sorted(int((v - low) / (high - low) * samples) for v in values) == [*range(samples)]
    assert all(abs(directions.count(way) - samples / 3) < 1 for way in ("x", "y", "best"))
    assert all(abs(stringers.count(count) - samples / 2) < 1 for count in (0, 1))


def test_the_seed_decides_the_hypercube_and_its_settings_are_uncorrelated():
    sweep = {name: {"from": 1, "to": 2} for name in ("loads.scale", "cost.per_kg")}
    first, again, other = (design(sweep | {"samples": 20, "seed": s}).points for s in (1, 1, 2))
    assert first == again != other
    assert abs(np.corrcoef(np.transpose(first))[0, 1]) < 0.05


@pytest.mark.parametrize(
    ("sweep", "message"),
    [
        ({}, "nothing to sweep"),
        ({"material.yeild_mpa": [355]}, "Did you mean 'material.yield_mpa'"),
        ({"rules.yield_mpa": [355]}, "Did you mean 'material.yield_mpa'"),
        ({"yield_mpa": [355]}, "Did you mean 'material.yield_mpa'"),
        ({"sampels": 5, "loads.scale": [1]}, "Did you mean 'sweep.samples'"),
        ({"rules.ends": ["sniped", "continous"]}, "Did you mean 'continuous'"),
        ({"material.yield_mpa": [355, 355e6]}, "less than or equal to 1500"),
        ({"material.yield_mpa": [355, "none"]}, "valid number"),
        ({"loads.scale": [1, True]}, "valid number"),
        ({"loads.scale": []}, "no values"),
        ({"sweep.seed": [1, 2]}, "cannot itself be swept"),
        ({"loads.scale": {"min": 1, "max": 2}}, "A range is written"),
        ({"loads.scale": {"from": 1, "to": 2, "steps": 3}}, "no 'steps'"),
        ({"loads.scale": {"from": 1, "count": 3}}, "two different numbers"),
        ({"loads.scale": {"from": 1, "to": float("nan"), "count": 3}}, "finite"),
        ({"loads.scale": {"from": 0, "to": 1, "count": 3}}, "greater than 0"),
        ({"loads.scale": {"from": 1, "to": 2, "count": 1}}, "whole number from 2"),
        ({"loads.scale": {"from": 1, "to": 2}}, "give the range a 'count'"),
        ({"loads.scale": {"from": 1, "to": 2, "count": 10**15}}, "the limit is 20,000"),
        ({"loads.scale": {"from": 1, "to": 2}, "samples": 20_001}, "Lower sweep.samples"),
        (
            {f"cost.per_{what}": range(100) for what in ("kg", "piece", "crossing", "weld_cm3")},
            "100,000,000 points",
        ),
    ],
)
def test_refusals(sweep, message):
    with pytest.raises(InputError) as refusal:
        design(sweep)
    assert message in str(refusal.value)


def test_all_mistakes_are_named_at_once_with_their_file(tmp_path):
    with pytest.raises(InputError) as refusal:
        from_file(tmp_path, '[sweep]\n"loads.scal" = [1]\n"cost.per_kg" = [-1]')
    assert ["s.toml" in problem for problem in refusal.value.problems] == [True, True]


def test_settings_that_clash_spoil_only_their_own_point():
    grid = design({"search.min_stiffeners": [0, 25], "search.max_stiffeners": [10, 30]})
    assert grid.scenario_at((25, 30)).settings.search.min_stiffeners == 25
    with pytest.raises(InputError, match="min_stiffeners is above"):
        grid.scenario_at((25, 10))


def test_dumped_settings_can_be_read_again():
    dumped = design({"loads.scale": {"from": 1, "to": 2, "count": 3}}).scenario.settings
    assert Settings.model_validate(dumped.model_dump()) == dumped
