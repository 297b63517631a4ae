"""stiffopt catalogue"""

from pathlib import Path
from typing import Annotated

import typer

from stiffopt.commands.options import Set


def command(
    out: Annotated[
        Path | None, typer.Option("--out", metavar="DIR", help="Also write catalogue.csv here.")
    ] = None,
    assignments: Set = None,
) -> None:
    """List the built-in profiles."""
    from scenarios.settings.overrides import parse_assignments
    from stiffopt import terminal
    from stiffopt.api.catalogue import catalogue

    table = catalogue(parse_assignments(assignments), out=out)
    terminal.print_table(
        ["Profile", "Web, mm", "Flange, mm", "kg/m", "In the search as", "Proportions"],
        [
            [
                row["name"],
                f"{row['web_height_mm']:.4g} x {row['web_thickness_mm']:.4g}",
                f"{row['flange_width_mm']:.3g} x {row['flange_thickness_mm']:.3g}"
                if row["flange_width_mm"]
                else "",
                f"{row['mass_kg_per_m']:.1f}",
                row["used_as"],
                "" if row["proportions_ok"] else "too slender",
            ]
            for row in table.to_dict("records")
        ],
    )
    terminal.say("Any other size works by designation. Bulbs are shown as equivalent angles.")
