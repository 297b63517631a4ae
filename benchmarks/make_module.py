"""Generates the `module` example and solves it with CalculiX.

    python benchmarks/make_module.py [FOLDER] [--mesh MM]

A stressed-skin module of 16 × 7 × 7 m on four legs: two decks, four walls, columns and girders,
a framed door and a hatch. Units are N, mm and tonnes.
"""

import argparse
import gzip
import subprocess
import tempfile
from collections import defaultdict
from itertools import pairwise, product
from pathlib import Path

EXAMPLE = Path(__file__).resolve().parents[1] / "scenarios" / "examples" / "module"
FRAMES = ((0, 4000, 8000, 11000, 16000), (0, 3500, 7000), (0, 4000, 7000))  # along x, y and z
LENGTH, WIDTH, HEIGHT = (lines[-1] for lines in FRAMES)
DOOR = ((9000, 11000), (0, 0), (0, 2500))
HATCH = ((13000, 14000), (4500, 6000), (HEIGHT, HEIGHT))
LEG = 1000
PLATES = {"LOWER": 10, "UPPER": 8, "SOUTH": 10, "NORTH": 10, "WEST": 8, "EAST": 8}
# Solid bars with about the area of rolled sections; the first size lies along the direction.
BARS = {
    "COLUMN": (160, 160, "1, 0, 0"),
    "GIRDER": (600, 30, "0, 0, 1"),
    "RAIL": (110, 110, "0, 0, 1"),
    "POST": (110, 110, "1, 0, 0"),
    "LEG": (400, 400, "1, 0, 0"),
}
EQUIPMENT_TONNES = {0: 450, HEIGHT: 650}  # on each deck's girders

Point = tuple[int, ...]


