"""A wall as DXF, in mm, with a layer per profile, and dimensions."""

import io
import re

import numpy as np
from ezdxf import units
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace
from PIL.ImageColor import getrgb

from checks.arrays import Floats
from optimizer.pieces import Pieces
from scenarios.grades import grade_text
from scenarios.text import printable
from stiffopt.output import safe_file_names
from stiffopt.reports.drawing.palette import profile_colours
from stiffopt.reports.handover.dxf import dimensions
from stiffopt.reports.handover.dxf.chains import (
    panel_chains,
    wall_chains,
    wall_text_height,
)
from stiffopt.reports.title_block import title_line
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import descriptions
from stiffopt.studies.design.walls import (
    NOT_IN_PLACE,
    Wall,
    member_lines,
    moved_by,
    openings,
    view_of,
)

_PANELS, _LABELS, _FAILING = "PANELS", "LABELS", "FAILING"
_OPENINGS, _UNCHECKED = "OPENINGS", "NOT_CHECKED"
_PLATES, _NOTES = "PLATES", "NOTES"
_RED, _GREY, _MAGENTA = 1, 8, 6


def _literal(text: str) -> str:
    """CAD programs read %%d, ^J and \\U+00B0 as codes, and a line break ends the value."""
    text = printable(text)
    text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), text.replace("^", "^ "))
    return re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text)


def _add_box(space: Modelspace, low: Floats, high: Floats, layer: str) -> None:
    corners = [low, (high[0], low[1]), high, (low[0], high[1])]
    space.add_lwpolyline(corners, close=True, dxfattribs={"layer": layer})


def _add_caption(
    space: Modelspace, low: Floats, high: Floats, lines: list[tuple[str, str]]
) -> None:
    """Each line comes with its layer."""
    du, dv = (high - low).tolist()
    height = min(120.0, dv / 6, du / (max(len(line) for line, _ in lines[:2]) + 2))
    for number, (line, layer) in enumerate(lines):
        place = low[0] + height / 2, high[1] - height * 1.6 * (number + 1)
        own = min(height, du / (len(line) + 2))
        space.add_text(_literal(line), height=own, dxfattribs={"layer": layer, "insert": place})


def _add_plating(space: Modelspace, wall: Wall, design: Design) -> None:
    described = descriptions(design.problem, design.layouts[wall.rows], wall.rows)
    yields = design.study.panels.yield_stress
    steels_differ = len(np.unique(yields[wall.rows])) > 1
    for row, low, size, layout in zip(wall.rows, wall.corner, wall.size, described, strict=True):
        passes = design.ok[row]
        _add_box(space, low, low + size, _PANELS if passes else _FAILING)
        layer = _LABELS if passes else _FAILING
        plate = f"plate {design.problem.gross_thickness[row]:g} mm"
        plate += f", {yields[row]:g} MPa" * steels_differ
        lines = [(design.labels[row], layer), (layout if passes else "FAILS", layer)]
        _add_caption(space, low, low + size, [*lines, (plate, _PLATES)])
    for low, high in zip(*openings(wall, design.study.panels)[1:], strict=True):
        _add_box(space, low, high, _OPENINGS)
        for diagonal in ((low, high), ((low[0], high[1]), (high[0], low[1]))):
            space.add_lwpolyline(diagonal, dxfattribs={"layer": _NOTES, "color": _GREY})
    for piece in wall.hatched:
        for start, end in piece.lines:
            space.add_line(start, end, dxfattribs={"layer": _UNCHECKED})
        lines = [(piece.name, _UNCHECKED), ("NOT CHECKED", _UNCHECKED)]
        _add_caption(space, piece.box[0], piece.box[1], lines)


def _steel(what: str, yields: Floats) -> list[str]:
    grades = [grade_text(each) for each in np.unique(yields).tolist()]
    by_panel = ", by panel as in layouts.xlsx" * (len(grades) > 1)
    return [f"{what}: {'; '.join(grades)}{by_panel}."] if grades else []


def _notes(wall: Wall, design: Design) -> list[str]:
    study, panels, rows = design.study, design.study.panels, wall.rows
    if not len(rows):
        return [title_line(study)]
    stiffened = rows[design.ok[rows] & (design.layouts.stiffeners[rows] > 0)]
    moved = moved_by(wall, panels)
    overlap = f"The panels overlap as given, and are moved by up to {moved:g} mm to meet."
    return [
        title_line(study),
        view_of(wall, study),
        "Dimensions are in mm, to the lines on which the members stand.",
        *_steel("Plate", panels.yield_stress[rows]),
        *_steel("Profiles", panels.stiffener_yield[stiffened]),
        *[overlap, "The dimensions within each panel hold. Those marked ≈ are approximate."]
        * (moved > 0),
        *["Panels in red FAIL, and their layouts are not drawn."] * (not design.ok[rows].all()),
    ]


def _annotate(space: Modelspace, wall: Wall, design: Design, members: Pieces) -> Floats:
    """Adds the dimensions, and the notes under them. Gives the least corner of it all."""
    panels, height = design.study.panels, wall_text_height(wall)
    outer = list(wall_chains(wall, panels))
    for chain in (*outer, *panel_chains(wall, panels, members, outer)):
        dimensions.add_chain(space.doc, chain)
    left, least = wall.box[0, 0], wall.box[0]
    for chain in outer:
        least[1 - chain.axis] = chain.line - 2 * height
    bottom = least[1] - height
    for note in _notes(wall, design):
        bottom -= 1.7 * height
        place = {"layer": _NOTES, "insert": (left, bottom)}
        space.add_text(_literal(note), height=height, dxfattribs=place)
    return np.array([least[0], bottom])


def as_dxf(wall: Wall, design: Design) -> str:
    """A layout that fails is not drawn, lest it be built."""
    problem, layouts, document = design.problem, design.layouts, new("R2010", units=units.MM)
    space, ok = document.modelspace(), design.ok[wall.rows]
    special = {_OPENINGS: _GREY} if problem.panels.opening is not None else {}
    special |= {_UNCHECKED: _MAGENTA} if wall.hatched else {}
    plain = dict.fromkeys((_PLATES, dimensions.LAYER, _NOTES), 7)
    for fixed, colour in {_PANELS: 7, _LABELS: 7, _FAILING: _RED, **special, **plain}.items():
        document.layers.add(fixed, color=colour)
    document.styles.get("Standard").dxf.font = "arial.ttf"  # the default font lacks ×
    document.layers.get(dimensions.LAYER).dxf.lineweight = 13
    _add_plating(space, wall, design)

    colours = profile_colours(design)
    taken = [layer.dxf.name for layer in document.layers]
    layers = safe_file_names([*taken, *problem.profile_names[:-1], "rigid stringer"])[len(taken) :]
    every = member_lines(wall, problem.panels, layouts)
    lines = Pieces(*(column[ok[every.layout]] for column in vars(every).values()))
    for profile, start, end in zip(
        lines.profile.tolist(), lines.start.tolist(), lines.end.tolist(), strict=True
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
    low = _annotate(space, wall, design, lines)
    document.set_modelspace_vport(1.2 * float((high - low).max()), (low + high) / 2)
    text = io.StringIO()
    document.write(text)
    return text.getvalue()
