"""Rectangles that are outlined together, against those that are traced one by one."""

from dataclasses import replace

import pytest

from scenarios.fe.panels import fields
from scenarios.fe.panels.edges import classify_edges
from scenarios.fe.panels.shells import measure_shells
from tests.scenarios.fe.building import Builder, X, Y, flipped, renumbered, rotated


@pytest.mark.parametrize("seed", range(5))
def test_plain_rectangles_are_those_that_tracing_gives(seed, monkeypatch):
    deck = Builder().plate((0, 0, 0), 9000 * X, 3000 * Y, 9, 3, triangles=seed % 2)
    deck.frame((0, 0), (9000, 0), (9000, 3000), (0, 3000))
    for x in (3000, 4000):
        deck.beam((x, 0), (x, 3000))
    model = flipped(renumbered(rotated(deck.model(), seed), seed), seed)
    shells = measure_shells(model := replace(model, nodes=model.nodes.round(1)))
    arguments = shells, classify_edges(model, shells, 30), fields.Extract()
    with monkeypatch.context() as patch:
        patch.delattr(fields, "_traced")
        together = fields.find_fields(*arguments)
    assert sorted(round(field.length * field.width / 1e6) for field in together) == [3, 9, 15]
    monkeypatch.setattr(fields, "plain_rectangles", lambda *_: {})
    for one, other in zip(together, fields.find_fields(*arguments), strict=True):
        assert (one.length, one.width) == pytest.approx((other.length, other.width), abs=1e-6)
        assert one.directions == pytest.approx(other.directions, abs=1e-9)
