from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from PIL import Image, ImageColor

import stiffopt
from scenarios.study import load_study
from stiffopt.reports.drawing.palette import COLOURS
from stiffopt.studies.design.walls import walls
from tests.optimizer.problems import one_panel, random_table


def overlap(wall):
    """The largest area, in mm², that two panels share."""
    near, far = wall.corner, wall.corner + wall.size
    shared = np.minimum(far[:, None], far) - np.maximum(near[:, None], near)
    return np.triu(shared.clip(0).prod(axis=2), 1).max()


def test_the_side_wall_s_stress_centroids_become_a_tiling():
    panels = load_study("example:side-wall").panels
    (wall,) = walls(panels)
    assert overlap(wall) < 0.02 * wall.size.prod(axis=1).min()
    assert np.abs(wall.corner + wall.size / 2 - np.column_stack([panels.u, panels.v])).max() <= 300


def test_panels_without_positions_lie_apart_on_a_grid():
    (wall,) = walls(load_study(random_table(0), {"input.compression": "positive"}).panels)
    assert wall.on_grid and overlap(wall) == 0


def test_the_png_shows_each_stiffener_to_scale(tmp_path):
    table = one_panel((1, 1, 1), length=6000, width=3000, stiffeners=3, profile="HP160x8")
    stiffopt.check(table, out=tmp_path)
    pixels = np.asarray(Image.open(tmp_path / "checked/drawings/panels.png").convert("RGB"))
    lengths = (pixels == ImageColor.getrgb(COLOURS[0])).all(axis=2).sum(axis=1)
    rows = np.flatnonzero(lengths > 200).reshape(3, -1).mean(axis=1)
    assert np.diff(rows) / lengths.max() == pytest.approx([750 / 6000] * 2, rel=0.02)


def test_each_wall_gets_its_own_files_and_names_stay_text(tmp_path):
    names = ["<a & $b$>", "../up", "CON"]
    table = pd.concat(one_panel((1, 1, 1)).assign(panel=name, group=name) for name in names)
    stiffopt.optimize(table, out=tmp_path)
    drawings = [ElementTree.parse(path) for path in (tmp_path / "drawings").glob("*.svg")]
    assert sorted(drawing.findtext("{*}title") for drawing in drawings) == sorted(names)
    assert len(list((tmp_path / "drawings").glob("*.png"))) == 3
