"""Each wall that has changed, with its changes marked."""

from collections.abc import Iterator

import numpy as np

from checks.arrays import Bools, Floats
from optimizer.layouts import Layouts
from optimizer.pieces import STIFFENER
from scenarios.messages import counted
from stiffopt.reports.comparison.outline import Outline, outline_of
from stiffopt.reports.comparison.wording import SIDES, Row, layout_parts, usage_text, usage_texts
from stiffopt.reports.drawing.lettering import line_height, text_width
from stiffopt.reports.drawing.scene import (
    FRAME,
    LABEL_SIZE,
    OPENING_GREY,
    OUTWARD,
    Label,
    Plan,
    Scene,
)
from stiffopt.studies.comparison import Comparison, changes
from stiffopt.studies.comparison.edits import EDITED
from stiffopt.studies.design.walls import Wall, member_lines, openings, walls

_UNCHANGED = "unchanged"
FILLS = {
    changes.NEWLY_FAILING: "#f58f89",
    changes.ADDED_FAILING: "#f58f89",
    EDITED: "#d5bff0",
    changes.ADDED: "#a9dfa3",
    changes.REMOVED: "#d3d8de",
    changes.NOW_PASSES: "#8fdcd2",
    changes.LAYOUT: "#ffd978",
    changes.OTHER: "#f3cde4",
    changes.UTILISATION: "#dcecfa",
    _UNCHANGED: "#ffffff",
}
_NEW, _OLD, _SAME = "#1b2129", "#c2410c", "#b4bcc6"
_RESHAPED = {"size", "opening", "position"}
_PANEL_PIXELS, _DASH = 150, 6


def _dashed(boxes: Floats) -> Floats:
    """Each box cut up along its longer side."""
    dashes = []
    for box in boxes.tolist():
        axis = int(box[3] - box[1] > box[2] - box[0])
        for start in np.arange(box[axis], box[axis + 2], 2 * _DASH).tolist():
            dashes.append(list(box))
            dashes[-1][axis], dashes[-1][axis + 2] = start, min(start + _DASH, box[axis + 2])
    return np.array(dashes)


def _caption(row: Row) -> list[str]:
    """Under the name: what is as it was only once, and what is not as old → new."""
    old, new = (
        [piece for part in parts[:1] for piece in part.replace(" + ", "\n+ ").split("\n")]
        for parts in (layout_parts(row, side) for side in SIDES)
    )
    usages = usage_texts(row)
    if not (old and new):
        return [row["change"].partition(",")[0].upper(), *old, *new, "".join(usages)]
    sizes = zip(*(layout_parts(row, side)[1:] for side in SIDES), strict=True)
    lines = [] if old == new else [*old, f"→ {new[0]}", *new[1:]]
    lines += [f"{before} → {after}" for before, after in sizes]
    if row["change"] == changes.OTHER and not lines:
        lines.append(row["differs"])
    return [" → ".join(dict.fromkeys(usages)), *lines]


def _wrapped(text: str, width: float) -> list[str]:
    if text_width(text, LABEL_SIZE) <= width or " " not in text:
        return [text]
    if " → " in text:
        head, _, tail = text.partition(" → ")
        return _wrapped(head, width) + _wrapped(f"→ {tail}", width)
    head, _, tail = text.rpartition(" ")
    *lines, last = _wrapped(head, width)
    fits = text_width(f"{last} {tail}", LABEL_SIZE) <= width
    return [*lines, f"{last} {tail}"] if fits else [*lines, last, tail]


