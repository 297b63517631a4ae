"""Working on many panels at once, and leaving sections out, changes no result."""

import numpy as np
import pandas as pd
import pytest

from scenarios.fe.stresses import stress_field
from scenarios.fe.stresses.grid import Sections
from scenarios.fe.stresses.strips import worst_strips
from tests.scenarios.fe.building import Builder, X, Y, extracted


def by_sampling(section, count, slenderness):
    """The worst strip of one section, from 400 samples of each and the points within it."""
    places, values = np.linspace(0, 1, len(section)), []
    for strip in range(count):
        low, high = (strip + 0.5) / (count + 1), (strip + 1.5) / (count + 1)
        at = np.union1d(np.linspace(low, high, 400), places[(places > low) & (places < high)])
        own = np.interp(at, places, section)
        mean = np.diff(at) @ (own[1:] + own[:-1]) / 2 / (high - low)
        takes_peak = slenderness / (count + 1) > 3 and own.max() > max(0, 2 * own.min())
        values.append(own.max() if takes_peak else mean)
    return max(values)


@pytest.mark.parametrize("noise", [1, 30])
def test_the_worst_strip_is_that_of_all_sections(noise):
    random = np.random.default_rng(noise)
    level = random.normal(30, 25, (6, 1, 12)) + random.normal(0, 20, (1, 9, 12))
    stress, slenderness = level + random.normal(0, noise, level.shape), random.uniform(2, 20, 12)
    expected = [
        [max(by_sampling(own, n, slenderness[k]) for own in stress[..., k]) for k in range(12)]
        for n in range(1, 8)
    ]
    found = worst_strips(Sections.of(stress), 7, slenderness, np.ones(12), "greatest")
    assert found == pytest.approx(np.array(expected), abs=1e-9)


@pytest.mark.parametrize(
    "settings",
    [{}, {"edge_value": "eurocode"}, {"method": "hillers", "pressure": "mean"}, {"method": "isc"}],
)
def test_unequal_panels_get_the_same_rows_together_as_alone(settings, monkeypatch):
    random, deck, ends = np.random.default_rng(0), Builder(), [0, 2000, 5000, 7500, 11000]
    for bay, (start, length) in enumerate(zip(ends, np.diff(ends), strict=False)):
        mesh = {"triangles": bay % 2, "jitter": 0.05, "thickness": 6.0 + 8 * bay}
        deck.plate((start, 0, 0), length * X, 1900 * Y, 4, 4, **mesh)
        deck.frame((start, 0), (start + length, 0), (start + length, 1900), (start, 1900))
    cases = [lambda at: random.normal(20, 40, (len(at), 6))] * 3
    model = deck.model(*cases, pressure=[lambda at: random.normal(0, 0.01, len(at))] * 3)
    together = extracted(model, **settings)
    panels, shells = together.structure.panels, together.structure.shells
    ((_, field),) = stress_field.stress_fields(panels, [0] * 4, model, shells)
    assert (field.area == 0).any()
    monkeypatch.setattr(stress_field, "_BATCH_VALUES", 1)
    alone = extracted(model, **settings)
    pd.testing.assert_frame_equal(together.panels, alone.panels, rtol=0, atol=2e-5)
