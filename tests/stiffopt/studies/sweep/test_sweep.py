import json

import pandas as pd
import pytest
from PIL import Image
from typer.testing import CliRunner

import stiffopt
from stiffopt.cli import app
from stiffopt.studies.sweep import point

TOTALS = ["weld_m", "added_mass_kg", "cost", "panels", "panels_without_layout", "stiffeners"]


def command(*arguments):
    return CliRunner().invoke(app, ["sweep", *map(str, arguments)])


def assert_rows_are_those_of_optimize(table, source, fixed=None):
    assert len(table) > 1
    for row in table.to_dict("records"):
        at = {name: row[name] for name in table.summary["swept"]}
        summary = stiffopt.optimize(source, (fixed or {}) | at).summary
        assert [row[name] for name in TOTALS] == [summary[name] for name in TOTALS]


@pytest.mark.parametrize(
    "sweep",
    [
        {"plate.thickness_mm": [8, 12]},
        {"cost.per_kg": [1, 9], "search.objective": ["cost"]},
        {"catalogue.stiffeners": ["flats", "angles"], "rules.code": ["abs"]},
        {"input.compression": ["positive", "negative"], "loads.pressure_mpa": [0.01]},
        {"samples": 5, "loads.scale": {"from": 0.5, "to": 1.5}},
    ],
)
def test_each_row_is_what_optimize_gives(scenario, sweep):
    assert_rows_are_those_of_optimize(stiffopt.sweep(scenario, {"sweep": sweep}), scenario)


def test_a_model_is_swept_as_optimize_reads_it():
    fixed = {"catalogue.stiffeners": ["HP140x8", "HP200x10"], "search.max_stringers": 1}
    sweep = {"workers": 1, "fe.combinations.operating.weight": [1.3, 3.0]}
    table = stiffopt.sweep("example:module", fixed | {"sweep": sweep})
    assert table["added_mass_kg"].is_unique
    assert "module.dat.gz" in table.summary["inputs"]
    assert_rows_are_those_of_optimize(table, "example:module", fixed)


def test_a_dataframe_is_swept_and_the_plate_is_weighed(scenario):
    frame = pd.read_csv(scenario.parent / "panels.csv")
    sweep = {"workers": 1, "plate.thickness_mm": [10, 20]}
    table = stiffopt.sweep(frame, {"sweep": sweep, "plate.corrosion_mm": 1, "cost.per_kg": 2})
    # 22 m² of steel at 7.85 kg per m² and mm, corrosion allowance included.
    assert list(table.mass_with_plate_kg - table.added_mass_kg) == pytest.approx([1727, 3454])
    assert list(table.cost_with_plate - table.cost) == pytest.approx([3454, 6908])
    assert "new FE run" in " ".join(table.summary["notices"])


def test_the_command_writes_the_table_the_plots_and_the_summary(scenario, tmp_path):
    out = tmp_path / "out"
    result = command(scenario, "--out", out, "--set", "loads.scale=3")
    assert result.exit_code == 0, result.output
    for text in ("Read panels.csv", "4/4 points, 0:00:00 left", "loads.scale is swept"):
        assert text in result.output
    table = pd.read_csv(out / "sweep.csv")
    assert list(table.columns[:4]) == ["point", "material.yield_mpa", "loads.scale", "status"]
    assert table["loads.scale"].tolist() == [0.5, 1, 0.5, 1]
    pictures = {path.name: Image.open(path) for path in out.rglob("*.png")}
    assert pictures.keys() == {"sweep.png", "material.yield_mpa.png", "loads.scale.png"}
    assert all(len(picture.getcolors(1 << 24)) > 100 for picture in pictures.values())
    summary = json.loads((out / "sweep/summary.json").read_text())
    assert (summary["points"], list(summary["inputs"])) == (4, ["panels.csv"])


@pytest.mark.parametrize(
    ("assignment", "message"),
    [
        ("sweep.loads.scal=[1,2]", "Did you mean 'loads.scale'"),
        ("sweep.loads.scale={from=1,to=2,count=1000000000}", "the limit is 20,000"),
        ("input.panels=panel.csv", "Did you mean 'panels.csv'"),
        ("catalogue.stiffeners=[HP999]", "HP999"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(scenario, tmp_path, assignment, message):
    result = command(scenario, "--out", tmp_path / "out", "--set", assignment)
    assert (result.exit_code, message in result.output) == (2, True)
    assert not (tmp_path / "out").exists()


def test_the_table_never_overwrites_an_input(scenario, no_plots):
    table = (scenario.parent / "panels.csv").rename(scenario.parent / "sweep.csv")
    before = table.read_bytes()
    result = command(scenario, "--out", scenario.parent, "--set", "input.panels=sweep.csv")
    assert (result.exit_code, table.read_bytes()) == (2, before)


@pytest.mark.parametrize(
    ("assignment", "cause"),
    [
        ("sweep.input.panels=[lost.csv,panels.csv]", "no such file"),
        ("sweep.catalogue.stiffeners=[HP999,bulbs]", "HP999"),
        ("sweep.search.min_stiffeners=[30,0]", "above max_stiffeners"),
        ("sweep.plate.corrosion_mm=[9,0]", "leaves nothing"),
        ("sweep.plate.corrosion_mm=[0,9]", "leaves nothing"),
    ],
)
def test_a_failing_point_is_recorded_and_the_rest_go_on(
    scenario, tmp_path, no_plots, assignment, cause
):
    result = command(scenario, "--out", tmp_path, "--set", assignment)
    assert (result.exit_code, cause in result.output) == (3, True)
    table = pd.read_csv(tmp_path / "sweep.csv")
    failed = table[table.status == "error"]
    assert len(failed) == (table.status == "ok").sum() == 4
    assert failed.error.str.contains(cause).all()
    assert failed[TOTALS].isna().all(axis=None)


def test_an_unforeseen_failure_is_recorded_and_tried_again(scenario, tmp_path, no_plots):
    size = point.size

    def short_of_memory(study, runner):
        if study.settings.loads.scale == 1:
            raise MemoryError("no room")
        return size(study, runner)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(point, "size", short_of_memory)
        table = stiffopt.sweep(scenario, out=tmp_path)
    assert table.error.tolist() == ["", "MemoryError: no room"] * 2
    again = stiffopt.sweep(scenario, out=tmp_path)
    assert (set(again.status), again.summary["points_reused"]) == ({"ok"}, 2)


def test_a_point_with_a_panel_that_has_no_layout_is_marked(scenario, tmp_path, no_plots):
    result = command(scenario, "--out", tmp_path, "--set", "sweep.loads.scale=[1,3]")
    table = pd.read_csv(tmp_path / "sweep.csv")
    assert (result.exit_code, table.status.tolist()) == (3, ["ok", "no-layout"] * 2)
    assert "too low to compare" in result.output


def test_a_setting_that_the_table_overrules_is_pointed_out(scenario):
    panels = scenario.parent / "panels.csv"
    pd.read_csv(panels).assign(yield_mpa=355).to_csv(panels, index=False)
    (notice,) = stiffopt.sweep(scenario).summary["notices"]
    assert notice.startswith("material.yield_mpa changes no total")


def test_a_worker_of_another_version_stops_the_sweep():
    with pytest.raises(stiffopt.InputError, match="same version"):
        point.run_point("key", "0.0.1", b"")
