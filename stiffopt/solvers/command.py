"""Running the user's own solver on a deck."""

import re
import shlex
import shutil
import sys
from pathlib import Path

from scenarios.fe.readers.common.files import all_beside, beside
from scenarios.messages import InputError
from scenarios.settings.sections.base import UNSET
from stiffopt.solvers.calculix import NAMES
from stiffopt.solvers.guard import guarded

# CalculiX and MYSTRAN write the first, and other Nastrans the second. All may exit with status 0.
_COMPLAINT = re.compile(r"(?:\*ERROR|\*\*\* (?:USER|SYSTEM) FATAL).*(?:\n {4,}\S.*){0,4}")


def find_command(setting: str | None, suffix: str, folder: Path) -> list[str] | None:
    """With {deck} and {job} still in it. None where the user solves by hand."""
    if setting is None and suffix == ".inp":
        setting = next(filter(shutil.which, NAMES), None)
    if setting is None or setting.strip() in (UNSET, ""):
        return None

    def program(name: str) -> str | None:
        return shutil.which(str(folder / Path(name).expanduser())) or shutil.which(name)

    try:
        words = (
            [setting] if program(setting) else shlex.split(setting, posix=sys.platform != "win32")
        )
    except ValueError as error:
        raise InputError(f"iterate.solver = {setting!r}: {error}.") from None
    name, *arguments = (word.strip('"') for word in words)
    if not (found := program(name)):
        raise InputError(f"iterate.solver: '{name}' is not a program, here or on PATH.")
    if not re.search(r"\{(deck|job)\}", setting):
        arguments += ["-i", "{job}"] if suffix == ".inp" else ["{deck}"]
    return [str(Path(found).absolute()), *arguments]


def solve(command: list[str], deck: Path, results: tuple[str, ...]) -> str:
    """Runs it in the deck's folder. Returns the solver's own words if it failed, or else ""."""
    words = [word.replace("{deck}", deck.name).replace("{job}", deck.stem) for word in command]
    log = deck.with_name("solver-output.txt")
    with guarded(words, log) as process:
        status = process.wait()
    printed = log.read_text("utf-8", errors="replace")
    listing = beside(deck, ".f06")
    for text in (listing.read_text("latin-1") if listing else "", printed):
        if complaint := _COMPLAINT.search(text):
            return " ".join(complaint[0].split())
    last = " ".join(" ".join(printed.strip().splitlines()[-3:]).split())
    if status:
        return f"It exited with status {status}. Its last words: {last}"
    if not all_beside(deck, results):
        return f"It left no results ({' or '.join(results)}). Its last words: {last}"
    return ""
