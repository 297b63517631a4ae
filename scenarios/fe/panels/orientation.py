"""Which way each flat panel's x runs. Turning or renumbering the model does not change that."""

import numpy as np
from scipy.sparse import csr_array

from checks.arrays import Floats, floats
from scenarios.fe.geometry import dot, rotation_to
from scenarios.fe.model import FeModel
from scenarios.fe.panels.planes import Plane
from scenarios.fe.panels.shells import Shells
from scenarios.fe.panels.stiffening import Plating
from scenarios.fe.runs import Runs


def oriented(
    pieces: list[Plating], planes: list[Plane], model: FeModel, shells: Shells, x_axis: str
) -> list[tuple[Floats, float, float]]:
    """The axes, length and width. A square's x follows its compression, not the global axes."""
    if not pieces:
        return []
    fields = [piece.field for piece in pieces]
    u, v = floats([(plane.u, plane.v) for plane in planes]).swapaxes(0, 1)
    x = np.concatenate([field.directions for field in fields])
    choices = Runs.counting(np.array([len(field.directions) for field in fields]))
    x = x[np.lexsort((-np.abs(dot(x, v[choices.owner])).round(6), choices.owner))]
    axes = np.stack([x, np.cross(floats([f.normal for f in fields])[choices.owner], x)], axis=1)
    squares = Runs.of(
        [field.elements[: None if len(field.directions) > 1 else 0] for field in fields]
    )
    compression = _compression(axes, choices, squares, model, shells)
    enough = choices.max(compression) - 1e-4 * choices.max(np.abs(compression)) - 1e-6
    axes = axes[choices.argmax(floats(compression >= choices.spread(enough)))]
    along_u = np.abs(dot(axes[:, 0], u)) > np.abs(dot(axes[:, 0], v))
    asked = {"long": False, "short": True, "u": ~along_u, "v": along_u}[x_axis]
    turned = np.array([not piece.stiffeners for piece in pieces]) & asked
    sizes = floats([(field.length, field.width) for field in fields])
    axes[turned], sizes[turned] = axes[turned, ::-1], sizes[turned, ::-1]
    axes *= np.where(dot(axes, (u + 0.9 * v)[:, None]) < 0, -1.0, 1.0)[..., None]
    return list(zip(axes, *sizes.T.tolist(), strict=True))


def _compression(
    axes: Floats, choices: Runs, elements: Runs, model: FeModel, shells: Shells
) -> Floats:
    """The greatest mean σx, over the load cases, in each choice of axes."""
    greatest = np.zeros(len(axes))
    if len(elements.rows):
        area, shape = shells.area[elements.rows], (len(elements.counts), len(shells))
        share = area / elements.spread(elements.sum(area))
        mean = csr_array((share, (elements.owner, elements.rows)), shape=shape)
        along_x = rotation_to(axes)[:, 0]
        greatest = np.max([dot((mean @ own)[choices.owner], along_x) for own in model.stress], 0)
    return greatest
