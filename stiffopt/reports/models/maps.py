"""A model with its elements coloured by kind: as a whole, and plane by plane."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from checks.arrays import Floats, Ints, floats
from scenarios.fe.geometry import unit
from scenarios.fe.panels import Structure
from stiffopt.output import ResultFolder
from stiffopt.reports.drawing.figures import DPI, INK, as_png
from stiffopt.reports.models.raster import Raster, rasterise

# In a model with girders in shells, every web is a plane of its own.
MOST_PLANES = 40
_EYES = {"From above": (-0.55, -1.0, 0.6), "From below and behind": (0.55, 1.0, -0.6)}
_LIGHT = unit(floats([0.25, 0.55, 1.0]))
_BEAM = "#7fa8c9"
_LEAST_NAMED_SHARE = 0.03
_MM_PER_M = 1000.0
_PIXELS: dict[str, Any] = {"origin": "lower", "interpolation": "nearest", "aspect": "auto"}


@dataclass(frozen=True)
class Label:
    """`long` is written where there is room for it, else `short`."""

    plane: int
    centre: Floats
    room: Floats  # along u and v
    long: str
    short: str


@dataclass(frozen=True)
class Painting:
    structure: Structure
    title: str
    legend: dict[str, str]  # each kind's colour, by its meaning
    kind: Ints  # (E,) indexes the legend
    labels: Sequence[Label] = ()
    hatched: frozenset[int] = frozenset()  # of the kinds

    @cached_property
    def colours(self) -> Floats:
        return floats(to_rgba_array(list(self.legend.values()))[self.kind, :3])

    def image(self, raster: Raster, colours: Floats) -> Any:
        image = raster.coloured(colours, self.structure.piece_of)
        marked = np.append(np.isin(self.kind, list(self.hatched)), False)[raster.element]
        rows, columns = np.indices(marked.shape)
        stripes = marked & ((columns - rows) % 10 < 2)
        image[stripes, :3] = image[stripes, :3] / 2
        return image


def overview(painting: Painting) -> Figure:
    """From two sides, so that all six faces of a box show."""
    structure, shells = painting.structure, painting.structure.shells
    shaded = painting.colours * (0.8 + 0.2 * np.abs(shells.normal @ _LIGHT))[:, None]
    views = [_view(floats(eye)) for eye in _EYES.values()]
    rasters = [rasterise(shells, np.arange(len(shells)), view, (760, 760)) for view in views]
    heading = painting.title.capitalize()
    figure, foot = _sheet(painting, heading, painting.kind, 1700, len(rasters[0].element) + 30)
    for middle, title, view, raster in zip((445, 1275), _EYES, views, rasters, strict=True):
        axes = _place(figure, raster, middle, foot)
        axes.imshow(painting.image(raster, shaded), **_PIXELS)
        axes.set_axis_off()
        axes.set_title(title, fontsize=10)
        _name_planes(axes, raster, structure)
        _draw_global_axes(axes, view)
    return figure


def plane_view(painting: Painting, number: int) -> Figure:
    structure, plane = painting.structure, painting.structure.planes[number]
    inside, view = structure.plane_of == number, floats([plane.u, plane.v])
    raster = rasterise(structure.shells, np.flatnonzero(inside), view, (1480, 1000))
    height, width = raster.element.shape
    title = f"{plane.name}: {painting.title}"
    page = max(width + 140, 1000)
    figure, foot = _sheet(painting, title, painting.kind[inside], page, height + 20)
    axes = _place(figure, raster, page // 2 + 20, foot + 20)
    image = painting.image(raster, painting.colours)
    axes.imshow(image, extent=raster.extent(_MM_PER_M), **_PIXELS)
    axes.set(
        xlabel=f"u along {_direction(plane.u)} (m)", ylabel=f"v along {_direction(plane.v)} (m)"
    )
    axes.set_frame_on(False)
    edges = structure.edges
    # The beams round a panel are its outline already.
    beams = (edges.area > 0) & inside[edges.element] & (edges.beyond >= 0)
    beams &= structure.piece_of[edges.element] == structure.piece_of[edges.beyond]
    ends = structure.shells.nodes[np.column_stack([edges.start[beams], edges.end[beams]])]
    axes.add_collection(
        LineCollection(list(ends @ view.T / _MM_PER_M), colors=_BEAM, linewidths=0.8)
    )
    for label in painting.labels:
        if label.plane == number:
            _write(axes, label, view @ label.centre / _MM_PER_M, label.room / raster.pixel)
    return figure


def _sheet(
    painting: Painting, title: str, kinds: Ints, width: int, height: int
) -> tuple[Figure, int]:
    """A figure with `height` pixels free between its legend and title, and where they begin."""
    entries = list(painting.legend.items())
    used = [entries[kind] for kind in np.unique(kinds)]
    patches = [
        Patch(facecolor=colour, edgecolor=INK, label=name, hatch="///" * (kind in painting.hatched))
        for kind, (name, colour) in zip(np.unique(kinds).tolist(), used, strict=True)
    ]
    columns = max(1, width // (70 + 8 * max(len(name) for name, _ in used)))
    foot = 75 + 22 * ((len(used) - 1) // columns)
    page = foot + height + 45
    figure = Figure((width / DPI, page / DPI), DPI)
    figure.suptitle(title, y=1 - 12 / page)
    figure.legend(handles=patches, loc="lower center", ncols=columns, frameon=False)
    return figure, foot


def _place(figure: Figure, raster: Raster, middle: int, bottom: int) -> Axes:
    """Pixel for pixel, so that no line is lost to resampling."""
    height, width = raster.element.shape
    across, up = figure.bbox.size
    return figure.add_axes(
        ((middle - width // 2) / across, bottom / up, width / across, height / up)
    )


def _view(eye: Floats) -> Floats:
    right = unit(np.cross([0.0, 0.0, 1.0], eye))
    return floats([right, np.cross(unit(eye), right)])


def _direction(vector: Floats) -> str:
    axis = int(np.abs(vector).argmax())
    if abs(vector[axis]) > 0.9999:
        return "-" * int(vector[axis] < 0) + "XYZ"[axis]
    return "({:.2f}, {:.2f}, {:.2f})".format(*vector)


def _name_planes(axes: Axes, raster: Raster, structure: Structure) -> None:
    rows, columns = np.nonzero(raster.element >= 0)
    planes = structure.plane_of[raster.element[rows, columns]]
    shown = np.bincount(planes[planes >= 0]) > _LEAST_NAMED_SHARE * len(planes)
    for number in np.flatnonzero(shown):
        pixels = np.column_stack([columns, rows])[planes == number]
        x, y = pixels[np.abs(pixels - np.median(pixels, axis=0)).sum(axis=1).argmin()]
        box = {"facecolor": "white", "edgecolor": "none", "alpha": 0.85, "pad": 2}
        axes.text(x, y, structure.planes[number].name, ha="center", va="center", bbox=box)


def _draw_global_axes(axes: Axes, view: Floats) -> None:
    for name, direction in zip("XYZ", view.T, strict=True):
        arrow = {"arrowstyle": "<-", "color": INK, "shrinkA": 0, "shrinkB": 0}
        axes.annotate(
            name, (0, 0), tuple(30 * direction), "axes fraction", "offset points", arrow,
            ha="center", va="center", fontsize=9,
        )  # fmt: skip


def _write(axes: Axes, label: Label, at: Floats, room: Floats) -> None:
    """The longest text that fits in `room` pixels, upright if it can be."""
    for text in (label.long, label.short):
        lines = text.splitlines()
        needed = floats([0.92 * max(map(len, lines)), 1.8 * len(lines)])
        for rotation, space in ((0, room), (90, room[::-1])):
            if (size := min(10.0, float((space / needed).min()))) >= 6.5:
                style = {"ha": "center", "va": "center", "fontsize": size, "rotation": rotation}
                axes.text(at[0], at[1], text, style, color=INK)
                return


def write_maps(folder: ResultFolder, name: str, subfolder: str, painting: Painting) -> None:
    folder.write_bytes(name, as_png(overview(painting)))
    for number in _largest_planes(painting.structure):
        plane = painting.structure.planes[number]
        folder.write_bytes(f"{subfolder}/{plane.name}.png", as_png(plane_view(painting, number)))


def undrawn_notices(structure: Structure) -> list[str]:
    if len(structure.planes) <= MOST_PLANES:
        return []
    return [
        f"Of {len(structure.planes):,} planes, the {MOST_PLANES} largest have their own picture."
    ]


def _largest_planes(structure: Structure) -> list[int]:
    area = np.bincount(structure.plane_of + 1, structure.shells.area)[1:]
    return sorted(np.argsort(-area, kind="stable")[:MOST_PLANES].tolist())
