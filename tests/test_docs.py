"""The manual's commands run, its links lead somewhere, and its settings are today's."""

import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
from pypdf import PdfReader

from docs import make_settings
from docs.manual import WALK_THROUGH, blocks, commands, walk_through
from scenarios.settings.validation import sections

ROOT = Path(__file__).parents[1]
README = ROOT / "README.md"
PAGES = [README, *sorted((ROOT / "docs").glob("*.md"))]
SUFFIXES = "csv", "json", "html", "pdf", "png", "vtu"
by_name = {"ids": lambda page: page.name}


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.usefixtures("ccx")
def test_the_walk_through_ends_in_a_report_of_the_structure_as_built(cli, chromium):
    with chromium.new_page() as page:
        printed = list(walk_through(cli, page))
    sized, final = (json.loads(Path(f, "summary.json").read_bytes()) for f in ("results", "final"))
    assert f"with {sized['weld_m']:,.0f} m of weld" in text_of(WALK_THROUGH)
    assert any("too flexible" in warning for warning in sized["warnings"])
    assert pd.read_csv("final/iterations.csv")["panels_failing"].tolist() == [2, 0]
    assert "confirmed by FE" in printed[-2] and final["converged"]

    first, built, issued = (
        pd.read_csv(f"{folder}/layouts.csv", index_col="panel")
        for folder in ("results", "final", "report")
    )
    swapped = "deck-z7000-01", "profile"
    assert (first.loc[swapped], issued.loc[swapped]) == ("HP160x7", "HP180x8")
    columns = ["stiffeners", "profile", "stringers", "stringer_profile", "utilisation", "status"]
    pd.testing.assert_frame_equal(issued[columns], built[columns])
    cover = PdfReader("report/report.pdf").pages[0].extract_text()
    assert "M10-ST-CAL-004" in cover and "NOT FIT" not in cover
    assert Path("report/handover/layouts.xlsx").is_file()


@pytest.mark.parametrize(
    "page", [page for page in PAGES if commands(text_of(page)) and page != WALK_THROUGH], **by_name
)
def test_commands_run_in_order(page, cli):
    Path("panels.csv").write_text(blocks(README, "csv")[0])
    for arguments in commands(text_of(page)):
        if arguments[0] == "verify" and not shutil.which("ccx"):
            pytest.skip("needs CalculiX")
        assert cli(*arguments, status=(0, 3))


def test_the_readme_opens_with_a_design_that_could_be_built(cli):
    cli(*commands(text_of(README))[0], "--strict")
    summary = json.loads(Path("results/summary.json").read_bytes())
    assert (summary["misaligned"], summary["strength_only"]) == (0, False)
    assert f"{summary['weld_m']:,.0f} m" in text_of(README)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], **by_name)
def test_python_examples_run(page, cli):
    names = {}
    exec("".join(blocks(page, "python")), names)
    assert "stiffopt" in names


@pytest.mark.parametrize("page", ["README.md", "docs/openings.md"])
def test_the_manual_s_tables_are_accepted(page, cli):
    Path("panels.csv").write_text(blocks(ROOT / page, "csv")[0])
    Path("pillars.csv").write_text(blocks(ROOT / "docs/openings.md", "csv")[-1])
    run = cli("optimize", "panels.csv", "--set", "input.pillars=pillars.csv", "--strict")
    assert "all with a layout" in run and "2, all pass" in run


@pytest.mark.parametrize("page", PAGES, **by_name)
def test_links_and_named_settings_exist(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(path).lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]
    for section, key in re.findall(rf"`({'|'.join(sections())})\.([a-z0-9_]+)", text_of(page)):
        assert key in (*sections()[section].model_fields, *SUFFIXES), key


def test_every_page_and_picture_is_linked():
    linked = "".join(map(text_of, PAGES))
    for path in [*PAGES[1:], *(ROOT / "docs/images").iterdir()]:
        assert path.name in (text_of(README) if path.suffix == ".md" else linked), path.name


def test_the_settings_page_is_up_to_date():
    assert text_of(make_settings.PAGE) == make_settings.page()
