"""Builds small FE models with stresses that are known everywhere."""

from dataclasses import replace
from itertools import pairwise, product

import meshio
import numpy as np
from scipy.spatial.transform import Rotation

from checks.profiles import from_designation
from scenarios.fe.extraction import extract_panels
from scenarios.fe.model import FeModel
from scenarios.messages import Reading
from scenarios.settings import Settings

X, Y, Z = np.eye(3)
MM_AND_MPA = {"input.length_unit": "mm", "input.stress_unit": "MPa"}
HEAVY = from_designation("T1500x20+500x30")
_MATRIX = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]


def plane_stress(sigma_x=0.0, sigma_y=0.0, tau=0.0):
    """A load case in the XY plane. Each stress is a number or a function of x and y."""

    def case(centres):
        stress = np.zeros((len(centres), 6))
        for column, value in zip((0, 1, 3), (sigma_x, sigma_y, tau), strict=True):
            stress[:, column] = value(centres[:, 0], centres[:, 1]) if callable(value) else value
        return stress

    return case


class Builder:
    def __init__(self):
        self.points, self.shells, self.thickness, self.yield_stress = {}, [], [], []
        self.beams, self.beam_profiles, self.held = [], [], []

    def node(self, point):
        point = np.pad(np.asarray(point, float), (0, 3 - len(point)))
        return self.points.setdefault(tuple(np.round(point, 6) + 0.0), len(self.points))

    def shell(self, corners, thickness=10.0, yield_stress=np.nan):
        nodes = list(dict.fromkeys(self.node(corner) for corner in corners))
        if len(nodes) >= 3:
            self.shells.append([*nodes, -1][:4])
            self.thickness.append(thickness)
            self.yield_stress.append(yield_stress)

    def patch(self, corners, nx, ny, triangles=False, jitter=0.0, keep=None, **plate):
        """A mapped mesh between four corners, of which the last two may be the same."""
        a, b, c, d = np.array([np.pad(np.asarray(p, float), (0, 3 - len(p))) for p in corners])
        steps = np.stack(np.meshgrid(range(nx + 1), range(ny + 1), indexing="ij"), -1) * 1.0
        inner = steps[1:-1, 1:-1]
        inner += np.random.default_rng(1).uniform(-jitter, jitter, inner.shape)
        s, t = steps[..., :1] / nx, steps[..., 1:] / ny
        grid = (1 - t) * (a + s * (b - a)) + t * (d + s * (c - d))
        for i, j in product(range(nx), range(ny)):
            quad = grid[[i, i + 1, i + 1, i], [j, j, j + 1, j + 1]]
            if keep is None or keep(i, j):
                for shape in (quad[:3], quad[[0, 2, 3]]) if triangles else (quad,):
                    self.shell(shape, **plate)
        return self

    def plate(self, origin, u, v, nx, ny, **options):
        origin = np.asarray(origin, float)
        return self.patch([origin, origin + u, origin + u + v, origin + v], nx, ny, **options)

    def nodes_on(self, start, end):
        start, end = (np.pad(np.asarray(p, float), (0, 3 - len(p))) for p in (start, end))
        points = np.array(list(self.points))
        along = (points - start) @ (end - start) / ((end - start) @ (end - start))
        off = np.linalg.norm(start + along[:, None] * (end - start) - points, axis=1)
        found = np.flatnonzero((off < 1e-3) & (along > -1e-9) & (along < 1 + 1e-9))
        return found[np.argsort(along[found])].tolist()

    def beam(self, start, end, profile=HEAVY):
        """Through the nodes that lie on the line. Without a profile, its section is unknown."""
        for pair in pairwise(self.nodes_on(start, end)):
            self.beams.append(pair)
            self.beam_profiles.append(profile)
        return self

    def frame(self, *corners, profile=HEAVY):
        for start, end in pairwise([*corners, corners[0]]):
            self.beam(start, end, profile)
        return self

    def model(self, *cases, pressure=None):
        """Each case is evaluated at the elements' centroids."""
        nodes, shells = np.array(list(self.points)), np.array(self.shells)
        a, b, c, d = nodes[np.where(shells < 0, shells[:, :1], shells).T]
        one, other = (
            np.linalg.norm(np.cross(p - a, q - a), axis=1)[:, None] for p, q in ((b, c), (c, d))
        )
        centres = (one * (a + b + c) + other * (a + c + d)) / (3 * (one + other))
        cases = cases or (plane_stress(50, 10, 5),)
        profiles = tuple(dict.fromkeys(filter(None, self.beam_profiles)))
        return FeModel(
            nodes,
            shells,
            np.arange(1, len(shells) + 1),
            np.array(self.thickness),
            np.array(self.yield_stress),
            tuple(f"LC{number + 1}" for number in range(len(cases))),
            np.array([case(centres) for case in cases], dtype=np.float32),
            None if pressure is None else np.array([p(centres) for p in pressure], np.float32),
            np.array(self.beams, dtype=int).reshape(-1, 2),
            np.arange(len(self.beams)),
            np.array([profiles.index(p) if p else -1 for p in self.beam_profiles], dtype=int),
            profiles,
            np.array(self.held, dtype=int),
            Reading(),
        )


