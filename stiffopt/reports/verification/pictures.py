"""The buckling mode, and the load-deflection curves beside the shape at the highest load."""

from typing import NamedTuple

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from checks.arrays import Floats, floats
from stiffopt.reports.drawing.figures import as_png
from stiffopt.reports.drawing.palette import COLOURS
from stiffopt.solvers.panel_model.mesh import Mesh
from stiffopt.solvers.panel_model.specimen import Specimen
from stiffopt.studies.verification.findings import Finding

_FACETS = 4  # along each side of a shell
# Rows: right, up and towards the viewer, who looks down on the stiffeners from a corner.
_VIEW = np.array([[0.866, -0.5, 0.0], [0.287, 0.497, 0.819], [-0.41, -0.709, 0.574]])
_NODES = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)])


class _Colouring(NamedTuple):
    values: Floats  # of each facet
    colours: ScalarMappable
    label: str


def pictures(finding: Finding) -> dict[str, bytes]:
    """PNG files by name; none where the solver gave nothing to draw."""
    job, figures = finding.job, {}
    title = f"{job.panel}, {job.load_case}: {job.layout}\n"
    for run in filter(None, (finding.buckling, finding.governing)):
        outcome, mesh = run.outcome, run.mesh
        if mesh is None or (moved := outcome.displacements) is None:
            continue
        largest = float(np.linalg.norm(moved, axis=1).max()) or 1.0
        scale = max(job.specimen.model_length, job.specimen.width) / 40 / largest
        if outcome.status == "eigenvalue":
            heading = f"{title}Lowest elastic mode, at a factor of {outcome.factor:.3f}"
            colouring = _by_deflection(mesh, moved / largest, 1.0, "relative")
            figures["mode.png"] = _shape(heading, mesh, moved * scale, colouring)
            continue
        scale = max(1, round(scale))
        heading = f"{title}At a factor of {outcome.factor:.2f}, displacements × {scale}"
        if outcome.stress is None:
            colouring = _by_deflection(mesh, moved, largest, "mm")
        else:
            colouring = _by_stress(outcome.stress, job.specimen)
        figures["curve.png"] = _curves(title, finding)
        figures["shape.png"] = _shape(heading, mesh, moved * scale, colouring)
    return {name: as_png(figure) for name, figure in figures.items()}


def _by_deflection(mesh: Mesh, moved: Floats, largest: float, unit: str) -> _Colouring:
    colours = ScalarMappable(Normalize(-largest, largest), colormaps["coolwarm"])
    return _Colouring(_facets(mesh, moved)[..., 2].mean(axis=1), colours, f"Deflection, {unit}")


def _by_stress(stress: Floats, specimen: Specimen) -> _Colouring:
    strength = max(specimen.yield_stress, specimen.stiffener_yield)
    colours = ScalarMappable(Normalize(0, strength), colormaps["viridis"])
    label = "Highest von Mises stress in each shell, MPa"
    return _Colouring(np.repeat(stress, _FACETS**2), colours, label)


def _curves(title: str, finding: Finding) -> Figure:
    outcome = finding.governing.outcome
    title += (
        f"Collapse factor {'at least ' * (outcome.status == 'lower-bound')}{outcome.factor:.2f}"
    )
    if finding.governing.trials:
        title += ", mesh error " + (
            "not known" if finding.error is None else f"{finding.error:.2f}"
        )
    figure, axes = _figure(title)
    for run, colour in zip(finding.runs, COLOURS, strict=False):
        if path := run.outcome.path:
            points = [(state.deflection, state.factor) for state in path.states]
            label = f"{run.name}: {run.outcome.status}"
            axes.plot(*zip(*points, strict=True), ".-", color=colour, label=label)
            axes.plot(path.highest.deflection, path.highest.factor, "o", color=colour, mfc="none")
    axes.axhline(1, color="black", linewidth=1, label="design load")
    if np.isfinite(factor := finding.job.code.factor):
        axes.axhline(factor, color="grey", linestyle="--", label=f"the code's factor, {factor:.2f}")
    axes.set(xlabel="Largest deflection of the plate, mm", ylabel="Factor on the in-plane load")
    axes.set_xlim(left=0)
    axes.set_ylim(bottom=0)
    axes.grid(alpha=0.3)
    axes.legend()
    return figure


def _shape(title: str, mesh: Mesh, moved: Floats, colouring: _Colouring) -> Figure:
    (figure, axes), (values, colours, label) = _figure(title), colouring
    seen = _facets(mesh, mesh.points + moved) @ _VIEW.T
    normals = np.cross(seen[:, 2] - seen[:, 0], seen[:, 3] - seen[:, 1])
    light = np.abs(normals @ (-0.3, 0.6, 0.74)) / np.linalg.norm(normals, axis=1)
    faces = np.asarray(colours.to_rgba(values))[:, :3] * (0.55 + 0.45 * light[:, None]).clip(0, 1)
    order = np.argsort(seen[..., 2].mean(axis=1))
    polygons = list(seen[order, :, :2])
    axes.add_collection(PolyCollection(polygons, color=faces[order].tolist(), linewidths=0.3))
    axes.autoscale()
    axes.set_aspect("equal")
    axes.set_axis_off()
    figure.colorbar(colours, ax=axes, label=label, shrink=0.7)
    return figure


def _facets(mesh: Mesh, at_points: Floats) -> Floats:
    """Shape (facets, 4, 3): values at the corners of small quadrilaterals, shell by shell."""
    r, s = (axis[..., None] for axis in np.meshgrid(*[np.linspace(-1, 1, _FACETS + 1)] * 2))
    a, b = _NODES.T
    corner = (1 + a * r) * (1 + b * s) * (a * r + b * s - 1) / 4
    side = np.where(a == 0, (1 - r**2) * (1 + b * s), (1 - s**2) * (1 + a * r)) / 2
    grid = np.einsum("ijn,enk->eijk", np.where(a * b != 0, corner, side), at_points[mesh.shells])
    corners = grid[:, :-1, :-1], grid[:, :-1, 1:], grid[:, 1:, 1:], grid[:, 1:, :-1]
    return floats(np.stack(corners, axis=3).reshape(-1, 4, 3))


def _figure(title: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(8, 5), layout="constrained")
    axes = figure.add_subplot()
    axes.set_title(title, fontsize=11)
    return figure, axes
