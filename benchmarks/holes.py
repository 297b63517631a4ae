"""Looks for layouts that a rule set passes and that collapse.

Run as `python -m benchmarks.holes FOLDER [SEED [CODE ...]]`. The semi-analytical solver rates 2,000
picks of each code, and CalculiX solves the worst. Results are kept in FOLDER and not found again.
"""

import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks.random_picks import (
    LAYOUT,
    PANEL,
    layouts_of,
    picks_at_their_limit,
    problems,
    settings_of,
)
from benchmarks.verification import solved
from checks.semi_analytical.collapse import Mode
from checks.semi_analytical.strength import out_of_range
from optimizer.problem import Problem
from scenarios.settings.sections.rules import Rules
from scenarios.study.rule_sets import safety_factor
from stiffopt.studies.verification.semi_analytical import solved_places

CODES = ("dnv-rp-c201", "abs", "isc-cfm", "paik")
PICKS = 2000
MOST_FIELDS = 8  # of a panel that goes to CalculiX


def _weakest(table: pd.DataFrame, problem: Problem) -> pd.DataFrame:
    factor, mode = np.full(len(table), np.inf), np.full(len(table), "", dtype=object)
    outside, rules = np.zeros(len(table), dtype=bool), Rules(ends=table["ends"].iloc[0])
    for part, rows, _, _, strength in solved_places(problem, layouts_of(table, problem), 0, rules):
        outside[rows] |= np.max(list(out_of_range(strength.found).values()), axis=0) > 1
        for limit, _ in strength.found.analyses.values():
            lower = (limit.factor < factor[rows]) & ~outside[rows]
            factor[rows[lower]] = limit.factor[lower]
            mode[rows[lower]] = [f"{part}: {Mode(int(each)).name}" for each in limit.mode[lower]]
    return table.assign(solver=np.where(outside, np.nan, factor), mode=np.where(outside, "", mode))


def rated(picks: pd.DataFrame) -> pd.DataFrame:
    """With the `solver`'s collapse factor and its `mode`; NaN outside its range."""
    with np.errstate(all="ignore"):
        found = [_weakest(*each) for each in problems(picks, "semi-analytical")]
    return pd.concat(found).sort_index()


def suspects(picks: pd.DataFrame, promised: float) -> pd.DataFrame:
    """The worst of each mode, and the three worst bare plates that no tension steadies."""
    small = (picks["stiffeners"] + 1) * (picks["stringers"] + 1) <= MOST_FIELDS
    short = picks[small & (picks["solver"] < promised)].sort_values("solver")
    bare = short["stiffeners"] == 0
    stretched = (short[["sigma_x_mpa", "sigma_x2_mpa", "sigma_y_mpa"]] < -1).any(axis=1)
    return pd.concat([short[bare & ~stretched].head(3), short[~bare].groupby("mode").head(1)])


def in_calculix(pick: pd.DataFrame, folder: Path) -> dict[str, Any]:
    """A stiffened one only on the coarsest mesh, which can condemn it but not acquit it."""
    (row,) = pick.to_dict("records")
    settings = settings_of("dnv-rp-c201", row["ends"], row["family"])
    settings |= {"verify.mesh_divisions": 3} if row["stiffeners"] else {}
    found = solved(folder / row["panel"], pick[PANEL + LAYOUT], row["panel"], **settings)
    own = {key: row[key] for key in ("panel", "mode", "governs", "solver")}
    return own | {key: found[key] for key in ("layout", "collapse_factor", "mesh_factors")}


def main(folder: str, seed: str = "3", *codes: str) -> None:
    for code in codes or CODES:
        place = Path(folder) / f"{code}-{seed}"
        if not (file := place / "picks.csv").exists():
            place.mkdir(parents=True, exist_ok=True)
            rated(picks_at_their_limit(code, PICKS, int(seed))).to_csv(file, index=False)
        picks, promised = pd.read_csv(file), safety_factor(Rules.model_validate({"code": code}))
        kind = np.where(picks["stiffeners"] > 0, "stiffened", "bare")
        spread = picks["solver"].groupby(kind).describe(percentiles=[0.01, 0.5]).round(2)
        print(f"\n{code}, which promises {promised:.2f}\n{spread}", flush=True)
        worst = suspects(picks, promised)
        found = pd.DataFrame(in_calculix(worst.loc[[at]], place) for at in worst.index)
        print(found.round(2).to_string(index=False), flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
