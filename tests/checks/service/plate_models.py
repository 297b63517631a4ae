"""CalculiX models of hinged plating, written here so that they share nothing with the checks."""

import re
import subprocess
from itertools import pairwise, product

import numpy as np

from checks.profiles import from_designation

SHELL = ((0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1))
STEEL = ["*MATERIAL, NAME=STEEL", "*ELASTIC", "210000, 0.3", "*DENSITY", "7.85e-9"]


def divided(edges, parts):
    """These lines, with `parts` equal steps between each two."""
    return np.interp(np.arange(parts * (len(edges) - 1) + 1) / parts, np.arange(len(edges)), edges)


class Shells:
    """Eight-node shells, which are joined wherever their nodes meet."""

    def __init__(self):
        self.number, self.cards, self.count = {}, [], 0

    def node(self, *point):
        return self.number.setdefault(tuple(np.round(point, 3)), len(self.number) + 1)

    def sheet(self, firsts, seconds, place, thickness):
        """`place` gives the point where two lines cross. Returns the shells by their centres."""
        name, centres = f"SHEET{self.count}", {}
        self.cards.append(f"*ELEMENT, TYPE=S8R, ELSET={name}")
        for one, other in product(pairwise(firsts), pairwise(seconds)):
            a, b = divided(one, 2), divided(other, 2)
            self.count += 1
            nodes = (self.node(*place(a[i], b[j])) for i, j in SHELL)
            self.cards.append(", ".join(map(str, (self.count, *nodes))))
            centres[a[1], b[1]] = self.count
        self.cards += [f"*SHELL SECTION, ELSET={name}, MATERIAL=STEEL", str(thickness)]
        return centres

    def solve(self, folder, cards):
        """The text of the results."""
        nodes = (f"{n}, {x}, {y}, {z}" for (x, y, z), n in self.number.items())
        lines = ["*NODE, NSET=ALL", *nodes, *STEEL, *self.cards, *cards, "*END STEP", ""]
        (folder / "plate.inp").write_text("\n".join(lines))
        run = subprocess.run(["ccx", "plate"], cwd=folder, capture_output=True, text=True)
        assert "ERROR" not in run.stdout, run.stdout[-500:]
        return (folder / "plate.dat").read_text()

    def deflections(self, folder, cards):
        """By point, at the end of the step."""
        text = self.solve(folder, [*cards, "*NODE PRINT, NSET=ALL", "U"])
        rows = np.loadtxt(re.split(r"displacements.*\n", text)[-1].splitlines())
        by_node = dict(zip(rows[:, 0], np.abs(rows[:, 3]), strict=True))
        return {point: by_node[node] for point, node in self.number.items()}


def flat(x, y):
    return x, y, 0


def pressed(shells, pressure):
    return ["*DLOAD", *(f"{shell}, P, {pressure}" for shell in shells)]


def large_deflection(folder, length, width, thickness, pressure, sigma_x=0, sigma_y=0):
    """The greatest deflection of a quarter model, whose outer edges stay straight."""
    model, last = Shells(), (length / 2, width / 2)
    xs, ys = divided([0, last[0]], round(6 * length / width)), divided([0, last[1]], 6)
    shells = model.sheet(xs, ys, flat, thickness).values()
    corner, held, ties = model.node(*last, 0), [], []
    for (at, node), axis in product(model.number.items(), (0, 1)):
        if at[axis] == 0:  # a plane of symmetry
            held += [f"{node}, {axis + 1}, {axis + 1}", f"{node}, {5 - axis}, {5 - axis}"]
        if at[axis] == last[axis]:
            held.append(f"{node}, 3, 3")
            ties += ["2", f"{node}, {axis + 1}, 1, {corner}, {axis + 1}, -1"] * (node != corner)
    cards = ["*BOUNDARY", *held, "*EQUATION", *ties]
    cards += ["*STEP, NLGEOM, INC=200", "*STATIC", "0.02, 1, 1e-6, 0.2", *pressed(shells, pressure)]
    cards += ["*CLOAD", f"{corner}, 1, {-sigma_x * thickness * last[1]}"]
    cards += [f"{corner}, 2, {-sigma_y * thickness * last[0]}"]
    return max(model.deflections(folder, cards).values())


class Grillage:
    """A row of a layout table, with its members as tees on the plate and their ends free."""

    def __init__(self, folder, length, width, layout):
        self.folder, self.model = folder, Shells()
        self.frames = np.linspace(0, length, layout["stringers"] + 2).round(3)
        self.lines = np.linspace(0, width, layout["stiffeners"] + 2).round(3)
        xs, ys, t = divided(self.frames, 6), divided(self.lines, 2), layout["thickness_mm"]
        self.plate = self.model.sheet(xs, ys, flat, t)
        for y in self.lines[1:-1]:
            self._member(layout["profile"], t, xs, lambda x, off, z, y=y: (x, y + off, z))
        for x in self.frames[1:-1]:
            self._member(layout["stringer_profile"], t, ys, lambda y, off, z, x=x: (x + off, y, z))
        self.held = ["*BOUNDARY", f"{self.model.node(0, 0, 0)}, 1, 2"]
        self.held.append(f"{self.model.node(length, 0, 0)}, 2, 2")
        for (x, y, z), node in self.model.number.items():
            if z == 0 and (x in (0, length) or y in (0, width)):
                self.held.append(f"{node}, 3, 3")

    def _member(self, name, plate, along, place):
        profile = from_designation(name)
        top, half = (
            (plate + profile.flange_thickness) / 2 + profile.web_height,
            profile.flange_width / 2,
        )
        self.model.sheet(along, [0, top], lambda at, z: place(at, 0, z), profile.web_thickness)
        if half:
            flange = profile.flange_thickness
            self.model.sheet(along, [-half, 0, half], lambda at, off: place(at, off, top), flange)

    def deflections(self, pressure):
        """The greatest on any stiffener, and on any stringer."""
        cards = [*self.held, "*STEP", "*STATIC", *pressed(self.plate.values(), pressure)]
        w = self.model.deflections(self.folder, cards)
        on_plate = [(x, y, value) for (x, y, z), value in w.items() if z == 0]
        return (
            max(value for _, y, value in on_plate if y in self.lines),
            max(value for x, _, value in on_plate if x in self.frames),
        )

    def frequency(self):
        text = self.model.solve(self.folder, [*self.held, "*STEP", "*FREQUENCY", "1"])
        return float(re.search(r"^ +1 +\S+ +\S+ +(\S+)", text, re.MULTILINE)[1])
