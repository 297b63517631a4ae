"""From the page's download to `check`, and back into `optimize`."""

import csv
import subprocess
import sys
from xml.etree import ElementTree

import pandas as pd
import pytest
from PIL import Image

import stiffopt
from benchmarks.topside import topside
from stiffopt.studies.design.columns import describe_row

SIDE_WALL = "example:side-wall"
SMALL = {"catalogue.stiffeners": ["HP100x7", "HP160x8", "HP220x10"], "search.max_stiffeners": 6}


def described(table):
    return [describe_row(row) for row in table.astype(object).fillna("").to_dict("records")]


def assert_check_agrees(source, settings, file):
    """In every column that `check` works out, so that none is left as the old layout had it."""
    checked = stiffopt.check(source, settings, layouts=file).layouts.drop(columns="note")
    texts = dict.fromkeys(checked.select_dtypes(exclude="number"), str)
    ours = pd.read_csv(file, dtype=texts, keep_default_na=False)[checked.columns]
    assert (checked["status"] == "ok").all()
    pd.testing.assert_frame_equal(ours, checked, check_dtype=False, rtol=1e-6)
    return checked


def test_an_untouched_download_is_the_run_s_own_table(wall, side_wall):
    ours = pd.read_csv(side_wall / "layouts.csv")
    theirs = pd.read_csv(wall.download("#download-csv"))
    pd.testing.assert_frame_equal(theirs, ours, rtol=1e-13, check_dtype=False)


def test_select_swap_download_check(wall, tmp_path):
    wall.click_panel("1.11.1")
    single = wall.use(2)
    wall.click_panel("1.22.1")
    wall.page.click("#confirm")
    wall.click_panel("1.64.1")
    for name in ("1.50.1", "1.61.1"):
        wall.click_panel(name, modifiers=["Control"])
    shared = wall.use(1)

    table = wall.layouts()
    chosen = table.loc[["1.11.1", "1.64.1", "1.50.1", "1.61.1"]]
    assert described(chosen) == [single, shared, shared, shared]
    assert set(table.index[table["confirmed"] == "yes"]) == {*chosen.index, "1.22.1"}
    checked = assert_check_agrees(SIDE_WALL, None, tmp_path / "layouts.csv")
    for name, step in (("weld_m", 0.1), ("added_mass_kg", 1), ("cost", 1)):
        assert wall.number(f"#total-{name}") == pytest.approx(checked[name].sum(), abs=0.51 * step)
    command = [sys.executable, "-m", "stiffopt", "check", SIDE_WALL, "--layouts", "layouts.csv"]
    assert subprocess.run(command, cwd=tmp_path, capture_output=True).returncode == 0


def test_several_panels_are_offered_exactly_the_layouts_that_pass_in_all(review, tmp_path):
    table = topside(3, 6)
    settings = SMALL | {"search.max_stringers": 0, "search.direction": "best"}
    names, expected = table["panel"].unique(), set()
    for direction in "xy":
        for count in range(1, 7):
            for profile in SMALL["catalogue.stiffeners"]:
                layouts = pd.DataFrame({"panel": names, "stiffeners": count, "profile": profile})
                given = layouts.assign(direction=direction)
                checked = stiffopt.check(table, settings, layouts=given).layouts
                if (checked["status"] == "ok").all() and (checked["spacing_mm"] >= 300).all():
                    expected.add(described(checked)[0])
    stiffopt.optimize(table, settings, out=tmp_path / "out")
    review.open(tmp_path / "out/review.html").page.click("#select-listed")
    if review.page.is_visible("#offer-all"):
        review.page.check("#offer-all")
    assert 0 < len(expected) < 36
    assert sorted(review.column("#offers", 1)) == sorted(expected)
    review.use(len(expected) - 1)
    assert_check_agrees(table, settings, review.download("#download-csv"))


def test_confirmed_panels_are_kept_until_new_stresses_fail_them(review, tmp_path):
    table = topside(4, 3)
    stiffopt.optimize(table, SMALL, out=tmp_path / "first")
    review.open(tmp_path / "first/review.html").click_panel("W1.1")
    kept = review.use(3)
    review.click_panel("W1.2")
    review.page.click("#confirm")
    keep = SMALL | {"search.keep": str(review.download("#download-csv").rename(tmp_path / "k.csv"))}

    table.loc[table["panel"] == "W1.2", ["sigma_x_mpa", "sigma_y_mpa", "tau_mpa"]] *= 1.6
    second = stiffopt.optimize(table, keep, out=tmp_path / "second")
    assert described(second.layouts)[0] == kept
    assert second["status"].tolist() == ["ok", "no-layout", "ok", "ok"]
    review.open(tmp_path / "second/review.html")
    assert not review.is_dashed("W1.1")
    assert "confirmed earlier now fails" in review.text("#failing")
    assert review.number("#total-confirmed") == 1

    review.click_panel("W1.2")
    assert review.page.is_disabled("#confirm")
    assert described(second.layouts)[1] not in review.column("#offers", 1)
    review.use(0)
    assert review.page.locator("#failing").count() == 0
    assert_check_agrees(table, SMALL, review.download("#download-csv"))


