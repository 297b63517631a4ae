"""`extract`, and `optimize` and `check` straight from a model."""

import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from PIL import Image, ImageColor
from typer.testing import CliRunner

import stiffopt
from checks.profiles import Profile, from_designation
from stiffopt.cli import app
from tests.scenarios.fe.building import MM_AND_MPA, Builder, X, Y, as_vtu, framed, plane_stress

UNITS = [word for key, unit in MM_AND_MPA.items() for word in ("--set", f"{key}={unit}")]
SMALL_SEARCH = {"catalogue.stiffeners": ["HP160x8", "HP220x10", "HP300x11"]}


@pytest.fixture(scope="module")
def module(tmp_path_factory):
    out = tmp_path_factory.mktemp("module")
    run = CliRunner().invoke(app, ["extract", "example:module", "--out", str(out)])
    assert run.exit_code == 0, run.output
    return out, run.output


def two_bays(folder, *cases, name="model.vtu"):
    """A whole bay on the left, and one with two holes on the right."""
    holes = (9, 2), (13, 3)
    deck = Builder().plate((0, 0, 0), 8000 * X, 3000 * Y, 16, 6, keep=lambda *at: at not in holes)
    deck.frame((0, 0), (8000, 0), (8000, 3000), (0, 3000)).beam((4000, 0), (4000, 3000))
    return as_vtu(deck.model(*cases), folder / name)


def test_the_module_has_the_panels_that_its_frame_bounds(module):
    out, printed = module
    panels = pd.read_csv(out / "panels.csv").drop_duplicates("panel")
    assert panels["group"].value_counts().to_dict() == {
        "deck-z0": 8, "deck-z7000": 8, "wall-y0": 9, "wall-y7000": 8, "wall-x0": 4, "wall-x16000": 4
    }  # fmt: skip
    box, door = 2 * (16 * 7 + 16 * 7 + 7 * 7), 2 * 2.5
    area = (panels["length_mm"] * panels["width_mm"]).sum() / 1e6
    assert area == pytest.approx(box - door)
    assert set(panels["compression"]) == {"positive"}
    hatch = panels.set_index("panel").filter(like="opening").dropna()
    assert hatch.index.tolist() == ["deck-z7000-08"]
    assert hatch.to_numpy().tolist() == [[1000, 1500, 2500, 1750]]
    assert pd.read_csv(out / "skipped.csv").empty and "NOT SIZED" not in printed
    assert {path.stem for path in (out / "extracted").glob("*.png")} == set(panels["group"])
    summary = json.loads((out / "extracted" / "summary.json").read_text("utf-8"))
    assert set(summary["inputs"]) == {"scenario.toml", "module.inp", "module.dat.gz"}


@pytest.mark.parametrize("direction", ["x", "best"])
def test_the_table_gives_the_same_layouts_as_the_model(module, direction):
    settings = SMALL_SEARCH | {"search.direction": direction, "search.max_profiles": 5}
    settings |= {"zones": [{"panels": "deck-*", "preset": "deck"}], "cases": []}
    direct = stiffopt.optimize("example:module", settings)
    assert direct["stiffeners"].nunique() > 3
    pd.testing.assert_frame_equal(
        stiffopt.optimize(module[0] / "panels.csv", settings).layouts, direct.layouts
    )
    assert (direct.summary["unchecked"], direct.summary["unchecked_m2"]) == ([], 0)


def test_the_table_keeps_the_scenarios_pressure_and_yield_and_leaves_scaling_to_optimize(tmp_path):
    model = two_bays(tmp_path)
    kept = {"loads.pressure_mpa": 0.02, "material.yield_mpa": 235}
    later = SMALL_SEARCH | {"loads.scale": 1.2, "plate.corrosion_mm": 1}
    table = stiffopt.extract(model, MM_AND_MPA | kept | later).panels
    assert table[["sigma_x_mpa", "pressure_mpa", "yield_mpa"]].iloc[0].tolist() == [50, 0.02, 235]
    pd.testing.assert_frame_equal(
        stiffopt.optimize(table, later).layouts,
        stiffopt.optimize(model, MM_AND_MPA | kept | later).layouts,
    )


@pytest.mark.parametrize("section", ["loads", "fe"])
def test_cases_are_combined_before_design_stresses_are_picked(tmp_path, section):
    cases = (
        plane_stress(lambda x, y: 0.02 * x, 0, 30),
        plane_stress(lambda x, y: 80 - 0.02 * x, 0, -20),
    )
    settings = MM_AND_MPA | {f"{section}.combinations": {"both": {"LC1": 1, "LC2": 1}}}
    model = two_bays(tmp_path, *cases)
    (row,) = stiffopt.extract(model, settings).itertuples()
    # Picked first and added after, they would be 160 and 50.
    assert (row.load_case, row.sigma_x_mpa, row.tau_mpa) == ("both", pytest.approx(80), 10)
    assert list(stiffopt.check(model, settings)["load_case"]) == ["both"]


