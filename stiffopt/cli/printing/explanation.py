"""A calculation sheet in the terminal. The verdict comes last, where the eye is."""

from collections.abc import Iterable

from stiffopt.api.explain import Explained
from stiffopt.cli.printing import terminal
from stiffopt.reports.document import Beside, Block, Cell, Heading, Maths, Table, Text
from stiffopt.studies.design.columns import utilisation_text


def _plain(cell: str | Cell) -> str:
    text = cell.text if isinstance(cell, Cell) else cell
    return text.plain.replace("\n", " ") if isinstance(text, Maths) else text


def _print(blocks: Iterable[Block]) -> None:
    for block in blocks:
        match block:
            case Heading():
                terminal.say(f"\n{block.text}", "bold underline")
            case Text():
                terminal.say(_plain(block.text), "dim" * (block.style == "note"))
            case Beside():
                _print([*block.left, *block.right])
            case Table(style="working"):
                for first, *others in ([*map(_plain, row)] for row in block.rows):
                    line = "  {:<9} {} = {} {}   {}".format(first, *others) if others else first
                    terminal.say(line, "bold" * (not others))
            case Table(style=""):
                rows = [[*map(_plain, row)] for row in block.rows]
                terminal.print_table([*map(_plain, block.headers)], rows)


def print_explained(result: Explained) -> None:
    """Of several panels, only their verdicts."""
    if len(parts := result._sheets.parts) == 1:
        _print(parts[0].blocks)
    rows = [
        [
            facts["panel"],
            facts["layout"],
            utilisation_text(facts["utilisation"], facts["limit"]),
            f"{facts['governing_check']} in {facts['governing_case']}",
            "passes" if facts["passes"] else "FAILS",
        ]
        for facts in result.summary.get("panels", [result.summary])
    ]
    terminal.print_table(["Panel", "Layout", "Utilisation", "Governing", "Result"], rows)
