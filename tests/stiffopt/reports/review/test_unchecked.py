"""Openings, and plating that is not checked, in every picture and on the page."""

import json

import ezdxf
import numpy as np
import pandas as pd
import pytest
from PIL import Image

import stiffopt
from tests.scenarios.fe.building import MM_AND_MPA, Builder, X, Y, Z, as_vtu, plane_stress


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    """Three bays: whole, with a hatch, and with two holes. A kinked wall stands beside them."""
    holes = {(i, j) for i in (10, 11, 12) for j in (2, 3)} | {(18, 2), (21, 3)}
    builder = Builder().plate(
        (0, 0, 0), 12_000 * X, 3000 * Y, 24, 6, keep=lambda *at: at not in holes
    )
    for x in (0, 4000, 8000):
        builder.frame((x, 0), (x + 4000, 0), (x + 4000, 3000), (x, 3000))
    builder.plate((0, 0, 500), 1000 * X, 2000 * Z, 2, 2)
    builder.plate((1000, 0, 500), 980 * X + 199 * Y, 2000 * Z, 2, 2)
    return as_vtu(
        builder.model(plane_stress(50, 10, 20)), tmp_path_factory.mktemp("deck") / "deck.vtu"
    )


@pytest.fixture(scope="module")
def results(deck):
    stiffopt.optimize(deck, MM_AND_MPA, out=deck.parent / "out")
    return deck.parent / "out"


def test_it_stands_in_the_headline_and_fails_strict(deck, results, cli):
    summary = json.loads((results / "summary.json").read_text("utf-8"))
    assert summary["unchecked_m2"] == pytest.approx(11.5 + 4, abs=0.001)
    assert summary["headline"].endswith("NOT CHECKED: 15.50 m² of plating")
    units = [f"--set={name}={value}" for name, value in MM_AND_MPA.items()]
    run = cli("optimize", str(deck), *units, "--strict", status=3)
    assert "NOT CHECKED: 15.50 m² of plating" in run


def test_the_dxf_hatches_the_plating_and_spares_its_holes(results):
    space = ezdxf.readfile(results / "handover" / "deck-z0.dxf").modelspace()
    lines = np.array([[e.dxf.start, e.dxf.end] for e in space.query("LINE[layer=='NOT_CHECKED']")])
    slanting = lines[(np.abs(np.diff(lines[..., :2], axis=1)) > 1).all(axis=(1, 2)), :, :2]
    points = np.linspace(slanting[:, 0], slanting[:, 1], 50).reshape(-1, 2)
    assert len(slanting) > 10 and (points.min(axis=0) > [7999, -1]).all()
    for hole in ((9250, 1250), (10_750, 1750)):
        assert np.abs(points - hole).max(axis=1).min() > 249
    (hatch,) = space.query("LWPOLYLINE[layer=='OPENINGS']")
    assert sorted(hatch.get_points("xy"))[::3] == [(5000, 1000), (6500, 2000)]
    other = ezdxf.readfile(results / "handover" / "not-checked.dxf").modelspace()
    assert len(other.query("LINE[layer=='NOT_CHECKED']")) > 10


@pytest.mark.parametrize("name", ["deck-z0", "not-checked"])
def test_the_drawings_hatch_it(results, name):
    svg = (results / "drawings" / f"{name}.svg").read_text("utf-8")
    assert 'class="unchecked"' in svg and "NOT CHECKED" in svg
    pixels = np.array(Image.open(results / "drawings" / f"{name}.png").convert("RGB"))
    assert (pixels == (0x7A, 0x4F, 0xB5)).all(axis=2).sum() > 2000


def test_the_page_hatches_it_and_draws_the_trimmers(review, results):
    page = review.open(results / "review.html").page
    assert "NOT CHECKED: 15.50 m²" in review.text("header") and "NOT CHECKED" in review.text(
        "#legend"
    )
    assert page.locator("#drawing .unchecked").count() == 1
    hatch = review.drawn("deck-z0-02")
    opening = hatch.locator(".opening").bounding_box()
    trimmers = hatch.locator(".stringers").evaluate("path => path.getBBox().width")
    assert trimmers == pytest.approx(opening["width"], abs=1)
    assert hatch.locator(".stringers").get_attribute("d").count("M") == 4
    plate = hatch.locator("rect").first.bounding_box()
    page.mouse.click(plate["x"] + 3, plate["y"] + 60)
    assert "2 trimmers and 2 headers" in review.use(1)
    layouts = review.download("#download-csv")
    checked = stiffopt.check(results.parent / "deck.vtu", MM_AND_MPA, layouts=layouts)
    assert checked.summary["panels_failing"] == 0
    assert pd.read_csv(layouts)["headers"].tolist() == checked.layouts["headers"].tolist()
    page.select_option("#wall-choice", label="not-checked")
    page.locator("#stage").press("ArrowRight")
    assert "NOT CHECKED" in review.download("#download-svg").read_text("utf-8")


def test_a_panel_without_stresses_is_hatched_where_it_lies(tmp_path):
    sizes = {"length_mm": 3000, "width_mm": 1000, "thickness_mm": 10, "v_mm": 500}
    pd.DataFrame({"panel": ["A", "B"], "u_mm": [1500, 4500], **sizes}).to_csv(
        tmp_path / "g.csv", index=False
    )
    (tmp_path / "s.csv").write_text("panel,sigma_x_mpa,sigma_y_mpa,tau_mpa\nA,10,0,0\n")
    settings = {"input.geometry": str(tmp_path / "g.csv")}
    summary = stiffopt.optimize(tmp_path / "s.csv", settings, out=tmp_path / "out").summary
    assert summary["unchecked_m2"] == 3
    assert 'class="unchecked"' in (tmp_path / "out/drawings/panels.svg").read_text("utf-8")
