import numpy as np
import pytest

from optimizer.layouts import Layouts
from optimizer.trade.alignment import Alignment, Joints
from optimizer.trade.options import Options
from stiffopt.studies.design.walls import walls
from tests.optimizer.trade.enumeration import loose_ends, small_problem, wall


def options_of(panel, count, turned):
    none = np.zeros(len(panel), dtype=int)
    return Options(panel, Layouts(turned, count, none, none, none - 1), *[none * 0.0] * 6)


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ((3, 1, 1), 0),  # the middle one meets the edge between the upper panels
        ((1, 1, 1), 2),
        ((3, 0, 0), 2),
        ((2, 2, 2), 2),  # 1333 and 2667 line up; 667 and 3333 have no partner
        ((4, 1, 1), 6),
    ],
)
def test_one_wide_panel_under_two_narrow_ones(counts, expected):
    corner = np.array([[0, 0], [0, 3000], [2000, 3000]], dtype=float)
    size = np.array([[4000, 3000], [2000, 3000], [2000, 3000]], dtype=float)
    joints = Joints.of_plane(np.arange(3), corner, size, np.zeros(3, dtype=bool))
    assert sorted(map(sorted, joints.panel.tolist())) == [[0, 1], [0, 2], [1, 2]]
    options = options_of(np.arange(3), np.array(counts), np.zeros(3, dtype=bool))
    assert Alignment(joints, options, 25).misaligned(np.arange(3)[None]) == expected


def test_the_count_agrees_with_drawing_every_stiffener():
    frame, random = wall(0, columns=3, rows=3, cases=1), np.random.default_rng(1)
    (plane,) = walls(small_problem(frame).panels)
    joints = Joints.of_plane(plane.rows, plane.corner, plane.size, plane.x_along_u)
    assert len(joints) == 12
    count, turned = random.integers(0, 6, 9 * 30), random.random(9 * 30) < 0.3
    alignment = Alignment(joints, options_of(np.arange(9 * 30) % 9, count, turned), 25)
    designs = np.arange(9 * 30).reshape(30, 9)
    expected = [loose_ends(frame, count[design], turned[design]) for design in designs]
    assert alignment.misaligned(designs).tolist() == expected

    changed = np.tile(designs[0], (30, 1))
    changed[:, 4] = designs[:, 4]
    elsewhere = alignment.misaligned(changed) - alignment.with_each(designs[0], 4, designs[:, 4])
    assert np.ptp(elsewhere) == 0
