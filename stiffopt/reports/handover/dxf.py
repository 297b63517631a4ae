"""A wall as DXF, in mm, with a layer per profile."""

import io
import re

import numpy as np
from ezdxf import units
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace
from PIL.ImageColor import getrgb

from checks.arrays import Bools
from stiffopt.output import safe_file_names
from stiffopt.reports.drawing.palette import profile_colours
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import descriptions
from stiffopt.studies.design.walls import Wall, member_lines

_PANELS, _LABELS, _FAILING = "PANELS", "LABELS", "FAILING"
_RED = 1


def _literal(text: str) -> str:
    """CAD programs read %%d, ^J and \\U+00B0 as codes, and a line break ends the value."""
    text = "".join(character if character.isprintable() else " " for character in text)
    text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text.replace("^", "^ "))
    return re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text)


def _add_panels(space: Modelspace, wall: Wall, captions: list[tuple[str, str]], ok: Bools) -> None:
    for (u, v), (du, dv), lines, passing in zip(
        wall.corner.tolist(), wall.size.tolist(), captions, ok, strict=True
    ):
        corners = [(u, v), (u + du, v), (u + du, v + dv), (u, v + dv)]
        frame = {"layer": _PANELS if passing else _FAILING}
        space.add_lwpolyline(corners, close=True, dxfattribs=frame)
        height = min(120.0, dv / 6, du / (max(map(len, lines)) + 2))
        for number, line in enumerate(lines):
            place = u + height / 2, v + dv - height * 1.6 * (number + 1)
            label = {"layer": _LABELS if passing else _FAILING, "insert": place}
            space.add_text(_literal(line), height=height, dxfattribs=label)


def as_dxf(wall: Wall, design: Design) -> str:
    """A layout that fails is not drawn, lest it be built."""
    problem, layouts, document = design.problem, design.layouts, new("R2010", units=units.MM)
    space, ok = document.modelspace(), design.ok[wall.rows]
    for fixed, colour in ((_PANELS, 7), (_LABELS, 7), (_FAILING, _RED)):
        document.layers.add(fixed, color=colour)
    described = np.where(ok, descriptions(problem, layouts[wall.rows]), "FAILS")
    _add_panels(space, wall, list(zip(design.labels[wall.rows], described, strict=True)), ok)

    colours = profile_colours(design)
    taken = [layer.dxf.name for layer in document.layers]
    layers = safe_file_names([*taken, *problem.profile_names[:-1], "rigid stringer"])[len(taken) :]
    for lines in member_lines(wall, layouts):
        drawn = ok[lines.panel]
        for profile, start, end in zip(
            lines.profile[drawn].tolist(), lines.start[drawn], lines.end[drawn], strict=True
        ):
            if layers[profile] not in document.layers:
                red, green, blue, *_ = getrgb(colours[profile])
                document.layers.add(layers[profile]).rgb = red, green, blue
            space.add_line(start, end, dxfattribs={"layer": layers[profile]})

    low, high = wall.corner.min(axis=0), (wall.corner + wall.size).max(axis=0)
    title = wall.name + " (on a grid: no positions were given)" * wall.on_grid
    place = {"layer": _LABELS, "insert": (low[0], high[1] + 300)}
    space.add_text(_literal(title), height=300, dxfattribs=place)
    document.set_modelspace_vport(1.2 * float((high - low).max()), (low + high) / 2)
    text = io.StringIO()
    document.write(text)
    return text.getvalue()
