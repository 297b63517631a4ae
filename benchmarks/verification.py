"""The long CalculiX runs behind the FE validation figures.

Run as `python -m benchmarks.verification FOLDER [STUDY ...]`. Each result is stored in FOLDER as
it finishes, and is not solved again. One solver runs at a time; its CPU time is not known on
Windows, where it shows as 0.
"""

import json
import math
import os
import sys
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from benchmarks import verification_cases as cases
from benchmarks.random_picks import LAYOUT, PANEL, settings_of
from scenarios.study import load_study
from stiffopt.api.verify import verify
from stiffopt.solvers.calculix import Solver, find_solver
from stiffopt.solvers.calculix.analyses import collapse
from stiffopt.solvers.panel_model.mesh import build_mesh
from stiffopt.solvers.panel_model.specimen import Specimen
from stiffopt.studies.verification.convergence import LADDER, mesh_error
from stiffopt.studies.verification.jobs import plan_jobs

Row = dict[str, Any]
SMITH = ("1a", "1b", "2b", "3a", "4a", "5", "6")
SMITH_CHANGES: dict[str, Callable[[Specimen], Specimen]] = {
    "as modelled": lambda s: s,
    "no residual stress": lambda s: replace(s, residual_share=0.0),
    "twice the imperfection": lambda s: replace(s, imperfection_share=2.0),
    "rigid frame": lambda s: cases.over_a_frame(s, rigid=True),
    "elastic frame": lambda s: cases.over_a_frame(s, rigid=False),
}
TIME_LIMIT_S = 7200


def _stored(file: Path, find: Callable[[], Row]) -> Row:
    if not file.exists():
        before = sum(os.times()[2:4])
        file.write_text(json.dumps(find() | {"cpu_s": sum(os.times()[2:4]) - before}, indent=1))
    return dict(json.loads(file.read_text()))


def _overrides(settings: Row) -> Row:
    overrides = {key.replace("__", "."): value for key, value in settings.items()}
    return overrides | {"verify.workers": 1, "verify.time_limit_s": TIME_LIMIT_S}


def solved(folder: Path, source: Any, panel: str, **settings: Any) -> Row:
    """One panel's result, from `folder` if it is there."""

    def find() -> Row:
        return dict(verify(source, panel, _overrides(settings), out=folder).summary["results"][0])

    return _stored(folder / "benchmark.json", find)


def varied(
    folder: Path,
    source: Any,
    panel: str,
    run: str,
    divisions: int,
    change: Callable[[Specimen], Specimen],
    **settings: Any,
) -> float | None:
    """The collapse factor of one run on one mesh."""

    def find() -> Row:
        study = load_study(source, _overrides(settings))
        (job,) = plan_jobs(study, [panel], None, None, None)[1]
        variant = next(each for each in job.variants if each.name == run)
        specimen, solver = change(job.specimen), Solver(find_solver(None, Path()), TIME_LIMIT_S)
        mesh, step = build_mesh(specimen, divisions, graded=True), study.settings.verify.step
        outcome = collapse(specimen, mesh, variant, solver, folder / "run.inp", step)
        return {"factor": outcome.factor, "status": outcome.status}

    found = _stored(folder / "benchmark.json", find)
    return found["factor"] if found["status"] == "limit-point" else None


def collapse_row(result: Row, **first: Any) -> Row:
    keys = ["collapse_factor", "factor_error", "verdict", "code_factor", "mesh_factors", "cpu_s"]
    return {**first, "panel": result["panel"], **{key: result[key] for key in keys}}


def classical(folder: Path) -> Iterator[Row]:
    for name, (table, expected) in cases.classical_plates().items():
        found = solved(folder / name, table, name, verify__analysis="eigenvalue")
        load = cases.CLASSICAL_LOAD_MPA
        stress, error = found["eigenvalue"] * load, found["factor_error"] * load
        yield {"load": name, "classical": expected, "found": stress, "error": error}


def relief(folder: Path) -> Iterator[Row]:
    for ends, stiffeners in (("sniped", 0), ("continuous", 8), ("sniped", 8)):
        yield {"ends": ends, **cases.relief_stresses(ends, stiffeners, folder / f"{ends}.inp")}


def vuorela(folder: Path) -> Iterator[Row]:
    """The row of table 5 where we are furthest above it, at our own resistance without γM."""
    row = {"panel": "5", "load_case": "σx", "length_mm": 2400, "width_mm": 2100, "thickness_mm": 6}
    row |= {"sigma_x_mpa": 203, "sigma_y_mpa": 0, "tau_mpa": 0}
    table = pd.DataFrame([row | {"stiffeners": 2, "profile": "HP300x11"}])
    yield collapse_row(solved(folder, table, "5", verify__mesh_divisions=8, **cases.SMITH_SETTINGS))


def panels(folder: Path) -> Iterator[Row]:
    """Those of collapsed_panels.csv, beside the factors that it has."""
    table = cases.collapsed_panels()
    for row in table.to_dict("records"):
        own, name = table[table["panel"] == row["panel"]][PANEL + LAYOUT], row["panel"]
        settings = settings_of("dnv-rp-c201", row["ends"], row["family"])
        yield collapse_row(
            solved(folder / name, own, name, **settings), stored=row["collapse_factor"]
        )


def _smith(
    folder: Path,
    panel: str,
    run: str,
    divisions: int = LADDER[0],
    change: str = "as modelled",
) -> float:
    """Predicted over measured, or NaN without a limit point."""
    settings = cases.SMITH_SETTINGS | cases.smith_profiles(folder.parent / "smith-profiles.csv")
    place = folder.parent / "smith" / f"{panel} {run} {divisions} {change}"
    found = varied(
        place, cases.smith_panels(), panel, run, divisions, SMITH_CHANGES[change], **settings
    )
    return found or math.nan


def _weaker_run(folder: Path, panel: str) -> str:
    """On the coarsest mesh. Refining the other too would take hours more."""
    return min(("bow-to-plate", "bow-to-stiffeners"), key=lambda run: _smith(folder, panel, run))


def smith(folder: Path) -> Iterator[Row]:
    for panel in SMITH:
        run, meshes = _weaker_run(folder, panel), LADDER[:3]
        factors = [_smith(folder, panel, run, divisions) for divisions in meshes]
        found = {"collapse_factor": factors[-1], "factor_error": mesh_error(meshes, factors)}
        yield {"panel": panel, "run": run, **found, "mesh_factors": np.round(factors, 3)}


def smith_causes(folder: Path) -> Iterator[Row]:
    """One change at a time, on the coarsest mesh."""
    for change in SMITH_CHANGES:
        yield {"change": change} | {
            panel: _smith(folder, panel, _weaker_run(folder, panel), change=change)
            for panel in SMITH
        }


STUDIES: dict[str, Callable[[Path], Iterator[Row]]] = {
    "classical": classical,
    "relief": relief,
    "panels": panels,
    "smith": smith,
    "smith-causes": smith_causes,
    "vuorela": vuorela,
}


def main(folder: str, *names: str) -> None:
    for name in names or STUDIES:
        table = pd.DataFrame(STUDIES[name](Path(folder) / name))
        print(f"\n{name}\n{table.round(3).to_string(index=False)}", flush=True)
        if name == "smith":
            ratio = table["collapse_factor"]
            print(f"mean {ratio.mean():.3f}, variation {ratio.std() / ratio.mean():.1%}")


if __name__ == "__main__":
    main(*sys.argv[1:])