class Module:
    def __init__(self, mesh: int) -> None:
        self.mesh = mesh
        self.nodes: dict[Point, int] = {}
        self.elements: dict[str, list[list[int]]] = defaultdict(list)
        for name, (axis, at) in zip(
            PLATES, ((2, 0), (2, HEIGHT), (1, 0), (1, WIDTH), (0, 0), (0, LENGTH)), strict=True
        ):
            self._plate(name, axis, at)
        self._frame()

    def node(self, point: Point) -> int:
        return self.nodes.setdefault(point, len(self.nodes) + 1)

    def _plate(self, name: str, axis: int, at: int) -> None:
        """Its normal points along `axis`."""
        first, second = (axis + 1) % 3, (axis + 2) % 3
        for i, j in product(*(range(0, FRAMES[k][-1], self.mesh) for k in (first, second))):
            corners = []
            for di, dj in ((0, 0), (1, 0), (1, 1), (0, 1)):
                place = {axis: at, first: i + di * self.mesh, second: j + dj * self.mesh}
                corners.append((place[0], place[1], place[2]))
            if not any(all(_within(p, opening) for p in corners) for opening in (DOOR, HATCH)):
                self.elements[name].append([self.node(point) for point in corners])

    def _bar(self, name: str, start: Point, end: Point) -> None:
        count = max(abs(b - a) for a, b in zip(start, end, strict=True)) // self.mesh
        points = [
            tuple(a + (b - a) * k // count for a, b in zip(start, end, strict=True))
            for k in range(count + 1)
        ]
        self.elements[name] += [[self.node(a), self.node(b)] for a, b in pairwise(points)]

    def _frame(self) -> None:
        xs, ys, (_, middle, _) = FRAMES
        for x, y in product(xs, ys):
            self._bar("COLUMN", (x, y, 0), (x, y, HEIGHT))
        for z in (0, HEIGHT):
            for x in xs:
                self._bar("GIRDER", (x, 0, z), (x, WIDTH, z))
            for y in ys:
                self._bar("GIRDER", (0, y, z), (LENGTH, y, z))
        for start, end in pairwise([*self.corners, self.corners[0]]):
            self._bar("RAIL", (*start, middle), (*end, middle))
            self._bar("LEG", (*start, -LEG), (*start, 0))
        (left, right), _, (_, lintel) = DOOR
        self._bar("POST", (left, 0, 0), (left, 0, middle))
        self._bar("RAIL", (left, 0, lintel), (right, 0, lintel))

    @property
    def corners(self) -> list[Point]:
        return [(0, 0), (LENGTH, 0), (LENGTH, WIDTH), (0, WIDTH)]

    def deck(self) -> str:
        lines = ["*HEADING", "Stressed-skin module, from benchmarks/make_module.py", "*NODE"]
        lines += [f"{n}, {x}, {y}, {z}" for (x, y, z), n in self.nodes.items()]
        number = 0
        for name, elements in self.elements.items():
            lines.append(f"*ELEMENT, TYPE={'S4' if name in PLATES else 'B31'}, ELSET={name}")
            lines += [", ".join(map(str, [k, *e])) for k, e in enumerate(elements, number + 1)]
            number += len(elements)
        lines += ["*ELSET, ELSET=SHELLS", *PLATES, "*ELSET, ELSET=ALL", "SHELLS", *BARS]
        lines += ["*ELSET, ELSET=PRINTED", "SHELLS", "COLUMN", "LEG"]  # the pillars' forces too
        lines += ["*MATERIAL, NAME=STEEL", "*ELASTIC", "210000., 0.3", "*DENSITY", "7.85e-9"]
        for name, thickness in PLATES.items():
            lines += [f"*SHELL SECTION, ELSET={name}, MATERIAL=STEEL", f"{thickness}."]
        for name, (first, second, direction) in BARS.items():
            lines += [f"*BEAM SECTION, ELSET={name}, MATERIAL=STEEL, SECTION=RECT"]
            lines += [f"{first}., {second}.", direction]
        lines += ["*BOUNDARY", *(f"{self.node((*xy, -LEG))}, 1, 3" for xy in self.corners)]
        # Weight with the decks' live load, then sway and surge with the wind. Pressure is in MPa.
        lines += self._step(2, -9810, {"LOWER": -0.005, "UPPER": -0.003})
        lines += self._step(1, 1500, {"SOUTH": 0.0016, "NORTH": 0.001})
        lines += self._step(0, 1500, {"WEST": 0.0016, "EAST": 0.001})
        return "\n".join(lines) + "\n"

    def _step(self, axis: int, acceleration: float, pressures: dict[str, float]) -> list[str]:
        direction = ", ".join("1." if k == axis else "0." for k in range(3))
        lines = ["*STEP", "*STATIC", "*DLOAD, OP=NEW", f"ALL, GRAV, {acceleration}., {direction}"]
        lines += [f"{name}, P, {pressure}" for name, pressure in pressures.items()]
        lines.append("*CLOAD, OP=NEW")
        on_girders = {node for element in self.elements["GIRDER"] for node in element}
        for level, tonnes in EQUIPMENT_TONNES.items():
            nodes = [n for p, n in self.nodes.items() if p[2] == level and n in on_girders]
            lines += [f"{n}, {axis + 1}, {tonnes * acceleration / len(nodes):.1f}" for n in nodes]
        return [*lines, "*EL PRINT, ELSET=PRINTED, GLOBAL=YES", "S", "*END STEP"]


def _within(point: Point, box: tuple[tuple[int, int], ...]) -> bool:
    return all(low <= value <= high for value, (low, high) in zip(point, box, strict=True))


def make_module(folder: Path, mesh: int = 500) -> None:
    """Writes module.inp and module.dat.gz."""
    deck = Module(mesh).deck()
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "module.inp").write_text(deck, encoding="ascii")
        run = subprocess.run(["ccx", "module"], cwd=scratch, capture_output=True, text=True)
        if run.returncode or "*ERROR" in run.stdout:
            raise SystemExit(f"CalculiX failed:\n{run.stdout[-2000:]}")
        results = (Path(scratch) / "module.dat").read_bytes()
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "module.inp").write_bytes(deck.encode("ascii"))
    (folder / "module.dat.gz").write_bytes(gzip.compress(results, mtime=0))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Generates and solves the module example.")
    parser.add_argument("folder", type=Path, nargs="?", default=EXAMPLE)
    parser.add_argument("--mesh", type=int, choices=(500, 250, 125), default=500)
    arguments = parser.parse_args()
    make_module(arguments.folder, arguments.mesh)
