"""What `catalogue` prints."""

import pandas as pd

from stiffopt.cli.printing import terminal


def print_catalogue(table: pd.DataFrame) -> None:
    rows = [
        [
            row["name"],
            f"{row['web_height_mm']:.4g} x {row['web_thickness_mm']:.4g}",
            f"{row['flange_width_mm']:.3g} x {row['flange_thickness_mm']:.3g}"
            * bool(row["flange_width_mm"]),
            f"{row['mass_kg_per_m']:.1f}",
            row["used_as"],
            "" if row["proportions_ok"] else "too slender",
        ]
        for row in table.to_dict("records")
    ]
    headers = ["Profile", "Web, mm", "Flange, mm", "kg/m", "In the search as", "Proportions"]
    terminal.print_table(headers, rows)
    terminal.say("Any other size works by designation. Bulbs are shown as equivalent angles.")
