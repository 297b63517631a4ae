"""The sheet in the terminal. The verdict comes last, where the eye is."""

from stiffopt.api.explain import Explained
from stiffopt.cli.printing import terminal
from stiffopt.reports.explanation import wording


def print_explained(result: Explained) -> None:
    summary = result.summary
    for part, steps in wording.steps_text(result).items():
        terminal.say(f"\n{part}", "bold underline")
        for step in steps:
            terminal.say(step.title, "bold")
            for symbol, value, unit, section, meaning in step.rows:
                terminal.say(f"  {symbol:<20} {value:>13} {unit:<4} {section:<7} {meaning}")
    story, nearest = wording.rejection_story(result.rejected, summary)
    terminal.say(f"\n{story}\n")
    checks = wording.checks_text(result.checks, summary)
    for table in (nearest, checks, wording.verdict_table(summary)):
        if table.rows:
            terminal.print_table(table.headers, table.rows, table.title)
    terminal.say(wording.FACTOR_NOTE, "dim")
    terminal.note(summary["notices"])