def _write_in(scene: Scene, frame: list[float], texts: list[str], at_foot: bool) -> None:
    """As much as the panel has room for, and then a sign that there is more."""
    left, top, right, bottom = map(int, frame)
    width, step = right - left - 8, line_height(LABEL_SIZE)
    lines = [line for text in texts if text for line in _wrapped(text, width)]
    room = max(0, (bottom - top - 6) // step)
    if len(lines) > room:
        lines = [*lines[: room - 1], "…"] if room > 2 else lines[:room]
    y = bottom - 4 - step * len(lines) if at_foot else top + 4
    for number, line in enumerate(lines):
        shown = line
        while len(line) > 3 and text_width(shown, LABEL_SIZE) > width:
            line = line[:-1]
            shown = f"{line}…"
        if (needed := text_width(shown, LABEL_SIZE)) <= width:
            scene.labels.append(Label(shown, left + 4, y + number * step, LABEL_SIZE, needed))


def _member_boxes(plan: Plan, wall: Wall, outline: Outline, layouts: Layouts, of: Bools) -> Floats:
    lines = member_lines(wall, outline.panels, layouts)
    light = (lines.kind == STIFFENER)[:, None]
    return np.where(light, plan.members(lines, 2), plan.members(lines, 4))[of[lines.layout]]


def _remark(wall: Wall, outline: Outline, comparison: Comparison) -> str:
    if not outline.is_sized[wall.rows].all():
        return " Not to scale: a panel whose size neither revision records is a plain box."
    borrowed = " Sizes and places are the old revision's." * (comparison.new.record is None)
    return " On a grid: no positions were given." * wall.on_grid + borrowed


def _scene(wall: Wall, outline: Outline, rows: list[Row | None], comparison: Comparison) -> Scene:
    plan = Plan(wall, _PANEL_PIXELS)
    scene, frames = plan.scene, plan.frames
    kinds = np.array([row["change"] if row else _UNCHANGED for row in rows])
    removed = kinds == changes.REMOVED
    # What was removed goes underneath, as another panel may have taken its place.
    scene.fill(FILLS[changes.REMOVED], frames[removed])
    scene.fill(FRAME, frames[~removed] + OUTWARD)
    key = []
    for kind, colour in FILLS.items():
        scene.fill(colour, frames[(kinds == kind) & ~removed] - OUTWARD)
        if kind != _UNCHANGED and (count := (kinds == kind).sum()):
            key.append((colour, f"{kind} ({count:,})", 14))
    if len((holes := openings(wall, outline.panels))[0]):
        scene.fill(OPENING_GREY, plan.pixels(*holes[1:]))
        key.append((OPENING_GREY, "opening", 14))

    differs = [set(row["differs"].split(", ")) if row else set() for row in rows]
    rebuilt = np.array([row is not None and row["old_layout"] != row["new_layout"] for row in rows])
    in_place = np.array([own.isdisjoint(_RESHAPED) for own in differs])
    same, new = (_member_boxes(plan, wall, outline, outline.new, of) for of in (~rebuilt, rebuilt))
    old = _dashed(_member_boxes(plan, wall, outline, outline.old, rebuilt & in_place & ~removed))
    edges = (frames[removed] - 3 * OUTWARD)[
        :, [[0, 1, 2, 1], [0, 3, 2, 3], [0, 1, 0, 3], [2, 1, 2, 3]]
    ]
    old = np.vstack([old.reshape(-1, 4), _dashed(edges.reshape(-1, 4) + OUTWARD).reshape(-1, 4)])
    for colour, boxes, text in (
        (_SAME, same, "members as before"),
        (_OLD, old, "old (dashed)"),
        (_NEW, new, "new members"),
    ):
        scene.fill(colour, boxes)
        key += [(colour, text, 2)] * bool(len(boxes))

    names, now = outline.panels.names[wall.rows], comparison.new.panels
    failing = now.loc[now["status"].isin(changes.FAILING), "utilisation"].to_dict()
    for name, frame, row, gone in zip(names, frames.tolist(), rows, removed.tolist(), strict=True):
        still = [f"still {usage_text(failing[name], 'fails')}"] if name in failing else []
        _write_in(scene, frame, [name, *(_caption(row) if row else still)], at_foot=gone)
    plan.add_key(key, to_scale=bool(outline.is_sized[wall.rows].all()))
    facts = f"Changes in {(kinds != _UNCHANGED).sum():,} of {counted(len(rows), 'panel')}, "
    plan.add_heading(f"{facts}as old → new.{_remark(wall, outline, comparison)}")
    return scene


def change_scenes(comparison: Comparison) -> Iterator[Scene]:
    """The wall with the gravest change comes first."""
    outline = outline_of(comparison)
    changed = {row["panel"]: row for row in comparison.table.to_dict("records")}
    wall_of = {name: w for w in walls(outline.panels) for name in outline.panels.names[w.rows]}
    for wall in {id(wall_of[name]): wall_of[name] for name in changed}.values():
        rows: list[Row | None] = [changed.get(name) for name in outline.panels.names[wall.rows]]
        yield _scene(wall, outline, rows, comparison)
