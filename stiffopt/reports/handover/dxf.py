"""A wall as DXF, in mm, with a layer per profile."""

import io
import re

from ezdxf import units
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace
from PIL.ImageColor import getrgb

from checks.arrays import Floats
from stiffopt.output import safe_file_names
from stiffopt.reports.drawing.palette import profile_colours
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import descriptions
from stiffopt.studies.design.walls import NOT_IN_PLACE, Wall, member_lines, openings

_PANELS, _LABELS, _FAILING = "PANELS", "LABELS", "FAILING"
_OPENINGS, _UNCHECKED = "OPENINGS", "NOT_CHECKED"
_RED, _GREY, _MAGENTA = 1, 8, 6


def _literal(text: str) -> str:
    """CAD programs read %%d, ^J and \\U+00B0 as codes, and a line break ends the value."""
    text = "".join(character if character.isprintable() else " " for character in text)
    text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text.replace("^", "^ "))
    return re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text)


def _add_box(space: Modelspace, low: Floats, high: Floats, layer: str) -> None:
    corners = [low, (high[0], low[1]), high, (low[0], high[1])]
    space.add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})


def _add_caption(
    space: Modelspace, low: Floats, high: Floats, lines: list[str], layer: str
) -> None:
    du, dv = (high - low).tolist()
    height = min(120.0, dv / 6, du / (max(map(len, lines)) + 2))
    for number, line in enumerate(lines):
        place = low[0] + height / 2, high[1] - height * 1.6 * (number + 1)
        space.add_text(_literal(line), height=height, dxfattribs={"layer": layer, "insert": place})


def _add_plating(space: Modelspace, wall: Wall, design: Design) -> None:
    described = descriptions(design.problem, design.layouts[wall.rows], wall.rows)
    for row, low, size, layout in zip(wall.rows, wall.corner, wall.size, described, strict=True):
        passes = design.ok[row]
        _add_box(space, low, low + size, _PANELS if passes else _FAILING)
        lines = [design.labels[row], layout if passes else "FAILS"]
        _add_caption(space, low, low + size, lines, _LABELS if passes else _FAILING)
    for low, high in zip(*openings(wall, design.study.panels)[1:], strict=True):
        _add_box(space, low, high, _OPENINGS)
    for piece in wall.hatched:
        for start, end in piece.lines:
            space.add_line(start, end, dxfattribs={"layer": _UNCHECKED})
        _add_caption(space, piece.box[0], piece.box[1], [piece.name, "NOT CHECKED"], _UNCHECKED)


def as_dxf(wall: Wall, design: Design) -> str:
    """A layout that fails is not drawn, lest it be built."""
    problem, layouts, document = design.problem, design.layouts, new("R2010", units=units.MM)
    space, ok = document.modelspace(), design.ok[wall.rows]
    special = {_OPENINGS: _GREY} if problem.panels.opening is not None else {}
    special |= {_UNCHECKED: _MAGENTA} if wall.hatched else {}
    for fixed, colour in {_PANELS: 7, _LABELS: 7, _FAILING: _RED, **special}.items():
        document.layers.add(fixed, color=colour)
    _add_plating(space, wall, design)

    colours = profile_colours(design)
    taken = [layer.dxf.name for layer in document.layers]
    layers = safe_file_names([*taken, *problem.profile_names[:-1], "rigid stringer"])[len(taken) :]
    lines = member_lines(wall, problem.panels, layouts)
    drawn = ok[lines.layout]
    for profile, start, end in zip(
        lines.profile[drawn].tolist(), lines.start[drawn], lines.end[drawn], strict=True
    ):
        if layers[profile] not in document.layers:
            red, green, blue, *_ = getrgb(colours[profile])
            document.layers.add(layers[profile]).rgb = red, green, blue
        space.add_line(start, end, dxfattribs={"layer": layers[profile]})

    low, high = wall.box
    grid = "on a grid: no positions were given" if len(wall.rows) else NOT_IN_PLACE
    title = wall.name + f" ({grid})" * wall.on_grid
    place = {"layer": _LABELS, "insert": (low[0], high[1] + 300)}
    space.add_text(_literal(title), height=300, dxfattribs=place)
    document.set_modelspace_vport(1.2 * float((high - low).max()), (low + high) / 2)
    text = io.StringIO()
    document.write(text)
    return text.getvalue()
