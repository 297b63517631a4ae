"""What the pictures of an FE model show, pixel by pixel."""

import numpy as np
import pytest

from stiffopt.reports.models.charts import Frame, Series, graph
from stiffopt.reports.models.page import Page
from stiffopt.reports.models.raster import Outlines, rasterise
from tests.scenarios.fe.building import Builder, X, Y, Z, extracted


def seen(builder, view, kind=None):
    structure = extracted(builder.model()).structure
    kinds = np.zeros(len(structure.shells), int) if kind is None else kind
    return structure, rasterise(Outlines.of(structure, kinds), np.array(view), (206, 206))


def test_each_pixel_has_the_kind_of_the_element_under_it():
    kinds = np.random.default_rng(0).integers(0, 3, (8, 8))
    kinds[2, 5] = -1
    plate = Builder().plate((0, 0, 0), 4000 * X, 4000 * Y, 8, 8, keep=lambda i, j: kinds[i, j] >= 0)
    _, raster = seen(plate, [X, Y], kinds[kinds >= 0])
    shown = np.append(kinds[kinds >= 0], -1)[raster.element[3:203, 3:203]]
    assert np.array_equal(shown, kinds.T.repeat(25, axis=0).repeat(25, axis=1))


def test_the_nearest_plating_hides_the_rest_whatever_its_centre():
    # Seen from above, the ramp rises through the deck at x = 3000.
    model = Builder().plate((0, 0, 0), 4000 * X, 4000 * Y, 1, 1)
    model.plate((0, 0, -3000), 4000 * X + 4000 * Z, 4000 * Y, 1, 1)
    _, raster = seen(model, [X, Y])
    assert raster.element[100, 3:203].tolist() == [0] * 150 + [1] * 50


def test_a_sliver_far_thinner_than_a_pixel_shows_along_its_length():
    model = Builder().plate((0, 0, 0), 4000 * X, 4000 * Y, 1, 1)
    model.plate((0, 1003, 50), 4000 * X, 2 * Y, 1, 1)
    _, raster = seen(model, [X, Y])
    assert (raster.element[:, 3:203] == 1).any(axis=0).all()


def test_a_scale_has_round_numbers_at_their_places():
    frame = Frame(Page(400, 300), 50, 250, (300, 200), np.array([-1.0, 0]), np.array([2.0, 50]))
    assert list(frame.ticks(0)) == [(50, "−1"), (150, "0"), (250, "1"), (350, "2")]
    assert list(frame.ticks(1))[:2] == [(249, "0"), (209, "10")]


def test_a_graph_draws_its_values_above_zero():
    page = Page(400, 400)
    line = Series("", np.array([0.0, 10]), np.array([100.0, 50]), "#ff0000", 3)
    graph(page, (50, 380), (330, 330), [line], "", "")
    # With 5% to spare at each side, zero is at column 65 and row 365, and a unit of y is 3 pixels.
    red = (np.asarray(page.image) == (255, 0, 0)).all(axis=-1)
    assert np.flatnonzero(red[:, 215]).mean() + 0.5 == pytest.approx(365 - 3 * 75, abs=1)
