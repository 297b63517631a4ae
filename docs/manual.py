"""The manual's commands and listings, as the tests and make_pictures run them."""

import re
import shlex
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

WALK_THROUGH = Path(__file__).with_name("walk-through.md")


def blocks(page: Path, languages: str) -> list[str]:
    return _blocks(page.read_text(encoding="utf-8"), languages)


def _blocks(text: str, languages: str) -> list[str]:
    return re.findall(rf"^```(?:{languages})\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def commands(text: str) -> list[list[str]]:
    """The arguments of each stiffopt command."""
    lines = "".join(_blocks(text, "sh")).replace("\\\n", "").splitlines()
    found = (re.match(r"(?:stiffopt|python run.py) (?!test)(.*)", line) for line in lines)
    return [shlex.split(match[1], comments=True) for match in found if match]


def _review(page: Any, text: str) -> None:
    """Does in the browser what that step's text says."""
    told = re.search(r"Open `(.*?)`.*Select `(.*?)`.*\*\*Use\*\* beside (.*?) for", text, re.DOTALL)
    assert told
    file, panel, layout = told.groups()
    page.goto(Path(file).resolve().as_uri())
    page.fill("#search", panel)
    page.press("#search", "Enter")
    page.get_by_label("every profile").check()
    page.locator("#offers tbody tr", has_text=layout).first.locator("button").click()
    with page.expect_download() as started:
        page.get_by_role("button", name="Download layouts.csv").click()
    started.value.save_as(started.value.suggested_filename)


def walk_through(run: Callable[..., str], page: Any) -> Iterator[str]:
    """Follows it in the current folder, with a Playwright page. Yields what each command prints."""
    for step in WALK_THROUGH.read_text(encoding="utf-8").split("\n## "):
        for addition in _blocks(step, "toml"):
            with Path("scenario.toml").open("a", encoding="utf-8") as scenario:
                scenario.write(addition)
        if "**Use**" in step:
            _review(page, step)
        for arguments in commands(step):
            yield run(*arguments)
