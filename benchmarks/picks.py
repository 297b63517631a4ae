"""What the optimizer picks round openings and at other edges, loaded to collapse in CalculiX.

Run as `python -m benchmarks.picks FOLDER [PANEL ...]`. It prints a Markdown table, and ends with
status 1 unless every pick reaches γM. A result in FOLDER is solved again only if its panel or its
layout has changed. The stresses in form_picks.csv are set so that the picks are near their limit.
"""

import hashlib
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
from joblib import cpu_count

import stiffopt
from benchmarks.timing import print_table
from benchmarks.verification import solved

LAYOUT = ["direction", "stiffeners", "profile", "stringers", "stringer_profile"]


class Pick(NamedTuple):
    table: pd.DataFrame  # one panel in one load case, with its layout
    settings: dict[str, Any]


def picks() -> Iterator[Pick]:
    panels = pd.read_csv(Path(__file__).with_name("form_picks.csv")).assign(load_case="design")
    for ends, table in panels.groupby("ends", sort=False):
        settings = {"rules.ends": ends, "input.compression": "positive"}
        table = table.drop(columns="ends")
        layouts = stiffopt.optimize(table, settings).layouts
        for _, row in table.merge(layouts[["panel", *LAYOUT]]).groupby("panel", sort=False):
            yield Pick(row, settings)


def collapse(pick: Pick, folder: Path) -> tuple[bool, list[str]]:
    """Whether the pick holds, and its row of the table."""
    name, bare = pick.table["panel"].item(), not pick.table["stiffeners"].item()
    inputs = pick.table.to_csv(index=False, float_format="%g")
    key = hashlib.sha256(f"{inputs}{pick.settings}".encode()).hexdigest()
    sheet = stiffopt.explain(pick.table, name, pick.settings).summary
    # Stiffened picks have reserve to spare, and would take hours to converge further.
    settings = pick.settings | ({} if bare else {"verify.tolerance": 0.2})
    found = solved(folder / f"{name}-{key[:8]}", pick.table, name, **settings)
    factor, error = found["collapse_factor"] or 0.0, found["factor_error"]
    return sheet["passes"] and found["verdict"] == "holds", [
        name,
        "" if bare else pick.settings["rules.ends"],
        found["layout"],
        f"`{sheet['governing_check']}`",
        f"{sheet['load_factor']:.2f}",
        "≥ " * (found["status"] != "limit-point") + f"{factor:.2f}",
        "" if error is None else f"{error:.2f}",
        found["verdict"],
        f"{factor / sheet['load_factor']:.2f}",
    ]


def main(folder: str, *names: str) -> int:
    chosen = [pick for pick in picks() if not names or pick.table["panel"].item() in names]
    with ThreadPoolExecutor(cpu_count(only_physical_cores=True)) as pool:
        results = list(pool.map(lambda pick: collapse(pick, Path(folder)), chosen))
    header = ["Panel", "Ends", "Pick", "Governs", "Code's factor", "Collapse factor"]
    header += ["Error", "Verdict", "Ratio"]
    print_table(header, [row for _, row in results])
    short = [row[0] for holds, row in results if not holds]
    print(f"{len(results) - len(short)} of {len(results)} reach γM.", *short)
    return int(bool(short))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
