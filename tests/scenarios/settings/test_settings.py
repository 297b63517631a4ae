from pathlib import Path

import pandas as pd
import pytest

import stiffopt
from scenarios.messages import InputError
from scenarios.settings.overrides import parse_assignments
from scenarios.settings.scenario import load_scenario
from tests.optimizer.problems import one_panel


def test_every_fault_is_named_with_its_line_and_a_suggestion(tmp_path):
    path = tmp_path / "wall.toml"
    path.write_text(
        '[search]\nmax_stifeners = 8\nobjective = "wled"\n[material]\nyield_mpa = 355e6\n'
    )
    with pytest.raises(InputError) as refusal:
        load_scenario(path)
    by_line = {n: text for text in refusal.value.problems for n in (2, 3, 5) if f"line {n}" in text}
    assert "Did you mean" in by_line[2] and "max_stiffeners" in by_line[2]
    assert "weld-volume" in by_line[3] and "material.yield_mpa" in by_line[5]


@pytest.mark.parametrize(
    "assignment",
    [
        "search.max_stiffeners=true",
        "search.max_stiffeners=2.5",
        "search.min_stiffeners=30",
        "material.yield_mpa=nan",
        "material.youngs_modulus_mpa=210",
        "rules.material_factor=0.87",
        "rules.stress_relief=maybe",
        "serch.direction=y",
        "search=y",
        "search.direction",
        "catalogue.stiffeners=[HP200]",
    ],
)
def test_a_bad_setting_is_refused(cli, assignment):
    output = cli("optimize", "example:four-panels", "--set", assignment, status=2)
    assert assignment.partition("=")[0].split(".")[0] in output
    assert not Path("results").exists()


def test_values_are_toml_or_bare_words():
    typed = [
        "a.b=3",
        "a.c=best",
        'a.d=["x", "y"]',
        "a.e=[HP100x7, HP120x8]",
        r"a.f=C:\my files\t.csv",
    ]
    assert list(parse_assignments(typed).values()) == [
        3,
        "best",
        ["x", "y"],
        ["HP100x7", "HP120x8"],
        r"C:\my files\t.csv",
    ]


def test_too_many_candidates_are_refused_before_any_are_listed():
    settings = {"search": {"max_stiffeners": 10**9, "min_spacing_mm": 0}}
    with pytest.raises(InputError, match="candidates per panel"):
        stiffopt.optimize(one_panel((1, 1, 1)), settings)


def test_the_catalogue_reads_back_as_a_profile_table(cli):
    assert "HP200x10" in cli("catalogue", "--out", ".")
    assert set(pd.read_csv("catalogue.csv")["shape"]) == {"bulb", "angle", "flat", "tee"}
    names = {"catalogue.stiffeners": ["HP140x8", "L150x90x10"]}
    own, built_in = (
        stiffopt.optimize("example:four-panels", names | extra)
        for extra in ({"catalogue.file": "catalogue.csv"}, {})
    )
    assert own["utilisation"].to_numpy() == pytest.approx(built_in["utilisation"])


def test_copying_an_example_never_overwrites_the_user_s_changes(cli):
    assert "four-panels" in cli("example")
    cli("example", "four-panels")
    Path("four-panels/scenario.toml").write_text("# mine")
    assert "differs" in cli("example", "four-panels", status=2)
    assert Path("four-panels/scenario.toml").read_text() == "# mine"
    assert "Did you mean 'side-wall'" in cli("example", "sidewall", status=2)


@pytest.mark.parametrize(
    "value", ["[" * 5000, "{a=" * 5000, "{" + "a." * 5000 + "a=1}", "1" * 5000, "[" * 21 + "]" * 21]
)
def test_toml_past_the_limits_is_refused(tmp_path, value):
    path = tmp_path / "deep.toml"
    path.write_text(f"# [[[[\n[loads]\nscale = {value}\n")
    with pytest.raises(InputError, match=r"line 3: .* limit of 20|too many digits"):
        load_scenario(path)
    with pytest.raises(InputError, match=r"limit of 20|too many digits"):
        parse_assignments([f"loads.scale={value}"])


def test_brackets_in_text_are_no_nesting(tmp_path):
    path = tmp_path / "names.toml"
    path.write_text(f"input.ignore = ['{'[' * 50}', \"{'a.' * 50}\"]  # {'{' * 50}\n")
    assert len(load_scenario(path).settings.input.ignore) == 2


@pytest.mark.parametrize(
    ("assignment", "value"),
    [
        ("fe.cases=1,2", ["1", "2"]),
        ("fe.cases=ULS, wind", ["ULS, wind"]),
        ('fe.cases="a,b"', "a,b"),
        ("catalogue.stiffeners=HP200x10,FB150x12", ["HP200x10", "FB150x12"]),
        ("catalogue.stiffeners=HP200x11,5", ["HP200x11,5"]),
        ("screen.sizes=2000x400,3000x600", ["2000x400", "3000x600"]),
        ("input.panels=a,b.csv", "a,b.csv"),
        ("loads.scale=1,5", "1,5"),
    ],
)
def test_names_may_be_listed_with_commas(assignment, value):
    assert list(parse_assignments([assignment]).values()) == [value]
