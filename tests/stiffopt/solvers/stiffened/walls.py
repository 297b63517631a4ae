"""A framed wall as a CalculiX deck: bare on any mesh, or with its stiffeners as real shells."""

import subprocess
from itertools import pairwise, product

import numpy as np

import stiffopt
from checks.profiles import from_designation
from scenarios.settings.scenario import load_scenario
from scenarios.study.sources import open_model
from tests.checks.service.plate_models import divided

BAY, T = (3000, 2400), 8
UNITS = {"input.length_unit": "mm", "input.stress_unit": "MPa"}


class Wall:
    """Bays along x and y in the plane z = 0. It is held at x = 0, and loaded at its far end."""

    def __init__(self, bays=(3, 1), parts=(6, 5), kind="S4", jitter=0.0, snipe=0, bay=BAY):
        self.span, self.width = bay
        self.number, self.elements, self.sections, self.bays = {}, [], [], bays
        self.frames = [self.span * np.arange(bays[0] + 1), self.width * np.arange(bays[1] + 1)]
        self.xs, self.ys = (
            divided(own, n).round(3) for own, n in zip(self.frames, parts, strict=True)
        )
        ends = np.clip(self.frames[0][:, None] + [-snipe, snipe], 0, self.xs[-1])
        self.xs, self.kind, random = np.union1d(self.xs, ends), kind, np.random.default_rng(1)
        grid = np.stack(np.meshgrid(self.xs, self.ys, indexing="ij"), axis=-1)
        inner = (grid[..., :1] % self.span != 0) & (grid[..., 1:] % self.width != 0)
        grid += inner * jitter * random.uniform(-1, 1, grid.shape)
        self._sheet("PLATE", np.dstack([grid, 0 * grid[..., 0]]), T)
        # The outer edges need no beam, and so the plating takes all the force of a single row.
        lines = (*grid[self.xs % self.span == 0], *grid.swapaxes(0, 1)[parts[1] : -1 : parts[1]])
        bars = [bar for line in lines for bar in pairwise(line)]
        steps = [0, 0.5, 1] if kind == "S8R" else [0, 1]
        self._add(
            "B32R" if kind == "S8R" else "B31",
            "FRAME",
            [[(*a + (b - a) * s, 0) for s in steps] for a, b in bars],
        )
        self.sections += [
            "*BEAM SECTION, ELSET=FRAME, MATERIAL=STEEL, SECTION=RECT",
            "400, 6",
            "0, 0, 1",
        ]

    def node(self, point):
        return self.number.setdefault(tuple(np.round(point, 3) + 0.0), len(self.number) + 1)

    def _add(self, kind, name, shapes):
        self.elements.append(f"*ELEMENT, TYPE={kind}, ELSET={name}")
        for points in shapes:
            self.elements.append(", ".join(map(str, (len(self.elements), *map(self.node, points)))))

    def _sheet(self, name, grid, thickness):
        shapes = []
        for i, j in product(range(len(grid) - 1), range(grid.shape[1] - 1)):
            a, b, c, d = grid[i, j], grid[i + 1, j], grid[i + 1, j + 1], grid[i, j + 1]
            middles = [(p + q) / 2 for p, q in pairwise((a, b, c, d, a))]
            shapes += {
                "S4": [[a, b, c, d]],
                "S3": [[a, b, c], [a, c, d]],
                "S8R": [[a, b, c, d, *middles]],
            }[self.kind]
        self._add(self.kind, name, shapes)
        self.sections += [f"*SHELL SECTION, ELSET={name}, MATERIAL=STEEL", str(thickness)]

    def with_shells(self, places, name, ends):
        """A stiffener along x at each y. A sniped one stops an element short of the frames."""
        profile = from_designation(name)
        top, half = (
            (T + profile.flange_thickness) / 2 + profile.web_height,
            profile.flange_width / 2,
        )
        runs = [self.xs[(self.xs > a) & (self.xs < b)] for a, b in pairwise(self.frames[0])]
        for number, (y, xs) in enumerate(product(places, runs if ends == "sniped" else [self.xs])):
            web = np.array([[(x, y, z) for z in (0, top)] for x in xs])
            self._sheet(f"WEB{number}", web, profile.web_thickness)
            if half:
                flange = np.array([[(x, y + off, top) for off in (-half, 0, half)] for x in xs])
                self._sheet(f"FLANGE{number}", flange, profile.flange_thickness)
        return self

    def deck(self, along=40.0, across=0.0, more=(), steps=None):
        """`along` and `across` are the mean stresses on the far end."""
        lines = [
            "*NODE, NSET=NALL",
            *(f"{n}, {x}, {y}, {z}" for (x, y, z), n in self.number.items()),
        ]
        lines += [
            *self.elements,
            "*MATERIAL, NAME=STEEL",
            "*ELASTIC",
            "210000, 0.3",
            "*DENSITY",
            "7.85e-9",
        ]
        on_plate = {point[:2]: node for point, node in self.number.items() if point[2] == 0}
        lines += [*self.sections, *more, "*NSET, NSET=HELD"]
        framed = [n for (x, y), n in on_plate.items() if not (x % self.span and y % self.width)]
        lines += [*map(str, framed), "*BOUNDARY", "HELD, 3, 3"]
        lines += [f"{n}, 1, 2" for (x, _), n in on_plate.items() if x == 0]
        loads = []
        weights = {0: 1 / 6, 0.5: 4 / 6, 1: 1 / 6} if self.kind == "S8R" else {0: 0.5, 1: 0.5}
        for (a, b), (at, weight) in product(pairwise(self.ys), weights.items()):
            node, area = self.node((self.xs[-1], a + at * (b - a), 0)), weight * (b - a) * T
            loads += [f"{node}, 1, {-along * area:.9g}", f"{node}, 2, {across * area:.9g}"]
        lines += steps or ["*STEP", "*STATIC", "*CLOAD", *loads]
        return "\n".join([*lines, "*EL PRINT, ELSET=PLATE, GLOBAL=YES", "S", "*END STEP", ""])


def solve(deck, text=None):
    if text is not None:
        deck.parent.mkdir(exist_ok=True)
        deck.write_text(text)
    run = subprocess.run(["ccx", deck.stem], cwd=deck.parent, capture_output=True, text=True)
    assert not run.returncode, run.stdout[-800:]
    assert "ERROR" not in run.stdout, run.stdout[-800:]
    return deck


def exported_and_solved(deck, settings=UNITS, **keywords):
    stiffopt.export(deck, settings, out=deck.parent / "out", **keywords)
    return solve(deck.parent / "out" / f"{deck.stem}-stiffened.inp")


def mid_span_stresses(deck, bare=None, size=BAY):
    """The plate's mean σx over the middle third of each bay, by (bay along x, bay along y)."""
    more = {"fe.results": [str(deck.with_suffix(".dat"))]} if bare else {}
    model = open_model(load_scenario(bare or deck, UNITS | more))
    corners = model.nodes[np.where(model.shells < 0, model.shells[:, 2:3], model.shells)]
    area = np.abs(np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])[:, 2])
    bay, within = np.divmod(corners.mean(axis=1)[:, :2], size)
    middle = np.abs(within[:, 0] - size[0] / 2) < size[0] / 6
    return {
        tuple(map(int, own)): np.average(model.stress[0, rows, 0], weights=area[rows])
        for own in np.unique(bay, axis=0)
        for rows in [middle & (bay == own).all(axis=1)]
    }
