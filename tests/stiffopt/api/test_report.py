import io
import json
import re
from pathlib import Path

import pandas as pd
import pytest
from pypdf import PdfReader

import stiffopt
from benchmarks.topside import topside
from scenarios.messages import InputError
from tests.optimizer.problems import BULBS, SMALL
from tests.stiffopt.solvers.stiffened.walls import UNITS, Wall

TITLE = {"project": "North wall", "document": "S-1042", "revision": 2, "checked_by": "A. B."}
NO_SHEETS = {"report.panels": []}


def pages_of(pdf):
    """Each page's text, with single spaces."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def page_with(pages, text):
    """After the contents."""
    return next(page for page in pages[2:] if text in page)


@pytest.fixture
def wall(tmp_path):
    """Two panels side by side, and one that no layout can save."""
    table = pd.DataFrame({"panel": ["A", "B", "C"], "tau_mpa": [20, 30, 250]})
    table = table.assign(length_mm=3000, width_mm=2000, thickness_mm=[8, 10, 8], sigma_x_mpa=20)
    table = table.assign(sigma_y_mpa=1, group="north", u_mm=[1500, 4500, 7500], v_mm=1000)
    table.to_csv(tmp_path / "all.csv", index=False)
    table[:2].to_csv(tmp_path / "wall.csv", index=False)
    return tmp_path / "wall.csv"


@pytest.fixture(scope="module")
def module():
    result = stiffopt.report("example:module", {"report": TITLE, "report.panels": "wall-x0-0[12]"})
    return result, pages_of(result.pdf)


def test_the_cover_has_the_title_block_the_verdict_and_the_signatures(module):
    cover = module[1][0]
    for text in ("North wall", "S-1042", "Revision 2", "Checked by A. B.", "Approved by"):
        assert text in cover
    assert "41 panels and 7 pillars" in cover and "4 warnings" in cover


def test_every_page_is_numbered_and_the_contents_lead_to_their_headings(module):
    pages = module[1]
    assert all(f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, start=1))
    contents = pages[1].partition("Contents")[2]
    entries = re.findall(r"(\d[\d.]*) ?([A-Za-z][\w -]+?)[ .]{4,}\W*(\d+)", contents)
    assert len(entries) > 20
    for _, title, page in entries:
        assert title in pages[int(page) - 1]


def test_the_limits_and_the_basis_come_first(module):
    limits, basis = module[1][2:4]
    assert "Fatigue" in limits and "has not seen an FE run" in limits and "too flexible" in limits
    for text in ("DNV-RP-C201", "decks 16", "walls 25", "ULS γM = 1.15", "ALS γM = 1 ", "SLS"):
        assert text in basis
    assert "storm-south = 1 × weight − 1.3 × sway" in basis


def test_a_wall_has_its_sizes_its_plates_and_its_viewing_direction(module):
    """Looking north at the south wall, east is to the right. The module is 16 m by 7 m."""
    page = page_with(module[1], "3.3 wall-y0")
    assert "towards +Y, with +X to the right and +Z upwards" in page
    assert all(text in page for text in ("16000", "7000", "5000", "wall-y0-09", "t = 10"))
    assert "towards -Z" in page_with(module[1], "3.1 deck-z0")


def test_each_panel_has_its_row_and_the_bill_adds_up(module):
    result, text = module[0], " ".join(module[1])
    for row in result.to_dict("records"):
        sizes = rf"{row['panel']} \d+ × \d+ {row['thickness_mm']:g} 355"
        assert re.search(
            rf"{sizes} [^.]*{row['utilisation']:.3f} ok {row['governing_check']}", text
        )
    totals = f"{result['added_mass_kg'].sum():,.0f} {result['weld_m'].sum():,.1f}"
    assert re.search(rf"Total [\d ,.]+ {totals}", text)


def test_the_sheets_are_of_the_panels_asked_for_and_name_no_other(module):
    result, pages = module
    assert result.summary["sheets"] == ["wall-x0-01", "wall-x0-02"]
    own = [page for page in pages[2:] if "Panel wall-x0-01" in page]
    assert len(own) in (2, 3) and "more tension than the design stresses" in own[0]
    assert set(re.findall(r"(?:wall|deck)-\w+-\d\d", " ".join(own))) == {"wall-x0-01"}


def test_by_default_they_are_of_the_worst_under_each_check_and_in_each_group():
    table = topside(6, 2).assign(group=[*"aaaabbbbcccc"])
    result = stiffopt.report(table, {"input.compression": "positive"})
    worst = {
        result.loc[row, "panel"]
        for key in ("governing_check", "group")
        for row in result.groupby(key)["utilisation"].idxmax()
    }
    assert set(result.summary["sheets"]) == worst


def test_after_a_review_the_folder_holds_one_design(cli, wall):
    cli("optimize", wall)
    reviewed = pd.read_csv("results/layouts.csv").assign(stiffeners=5, profile="HP180x9")
    reviewed[["panel", "stiffeners", "profile"]].to_csv("reviewed.csv", index=False)
    cli("check", wall, "--layouts", "results/layouts.csv")
    cli("report", wall, "--layouts", "reviewed.csv", "--out", "results", "--strict")
    (book,) = Path("results").rglob("*.xlsx")
    (layouts,) = Path("results").rglob("layouts.csv")
    (page,) = Path("results").rglob("review.html")
    for table in (pd.read_excel(book), pd.read_csv(layouts)):
        assert table["profile"].tolist() == ["HP180x9"] * 2
    pages = pages_of(Path("results/report.pdf").read_bytes())
    assert "5 × HP180x9" in page_with(pages, "4 Panels") and "HP180x9" in page.read_text("utf-8")
    assert "Weld 60.0 m" in pages[0]  # two seams along ten stiffeners of 3 m
    assert "report.pdf" in cli("optimize", wall).partition("STALE")[2]


def test_it_has_a_folder_of_its_own_and_never_overwrites_its_layouts(cli, wall):
    cli("report", wall, "--set", "report.panels=[]")
    before = Path("report/layouts.csv").read_bytes()
    cli("report", wall, "--layouts", "report/layouts.csv", "--set", "report.revision=B")
    assert Path("report/layouts.csv").read_bytes() == before
    assert json.loads(Path("report/summary.json").read_text("utf-8"))["sheets"]
    assert "Did you mean" in cli("report", wall, "--set", "report.panels=nort", status=2)


def test_a_failing_design_says_so_on_its_cover_and_is_not_billed(cli, wall):
    cli("report", "all.csv", status=3)
    pages = pages_of(Path("report/report.pdf").read_bytes())
    assert "NOT FIT TO BUILD. FAILING: 1 of 3 panels (C)" in pages[0]
    assert "FAILS" in page_with(pages, "3.1 north") and "FAILS" in page_with(pages, "Panel C")
    passing = stiffopt.optimize(wall).summary["weld_m"]
    assert re.search(rf"Total [\d ,.]+ {passing:.1f} ", page_with(pages, "Bill of materials"))


def test_what_is_not_checked_stands_on_the_cover_and_at_the_front(wall):
    given = pd.DataFrame({"panel": ["A", "B"], "stiffeners": 5, "profile": "HP180x9"})
    pages = pages_of(stiffopt.report(wall, NO_SHEETS, layouts=given.assign(stringers=[1, 0])).pdf)
    assert "NOT CHECKED: stringers without a profile" in pages[0]
    assert "NOT CHECKED: stringers without a profile: A." in pages[2]


def test_names_stay_text(wall):
    names = ['#panic("x") $a_b$', "*b* <i> @r \\ _{s}"]
    table = pd.read_csv(wall).assign(panel=names, group="= G & <g>", load_case="`c` // ]")
    result = stiffopt.report(table, {"report.project": "#set [A", "report.panels": "*"})
    pages = pages_of(result.pdf)
    assert "#set [A" in pages[0]
    for text in (*names, "= G & <g>"):
        assert text in page_with(pages, "4 Panels") and text in page_with(pages, "Seen with")
    assert "in `c` // ]" in page_with(pages, f"Panel {names[1]}")


def test_a_long_wall_is_drawn_in_parts_that_have_every_panel_once():
    settings = NO_SHEETS | {"input.compression": "positive", "catalogue.stiffeners": BULBS}
    pages = pages_of(stiffopt.report(topside(40, 1), settings).pdf)
    parts = [page for page in pages if "from the top left" in page]
    drawn = re.findall(r"W1\.(\d+)", " ".join(parts))
    assert len(parts) > 1 and sorted(map(int, drawn)) == list(range(1, 41))


def test_any_result_can_be_issued_as_it_is():
    point = stiffopt.trade("example:four-panels").design(2)
    issued = stiffopt.report(point, NO_SHEETS | {"report.revision": "C"})
    assert issued["profile"].tolist() == point["profile"].tolist()
    assert f"{point.summary['weld_m']:,.1f} m" in (cover := pages_of(issued.pdf)[0])
    assert "Revision C" in cover
    with pytest.raises(InputError, match="issued as it is"):
        stiffopt.report(point, {"rules.ends": "continuous"})


@pytest.mark.usefixtures("ccx")
def test_it_says_that_an_fe_run_confirms_the_layouts_only_where_one_does(cli):
    Path("wall.inp").write_text(Wall((2, 1), (4, 4)).deck(60))
    settings = UNITS | SMALL | NO_SHEETS
    solved = stiffopt.iterate("wall.inp", settings, out="loop")
    as_built = Path("loop", solved.summary["model"]).with_name("scenario.toml")
    bare = next(Path("loop/rounds").glob("0-*/model.inp"))
    for issued, is_confirmed in (
        (stiffopt.report(stiffopt.iterate("wall.inp", settings)), True),  # its files are gone
        (stiffopt.report(as_built, layouts=solved), True),
        (stiffopt.report(as_built), True),
        (stiffopt.report(bare, settings, layouts=solved), False),
    ):
        limits = pages_of(issued.pdf)[2]
        assert ("with these very plates and members" in limits) == is_confirmed
        assert issued["stiffeners"].tolist() == solved["stiffeners"].tolist()
        assert ("has not seen an FE run" in limits) != is_confirmed
    with pytest.raises(InputError, match="other stiffeners"):
        stiffopt.report(as_built, layouts=solved.assign(stiffeners=7))
