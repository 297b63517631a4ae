"""All the panels at once, and the way from any of them to its wall."""

import pandas as pd
import pytest

from benchmarks.topside import topside
from optimizer.batches import SERIAL
from scenarios.study import load_study
from stiffopt.reports.design import design_summary
from stiffopt.reports.review import review_page
from stiffopt.studies.sizing import size
from tests.scenarios.fe.building import MM_AND_MPA, Builder, X, Z, as_vtu

FEW = {"review.alternatives": 0, "search.max_stringers": 0}


def page_of(source, settings, file):
    design = size(load_study(source, settings), SERIAL)
    file.write_text(review_page(design, design_summary(design, "optimize"), SERIAL), "utf-8")
    return file


@pytest.fixture(scope="module")
def three_walls(tmp_path_factory):
    """One behind the other, 1 m apart. Each has three bays, numbered along X."""
    folder, builder = tmp_path_factory.mktemp("walls"), Builder()
    for y in (0, 1000, 2000):
        builder.plate((0, y, 0), 6000 * X, 3000 * Z, 6, 2)
        for x in (0, 2000, 4000):
            builder.frame((x, y, 0), (x + 2000, y, 0), (x + 2000, y, 3000), (x, y, 3000))
    model = as_vtu(builder.model(), folder / "walls.vtu")
    return page_of(model, MM_AND_MPA | FEW, folder / "review.html")


def test_a_model_turns_and_a_click_takes_the_nearest_panel(review, three_walls):
    page = review.open(three_walls).page
    assert review.click_overview() == "wall-y0-02"
    assert "looking towards +Y, with +X to the right and +Z upwards" in review.text("#legend")
    assert review.click_overview(0.02, 0.02) is None

    # The first view is from 35° to the left, and a pixel turns it by half a degree.
    box = page.locator("#overview-stage").bounding_box()
    page.mouse.move(box["x"] + 170, box["y"] + 100)
    page.mouse.down()
    page.mouse.move(box["x"] + 100, box["y"] + 100)
    page.mouse.up()
    assert review.click_overview(0.3) == "wall-y0-01"
    for _ in range(180 // 15):
        page.keyboard.press("ArrowRight")
    assert review.click_overview(0.3) == "wall-y2000-03"
    assert review.wall_on_show() == "wall-y2000"
    assert review.click_overview(modifiers=["Control"]) == "2 panels"


def test_a_panel_behind_others_is_reached_by_hiding_or_by_cutting(review, three_walls):
    page = review.open(three_walls).page
    review.click_overview()
    page.click("#hide-wall")
    assert review.click_overview() == "wall-y1000-02"
    assert review.text("#overview-hint") == "3 panels hidden"
    page.keyboard.press("0")
    assert review.click_overview() == "wall-y0-02"
    page.locator("#cut").fill("60")
    assert review.click_overview() == "wall-y2000-02"


def test_a_table_s_walls_show_together_and_any_selection_brings_its_wall(review, tmp_path):
    walls = [topside(1, 1).assign(panel=name, group=f"wall {name}") for name in "AB"]
    page = review.open(page_of(pd.concat(walls), FEW, tmp_path / "review.html")).page
    assert review.text("#overview-title") == "All 2 walls"
    assert not page.is_visible("#cut")
    for across, name in ((0.6, "B"), (0.4, "A")):
        assert (review.click_overview(across), review.wall_on_show()) == (name, f"wall {name}")
    page.locator("#search").press_sequentially("b")
    page.keyboard.press("Enter")
    assert review.wall_on_show() == "wall B"
    page.fill("#search", "")
    page.locator("#panels").press("Home")
    assert review.wall_on_show() == "wall A"
    page.select_option("#wall-choice", "wall B")
    page.keyboard.press("Enter")
    page.select_option("#filter", "confirmed")
    page.click("#select-listed")
    assert review.wall_on_show() == "wall A"
