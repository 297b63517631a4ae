"""Each wall that has changed, with its changes marked."""

from collections.abc import Iterator
from itertools import zip_longest

import numpy as np

from checks.arrays import Bools, Floats, floats
from optimizer.layouts import Layouts
from optimizer.pieces import STIFFENER
from scenarios.messages import counted
from stiffopt.reports.comparison.outline import Outline, outline_of
from stiffopt.reports.comparison.wording import SIDES, Row, layout_parts, usage_texts
from stiffopt.reports.drawing.lettering import line_height, text_width
from stiffopt.reports.drawing.palette import INK, OPENING_GREY, PLATING
from stiffopt.reports.drawing.scene import (
    FRAME,
    LABEL_SIZE,
    OUTWARD,
    Key,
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
    changes.REMOVED: "#cfc9c0",
    changes.NOW_PASSES: "#8fdcd2",
    changes.LAYOUT: "#ffd978",
    changes.OTHER: "#f3cde4",
    changes.UTILISATION: "#bfdffa",
    _UNCHANGED: PLATING,
}
_NEW, _OLD, _SAME = INK, "#c2410c", "#b4bcc6"
_RESHAPED = {"size", "opening", "position"}
# A small wall is drawn larger, so that its narrow panels have room for their captions.
_PANEL_PIXELS, _PAGE_PIXELS, _DASH = (150, 260), 1050, 6


def _dashed(boxes: Floats) -> Floats:
    """Each box cut up along its longer side."""
    dashes = []
    for box in boxes.tolist():
        axis = int(box[3] - box[1] > box[2] - box[0])
        for start in np.arange(box[axis], box[axis + 2], 2 * _DASH).tolist():
            dashes.append(list(box))
            dashes[-1][axis], dashes[-1][axis + 2] = start, min(start + _DASH, box[axis + 2])
    return np.array(dashes)


def _edges(frames: Floats) -> Floats:
    """Four boxes for each frame, two pixels wide."""
    sides = frames[:, [[0, 1, 2, 1], [0, 3, 2, 3], [0, 1, 0, 3], [2, 1, 2, 3]]]
    return floats(sides.reshape(-1, 4) + OUTWARD)


def _caption(row: Row) -> list[str]:
    """Under the name: only what differs, as old → new."""
    old, new = (layout_parts(row, side) for side in SIDES)
    usages = usage_texts(row)
    if not (old and new):
        return ["ADDED" if new else "REMOVED", "".join(usages), *(old + new)[0].split(" + ")]
    if row["old_direction"] == row["new_direction"]:
        old[0], new[0] = (own[0].replace(" along y", "") for own in (old, new))
    members = zip_longest(old[0].split(" + "), new[0].split(" + "), fillvalue="no stringer")
    pairs = (*members, *zip(old[1:], new[1:], strict=True))
    lines = [f"{before} → {after}" for before, after in pairs if before != after]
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


def _shortened(text: str, width: int) -> str:
    """Names differ at their ends, so those stay."""
    shown = text
    while text and text_width(shown, LABEL_SIZE) > width:
        text = text[1:]
        shown = f"…{text}" if len(text) > 1 else ""
    return shown


def _write_in(scene: Scene, frame: list[float], texts: list[str], at_foot: bool) -> None:
    """The name, and what else the panel has room for. Half a number would be read as a whole."""
    left, top, right, bottom = map(int, frame)
    width, step = right - left - 8, line_height(LABEL_SIZE)
    room = max(0, (bottom - top - 6) // step)
    lines = [_shortened(texts[0], width)]
    for text in filter(None, texts[1:]):
        more = _wrapped(text, width)
        if len(lines + more) > room or max(text_width(own, LABEL_SIZE) for own in more) > width:
            lines.append("…")
            break
        lines += more
    lines = lines[: room * bool(lines[0])]
    back = max((text_width(line, LABEL_SIZE) for line in lines), default=0)
    y = bottom - 5 - step * len(lines) if at_foot else top + 4
    for number, line in enumerate(lines):
        scene.labels.append(Label(line, left + 4, y + number * step, LABEL_SIZE, back))


def _member_boxes(plan: Plan, wall: Wall, outline: Outline, layouts: Layouts, of: Bools) -> Floats:
    lines = member_lines(wall, outline.panels, layouts)
    light = (lines.kind == STIFFENER)[:, None]
    return np.where(light, plan.members(lines, 2), plan.members(lines, 4))[of[lines.layout]]


def _remark(wall: Wall, outline: Outline, comparison: Comparison) -> str:
    if not outline.is_sized[wall.rows].all():
        return " Not to scale: a panel whose size neither revision records is a plain box."
    borrowed = " Sizes and places are the old revision's." * (comparison.new.record is None)
    return " On a grid: no positions were given." * wall.on_grid + borrowed


def _add_members(plan: Plan, wall: Wall, outline: Outline, rows: list[Row | None]) -> Key:
    rebuilt = np.array([own is not None and own["old_layout"] != own["new_layout"] for own in rows])
    # The old members are not drawn into a panel of another shape.
    in_place = np.array(
        [_RESHAPED.isdisjoint(own["differs"].split(", ")) if own else 0 for own in rows], bool
    )
    removed = np.array([own is not None and own["change"] == changes.REMOVED for own in rows])
    same, new = (_member_boxes(plan, wall, outline, outline.new, of) for of in (~rebuilt, rebuilt))
    old = _member_boxes(plan, wall, outline, outline.old, rebuilt & in_place & ~removed)
    old = _dashed(np.vstack([old, _edges(plan.frames[removed] - 2 * OUTWARD)]))
    key = []
    for colour, boxes, text in (
        (_SAME, same, "members as before"),
        (_OLD, old, "as it was (dashed)"),
        (_NEW, new, "new layout"),
    ):
        plan.scene.fill(colour, boxes)
        key += [(colour, text, 2)] * bool(len(boxes))
    return key


def _scene(wall: Wall, outline: Outline, rows: list[Row | None], comparison: Comparison) -> Scene:
    share = np.median(wall.size[:, 0]) / np.ptp(wall.box, axis=0).max()
    plan = Plan(wall, int(np.clip(share * _PAGE_PIXELS, *_PANEL_PIXELS)))
    scene, frames = plan.scene, plan.frames
    kinds = np.array([row["change"] if row else _UNCHANGED for row in rows])
    removed = kinds == changes.REMOVED
    # What was removed goes underneath, as another panel may have taken its place.
    scene.fill(FILLS[changes.REMOVED], frames[removed])
    key = []
    for kind, colour in FILLS.items():
        scene.fill(colour, frames[(kinds == kind) & ~removed])
        if count := (kinds == kind).sum():
            key.append((colour, f"{kind} ({count:,})", 14))
    if len((holes := openings(wall, outline.panels))[0]):
        scene.fill(OPENING_GREY, plan.pixels(*holes[1:]))
        key.append((OPENING_GREY, "opening", 14))
    key += _add_members(plan, wall, outline, rows)
    scene.fill(FRAME, _edges(frames[~removed]))

    names, now = outline.panels.names[wall.rows], comparison.new.panels
    failing = set(now.index[now["status"].isin(changes.FAILING)])
    for name, frame, row, gone in zip(names, frames.tolist(), rows, removed.tolist(), strict=True):
        still = ["still FAILS"] * (name in failing)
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
