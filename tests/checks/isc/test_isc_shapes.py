"""Corrugated and curved plating against eigenvalues from CalculiX."""

import re
from itertools import product

import numpy as np
import pandas as pd
import pytest

import stiffopt
from tests.scenarios.fe.readers.ccx import solve

EDGE_SHARES = np.array([1, 4, 1]) / 6  # of a quadratic shell's three nodes


def buckling_stress(folder, section, length, thickness, load, divisions):
    """Of plating along x, hinged all round. `section` has (y, z) of corner and middle nodes."""
    rows, columns = 2 * divisions + 1, len(section)
    number = np.arange(rows * columns).reshape(rows, columns) + 1
    nodes = [(i, j) for i, j in product(range(rows), range(columns)) if i % 2 == 0 or j % 2 == 0]
    deck = ["*NODE"]
    deck += [
        f"{number[i, j]}, {length * i / (rows - 1):.5f}, {section[j][0]:.5f}, {section[j][1]:.5f}"
        for i, j in nodes
    ]
    deck += ["*ELEMENT, TYPE=S8R, ELSET=PLATE"]
    around = [0, 2, 2, 0, 1, 2, 1, 0], [0, 0, 2, 2, 0, 1, 2, 1]
    for i, j in product(range(0, rows - 1, 2), range(0, columns - 1, 2)):
        deck += [", ".join(map(str, [number[i, j], *number[i:, j:][around]]))]
    deck += ["*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3"]
    deck += [f"*SHELL SECTION, ELSET=PLATE, MATERIAL=STEEL\n{thickness}"]
    deck += ["*BOUNDARY", f"{number[divisions, columns // 4 * 2]}, 1, 1"]
    deck += [f"{node}, 2, 3" for node in number[[0, -1]].flat]
    deck += [f"{node}, 3, 3" for node in number[1:-1, [0, -1]].flat]

    # The ends' supports complete the flow of shear that the sides bring in.
    force = np.zeros(number.shape)
    if load == "tau_mpa":
        for i in range(0, rows - 1, 2):
            force[i : i + 3, [0, -1]] += np.outer(EDGE_SHARES * length / divisions, [1, -1])
    else:
        for j in range(0, columns - 1, 2):
            width = np.linalg.norm(np.diff(section[j : j + 3], axis=0), axis=1).sum()
            force[[0, -1], j : j + 3] += np.outer([1, -1], EDGE_SHARES * width)
    deck += ["*STEP\n*BUCKLE\n6, 1e-4\n*CLOAD"]
    deck += [
        f"{number[at]}, 1, {force[at] * thickness:.6f}" for at in zip(*force.nonzero(), strict=True)
    ]
    printed = solve(folder, "\n".join([*deck, "*END STEP\n"])).with_suffix(".dat").read_text()
    return min(abs(float(own)) for own in re.findall(r"^ +\d+ +(\S+E\S+)$", printed, re.MULTILINE))


def corrugated(flange, web, depth, count):
    run = np.sqrt(web**2 - depth**2)
    steps = [(flange, 0), (run, depth), (flange, 0), (run, -depth)] * count + [(flange, 0)]
    return np.cumsum([(0, 0), *np.repeat(steps, 2, axis=0) / 2], axis=0)


def resistance(check, load, **sizes):
    """The greatest stress that `check` passes, in steps of 0.5%, without its safety factor."""
    stress = np.exp(np.arange(2, 6, 0.005))
    rows = {"panel": range(len(stress)), "stiffeners": 0}
    rows |= {"sigma_x_mpa": 0, "sigma_y_mpa": 0, "tau_mpa": 0, load: stress}
    found = stiffopt.check(pd.DataFrame(rows | sizes))[check].to_numpy()
    return 1.15 * stress[found <= 1].max()


@pytest.mark.parametrize(
    ("check", "load", "least"),
    [("corrugation_column", "sigma_x_mpa", 0.9), ("corrugation_shear", "tau_mpa", 0.65)],
)
@pytest.mark.parametrize(
    ("folds", "length", "thickness"), [((100, 50, 40), 4000, 4), ((150, 100, 50), 6000, 5)]
)
def test_a_slender_corrugated_wall_is_held_to_its_buckling_stress(
    tmp_path, check, load, least, folds, length, thickness
):
    section = corrugated(*folds, count=12)
    names = (f"corrugation_{name}_mm" for name in ("flange", "web", "depth"))
    sizes = {"length_mm": length, "width_mm": section[-1, 0], "thickness_mm": thickness}
    ours = resistance(check, load, **sizes, **dict(zip(names, folds, strict=True)))
    assert least < ours / buckling_stress(tmp_path, section, length, thickness, load, 8) < 1


@pytest.mark.parametrize("load", ["sigma_x_mpa", "tau_mpa"])
@pytest.mark.parametrize(
    ("length", "width", "radius", "thickness"),
    [(1500, 1500, 3000, 10), (2000, 1000, 4000, 8), (3000, 600, 3000, 10), (1000, 2500, 6000, 10)],
)
def test_a_curved_panel_is_held_below_its_buckling_stress(
    tmp_path, load, length, width, radius, thickness
):
    """Its straight edges may spread, which takes it below the whole cylinder in compression."""
    angles = np.linspace(-1, 1, 33) * width / (2 * radius)
    section = radius * np.column_stack([np.sin(angles), np.cos(angles)])
    sizes = {"length_mm": length, "width_mm": width, "thickness_mm": thickness}
    ours = resistance("curved_plate", load, **sizes, radius_mm=radius)
    assert ours < buckling_stress(tmp_path, section, length, thickness, load, 16)
