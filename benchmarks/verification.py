"""The long CalculiX runs behind the FE validation figures.

Run as `python -m benchmarks.verification FOLDER [STUDY ...]`. Each result is stored in FOLDER as
it finishes, and is not solved again. One solver runs at a time; its CPU time is not known on
Windows, where it shows as 0.
"""

import json
import os
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from benchmarks import verification_cases as cases
from stiffopt.api.verify import verify

Row = dict[str, Any]
WALL = ("1.61.1", "1.24.1", "1.79.1", "1.34.1", "1.22.1")  # the five most utilised
MODULE = ("deck-z7000-08", "deck-z7000-06", "wall-y7000-04", "wall-x0-01")
FOUR = ("3.4.1", "3.1.1", "3.3.1", "3.2.1")


def solved(folder: Path, source: Any, panel: str, **settings: Any) -> Row:
    """One panel's result, from `folder` if it is there."""
    stored = folder / "benchmark.json"
    if not stored.exists():
        overrides = {key.replace("__", "."): value for key, value in settings.items()}
        overrides |= {"verify.workers": 1, "verify.time_limit_s": 7200}
        before = sum(os.times()[2:4])
        result = verify(source, panel, overrides, out=folder).summary["results"][0]
        stored.write_text(json.dumps(result | {"cpu_s": sum(os.times()[2:4]) - before}, indent=1))
    return dict(json.loads(stored.read_text()))


def collapse_row(result: Row, **first: Any) -> Row:
    keys = ["collapse_factor", "status", "code_factor", "first_yield_factor", "deflection_mm"]
    keys += ["mesh_divisions", "shells", "cpu_s"]
    each = " ".join(f"{run['collapse_factor'] or 0:.3f}" for run in result["runs"])
    return {**first, "panel": result["panel"], **{key: result[key] for key in keys}, "runs": each}


def classical(folder: Path) -> Iterator[Row]:
    for name, (table, expected) in cases.classical_plates().items():
        found = solved(folder / name, table, name, verify__analysis="eigenvalue")["eigenvalue"]
        stress = found * cases.CLASSICAL_LOAD_MPA
        yield {"load": name, "classical": expected, "found": stress, "ratio": stress / expected}


def relief(folder: Path) -> Iterator[Row]:
    for ends, stiffeners in (("sniped", 0), ("continuous", 8), ("sniped", 8)):
        yield {"ends": ends, **cases.relief_stresses(ends, stiffeners, folder / f"{ends}.inp")}


def vuorela(folder: Path) -> Iterator[Row]:
    """The row of table 5 where we are furthest above it, at our own resistance without γM."""
    row = {"panel": "5", "load_case": "σx", "length_mm": 2400, "width_mm": 2100, "thickness_mm": 6}
    row |= {"sigma_x_mpa": 203, "sigma_y_mpa": 0, "tau_mpa": 0}
    table = pd.DataFrame([row | {"stiffeners": 2, "profile": "HP300x11"}])
    settings = cases.SMITH_SETTINGS | {"verify__mesh_divisions": 4}
    yield collapse_row(solved(folder, table, "5", **settings))


def _examples(name: str, panels: tuple[str, ...], **settings: Any) -> Callable[[Path], Any]:
    def study(folder: Path) -> Iterator[Row]:
        for panel in panels:
            result = solved(folder / panel, f"example:{name}", panel, **settings)
            yield collapse_row(result, layout=result["layout"], case=result["load_case"])

    return study


def _smith(folder: Path, panel: str, divisions: int) -> Row:
    settings = cases.SMITH_SETTINGS | {"verify__mesh_divisions": divisions}
    place = folder.parent / "smith" / f"{panel}-{divisions}"
    profiles = cases.smith_profiles(folder.parent / "smith-profiles.csv")
    return collapse_row(solved(place, cases.smith_panels(), panel, **settings, **profiles))


def smith(folder: Path) -> Iterator[Row]:
    """On the mesh that the command would choose. The factor is predicted over measured."""
    for panel, divisions in {"6": 4, "1a": 4, "3a": 3, "1b": 4, "2b": 3, "4a": 3, "5": 4}.items():
        yield _smith(folder, panel, divisions)


def smith_mesh(folder: Path) -> Iterator[Row]:
    return (_smith(folder, "6", divisions) for divisions in (2, 3, 4, 6))


STUDIES: dict[str, Callable[[Path], Iterator[Row]]] = {
    "classical": classical,
    "four-panels": _examples("four-panels", FOUR),
    "side-wall": _examples("side-wall", WALL),
    "module": _examples("module", MODULE, verify__mesh_divisions=4),
    "vuorela": vuorela,
    "relief": relief,
    "smith": smith,
    "smith-mesh": smith_mesh,
    "coarse": _examples("four-panels", ("3.2.1",), verify__mesh_divisions=2),
    "finer-wall": _examples("side-wall", ("1.61.1",), verify__mesh_divisions=4),
    "finest": _examples("four-panels", ("3.4.1",), verify__mesh_divisions=9),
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
