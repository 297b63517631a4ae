"""The short summary of a comparison."""

from typing import TYPE_CHECKING

from scenarios.messages import counted, some
from stiffopt.cli.printing import terminal
from stiffopt.reports.comparison import wording

if TYPE_CHECKING:
    from stiffopt.api.compare import Compared

_LISTED = 10


def _title(name: str, count: int) -> str:
    return name + f" (the first {_LISTED} of {count:,})" * (count > _LISTED)


def print_compared(result: "Compared") -> None:
    summary = result.summary
    for side in wording.SIDES:
        terminal.say(f"{side.capitalize()}: {wording.revision_text(summary[side])}", "dim")
    terminal.say(f"\n{wording.headline(summary)}", "bold")
    for line in wording.alarms(summary, _LISTED):
        terminal.say(line, "bold red")
    terminal.print_table(["Total", "Old", "New", "Difference"], wording.total_rows(summary))
    if len(result):
        terminal.print_table(
            ["Panel", "Change", "Old layout", "New layout", "Old util.", "New util."],
            [
                [row.panel, row.change, *row.layouts, *row.utilisations]
                for row in wording.panel_rows(result.head(_LISTED))
            ],
            _title("Panels that differ", len(result)),
        )
    if settings := wording.setting_rows(summary):
        title = _title("Settings that differ", len(settings))
        terminal.print_table(["Setting", "Old", "New"], settings[:_LISTED], title)
    else:
        terminal.say("No setting differs.")
    files = list(map(wording.input_text, summary["inputs_changed"]))
    terminal.say(f"Input files that differ: {some(files)}." if files else "No input file differs.")
    if summary["stresses_changed"]:
        terminal.say(wording.stresses_text(summary, _LISTED))
    if pillars := [row["pillar"] for row in summary["pillars_changed"]]:
        terminal.say(f"Changes in {counted(len(pillars), 'pillar')}: {some(pillars)}.")
    terminal.note(summary["notices"])
