"""CalculiX models of a hinged plate, written here so that they share nothing with the checks."""

import re
import subprocess
from itertools import product

import numpy as np

SHELL = ((0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1))
STEEL = ["*MATERIAL, NAME=STEEL", "*ELASTIC", "210000, 0.3", "*DENSITY", "7.85e-9"]


def grid(xs, ys):
    """Eight-node shells between these corner lines, and each node's number by its place."""
    xs, ys = (np.interp(np.arange(2 * len(v) - 1) / 2, np.arange(len(v)), v) for v in (xs, ys))
    places = [at for at in product(range(len(xs)), range(len(ys))) if not at[0] % 2 * (at[1] % 2)]
    number = {at: n for n, at in enumerate(places, 1)}
    corners = product(range(0, len(xs) - 1, 2), range(0, len(ys) - 1, 2))
    shells = [[number[i + di, j + dj] for di, dj in SHELL] for i, j in corners]
    lines = [
        "*NODE, NSET=ALL",
        *(f"{n}, {xs[i]:.9g}, {ys[j]:.9g}, 0" for (i, j), n in number.items()),
    ]
    lines += ["*ELEMENT, TYPE=S8R, ELSET=PLATE"]
    lines += [", ".join(map(str, (n, *shell))) for n, shell in enumerate(shells, 1)]
    return number, lines


def solved(folder, lines):
    (folder / "plate.inp").write_text("\n".join(lines) + "\n")
    run = subprocess.run(["ccx", "plate"], cwd=folder, capture_output=True, text=True, check=True)
    assert "ERROR" not in run.stdout, run.stdout[-500:]
    return (folder / "plate.dat").read_text()


def large_deflection(folder, length, width, thickness, pressure, sigma_x=0, sigma_y=0, across=3):
    """The greatest deflection of a quarter model, whose outer edges stay straight."""
    along = round(across * length / width)
    number, lines = grid(
        np.linspace(0, length / 2, along + 1), np.linspace(0, width / 2, across + 1)
    )
    last, held, ties = (2 * along, 2 * across), [], []
    for at, node in number.items():
        for axis in (0, 1):
            if at[axis] == 0:  # a plane of symmetry
                held += [f"{node}, {axis + 1}, {axis + 1}", f"{node}, {5 - axis}, {5 - axis}"]
            if at[axis] == last[axis]:
                held.append(f"{node}, 3, 3")
                if at != last:
                    ties += ["2", f"{node}, {axis + 1}, 1, {number[last]}, {axis + 1}, -1"]
    lines += [*STEEL, "*SHELL SECTION, ELSET=PLATE, MATERIAL=STEEL", str(thickness)]
    lines += ["*BOUNDARY", *held, "*EQUATION", *ties]
    lines += ["*STEP, NLGEOM, INC=200", "*STATIC", "0.02, 1, 1e-6, 0.2"]
    lines += ["*DLOAD", f"PLATE, P, {pressure}", "*CLOAD"]
    lines += [f"{number[last]}, 1, {-sigma_x * thickness * width / 2}"]
    lines += [f"{number[last]}, 2, {-sigma_y * thickness * length / 2}"]
    lines += ["*NODE PRINT, NSET=ALL", "U", "*END STEP"]
    final = re.split(r"displacements.*\n", solved(folder, lines))[-1]
    return np.abs(np.loadtxt(final.splitlines())[:, 3]).max()
