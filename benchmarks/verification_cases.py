"""Panels with a known answer, for benchmarks/verification.py."""

import math
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Floats, floats
from checks.profiles import Profile
from optimizer.fields import Relief
from stiffopt.solvers.calculix import Solver, find_solver
from stiffopt.solvers.calculix.deck import PRINT_STRESSES, elastic_model, row
from stiffopt.solvers.calculix.printout import stresses
from stiffopt.solvers.panel_model.boundary import build_boundary
from stiffopt.solvers.panel_model.mesh import Mesh, build_mesh
from stiffopt.solvers.panel_model.specimen import Load, Specimen

CLASSICAL_LOAD_MPA = 100.0
SMITH = Path(__file__).parents[1] / "tests/checks/published/smith-panels.csv"
SMITH_STIFFENERS = 5  # the guideline's model; the published table gives only the spacing
SMITH_SETTINGS = {
    "rules__ends": "continuous",
    "rules__stress_relief": False,  # the measured stress is the mean over plate and stiffeners
    "rules__pressure_side": "plate",
    "rules__material_factor": 1.0,
    "material__youngs_modulus_mpa": 206_000,
}


def classical_plates() -> dict[str, tuple[pd.DataFrame, float]]:
    """2000 × 1000 × 10, simply supported, with the critical stress of thin-plate theory."""
    euler, load = math.pi**2 * 210_000 / (12 * 0.91) * 0.01**2, CLASSICAL_LOAD_MPA
    plate = {"load_case": "LC1", "length_mm": 2000, "width_mm": 1000, "thickness_mm": 10}
    plate |= {"sigma_x_mpa": 0, "sigma_y_mpa": 0, "tau_mpa": 0, "stiffeners": 0}
    loads = {
        "compression": ({"sigma_x_mpa": load}, 4.0),
        "bending": ({"sigma_x_mpa": load, "sigma_x2_mpa": -load}, 23.9),
        "shear": ({"tau_mpa": load}, 5.34 + 4 / 2**2),
    }
    return {
        name: (pd.DataFrame([{"panel": name, **plate, **stresses}]), k * euler)
        for name, (stresses, k) in loads.items()
    }


def smith_panels() -> pd.DataFrame:
    """Each under the stress at which it collapsed in the test."""
    tests = pd.read_csv(SMITH, dtype={"panel": str})
    return pd.DataFrame(
        {
            "panel": tests["panel"],
            "load_case": "test",
            "length_mm": tests["span_mm"],
            "width_mm": tests["spacing_mm"] * (SMITH_STIFFENERS + 1),
            "thickness_mm": tests["thickness_mm"],
            "sigma_x_mpa": tests["collapse_sigma_x_mpa"],
            "sigma_y_mpa": 0.0,
            "tau_mpa": 0.0,
            "pressure_mpa": tests["pressure_mpa"],
            "yield_mpa": tests["plate_yield_mpa"],
            "stiffener_yield_mpa": tests["stiffener_yield_mpa"],
            "stiffeners": SMITH_STIFFENERS,
            "profile": "tee " + tests["panel"],
        }
    )


def smith_profiles(file: Path) -> dict[str, str]:
    """Writes the tees to `file`, and gives the setting that names it."""
    tests = pd.read_csv(SMITH, dtype={"panel": str})
    sizes = tests.filter(regex="^(web|flange)_")
    file.parent.mkdir(parents=True, exist_ok=True)
    sizes.assign(name="tee " + tests["panel"], shape="tee").to_csv(file, index=False)
    return {"catalogue__file": str(file.absolute())}


def over_a_frame(specimen: Specimen, rigid: bool) -> Specimen:
    """One more span, with a frame between. The table gives none: this is the stiffener doubled."""
    assert specimen.profile
    sizes = ("web_height", "web_thickness", "flange_width", "flange_thickness")
    frame = replace(specimen.profile, **{key: 2 * getattr(specimen.profile, key) for key in sizes})
    longer = replace(specimen, length=2 * specimen.length, stringers=1)
    return replace(longer, stringer_profile=None if rigid else frame)


def membrane_stresses(specimen: Specimen, mesh: Mesh, solver: Solver, deck: Path) -> Floats:
    """Each shell's mean stress in the linear, perfect model: six components, tension positive."""
    boundary = build_boundary(specimen, mesh)
    step = ["*STEP", "*STATIC", "*CLOAD", row("DRIVE", 1, boundary.force), *PRINT_STRESSES]
    lines = [*elastic_model(specimen, mesh, boundary), *step, "*END STEP", ""]
    if (ending := solver.run(deck, "\n".join(lines))).reason != "finished":
        raise RuntimeError(ending.message)
    stress, starts = stresses(deck.with_suffix(".dat").read_text("latin-1"))
    return np.add.reduceat(stress, starts) / np.diff(starts, append=len(stress))[:, None]


def relief_stresses(ends: Any, stiffeners: int, deck: Path) -> dict[str, float]:
    """Veltenaar 2022, table 13.2: 30 MPa on 6000 × 5000 × 8, with 21,120 mm² of stiffeners."""
    profile = Profile("2640 mm²", "angle", 180.0, 10.0, 42.0, 20.0)
    specimen = Specimen(
        *(6000.0, 5000.0, 8.0, Load(sigma_x=(30.0, 30.0))),
        stiffeners=stiffeners,
        profile=profile if stiffeners else None,
        ends=ends,
    )
    mesh = build_mesh(specimen, 2)
    stress = -membrane_stresses(specimen, mesh, Solver(find_solver(None, Path()), 600), deck)[:, 0]
    plate = mesh.parts[0].shells
    x = mesh.points[plate, 0].mean(axis=1)
    midspan = np.isclose(np.abs(x - 3000), np.abs(x - 3000).min())
    formula = 30 * Relief.of(np.array(stiffeners), floats(stiffeners * profile.area / 40_000)).mean
    return {
        "stiffeners": stiffeners,
        "formula": float(formula),
        "plate at midspan": float(stress[: len(plate)][midspan].mean()),
    }


def collapsed_panels() -> pd.DataFrame:
    """Picks of each rule set, with the `collapse_factor` and its error from CalculiX."""
    table = pd.read_csv(Path(__file__).with_name("collapsed_panels.csv"))
    return table.assign(load_case="design", family="default")
