"""Each wall on a page, with its dimensions and plates, shaded by utilisation."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from checks.arrays import Bools, Floats, floats
from optimizer.pieces import STIFFENER
from stiffopt.reports.document import Block, Figure, Heading, Part, Text
from stiffopt.reports.drawing.palette import (
    FAILING,
    HATCHING,
    INK,
    OPENING_GREY,
    USAGE_BANDS,
    usage_colour,
)
from stiffopt.reports.drawing.paper import GREY, LETTERING, Paper, length_text, width_of
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import descriptions, utilisation_text
from stiffopt.studies.design.walls import (
    NOT_IN_PLACE,
    Wall,
    drawn_walls,
    member_lines,
    moved_by,
    openings,
    view_of,
)

_WIDTH, _ROOM, _MARGIN = 267.0, floats([250, 128]), 14.0
_LEAST_PANEL_MM, _LEAST_LETTERING, _LEADING = 19.0, 1.6, 1.22
_LETTERS = 20  # of a name, to a line
_FRAME_WEIGHT, _STRINGER_WEIGHT, _STIFFENER_WEIGHT = 0.7, 0.6, 0.2
_STEEL = "#1d4ed8"
_FLAGGED = "▲"


def _pages(wall: Wall) -> list[Wall]:
    """From the top left, in parts whose panels have room for their labels."""
    if not len(wall.rows):
        return [wall]
    low, high = wall.box
    counts = np.ceil((high - low) * _LEAST_PANEL_MM / np.median(wall.size[:, 0]) / _ROOM)

    def page_of(centres: Floats) -> Floats:
        column, row = ((centres - low) / (high - low) * counts).astype(int).T
        return floats(column - row * counts[0])

    panels = page_of(wall.corner + wall.size / 2)
    pieces = page_of(floats([piece.box.mean(axis=0) for piece in wall.hatched]).reshape(-1, 2))
    return [
        replace(
            wall,
            **{
                n: getattr(wall, n)[panels == page] for n in ("rows", "corner", "size", "x_along_u")
            },
            hatched=tuple(own for own, on in zip(wall.hatched, pieces, strict=True) if on == page),
        )
        for page in np.union1d(panels, pieces)
    ]


def _label(paper: Paper, corners: Floats, lines: list[str], beside: Floats | None = None) -> None:
    """As large as it fits, turned if that helps: above any stringer, or clear of `beside`."""
    room, middle = np.abs(corners[1] - corners[0]) - 1.2, corners.mean(axis=0)
    needed = floats([max(width_of(line, 1) for line in lines), len(lines) * _LEADING])
    sizes = [min(LETTERING, *(own / needed)) for own in (room, room[::-1])]
    upright = bool(sizes[0] < min(_LEAST_LETTERING, sizes[1]))
    if (size := sizes[upright]) < _LEAST_LETTERING and len(lines) > 1:
        return _label(paper, corners, lines[:-1], beside)
    half = (needed * size + 0.7)[:: -1 if upright else 1] / 2
    away = (0, -1) if beside is None else np.where(beside.mean(axis=0) >= middle - 0.01, -1, 1)
    middle = middle + np.maximum(room / 2 - half, 0) * away
    paper.box(middle - half, middle + half, "#ffffffd8", "none")
    for number, line in enumerate(lines):
        step = (number - (len(lines) - 1) / 2) * _LEADING * size
        paper.text(line, middle + ((step, 0) if upright else (0, step)), size=size, upright=upright)
    return None


def _labels(wall: Wall, design: Design, flagged: Bools) -> Iterator[list[str]]:
    """The most important lines first."""
    rows, verdict = wall.rows, design.verdict
    needs_sizes = wall.on_grid or moved_by(wall, design.study.panels) > 0
    layouts = descriptions(design.problem, design.layouts[rows], rows)
    for row, layout, size, utilisation, limit in zip(
        rows, layouts, wall.size, verdict.utilisation[rows], verdict.limit[rows], strict=True
    ):
        name = design.study.panels.names[row] + f" {_FLAGGED}" * bool(flagged[row])
        plate = f"t = {design.problem.gross_thickness[row]:g}"
        members = layout.replace(" along y", "").replace(" + ", "\n+ ").splitlines()
        name_lines = [name[at : at + _LETTERS] for at in range(0, len(name), _LETTERS)]
        used = utilisation_text(utilisation, limit)
        sizes = [" × ".join(map(length_text, size))] * needs_sizes
        yield [
            *name_lines,
            f"{plate}, UC {used}",
            *(members if design.ok[row] else ["FAILS"]),
            *sizes,
        ]


def _key(paper: Paper, wall: Wall, design: Design) -> None:
    entries = [(colour, f"≤ {most:g}") for most, colour in USAGE_BANDS] + [(FAILING, "fails")]
    entries += [(OPENING_GREY, "opening")] * bool(len(openings(wall, design.study.panels)[0]))
    entries += [(HATCHING, "NOT CHECKED")] * bool(wall.hatched)
    title, level = "UC over its limit:", paper.height - 2.5
    paper.text(title, (_MARGIN, level), "start", colour=GREY)
    at = _MARGIN + width_of(title) + 3
    for colour, text in entries:
        paper.box((at, level - 1.5), (at + 6, level + 1.5), colour)
        paper.text(text, (at + 7, level), "start")
        at += width_of(text) + 11
    for text, colour, weight in (
        ("frame", INK, _FRAME_WEIGHT),
        ("stringer", _STEEL, _STRINGER_WEIGHT),
        ("stiffener", _STEEL, _STIFFENER_WEIGHT),
    ):
        paper.lines([[(at, level), (at + 6, level)]], colour, weight)
        paper.text(text, (at + 7, level), "start")
        at += width_of(text) + 10


def _drawing(wall: Wall, design: Design, flagged: Bools) -> str:
    panels, (low, high) = design.study.panels, wall.box
    scale = float((_ROOM / (high - low)).min())
    width, height = (high - low) * scale
    paper, left = Paper(_WIDTH, height + _MARGIN + 8), _MARGIN + (_ROOM[0] - width) / 2

    def on_paper(*points: Floats) -> Floats:
        return floats((np.stack(points, axis=-2) - (low[0], high[1])) * (scale, -scale) + (left, 1))

    frames, ok = on_paper(wall.corner, wall.corner + wall.size), design.ok[wall.rows]
    usage = design.verdict.usage[wall.rows]
    for corners, share, passes in zip(frames, usage, ok, strict=True):
        paper.box(corners[0], corners[1], usage_colour(share, passes), INK, _FRAME_WEIGHT)
    holed, *ends = openings(wall, panels)
    holes = dict(zip(holed.tolist(), on_paper(*ends), strict=True))
    for corners in holes.values():
        paper.box(corners[0], corners[1], OPENING_GREY)
    members = member_lines(wall, panels, design.layouts)
    # A failing layout is not drawn, lest it be built.
    lines, drawn = on_paper(members.start, members.end), ok[members.layout]
    paper.lines(lines[drawn & (members.kind == STIFFENER)], _STEEL, _STIFFENER_WEIGHT)
    paper.lines(lines[drawn & (members.kind != STIFFENER)], _STEEL, _STRINGER_WEIGHT)
    for at, caption in enumerate(_labels(wall, design, flagged)):
        _label(paper, frames[at], caption, holes.get(at))
    for corners, size in zip(holes.values(), ends[1] - ends[0], strict=True):
        _label(paper, corners, [" × ".join(map(length_text, size))])
    for piece in wall.hatched:
        paper.lines(on_paper(piece.lines[:, 0], piece.lines[:, 1]), HATCHING)
        _label(paper, on_paper(*piece.box), [piece.name, "NOT CHECKED"])
    for axis in (0, 1) if len(wall.rows) and not wall.on_grid else ():
        stations = floats(wall.frame_lines(axis, moved_by(wall, panels) > 0))
        for number, chain in enumerate([stations, stations[[0, -1]]][: len(stations) - 1]):
            level = left - 4.5 - 5.5 * number if axis else height + 6.5 + 5.5 * number
            places = on_paper(np.column_stack([chain, chain]))[:, 0, axis]
            paper.chain(places, np.diff(chain), level, upright=axis == 1)
    _key(paper, wall, design)
    return paper.svg


def _caption(wall: Wall, design: Design, flagged: Bools) -> str:
    if not len(wall.rows):
        return NOT_IN_PLACE
    said = [view_of(wall, design.study), "Dimensions are in mm."]
    said += ["The panels are on a grid, as no positions were given."] * wall.on_grid
    if moved := moved_by(wall, design.study.panels):
        said.append(f"The outer ones are approximate: panels were moved by up to {moved:g} mm.")
    said.append("t is the plate's thickness, and UC the utilisation.")
    said += [f"{_FLAGGED} marks a note in the table of panels."] * bool(flagged[wall.rows].any())
    return " ".join(said)


def wall_parts(design: Design, flagged: Bools) -> Iterator[Part]:
    blocks: list[Block] = [Heading("Walls and decks")]
    for wall in drawn_walls(design.study):
        for number, page in enumerate(pages := _pages(wall), start=1):
            which = f"Part {number} of {len(pages)}, from the top left. " * (len(pages) > 1)
            blocks += [
                Heading(wall.name, 2 if number == 1 else 3),
                Text(which + _caption(wall, design, flagged), "note"),
                Figure(_drawing(page, design, flagged)),
            ]
            yield Part(blocks, landscape=True, running=wall.name)
            blocks = []
