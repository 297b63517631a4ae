"""The checks of a sheet, written out: as many as its pages hold, the highest first."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby

from checks.working import Line, is_same, line_of, needed_for
from stiffopt.reports.document import Block, Cell, Heading, Maths, Table, Text, subheading
from stiffopt.studies.explanation import Explanation
from stiffopt.studies.explanation.steps import WorkedPlace

_LETTERS_IN_A_ROW, _LETTERS_OF_MEANING = 93, 37


@lru_cache(maxsize=2048)
def _letters(text: str) -> float:
    return sum(len(piece) * (0.75 if mark else 1) for mark, piece in Maths(text).runs)


@lru_cache(maxsize=2048)
def _step_text(line: Line) -> Maths:
    """Where one row is too short, the values go on the next."""
    symbol, formula, values, result, _ = line.printed()
    first = f"As {line.condition}: " * bool(line.condition) + f"{symbol} = {formula}"
    if values in (formula, result):
        return Maths(first)
    fits = _letters(first + values) < _LETTERS_IN_A_ROW
    return Maths(first + (" = " if fits else "\n= ") + values)


def _row(line: Line, check: str) -> list[str | Cell]:
    printed = line.printed()
    result = Cell(printed.result, strong=True, hint=line.printed(digits=5).result)
    meaning = Cell(check, strong=True) if check else line.meaning
    return [line.reference, _step_text(line), result, printed.unit, meaning]


def _inputs(lines: list[Line]) -> Maths:
    return Maths(
        "; ".join(
            f"{own.symbol} = {own.result} {own.unit}".rstrip() + f" ({line.meaning})"
            for line in lines
            for own in [line.printed()]
        )
        + "."
    )


@lru_cache(maxsize=8192)
def _content(line: Line) -> object:
    return line.printed(), line.check


def _shown(places: list[WorkedPlace], results: list[Line]) -> Iterator[tuple[str, list[Line]]]:
    """By place, the lines that these results rest on. None stands twice."""
    needed, seen = needed_for(results), set[object]()
    for place in places:
        wanted = {_content(line) for line in place.lines if line in needed} - seen
        wanted |= {_content(line) for line in results if line in place.lines}
        seen |= wanted
        first: dict[object, Line] = {}
        names = {line.name for line in needed}
        for line in filter(lambda line: line.name in names, place.lines if wanted else ()):
            first.setdefault(_content(line), line)
        if wanted:
            yield place.heading, [line for content, line in first.items() if content in wanted]


def _height(places: list[WorkedPlace], results: list[Line]) -> float:
    """In rows of the table."""
    rows = 0.0
    for _, lines in _shown(places, results):
        steps = [line for line in lines if line.formula]
        rows += 3.5 + (len(lines) - len(steps)) / 3 + len([*groupby(s.heading for s in steps)])
        for line in steps:
            parts = _step_text(line).splitlines()
            wraps = sum(1 + _letters(part) // _LETTERS_IN_A_ROW for part in parts) - 1
            rows += 1 + 0.8 * max(wraps, len(line.meaning) // _LETTERS_OF_MEANING)
    return rows


def _results(found: Explanation) -> Iterator[tuple[str, Line | None]]:
    deciding = found.checks[found.checks["result"] != "advisory"]
    ranked = deciding.sort_values("utilisation", ascending=False, kind="stable")
    for check, value in zip(ranked["check"], ranked["utilisation"], strict=True):
        own = (p for p in found.places if is_same(p.utilisations.get(check, -1.0), value))
        yield check, next((line_of(check, value, place.lines) for place in own), None)
    lines = (line for place in found.places for line in place.lines if line.check == "proportions")
    for line in {line.printed(): line for line in reversed([*lines])}.values():
        yield "proportions", line


def working_blocks(found: Explanation, most_rows: float) -> Iterator[Block]:
    ranked, results = list(_results(found)), list[Line]()
    for line in filter(None, (line for _, line in ranked)):
        if not results or line.value > 1 or _height(found.places, [*results, line]) <= most_rows:
            results.append(line)
    needed = needed_for(results)
    left_out = {check: None for check, line in ranked if line and line not in needed}
    without = [check for check, line in ranked if line is None]
    # A line may give a check under another name, as where several codes apply, or give two.
    names: dict[object, dict[str, None]] = {}
    for check, own in ranked:
        names.setdefault(own and _content(own), {})[check] = None
    panels, layout = found.design.study.panels, found.design.layouts[0]
    is_turned = layout.turned if layout.stiffeners else panels.width[0] > panels.length[0]
    for heading, lines in _shown(found.places, results):
        turned = ". Here x is the panel's y" * bool(is_turned)
        yield Heading(f"{heading}, in {found.facts['load_case']}{turned}", 3)
        if given := [line for line in lines if not line.formula]:
            yield Text(_inputs(given), "note")
        rows: list[list[str | Cell]] = []
        for title, steps in groupby(filter(lambda s: s.formula, lines), lambda s: s.heading):
            rows.append(subheading(title, 5))
            rows += [_row(s, ", ".join(names.get(_content(s), ())) or s.check) for s in steps]
        headers = "Equation", "Formula and values", "Result", "", ""
        yield Table("13 108 11> 10 41", headers, rows, "working")
    if left_out:
        yield Text(
            f"For want of room, these are not written out: {', '.join(left_out)}. "
            "report.every_check = true adds them.",
            "note",
        )
    if without:
        yield Text(f"No formula gives a result, as no resistance is left, in {', '.join(without)}.")
