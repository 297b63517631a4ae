"""The panels to look at, from the readers' warnings to the page."""

import pytest

import stiffopt
from benchmarks.topside import topside
from optimizer.batches import SERIAL
from scenarios.messages import flags_of
from scenarios.study import load_study
from stiffopt.reports.design import design_summary
from stiffopt.reports.review import review_page
from stiffopt.studies.sizing import size


def flagged(table):
    reading = load_study(table).reading
    flags = flags_of(reading.doubts)
    assert {flag.warning for flag in flags} <= set(reading.warnings)
    return {flag.reason: set(flag.panels) for flag in flags}


def test_a_flag_holds_the_panels_that_its_warning_has_no_room_for():
    table = topside(20, 2)
    table["frame_usage"] = [0.5, 1.01] * 18 + [1.0, None] * 2
    ((reason, panels),) = flagged(table).items()
    assert reason.startswith("A frame is too flexible")
    assert panels == {f"W1.{number}" for number in range(1, 19)}


def test_only_an_extracted_table_s_column_of_flags_is_ours():
    table = topside(2, 1).assign(flags=["coarse; odd", "odd"])
    assert flagged(table) == {}
    ours = table.assign(outline="rectangle")
    assert flagged(ours) == {"Coarse.": {"W1.1"}, "Odd.": {"W1.1", "W1.2"}}


def test_a_table_s_own_faults_flag_their_panels():
    table = topside(40, 2).drop(index=0)
    table.loc[table["panel"] == "W1.2", "u_mm"] = None
    table.loc[5, "pressure_mpa"] = None
    table.loc[40:, ["u_mm", "v_mm"]] = 500_000
    expected = {
        "lacks some load cases": {"W1.1"},
        "not placed": {"W1.2"},
        "the cell is empty": {"W1.3"},
        "overlaps": {f"W1.{number}" for number in range(21, 41)},
    }
    found = flagged(table)
    assert {text: found[next(r for r in found if text in r)] for text in expected} == expected


@pytest.fixture(scope="module")
def module(tmp_path_factory):
    """Its page and its layouts. The yard's rules take long, and make the page no fuller."""
    zones = [{"panels": "*", "preset": "wall"}]
    free = {"search.max_profiles": "none", "zones": zones, "review.alternatives": 150}
    design = size(load_study("example:module", free), SERIAL)
    file = tmp_path_factory.mktemp("module") / "review.html"
    file.write_text(review_page(design, design_summary(design, "optimize"), SERIAL), "utf-8")
    return file, design.table


def test_a_model_s_flags_are_in_the_drawing_the_table_and_the_details(review, module):
    rows = stiffopt.extract("example:module").panels
    flexible = set(rows.loc[rows["frame_usage"] > 1, "panel"])
    file, layouts = module
    expected = {*rows["panel"][rows["flags"] != ""], *layouts["panel"][layouts["note"] != ""]}
    page = review.open(file).page
    page.select_option("#filter", "flagged")
    assert set(review.column("#panels", 2)) == expected
    assert page.locator("#panels .flag").count() == len(expected)

    page.click(".warning summary")
    page.click(".warning li:has-text('too flexible') button")
    assert set(page.locator("[aria-selected=true] .name").all_text_contents()) == flexible
    assert len(flexible) > 12  # more than the warning names
    review.find(last := max(flexible))
    assert review.drawn(last).locator(".flag").count() == 1
    assert "A frame is too flexible" in review.text("#reasons")


def test_a_laptop_shows_five_alternatives_under_flags_and_of_long_names(review, module):
    review.page.set_viewport_size({"width": 1366, "height": 650})
    review.open(module[0])
    for name, selector, text in (
        ("wall-y0-01", "#reasons", "too flexible"),
        ("deck-z7000-08", "#offers", "trimmers"),
    ):
        review.find(name)
        assert text in review.text(selector)
        in_sight = review.page.locator("#offers tr[aria-current=false] button").evaluate_all(
            """buttons => buttons.filter(button => {
                const { right, bottom } = button.getBoundingClientRect();
                return document.elementFromPoint(right - 4, bottom - 2) === button;
            }).length"""
        )
        assert in_sight >= 5
    assert review.page.evaluate("document.documentElement.scrollHeight") == 650