def framed(length, width, nx, ny, **options):
    """One plate in the XY plane with heavy beams all round."""
    plate = Builder().plate((0, 0, 0), length * X, width * Y, nx, ny, **options)
    return plate.frame((0, 0), (length, 0), (length, width), (0, width))


def as_vtu(model, path):
    """Of quadrilaterals. Its stresses are tension positive, as a solver writes them."""
    beams = len(model.beams)
    data = {"thickness": [model.thickness, np.zeros(beams)]}
    for case, name in enumerate(model.case_names):
        data[f"stress_{name}"] = [-model.stress[case], np.zeros((beams, 6), np.float32)]
    for size in ("web_height", "web_thickness", "flange_width", "flange_thickness"):
        known = np.array([*(getattr(profile, size) for profile in model.profiles), 0.0])
        data[size] = [np.zeros(len(model.shells)), known[model.beam_profile]]
    cells = [("quad", model.shells), ("line", model.beams)][: 1 + (beams > 0)]
    data = {name: blocks[: len(cells)] for name, blocks in data.items()}
    meshio.vtu.write(path, meshio.Mesh(model.nodes, cells, cell_data=data))
    return path


def extracted(model, settings=None, **extract):
    return extract_panels(model, Settings.model_validate({**(settings or {}), "extract": extract}))


def only_row(model, settings=None, **extract):
    (row,) = extracted(model, settings, **extract).panels.itertuples()
    return row


def sizes(found):
    panels = found.panels.drop_duplicates("panel")
    return sorted(zip(panels["length_mm"].round(), panels["width_mm"].round(), strict=True))


def changed(values, change):
    return None if values is None else change(values)


def rotated(model, seed):
    random = np.random.default_rng(seed)
    turn = Rotation.from_rotvec(random.uniform(-2, 2, 3)).as_matrix()
    tensor = turn @ model.stress[..., _MATRIX] @ turn.T
    stress = tensor[..., [0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]].astype(np.float32)
    nodes = model.nodes @ turn.T + random.uniform(-1e5, 1e5, 3)
    forces = changed(model.forces, lambda own: own @ turn.T)
    return replace(model, nodes=nodes, stress=stress, forces=forces, held_along=())


def renumbered(model, seed):
    """Nodes, shells and beams in another order, and each shell from another corner."""
    random = np.random.default_rng(seed)
    nodes, shells, beams = (
        random.permutation(len(things)) for things in (model.nodes, model.shells, model.beams)
    )
    new_row = np.append(np.argsort(nodes), -1)
    corners = np.where(
        model.shells[:, 3:] < 0, model.shells[:, [1, 2, 0, 3]], model.shells[:, [1, 2, 3, 0]]
    )
    return replace(
        model,
        nodes=model.nodes[nodes],
        shells=new_row[corners][shells],
        shell_ids=model.shell_ids[shells],
        thickness=model.thickness[shells],
        yield_stress=model.yield_stress[shells],
        stress=model.stress[:, shells],
        pressure=changed(model.pressure, lambda own: own[:, shells]),
        weight=changed(model.weight, lambda own: own[:, shells]),
        forces=changed(model.forces, lambda own: own[:, nodes]),
        beam_area=changed(model.beam_area, lambda own: own[beams]),
        beam_yield=changed(model.beam_yield, lambda own: own[beams]),
        held_along=tuple(new_row[held] for held in model.held_along),
        beams=new_row[model.beams][beams, ::-1],
        beam_profile=model.beam_profile[beams],
        supported_nodes=new_row[model.supported_nodes],
    )


def flipped(model, seed):
    """Half of the shells, picked at random, face the other way."""
    flip = np.random.default_rng(seed).random(len(model.shells)) < 0.5
    shells = np.where(flip[:, None], model.shells[:, [2, 1, 0, 3]], model.shells)
    pressure, weight = (
        changed(own, lambda own: np.where(flip, -own, own))
        for own in (model.pressure, model.weight)
    )
    return replace(model, shells=shells, pressure=pressure, weight=weight)
