"""The drawing, the table and the details."""

import numpy as np
import pandas as pd
import pytest

import stiffopt
from benchmarks.topside import topside
from stiffopt.reports.drawing.palette import usage_colour


def test_the_wall_is_to_scale_and_zooms_and_pans(wall):
    def box(name):
        return wall.drawn(name).locator("rect").first.bounding_box()

    # 1.11.1 is 5 m wide and 6 m high at the lower left; 1.22.1 stands 35 m to its right.
    left, right = box("1.11.1"), box("1.22.1")
    assert left["height"] / left["width"] == pytest.approx(6 / 5, rel=0.01)
    assert (right["x"] - left["x"]) / left["width"] == pytest.approx(35 / 5, rel=0.02)
    assert box("1.55.1")["y"] < left["y"]
    assert wall.drawn("1.11.1").locator(".stiffeners").get_attribute("d").count("v") == 6
    assert wall.drawn("1.11.1").locator(".stringers").get_attribute("d").count("h") == 1

    mouse = wall.page.mouse
    mouse.move(300, 400)
    mouse.down()
    mouse.move(340, 380)
    mouse.up()
    wall.page.wait_for_function("drawing.style.transform === ''")
    assert box("1.11.1")["x"] == pytest.approx(left["x"] + 40)
    assert wall.page.is_visible("#guide")
    mouse.wheel(0, -400)
    wall.drawn("1.22.1").wait_for(state="detached")
    wall.page.click("#zoom-fit")
    wall.page.wait_for_function("drawing.style.transform === ''")
    assert box("1.11.1") == pytest.approx(left)


def test_shading_has_a_legend_that_matches_the_panels(wall):
    def legend_of(name):
        fill = wall.drawn(name).locator("rect").first.get_attribute("fill")
        return wall.text(f'#legend li:has(rect[fill="{fill}"])')

    for mode, expected in {
        "utilisation": ["> 0.95", "0.7–0.85"],
        "check": ["stiffener buckling", "plate buckling"],
        "case": ["LC1", "LC1"],
        "weld": ["> 80", "≤ 20"],
    }.items():
        wall.page.select_option("#shade", mode)
        assert [legend_of("1.22.1"), legend_of("1.56.1")] == expected


def test_it_opens_in_the_colours_of_the_report(wall, side_wall):
    table = pd.read_csv(side_wall / "layouts.csv")
    fills = wall.page.locator("#drawing [data-panel]").evaluate_all(
        "all => all.map(panel => [panel.dataset.panel, panel.firstChild.getAttribute('fill')])"
    )
    expected = map(usage_colour, table["utilisation"])
    assert dict(fills) == dict(zip(table["panel"], expected, strict=True))
    marked = wall.page.locator("#drawing [data-panel]:has(.flag)")
    names = marked.evaluate_all("all => all.map(panel => panel.dataset.panel)")
    assert names == table["panel"][table["note"].notna()].tolist() != []
    assert not wall.page.is_visible("#overview")
    assert wall.text("#design") == "Optimized layouts"
    assert wall.text("#command-check").startswith("stiffopt check example:side-wall --layouts")


def test_the_table_sorts_searches_and_filters(wall, side_wall):
    table = pd.read_csv(side_wall / "layouts.csv")
    wall.page.click("#panels th:has-text('Util.') button")
    by_utilisation = table.sort_values("utilisation", ascending=False)
    assert wall.column("#panels", 2) == by_utilisation["panel"].tolist()
    wall.page.fill("#search", "hp200")
    found = by_utilisation["panel"][table["profile"] == "HP200x10"].tolist()
    assert wall.column("#panels", 2) == found
    wall.page.click("#select-listed")
    wall.page.click("#confirm")
    wall.page.fill("#search", "")
    wall.page.select_option("#filter", "open")
    assert set(wall.column("#panels", 2)) == set(table["panel"]) - set(found)


def test_details_give_the_stresses_and_what_check_finds(review, tmp_path):
    table = topside(2, 4)
    stiffopt.optimize(table, {"search.max_stiffeners": 4}, out=tmp_path / "out")
    review.open(tmp_path / "out/review.html").click_panel("W1.2")
    review.use(2)
    checks = stiffopt.check(table, layouts=review.download("#download-csv")).checks
    worst = checks[checks["panel"] == "W1.2"].iloc[:, 6:].max().dropna()
    names = review.page.locator("#checks th").all_text_contents()
    assert names == [name.replace("_", " ") for name in worst.index]
    np.testing.assert_allclose(np.array(review.column("#checks", 4), float), worst, atol=5.1e-4)

    cases = review.page.locator("#stresses tbody th").all_text_contents()
    given = table[table["panel"] == "W1.2"].set_index("load_case")
    assert sorted(cases) == sorted(given.index)
    for position, name in enumerate(["sigma_x_mpa", "sigma_y_mpa", "tau_mpa"], start=2):
        shown = np.array(review.column("#stresses", position), float)
        np.testing.assert_allclose(shown, given.loc[cases, name], atol=0.051)


def test_keyboard_alone(wall):
    keyboard = wall.page.keyboard
    wall.page.focus("#stage")
    for key in ("ArrowRight", "ArrowRight", "Shift+ArrowUp", "Enter"):
        keyboard.press(key)
    table = wall.layouts()
    assert set(table.index[table["confirmed"] == "yes"]) == {"1.10.1", "1.13.1"}
    wall.page.focus("#panels")
    for key in ("Home", "ArrowDown", "Enter"):
        keyboard.press(key)
    assert not wall.is_dashed("1.22.1")
    keyboard.press("Control+z")
    keyboard.press("Escape")
    assert wall.is_dashed("1.22.1")
    assert wall.page.is_visible("#guide")


def test_a_dragged_box_selects_the_panels_that_it_touches(wall):
    start, end = (wall.drawn(name).bounding_box() for name in ("1.12.1", "1.10.1"))
    wall.page.click("#box-mode")
    wall.page.mouse.move(start["x"] + 20, start["y"] + 20)
    wall.page.mouse.down()
    wall.page.mouse.move(end["x"] + 20, end["y"] + 20)
    wall.page.mouse.up()
    names = wall.page.locator("#panels [aria-selected=true] .name").all_text_contents()
    assert set(names) == {"1.12.1", "1.13.1", "1.11.1", "1.10.1"}


def test_a_narrow_window_needs_no_sideways_scrolling(review, side_wall):
    review.page.set_viewport_size({"width": 400, "height": 800})
    review.open(side_wall / "review.html").click_panel("1.11.1")
    assert review.page.evaluate("document.documentElement.scrollWidth") == 400
    button = review.page.locator("#offers tbody button").first.bounding_box()
    assert button["x"] + button["width"] <= 400
