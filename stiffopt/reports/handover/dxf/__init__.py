"""A wall as DXF, in mm, with a layer per profile, and dimensions."""

from collections.abc import Iterator

import numpy as np
from ezdxf import units
from ezdxf.filemanagement import new
from PIL.ImageColor import getrgb

from checks.arrays import Floats
from optimizer.pieces import Pieces
from scenarios.grades import grade_text
from stiffopt.output import safe_file_names
from stiffopt.reports.drawing.palette import profile_colours
from stiffopt.reports.handover.dxf import dimensions
from stiffopt.reports.handover.dxf.chains import (
    panel_chains,
    wall_chains,
    wall_text_height,
)
from stiffopt.reports.handover.dxf.entities import Entities, Point
from stiffopt.reports.handover.dxf.template import Template
from stiffopt.reports.title_block import title_line
from stiffopt.studies.design import Design
from stiffopt.studies.design.walls import (
    NOT_IN_PLACE,
    Wall,
    moved_by,
    openings,
    view_of,
)

_PANELS, _LABELS, _FAILING = "PANELS", "LABELS", "FAILING"
_OPENINGS, _UNCHECKED = "OPENINGS", "NOT_CHECKED"
_PLATES, _NOTES = "PLATES", "NOTES"
_RED, _MAGENTA, _WHITE, _GREY = 1, 6, 7, 8
_COLOURS = {
    _PANELS: _WHITE,
    _LABELS: _WHITE,
    _FAILING: _RED,
    _OPENINGS: _GREY,
    _UNCHECKED: _MAGENTA,
    **dict.fromkeys((_PLATES, dimensions.LAYER, _NOTES), _WHITE),
}


def _add_box(space: Entities, low: Point, high: Point, layer: str) -> None:
    space.polyline([low, (high[0], low[1]), high, (low[0], high[1])], layer, is_closed=True)


def _add_caption(space: Entities, low: Point, high: Point, lines: list[tuple[str, str]]) -> None:
    """Each line comes with its layer."""
    du, dv = high[0] - low[0], high[1] - low[1]
    height = min(120.0, dv / 6, du / (max(len(line) for line, _ in lines[:2]) + 2))
    for number, (line, layer) in enumerate(lines):
        place = low[0] + height / 2, high[1] - height * 1.6 * (number + 1)
        space.text(line, place, min(height, du / (len(line) + 2)), layer)


def _add_plating(space: Entities, wall: Wall, design: Design) -> None:
    yields, thickness = design.study.panels.yield_stress, design.problem.gross_thickness
    steels_differ = len(np.unique(yields[wall.rows])) > 1
    corners = wall.corner.tolist(), (wall.corner + wall.size).tolist()
    for row, low, high in zip(wall.rows.tolist(), *corners, strict=True):
        passes = design.ok[row]
        _add_box(space, low, high, _PANELS if passes else _FAILING)
        layer = _LABELS if passes else _FAILING
        plate = f"plate {thickness[row]:g} mm" + f", {yields[row]:g} MPa" * steels_differ
        layout = design.descriptions[row] if passes else "FAILS"
        lines = [(design.labels[row], layer), (layout, layer), (plate, _PLATES)]
        _add_caption(space, low, high, lines)
    _, lows, highs = openings(wall, design.study.panels)
    for low, high in zip(lows.tolist(), highs.tolist(), strict=True):
        _add_box(space, low, high, _OPENINGS)
        for diagonal in ((low, high), ((low[0], high[1]), (high[0], low[1]))):
            space.polyline(diagonal, _NOTES, _GREY)
    for piece in wall.hatched:
        for start, end in piece.lines.tolist():
            space.line(start, end, _UNCHECKED)
        low, high = piece.box.tolist()
        _add_caption(space, low, high, [(piece.name, _UNCHECKED), ("NOT CHECKED", _UNCHECKED)])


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


def _annotate(space: Entities, wall: Wall, design: Design, members: Pieces) -> Floats:
    """Adds the dimensions, and the notes under them. Gives the least corner of it all."""
    panels, height = design.study.panels, wall_text_height(wall)
    outer = list(wall_chains(wall, panels))
    for chain in (*outer, *panel_chains(wall, panels, members, outer)):
        dimensions.add_chain(space, chain)
    left, least = wall.box[0, 0], wall.box[0]
    for chain in outer:
        least[1 - chain.axis] = chain.line - 2 * height
    bottom = least[1] - height
    for note in _notes(wall, design):
        bottom -= 1.7 * height
        space.text(note, (left, bottom), height, _NOTES)
    return np.array([least[0], bottom])


def _template(design: Design) -> tuple[Template, list[str]]:
    """With each profile's layer, by its index."""
    document = new("R2010", units=units.MM)
    for fixed, colour in _COLOURS.items():
        document.layers.add(fixed, color=colour)
    document.styles.get("Standard").dxf.font = "arial.ttf"  # the default font lacks ×
    document.layers.get(dimensions.LAYER).dxf.lineweight = 13
    taken, profiles = [layer.dxf.name for layer in document.layers], design.problem.profile_names
    layers = safe_file_names([*taken, *profiles[:-1], "rigid stringer"])[len(taken) :]
    for profile, own in profile_colours(design).items():
        red, green, blue, *_ = getrgb(own)
        document.layers.add(layers[profile]).rgb = red, green, blue
    dimensions.add_styles(document)
    document.set_modelspace_vport(1, (0, 0))
    return Template(document), layers


def _as_dxf(
    wall: Wall, lines: Pieces, design: Design, template: Template, layers: list[str]
) -> str:
    panels = design.problem.panels
    listed = {_OPENINGS: panels.opening is not None, _UNCHECKED: bool(wall.hatched)}
    space = Entities(template, (layer for layer in _COLOURS if listed.get(layer, True)))
    _add_plating(space, wall, design)
    for profile, start, end in zip(
        lines.profile.tolist(), lines.start.tolist(), lines.end.tolist(), strict=True
    ):
        space.line(start, end, layers[profile])

    low, high = wall.box
    grid = "on a grid: no positions were given" if len(wall.rows) else NOT_IN_PLACE
    space.text(wall.name + f" ({grid})" * wall.on_grid, (low[0], high[1] + 300), 300, _LABELS)
    low = _annotate(space, wall, design, lines)
    return space.file(((low + high) / 2).tolist(), 1.2 * float((high - low).max()))


def dxf_files(design: Design) -> Iterator[str]:
    """One for each drawn wall."""
    shared = _template(design)
    return (_as_dxf(wall, lines, design, *shared) for wall, lines in design.drawn)
