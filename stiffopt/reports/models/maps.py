"""A model with its elements coloured by kind: as a whole, and plane by plane."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from matplotlib.colors import to_rgb
from PIL import Image

from checks.arrays import Floats, Ints, floats
from scenarios.fe.geometry import gathered, unit
from scenarios.fe.panels import Structure
from stiffopt.output import ResultFolder
from stiffopt.reports.models.charts import Frame
from stiffopt.reports.models.page import INK, TEXT, TITLE, Page, Pixels, width_of
from stiffopt.reports.models.raster import Outlines, Raster, along_lines, rasterise

# In a model with girders in shells, every web is a plane of its own.
MOST_PLANES = 40
_EYES = {"From above": (-0.55, -1.0, 0.6), "From below and behind": (0.55, 1.0, -0.6)}
_LIGHT = unit(floats([0.25, 0.55, 1.0]))
_BEAM = "#7fa8c9"
_LEAST_NAMED_SHARE = 0.03
_MM_PER_M = 1000.0
_LEAST_TEXT, _HEAD = 9, 50  # in pixels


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
    def outlines(self) -> Outlines:
        return Outlines.of(self.structure, self.kind)

    @cached_property
    def beams(self) -> Ints:
        """Rows of `Edges` within a piece. The beams round it are its outline already."""
        edges, pieces = self.structure.edges, self.structure.piece_of
        rows = np.flatnonzero((edges.area > 0) & (edges.beyond >= 0))
        return rows.compress(pieces[edges.element[rows]] == pieces[edges.beyond[rows]])

    def pixels(self, raster: Raster, shaded: bool) -> Pixels:
        """RGBA, from the bottom left, with a line round each piece."""
        structure, shown = self.structure, raster.element
        starts = np.flatnonzero(np.diff(shown.ravel(), prepend=-2))
        elements, lengths = shown.ravel()[starts], np.diff(starts, append=shown.size)
        is_paper, kinds = elements < 0, self.kind[elements]
        colours = floats([to_rgb(colour) for colour in self.legend.values()])[kinds]
        if shaded:
            colours *= 0.8 + 0.2 * np.abs(structure.shells.normal[elements] @ _LIGHT)[:, None]
        colours[is_paper] = 1
        image = _packed(colours).repeat(lengths).reshape(shown.shape)
        pieces = np.where(is_paper, -1, structure.piece_of[elements]).astype(np.int32)
        pieces, ink = pieces.repeat(lengths).reshape(shown.shape), _packed(floats([to_rgb(INK)]))
        image[1:][pieces[1:] != pieces[:-1]] = ink
        image[:, 1:][pieces[:, 1:] != pieces[:, :-1]] = ink
        pixels = image.view(np.uint8).reshape(*shown.shape, 4)
        if (marked := np.isin(kinds, list(self.hatched)) & ~is_paper).any():
            _hatch(pixels, *np.nonzero(marked.repeat(lengths).reshape(shown.shape)))
        return pixels


def _packed(colours: Floats) -> Ints:
    """Each RGB colour's four bytes as one number."""
    opaque = np.column_stack([colours, np.ones(len(colours))])
    return np.round(255 * opaque).astype(np.uint8).view(np.uint32)[:, 0]


def _hatch(pixels: Pixels, rows: Ints, columns: Ints) -> None:
    stripes = (columns - rows) % 10 < 2
    pixels[rows[stripes], columns[stripes], :3] //= 2


def overview(painting: Painting) -> bytes:
    """As PNG. From two sides, so that all six faces of a box show."""
    rasters = [
        rasterise(painting.outlines, _view(floats(eye)), (760, 760)) for eye in _EYES.values()
    ]
    top, height = _HEAD + 25, max(len(raster.element) for raster in rasters)
    page = _sheet(painting, painting.title.capitalize(), painting.kind, 1700, height + 30)
    for middle, title, raster in zip((445, 1275), _EYES, rasters, strict=True):
        left = middle - raster.element.shape[1] // 2
        _paste(page, painting.pixels(raster, shaded=True), left, top + height)
        page.write(title, middle, top - 14)
        for name, (x, y) in _plane_names(raster, painting.structure).items():
            page.whiten(left + x, top + height - y, (width_of(name) + 2, 19))
            page.write(name, left + x, top + height - y)
        origin = floats([left, top + height])
        for name, step in zip("XYZ", raster.view.T * [42, -42], strict=True):
            page.arrow(origin, step * (1 - 10 / np.hypot(*step)))
            page.write(name, *(origin + step))
    return page.png()