def test_a_panel_without_a_layout_stands_out_and_cannot_be_confirmed(review, tmp_path):
    table = topside(3, 2)
    table.loc[table["panel"] == "W1.2", "tau_mpa"] = 300.0
    stiffopt.optimize(table, SMALL, out=tmp_path / "out")
    review.open(tmp_path / "out/review.html")
    assert review.drawn("W1.2").locator("rect").first.get_attribute("fill") == "url(#hatch)"
    assert review.drawn("W1.2").locator(".stiffeners").count() == 0
    review.page.click("#select-listed")
    assert review.column("#offers", 1) == []
    review.page.click("#confirm")
    downloaded = review.layouts()
    assert downloaded["confirmed"].tolist() == ["yes", "no", "yes"]
    assert downloaded["status"].tolist() == ["ok", "no-layout", "ok"]
    review.page.click("text=Select the 2 that can share one")
    assert review.column("#offers", 1)


def test_names_stay_text_in_the_page_the_table_and_the_picture(review, tmp_path):
    names = ["</script><b id=x>", "<!--<script>", "=1+1", "-A", "@B", "+C", "'=D", 'a,"b";c']
    names += ["Å σ 板", "{{ 7*7 }}", "__proto__", "bell\x07"]
    table = topside(len(names), 1).assign(panel=names, load_case="=<i id=x>", group="<i id=x>&amp;")
    table.to_csv(source := tmp_path / "a&lt;b.csv", index=False)
    run = stiffopt.optimize(source, SMALL, out=tmp_path / "out")
    review.open(tmp_path / "out/review.html")
    assert review.column("#panels", 2) == run["panel"].tolist()
    assert review.text("#title") == "a&lt;b"
    review.page.click("#row-0")
    review.page.click("#select-listed")
    review.use(1)
    assert review.page.locator("#x").count() == 0

    def text_cells(file):
        rows = csv.DictReader(file.read_text(encoding="utf-8").splitlines())
        return [(row["\ufeffpanel"], row["group"], row["governing_case"]) for row in rows]

    file = review.download("#download-csv")
    assert text_cells(file) == text_cells(tmp_path / "out/layouts.csv")
    assert text_cells(file)[2][0] == "'=1+1"
    assert (stiffopt.check(source, SMALL, layouts=file).layouts["stiffeners"] > 0).all()
    texts = set(ElementTree.parse(review.download("#download-svg")).getroot().itertext())
    assert {"<i id=x>&amp;", "=1+1"} <= texts
    review.open(review.download("#download-page"))
    assert review.number("#total-confirmed") == len(names)


def test_the_picture_shows_the_whole_wall_as_chosen(wall):
    wall.click_panel("1.22.1")
    wall.page.click("#confirm")
    for _ in range(3):
        wall.page.click("#zoom-in")
    root = ElementTree.parse(wall.download("#download-svg")).getroot()
    panels = {group.get("data-panel"): group for group in root.iterfind(".//*[@data-panel]")}
    assert len(panels) == 60
    lines = [panels[name].find("*[@class='stiffeners']") for name in ("1.22.1", "1.11.1")]
    assert [line.get("stroke-dasharray") is None for line in lines] == [True, False]
    with Image.open(wall.download("#download-png")) as image:
        colours = {colour for _, colour in image.convert("RGB").getcolors(1 << 24)}
    assert tuple(bytes.fromhex(lines[0].get("stroke")[1:])) in colours


def test_a_check_s_page_swaps_the_failing_layout_for_one_that_passes(review, tmp_path):
    job = "example:four-panels"
    layouts = stiffopt.optimize(job).layouts
    layouts.loc[0, "profile"] = "HP80x5"
    stiffopt.check(job, layouts=layouts, out=tmp_path / "first")
    review.open(tmp_path / "first/checked/review.html")
    assert review.number("#total-weld_m") == layouts["weld_m"].sum()
    assert review.text("#total-weld_m + small") == ""
    review.click_panel(layouts["panel"][0])
    review.use(0)
    assert_check_agrees(job, None, review.download("#download-csv"))


@pytest.mark.parametrize("alternatives", [None, 4])
def test_swaps_keep_to_their_zone_and_their_limit_states(review, tmp_path, alternatives):
    table = topside(3, 3)
    settings = SMALL | {
        "review.alternatives": alternatives,
        "zones": [
            {"panels": "W1.1", "preset": "wall", "search.spacings_mm": [600, 750, 800]},
            {"panels": "W1.2", "rules.code": "abs", "search.thicknesses_mm": [9, 11]},
        ],
        "cases": [
            {"names": "LC1", "limit_state": "SLS", "service.no_buckling": True},
            {"names": "LC2", "limit_state": "ALS", "rules.max_utilisation": 0.7},
        ],
    }
    stiffopt.optimize(table, settings, out=tmp_path / "out")
    review.open(tmp_path / "out/review.html")
    for name in ("W1.3", "W1.2", "W1.1"):
        review.click_panel(name)
        chosen = review.use(1)
    checked = assert_check_agrees(table, settings, review.download("#download-csv"))
    assert f" at {checked['spacing_mm'][0]:g}" in chosen
