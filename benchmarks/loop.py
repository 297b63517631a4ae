"""`iterate` on the module: its convergence, a second model, free plates, and its own time.

Run as `python -m benchmarks.loop [convergence] [speed]`, with CalculiX on an idle machine.
"""

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import stiffopt
from benchmarks.make_module import make_module
from benchmarks.timing import print_table
from tests.stiffopt.studies.second_model import checked_in_second_model

PLAIN = {"zones": [], "search.max_profiles": "none", "search.direction": "best"}
COST = {"search.objective": "cost"}
JOBS: dict[str, dict[str, Any]] = {
    "As it stands": {},
    "Continuous ends": {"rules.ends": "continuous"},
    "No presets or yard's rules, best direction": PLAIN,
    "The same, continuous": PLAIN | {"rules.ends": "continuous"},
    "As it stands, for least cost": COST,
    "The same, with plates of 6 to 14 mm": COST
    | {"search.thicknesses_mm": [6, 7, 8, 9, 10, 12, 14]},
}


def convergence(folder: Path) -> None:
    rows = []
    for number, (name, settings) in enumerate(JOBS.items()):
        found = stiffopt.iterate("example:module", settings)
        first, final = found.iterations.iloc[0], found.summary
        second = checked_in_second_model(found, folder / str(number), settings)
        rows.append(
            [
                name,
                f"{first['panels_failing']}",
                f"{final['fe_runs']}" + " (not converged)" * (not final["converged"]),
                *(
                    f"{final[total]:,.0f} ({final[total] / first[total] - 1:+.0%})"
                    for total in ("weld_m", "added_mass_kg", "cost")
                ),
                f"{(second['status'] != 'ok').sum()} ({second['utilisation'].max():.3f})",
            ]
        )
    header = ["Job", "Failing at first", "FE runs", "Weld, m", "Added mass, kg", "Cost"]
    print_table([*header, "Failing in the second model"], rows)


def speed(folder: Path) -> None:
    """With sixteen times the elements. Ours includes the first reading and the final reports."""
    scenario = stiffopt.example("module", folder / "fine")
    make_module(scenario.parent, 125)
    before = os.times()
    found = stiffopt.iterate(scenario, out=folder / "out")
    spent = [after - start for after, start in zip(os.times(), before, strict=True)]
    ours, solver, runs = sum(spent[:2]), sum(spent[2:4]), found.summary["fe_runs"]
    print(f"{runs} FE runs: {ours / runs:.0f} s each for us, {solver / runs:.0f} s for the solver")
    print(f"ours over the solver's: {ours / solver:.2f}; {found.summary['status']}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for part in (convergence, speed):
            if part.__name__ in (sys.argv[1:] or [part.__name__]):
                part(Path(scratch))
