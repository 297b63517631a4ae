"""Shorthand for the readers' tests, and a plate whose stresses are known by hand."""

from dataclasses import dataclass

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from scenarios.fe.readers import read_model
from scenarios.messages import InputError
from scenarios.settings import Settings

SKEW = Rotation.from_euler("zyx", [25, -40, 70], degrees=True).as_matrix()
FACING_X = np.array([[0.0, 1, 0], [0, 0, 1], [1, 0, 0]])
FLAT = np.eye(3)


def read(path, units=("mm", "MPa"), inputs=None, **fe):
    given = {"length_unit": units[0], "stress_unit": units[1], **(inputs or {})}
    return read_model(path, Settings.model_validate({"input": given, "fe": fe}), path.parent)


def refusal(path, *arguments, **settings):
    with pytest.raises(InputError) as caught:
        read(path, *arguments, **settings)
    return str(caught.value)


def warnings(model):
    return "\n".join(model.reading.warnings)


def row_of(model, element):
    return model.shell_ids.tolist().index(element)


def corners(model, element):
    nodes = model.shells[row_of(model, element)]
    return model.nodes[nodes[nodes >= 0]]


def unit(vector):
    return np.asarray(vector) / np.linalg.norm(vector)


def solver_stress(model, element, case, x, y):
    """σx, σy and τ in MPa in these axes, tension positive as solvers print them."""
    xx, yy, zz, xy, yz, zx = -model.stress[case, row_of(model, element)]
    tensor = np.array([[xx, xy, zx], [xy, yy, yz], [zx, yz, zz]])
    return np.array([x @ tensor @ x, y @ tensor @ y, x @ tensor @ y])


def six_components(stress, axes):
    """Plane stress in `axes` as xx, yy, zz, xy, yz, zx."""
    (sigma_x, sigma_y, tau), (x, y, _) = stress, axes
    tensor = sigma_x * np.outer(x, x) + sigma_y * np.outer(y, y)
    tensor += tau * (np.outer(x, y) + np.outer(y, x))
    return tensor[[0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]]


def assert_uniform(model, case, stress, axes, tolerance=1e-3):
    """Every shell holds `stress`, tension positive in `axes`, with the model's sign."""
    expected = np.tile(-six_components(stress, axes), (len(model.shells), 1))
    np.testing.assert_allclose(model.stress[case], expected, rtol=0, atol=tolerance)


def assert_same(one, other):
    assert one.case_names == other.case_names
    for name in ("shell_ids", "thickness", "stress", "beam_ids"):
        np.testing.assert_allclose(getattr(one, name), getattr(other, name), rtol=1e-6, atol=1e-5)
    np.testing.assert_allclose(
        one.nodes[one.shells[:, :3]], other.nodes[other.shells[:, :3]], atol=1e-3
    )
    assert (one.pressure is None) == (other.pressure is None)
    if one.pressure is not None:
        np.testing.assert_allclose(one.pressure, other.pressure)


def assert_no_cut_is_misread(path, opened, units=("mm", "MPa"), cuts=40, **fe):
    """Wherever `path` is cut off, the model is refused by name or has lost nothing."""
    data, whole, refused = path.read_bytes(), read(opened, units, **fe), 0
    anywhere = np.linspace(0, len(data) - 1, cuts).astype(int).tolist()
    line_ends = [data.rfind(b"\n", 0, size) + 1 for size in anywhere]
    for size in sorted({*anywhere, *line_ends, len(data) - 3}):
        path.write_bytes(data[:size])
        try:
            model = read(opened, units, **fe)
        except InputError as error:
            assert path.name in str(error) or opened.name in str(error)
            refused += 1
        else:
            assert_same(model, whole)
    path.write_bytes(data)
    assert refused > cuts / 4


@dataclass
class Plate:
    """4 × 3 parallelograms of unequal size. Nodes and elements are numbered from 1."""

    axes: np.ndarray
    flat_nodes: np.ndarray
    elements: list
    edge_nodes: np.ndarray

    @property
    def nodes(self):
        return self.flat_nodes @ self.axes[:2]


def plate(axes=SKEW, nodes_each=4):
    grid = np.array([[u, v] for v in (0, 260, 640, 900) for u in (0.0, 350, 600, 940, 1200)])
    cells = [[n, n + 1, n + 6, n + 5] for n in range(1, 15) if n % 5]
    if nodes_each in (3, 6):
        cells = [half for a, b, c, d in cells for half in ([a, b, c], [a, c, d])]
    points, middles = list(grid), {}
    for cell in cells if nodes_each > 4 else ():
        for edge in [frozenset(pair) for pair in zip(cell, cell[1:] + cell[:1], strict=True)]:
            if edge not in middles:
                points.append(sum(grid[node - 1] for node in edge) / 2)
                middles[edge] = len(points)
            cell.append(middles[edge])
    u, v = np.array(points).T
    edge = np.flatnonzero(np.isin(u, (0, 1200)) | np.isin(v, (0, 900))) + 1
    return Plate(axes, np.column_stack([u + 0.25 * v, v]), cells, edge)
