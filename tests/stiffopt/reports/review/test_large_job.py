"""5,000 panels. Ten load cases make a larger page than 200, as more layouts are offered."""

import pytest

import stiffopt
from benchmarks.topside import topside
from optimizer.batches import SERIAL
from scenarios.study import load_study
from stiffopt.reports.design import design_summary
from stiffopt.reports.review import review_page
from stiffopt.studies.sizing import size


@pytest.fixture(scope="module")
def table():
    return topside(5000, 10)


@pytest.fixture(scope="module")
def page_file(table, tmp_path_factory):
    design, file = size(load_study(table), SERIAL), tmp_path_factory.mktemp("topside") / "page.html"
    file.write_text(review_page(design, design_summary(design, "optimize"), SERIAL), "utf-8")
    return file


def test_the_page_can_be_mailed(page_file):
    assert page_file.stat().st_size < 15e6


def test_the_last_panel_can_be_reached_swapped_and_checked(review, page_file, table):
    page = review.open(page_file).page
    assert page.locator("#panels tbody tr").count() < 200
    assert review.text("#overview-title") == "All 50 walls"
    page.focus("#panels")
    page.keyboard.press("End")
    assert page.is_visible("#row-4999")
    assert review.drawn("W50.100").count() == 1
    assert "review.alternatives" in review.text("#offer-bound")
    own = table[table["panel"] == "W50.100"]
    assert f"Max of 10{own['sigma_x_mpa'].max():.1f}" in review.text("#stresses")

    page.select_option("#filter", "wall")
    page.click("#select-listed")
    review.use(0)
    assert review.number("#total-confirmed") == 100
    checked = stiffopt.check(table, layouts=review.download("#download-csv"))
    assert checked["passes"].all()
    assert checked.layouts[-100:][["stiffeners", "profile"]].nunique().tolist() == [1, 1]