def plane_view(painting: Painting, number: int) -> bytes:
    structure, plane = painting.structure, painting.structure.planes[number]
    outlines = painting.outlines.where(structure.plane_of[painting.outlines.patch] == number)
    raster = rasterise(outlines, floats([plane.u, plane.v]), (1480, 1000))
    height, width = raster.element.shape
    title, kinds = f"{plane.name}: {painting.title}", painting.kind[outlines.patch]
    page = _sheet(painting, title, kinds, max(width + 140, 1000), height + 15)
    left, bottom = (page.image.width - width) // 2 + 20, _HEAD - 5 + height
    pixels, edges = painting.pixels(raster, shaded=False), structure.edges
    beams = painting.beams[structure.plane_of[edges.element[painting.beams]] == number]
    ends = gathered(structure.shells.nodes, np.array([edges.start[beams], edges.end[beams]]))
    x, y, _ = along_lines(raster.place(ends))[1].astype(int)
    pixels[y, x, :3] = np.round(255 * floats(to_rgb(_BEAM)))
    _paste(page, pixels, left, bottom)
    frame = Frame(page, left, bottom, (width, height), *raster.bounds / _MM_PER_M)
    frame.scale_below(f"u along {_direction(plane.u)} (m)")
    frame.scale_beside(f"v along {_direction(plane.v)} (m)")
    if labels := [label for label in painting.labels if label.plane == number]:
        across, up, _ = raster.place(floats([label.centre for label in labels]).T)
        rooms = (floats([label.room for label in labels]) / raster.pixel).tolist()
        for placed in zip(
            labels, (left + across + 0.5).tolist(), (bottom - up).tolist(), rooms, strict=True
        ):
            _write(page, *placed)
    return page.png()


def _sheet(painting: Painting, title: str, kinds: Ints, width: int, height: int) -> Page:
    """With `height` pixels free between its title and its legend."""
    entries = list(painting.legend.items())
    used = np.flatnonzero(np.bincount(kinds)).tolist()
    widths = [60 + width_of(entries[kind][0]) for kind in used]
    columns = min(len(used), max(1, (width - 40) // max(widths)))
    starts = np.cumsum([0, *(max(widths[column::columns]) for column in range(columns))]).tolist()
    page = Page(width, _HEAD + height + 75 + 22 * ((len(used) - 1) // columns))
    page.write(title, width / 2, 21, TITLE)
    for place, kind in enumerate(used):
        (name, colour), (row, column) = entries[kind], divmod(place, columns)
        x, y = (width - starts[-1]) // 2 + starts[column] + 12, _HEAD + height + 54 + 22 * row
        swatch = np.array(Image.new("RGBA", (28, 12), colour))
        if kind in painting.hatched:
            _hatch(swatch, *np.indices((12, 28)).reshape(2, -1))
        _paste(page, swatch, x, y + 6)
        page.draw.rectangle((x, y - 6, x + 27, y + 5), outline=INK)
        page.write(name, x + 36 + width_of(name) / 2, y)
    return page


def _paste(page: Page, pixels: Pixels, left: int, bottom: int) -> None:
    page.image.paste(Image.fromarray(pixels[::-1]), (left, bottom - len(pixels)))


def _view(eye: Floats) -> Floats:
    right = unit(np.cross([0.0, 0.0, 1.0], eye))
    return floats([right, np.cross(unit(eye), right)])


def _direction(vector: Floats) -> str:
    axis = int(np.abs(vector).argmax())
    if abs(vector[axis]) > 0.9999:
        return "-" * int(vector[axis] < 0) + "XYZ"[axis]
    return "({:.2f}, {:.2f}, {:.2f})".format(*vector)


def _plane_names(raster: Raster, structure: Structure) -> dict[str, Ints]:
    """Where each plane that shows enough of itself is named."""
    rows, columns = np.nonzero(raster.element >= 0)
    planes, names = structure.plane_of[raster.element[rows, columns]], {}
    shown = np.bincount(planes[planes >= 0]) > _LEAST_NAMED_SHARE * len(planes)
    for number in np.flatnonzero(shown):
        pixels = np.array([columns[planes == number], rows[planes == number]])
        off = np.abs(pixels - np.median(pixels, axis=1, keepdims=True)).sum(axis=0)
        names[structure.planes[number].name] = pixels[:, off.argmin()]
    return names


def _write(page: Page, label: Label, x: float, y: float, room: list[float]) -> None:
    """The longest text that fits in `room` pixels, upright if it can be."""
    for text in (label.long, label.short):
        lines = text.splitlines()
        wide, high = 0.66 * max(map(len, lines)), 1.3 * len(lines)
        for turned, (width, height) in ((False, room), (True, room[::-1])):
            if (size := int(min(TEXT, width / wide, height / high))) >= _LEAST_TEXT:
                page.write(text, x, y, size, turned)
                return


def write_maps(folder: ResultFolder, name: str, subfolder: str, painting: Painting) -> None:
    folder.write_bytes(name, overview(painting))
    for number in _largest_planes(painting.structure):
        plane = painting.structure.planes[number]
        folder.write_bytes(f"{subfolder}/{plane.name}.png", plane_view(painting, number))


def undrawn_notices(structure: Structure) -> list[str]:
    if len(structure.planes) <= MOST_PLANES:
        return []
    return [
        f"Of {len(structure.planes):,} planes, the {MOST_PLANES} largest have their own picture."
    ]


def _largest_planes(structure: Structure) -> list[int]:
    area = np.bincount(structure.plane_of + 1, structure.shells.area)[1:]
    return sorted(np.argsort(-area, kind="stable")[:MOST_PLANES].tolist())