def stiffened(profile):
    plate = framed(4000, 3000, 4, 4)
    for y in (750, 1500, 2250):
        plate.beam((0, y), (4000, y), profile)
    return plate.model()


def test_a_profile_without_a_designation_is_written_as_a_catalogue(tmp_path, monkeypatch):
    model = stiffened(Profile("Special", "angle", 186, 9, 90, 14))
    monkeypatch.setattr("stiffopt.api.extract.open_model", lambda scenario: model)
    stiffopt.extract("model.vtu", out=tmp_path)
    settings = {"catalogue.file": tmp_path / "extracted" / "profiles.csv"}
    (mass,) = stiffopt.check(tmp_path / "panels.csv", settings).layouts["added_mass_kg"]
    assert mass == pytest.approx(3 * 4000 * (186 * 9 + 90 * 14) * 7.85e-6)


def test_a_models_stiffeners_are_checked_alike_from_the_model_and_its_table(tmp_path):
    model = as_vtu(stiffened(from_designation("FB160x16")), tmp_path / "model.vtu")
    direct = stiffopt.check(model, MM_AND_MPA)
    assert list(direct.layouts["stiffeners"]) == [3]
    # The same layout, given by hand at the FE stress and so without relief.
    table = stiffopt.extract(model, MM_AND_MPA).panels
    by_hand = table.filter(regex="^(?!strip|sigma_x)").assign(sigma_x_mpa=50.0)
    for frame, settings in ((table, {}), (by_hand, {"rules.stress_relief": False})):
        utilisation = stiffopt.check(frame, settings)["utilisation"]
        assert list(utilisation) == pytest.approx(list(direct["utilisation"]), rel=1e-6)


def test_the_picture_shows_what_is_not_sized_where_it_is(tmp_path):
    stiffopt.extract(two_bays(tmp_path), MM_AND_MPA, out=tmp_path)
    pixels = np.asarray(Image.open(tmp_path / "extracted" / "deck-z0.png").convert("RGB"))
    sized, hole = (
        np.nonzero((pixels == ImageColor.getrgb(colour)).all(axis=-1))[1]
        for colour in ("#cfe5f5", "#f08a70")
    )
    assert np.median(sized) < pixels.shape[1] / 2 < np.median(hole)
    assert len(hole) / len(sized) == pytest.approx(0.8 * 46 / 48, rel=0.02)  # less its hatching


def test_a_panel_is_plotted_on_request_whatever_its_case_is_called(tmp_path):
    model = replace(framed(4000, 3000, 4, 3).model(), case_names=(r"$\frac$ 荷",))
    path = as_vtu(model, tmp_path / "model.vtu")
    arguments = ["extract", str(path), *UNITS, "--out", str(tmp_path / "out"), "--plot"]
    refused = CliRunner().invoke(app, [*arguments, "deck-z0-1"])
    assert (refused.exit_code, (tmp_path / "out").exists()) == (2, False)
    assert "Did you mean 'deck-z0-01'" in refused.output
    assert CliRunner().invoke(app, [*arguments, "deck-z0-01"]).exit_code == 0
    assert Image.open(tmp_path / "out/extracted/stresses/deck-z0-01.png").width > 1000


def test_a_model_without_panels_is_listed_by_extract_and_refused_by_optimize(tmp_path):
    loose = Builder().plate((0, 0, 0), 4000 * X, 3000 * Y, 4, 3)
    model = as_vtu(loose.model(), tmp_path / "model.vtu")
    found = stiffopt.extract(model, MM_AND_MPA)
    assert (len(found), list(found.skipped["reason"])) == (0, ["free edge"])
    assert "data:image/png" in found._repr_html_()
    with pytest.raises(stiffopt.InputError, match=r"extract\.free_edges"):
        stiffopt.optimize(model, MM_AND_MPA)


def test_a_table_is_no_model():
    with pytest.raises(stiffopt.InputError, match="not an FE model"):
        stiffopt.extract("example:side-wall")


def test_the_public_sesam_structure_is_two_decks_of_six_bays(shared):
    model = shared / "fe-files" / "freesif" / "test01_1stord_linstat_R1.SIU"
    found = stiffopt.extract(model, {"input.length_unit": "m", "input.stress_unit": "MPa"})
    sizes = found.groupby(["group", "length_mm", "width_mm"])["panel"].nunique()
    assert sizes.to_dict() == {("deck-z0", 7500, 2500): 6, ("deck-z7500", 7500, 2500): 6}
    assert found.skipped.empty
