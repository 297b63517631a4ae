"""A wall's drawing as filled boxes and labels, in pixels, for the SVG and the PNG alike."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np

from checks.arrays import Floats, Ints
from optimizer.cost import Bill
from optimizer.pieces import STIFFENER, Pieces
from stiffopt.reports.drawing.lettering import line_height, text_width
from stiffopt.reports.drawing.palette import HATCHING, OPENING_GREY, PLATING, profile_colours
from stiffopt.studies.design import Design
from stiffopt.studies.design.walls import NOT_IN_PLACE, Wall, openings

FRAME, _FAILING = "#39424c", "#ffc9c4"
_MARGIN, _HEADER, _LEGEND_WIDTH = 28, 80, 230
LABEL_SIZE = 11
_PANEL_PIXELS, _LEAST_SIDE, _MOST_SIDE = 125, 760, 4000
Key: TypeAlias = list[tuple[str, str, int]]  # colour, text and line weight
OUTWARD = np.array([-1, -1, 1, 1])


@dataclass(frozen=True)
class Label:
    """Dark text on a white box, whose top left corner is at x, y."""

    text: str
    x: int
    y: int
    size: int
    width: int


@dataclass
class Scene:
    name: str
    width: int
    height: int
    boxes: list[tuple[str, Ints]] = field(default_factory=list)  # colour, and (x0, y0, x1, y1) rows
    strokes: list[tuple[str, Ints]] = field(default_factory=list)  # thin lines, from and to
    labels: list[Label] = field(default_factory=list)

    def fill(self, colour: str, boxes: Floats | Ints | list[list[int]]) -> None:
        if len(boxes):
            self.boxes.append((colour, np.rint(boxes).astype(np.intp)))

    def write(self, text: str, x: int, y: int, size: int) -> None:
        self.labels.append(Label(text, x, y, size, text_width(text, size)))
        self.width = max(self.width, x + self.labels[-1].width + _MARGIN)


class Plan:
    """Where a wall's millimetres lie in its scene, with the heading above and the key beside."""

    def __init__(self, wall: Wall, panel_pixels: int = _PANEL_PIXELS) -> None:
        self._low, self._high = wall.box
        extent = self._high - self._low
        longest = float(extent.max())
        # Room for a label on a usual panel, within a picture of handy size.
        usual = panel_pixels / float(np.median(wall.size[:, 0]) if len(wall.rows) else longest)
        self.scale = min(max(usual, _LEAST_SIDE / longest), _MOST_SIDE / longest)  # pixels per mm
        width, height = np.ceil(extent * self.scale).astype(int).tolist()
        self._key_x = width + 2 * _MARGIN
        self.scene = Scene(wall.name, self._key_x + _LEGEND_WIDTH, height + _HEADER + _MARGIN)
        self.frames = self.pixels(wall.corner, wall.corner + wall.size)

    def pixels(self, start: Floats, end: Floats) -> Floats:
        """v runs up the page."""
        x = (np.column_stack([start[:, 0], end[:, 0]]) - self._low[0]) * self.scale + _MARGIN
        y = (self._high[1] - np.column_stack([end[:, 1], start[:, 1]])) * self.scale + _HEADER
        return np.column_stack([x[:, 0], y[:, 0], x[:, 1], y[:, 1]]).round()

    def members(self, lines: Pieces, weight: int) -> Floats:
        flat = np.tile(lines.start == lines.end, 2)
        widened: Floats = np.where(flat, weight // 2, -1) * OUTWARD
        return self.pixels(lines.start, lines.end) + widened

    def add_heading(self, facts: str) -> None:
        self.scene.write(self.scene.name[:100], _MARGIN, 18, 20)
        self.scene.write(facts, _MARGIN, 46, 13)

    def add_key(self, entries: Key, to_scale: bool = True) -> None:
        """The legend, and a scale bar under it."""
        scene, scale, x, y = self.scene, self.scale, self._key_x, _HEADER
        for colour, text, weight in entries:
            scene.fill(colour, [[x, y + 8 - weight // 2, x + 32, y + 8 - weight // 2 + weight]])
            scene.write(text, x + 42, y, 13)
            y += 24
        power = 10 ** np.floor(np.log10(180 / scale))
        length = max(step * power for step in (1, 2, 5) if step * power * scale <= 180.001)
        end, y = x + round(length * scale), y + 24
        if to_scale:
            scene.fill(FRAME, [[x, y, end, y + 2], [x, y - 5, x + 2, y], [end - 2, y - 5, end, y]])
            scene.write(f"{length / 1000:g} m", x, y + 6, 13)
        scene.height = max(scene.height, y + 30 + _MARGIN)


def _label_panels(scene: Scene, frames: Floats, captions: list[tuple[str, str]]) -> None:
    """Each line is left out where its panel is too small for it."""
    step = line_height(LABEL_SIZE)
    for (left, top, right, bottom), lines in zip(frames.tolist(), captions, strict=True):
        if bottom - top > 2 * step + 8:
            for number, text in enumerate(lines):
                if text and (width := text_width(text, LABEL_SIZE)) < right - left - 6:
                    x, y = int(left) + 4, int(top) + 4 + number * step
                    scene.labels.append(Label(text, x, y, LABEL_SIZE, width))


def _scene(wall: Wall, lines: Pieces, design: Design, colours: dict[int, str]) -> Scene:
    problem, layouts = design.problem, design.layouts
    plan, ok, own = Plan(wall), design.ok[wall.rows], layouts[wall.rows]
    scene, frames, pixels = plan.scene, plan.frames, plan.pixels
    scene.fill(FRAME, frames + OUTWARD)
    scene.fill(PLATING, frames[ok] - OUTWARD)
    scene.fill(_FAILING, frames[~ok] - OUTWARD)
    legend = []
    if len((holes := openings(wall, problem.panels))[0]):
        scene.fill(OPENING_GREY, pixels(*holes[1:]))
        legend.append((OPENING_GREY, f"opening ({len(holes[0]):,})", 14))
    for own_kind, weight in ((lines.kind == STIFFENER, 2), (lines.kind != STIFFENER, 6)):
        boxes, used = plan.members(lines, weight), set(lines.profile[own_kind].tolist())
        for profile, colour in colours.items():
            if profile in used:
                chosen = own_kind & (lines.profile == profile)
                scene.fill(colour, boxes[chosen])
                name = problem.profile_names[profile] or "rigid stringer"
                legend.append((colour, f"{name} ({chosen.sum():,})", weight))
    if wall.hatched:
        ends = np.concatenate([piece.lines for piece in wall.hatched])
        strokes = np.hstack([pixels(end, end)[:, :2] for end in ends.swapaxes(0, 1)])
        scene.strokes.append((HATCHING, strokes.astype(np.intp)))
        around = np.array([piece.box for piece in wall.hatched]).swapaxes(0, 1)
        _label_panels(scene, pixels(*around), [(h.name, "NOT CHECKED") for h in wall.hatched])
        legend.append((HATCHING, f"NOT CHECKED ({len(wall.hatched):,})", 2))
    if not ok.all():
        legend.append((_FAILING, f"does not pass ({(~ok).sum():,})", 14))
    captions = [
        (name, (f"{count} × {profile}" if count else "") if passing else "FAILS")
        for name, count, profile, passing in zip(
            design.labels[wall.rows],
            own.stiffeners.tolist(),
            problem.profile_names[own.profile],
            ok.tolist(),
            strict=True,
        )
    ]
    _label_panels(scene, frames, captions)
    plan.add_key(legend)

    bill = Bill(problem, wall.rows[ok], own[ok], design.plate_kg[wall.rows[ok]])
    facts = f"{len(ok):,} panel{'s' * (len(ok) > 1)}, {bill.weld_m.sum():,.0f} m of weld, "
    facts += f"{bill.mass_kg.sum():,.0f} kg added" + " in those that pass" * (not ok.all())
    facts += ". On a grid: no positions were given." * wall.on_grid
    plan.add_heading(facts if len(ok) else NOT_IN_PLACE)
    return scene


def scenes(design: Design) -> Iterator[Scene]:
    """One per wall. A profile has one colour in all."""
    colours = profile_colours(design)
    return (_scene(wall, lines, design, colours) for wall, lines in design.drawn)
