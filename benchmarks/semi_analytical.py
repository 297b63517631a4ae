"""The semi-analytical solver's accuracy, and its speed against ANYbuckling's and DNV's.

Run as `python -m benchmarks.semi_analytical`, with the `benchmark` extra. Both solvers get the same
plate fields and stiffeners, on one thread. The peer's results are not used.
"""

from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

import numpy as np
import pandas as pd
from anybuckling.semianalytical import S3PanelInput, solve_s3_panel

import stiffopt
from benchmarks import verification_cases as cases
from benchmarks.holes import rated
from benchmarks.timing import print_table, ratio, timed
from checks.protocol import Ends, Plate, Stresses
from checks.sections import Section
from checks.semi_analytical import SemiAnalytical
from checks.semi_analytical.series import series_keys
from checks.semi_analytical.solver import Limit
from checks.steel import Steel
from scenarios.study.built_in import DEFAULT_STIFFENERS

COUNT = 200
# Ends, and the least and greatest spacing, span, thickness, σx, σy, τ and pressure
KINDS: dict[str, tuple[Ends, list[float], list[float]]] = {
    "Decks and hulls": (
        "continuous",
        [600, 2500, 12, 20, 20, 0, 0],
        [850, 5000, 25, 100, 100, 20, 0.1],
    ),
    "Walls": ("sniped", [600, 2000, 8, 5, 1, 0, 0], [1200, 4000, 12, 80, 25, 60, 0.005]),
    "Very slender walls": (
        "sniped",
        [1200, 2000, 8, 5, 1, 0, 0],
        [2000, 4000, 8, 80, 25, 60, 0.005],
    ),
}


def strength_ratios() -> dict[str, pd.Series]:
    """Our strength over each reference's."""
    as_tested = {key.replace("__", "."): value for key, value in cases.SMITH_SETTINGS.items()}
    as_tested |= {"rules.code": "semi-analytical", "input.compression": "positive"}
    runs = pd.read_csv(cases.SMITH.with_name("puls-runs.csv")).assign(load_case="PULS")
    table = runs.drop(columns=["puls_ultimate", "puls_buckling"])
    puls = stiffopt.check(table, as_tested | {"material.youngs_modulus_mpa": 210_000}).checks
    with TemporaryDirectory() as folder:
        tees = cases.smith_profiles(Path(folder) / "tees.csv")["catalogue__file"]
        smith = stiffopt.check(cases.smith_panels(), as_tested | {"catalogue.file": tees}).checks
    solved = rated(cases.collapsed_panels())
    found, own = solved["solver"], solved["picked_by"] == "semi-analytical"
    collapse, error = solved["collapse_factor"], solved["factor_error"]
    return {
        "PULS, `buckling`": runs["puls_buckling"] / puls["buckling"],
        "PULS, `ultimate`": runs["puls_ultimate"] / puls["ultimate"],
        "PULS, `as_welded`": runs["puls_ultimate"] / puls["as_welded"],
        "Smith, `ultimate`": 1 / smith["ultimate"],
        "Smith, `as_welded`": 1 / smith["as_welded"],
        "CalculiX, walls": (found / collapse)[own],
        "CalculiX less its error, walls": (found / (collapse - error))[own],
        "CalculiX, other codes' picks": (found / collapse)[~own],
    }


def against_the_peer(ends: Ends, low: list[float], high: list[float]) -> list[str]:
    random = np.random.default_rng(0)
    s, span, t, x, y, tau, p = values = random.uniform(low, high, (COUNT, len(low))).T
    bulbs, fy = Section.of(DEFAULT_STIFFENERS[8:]), np.full(COUNT, 355.0)
    bulb = bulbs[random.integers(len(bulbs.shape), size=COUNT)]
    sizes = bulb.web_height, bulb.web_thickness, bulb.flange_width, bulb.flange_thickness
    boundary = "Sniped" if ends == "sniped" else "Cont"
    panels = [
        S3PanelInput(*(a, b, t, "L-bulb", boundary, *size, 355, 355, x, y, y, tau, p, "Integrated"))
        for b, a, t, x, y, tau, p, *size in np.vstack([values, *sizes]).T.tolist()
    ]
    # It turns some away unsolved, and those are left out on both sides.
    taken = np.flatnonzero([solve_s3_panel(panel).valid for panel in panels])
    s, span, t, x, y, tau, p, fy = (each[taken] for each in (*values, fy))
    inputs = (
        Plate(s, span, t, 6 * s, span, fy, fy, Steel()),
        bulb[taken],
        Stresses(x, x, x, y, y, tau, p, x, x),
    )

    def run_peer() -> Any:
        return [solve_s3_panel(panels[at]) for at in taken]

    def run_ours() -> Any:
        return SemiAnalytical(ends=ends).stiffened(*inputs)

    seconds, speed = timed(run_ours)[0] / len(taken), ratio(run_peer, run_ours, 3)
    return [f"{np.min(s / t):.0f} to {np.max(s / t):.0f}", f"{1e3 * seconds:.1f}", f"{speed:.0f}"]


def truncation_covered(count: int = 110) -> float:
    """The share of random slender plates whose allowance covers what four more waves take off."""
    random = np.random.default_rng(1)
    s = 8 * random.uniform(60, 250, count)
    span, t, fy = (
        s * np.exp(random.uniform(0, 1.15, count)),
        np.full(count, 8.0),
        np.full(count, 355.0),
    )
    mixes = np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 0.4, 0], [0.3, 0.3, 1]])
    x, y, tau = (30 * mixes[np.arange(count) % 5] + random.uniform(0, 3, (count, 3))).T
    plate = Plate(s, span, t, s, span, fy, fy, Steel())
    stress = Stresses(x, x, x, y, y, tau, 0.002 * (np.arange(count) % 2), x, x)

    def limits() -> list[Limit]:
        found = SemiAnalytical().strength(plate, None, None, stress).found
        return [found.elastic.limit, found.as_welded.limit]

    given = np.min([each.factor for each in limits()], axis=0)
    with patch(
        "checks.semi_analytical.solver.series_keys", lambda *of: np.add(series_keys(*of), [0, 4])
    ):
        finer = np.min([each.of_plate for each in limits()], axis=0)
    return float(np.mean(given <= 1.01 * finer))


def size_the_wall(code: str) -> dict[str, Any]:
    with TemporaryDirectory() as out:
        return stiffopt.optimize("example:side-wall", {"rules.code": code}, out=Path(out)).summary


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        ratios = pd.DataFrame({name: own.describe() for name, own in strength_ratios().items()})
        print(ratios.T[["count", "min", "mean", "max"]].round(3), end="\n\n")
        rows = [[name, *against_the_peer(*kind)] for name, kind in KINDS.items()]
        print(f"The series' allowance covers {truncation_covered():.0%} of plates to within 1%\n")
    print_table(["Panels", "s/t", "Ours, ms a panel", "× ANYbuckling"], rows)
    dnv = timed(lambda: size_the_wall("dnv-rp-c201"))[0]
    ours, summary = timed(lambda: size_the_wall("semi-analytical"), 1)
    print(f"The wall: {summary['weld_m']:,.0f} m of weld in {ours:.0f} s, {ours / dnv:.0f} × DNV's")
