"""What becomes of the stiffeners where they reach a frame."""

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.framing import CROWDED
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from optimizer.pieces import STIFFENER
from optimizer.trade.alignment import Joints, loose_ends
from scenarios.messages import PanelWarning, counted, some
from scenarios.study import Study
from stiffopt.studies.design.walls import member_lines, openings, walls


def joints_of(panels: Panels, among: Bools) -> Joints:
    """The edges that two of these panels share."""
    placed = [wall for wall in walls(panels) if not wall.on_grid]
    joints = Joints.joined(
        [Joints.of_plane(wall.rows, wall.corner, wall.size, wall.x_along_u) for wall in placed]
    )
    return joints[np.asarray(among[joints.panel].all(axis=1))]


def loose_by_panel(study: Study, joints: Joints, layouts: Layouts) -> Ints:
    """Each panel's stiffener ends that meet none across a frame."""
    sides, tolerance = [layouts[own] for own in joints.panel.T], study.settings.trade.alignment_mm
    loose = [loose_ends(joints, at, sides[at], sides[1 - at], tolerance) for at in (0, 1)]
    return np.bincount(joints.panel.T.ravel(), np.ravel(loose), len(layouts)).astype(np.intp)


def _facing_openings(study: Study, layouts: Layouts) -> Ints:
    """Each panel's stiffener ends that meet a door across the frame."""
    panels, counts = study.panels, np.zeros(len(layouts), dtype=np.intp)
    if panels.opening is None:
        return counts
    for wall in (own for own in walls(panels) if not own.on_grid):
        lines = member_lines(wall, panels, layouts)
        for holed, low, high in zip(*openings(wall, panels), strict=True):
            for ends in (lines.start, lines.end):
                near = ((ends > low - CROWDED) & (ends < high + CROWDED)).all(axis=1)
                others = near & (lines.kind == STIFFENER) & (lines.layout != holed)
                np.add.at(counts, wall.rows[lines.layout[others]], 1)
    return counts


def continuity_warnings(study: Study, joints: Joints, layouts: Layouts) -> list[str]:
    """A sniped stiffener is no partner, even in line."""
    sniped = study.basis.by_panel(lambda own: own.rules.ends == "sniped")
    layouts = layouts.updated(sniped, Layouts.bare(int(sniped.sum())))
    loose = np.maximum(loose_by_panel(study, joints, layouts), _facing_openings(study, layouts))
    if not loose.any():
        return []
    cause = (
        "The ends are checked as continuous, but there is no continuous partner across the frame"
    )
    names = study.panels.names[loose > 0]
    text = (
        f"{cause} for {counted(int(loose.sum()), 'stiffener end')}: {some(names)}. "
        'Set search.align = true or rules.ends = "sniped", or detail brackets.'
    )
    return [PanelWarning.of(text, names, f"{cause} for some of them.")]
