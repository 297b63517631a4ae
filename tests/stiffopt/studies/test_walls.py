import numpy as np
import pytest

from benchmarks.topside import topside
from scenarios.study import load_study
from stiffopt.studies.design.walls import _overlap, walls


def test_overlap_is_that_of_any_two_panels():
    random, found = np.random.default_rng(0), []
    for count in random.integers(1, 9, 300):
        corner, size = random.integers(0, 40, (count, 2)) * 10.0, random.integers(2, 12, (count, 2))
        far = corner + 10 * size
        depths = [
            np.minimum(far[one], far[other]) - np.maximum(corner[one], corner[other])
            for one in range(count)
            for other in range(one)
        ]
        found.append(any((depth > 10).all() for depth in depths))
        assert _overlap(corner, 10 * size) == found[-1]
    assert 50 < sum(found) < 250


@pytest.mark.parametrize("count", [100, 2500])
def test_a_panel_given_off_its_place_is_moved_there_in_a_wall_of_any_size(count):
    storey, bay = np.divmod(np.arange(count), 50)
    corners = np.column_stack([3000 * bay, 3000 * storey])
    table = topside(count, 1).assign(group="wall", length_mm=3000, width_mm=3000)
    table[["u_mm", "v_mm"]] = corners + 1500
    table.loc[75, "u_mm"] += 60
    (wall,) = walls(load_study(table).panels)
    np.testing.assert_array_equal(wall.corner, corners)
