"""The manual's commands run, its links lead somewhere, and its settings are today's."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from docs import make_settings
from scenarios.settings.validation import sections

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SUFFIXES = "csv", "json", "html", "pdf", "png", "vtu"
by_name = {"ids": lambda page: page.name}


def text_of(page):
    return page.read_text(encoding="utf-8")


def blocks(page, languages):
    return re.findall(rf"^```(?:{languages})\n(.*?)^```", text_of(page), re.MULTILINE | re.DOTALL)


def commands(page):
    lines = "".join(blocks(page, "sh|console")).replace("\\\n", "").splitlines()
    found = (re.match(r"(?:\$ )?(?:stiffopt|python run.py) (?!test)(.*)", line) for line in lines)
    return [shlex.split(match[1], comments=True) for match in found if match]


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], **by_name)
def test_commands_run_in_order(page, cli):
    for arguments in commands(page):
        if arguments[0] == "verify" and not shutil.which("ccx"):
            pytest.skip("needs CalculiX")
        assert cli(*arguments, status=(0, 3))


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "python")], **by_name)
def test_python_examples_run(page, cli):
    names = {}
    exec("".join(blocks(page, "python")), names)
    assert "stiffopt" in names


@pytest.mark.parametrize("page", ["README.md", "docs/openings.md"])
def test_the_manual_s_tables_are_accepted(page, cli):
    Path("panels.csv").write_text(blocks(ROOT / page, "csv")[0])
    Path("pillars.csv").write_text(blocks(ROOT / "docs/pillars.md", "csv")[0])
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


def test_the_settings_page_is_up_to_date():
    assert text_of(make_settings.PAGE) == make_settings.page()
