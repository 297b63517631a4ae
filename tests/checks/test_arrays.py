"""The quick paths give what NumPy's own functions give, whatever the size and the values."""

import numpy as np
import pytest

from checks.arrays import as_utilisation, at_least, at_most, choose, usage
from checks.quantities import OnDemand

SHAPES = [(), (0,), (7,), (20, 800), (16_384,), (50_000,)]
ODD = [np.nan, np.inf, -np.inf, 0.0, -0.0, -1.0]


def with_one(odd, shape):
    values = np.asarray(np.random.default_rng(0).uniform(0.1, 2, shape))
    values.reshape(-1)[-1:] = odd
    return values


@pytest.mark.parametrize("shape", SHAPES)
def test_bounds_and_choices_are_numpys(shape):
    for values in (with_one(odd, shape) for odd in ODD):
        np.testing.assert_array_equal(at_least(values.T, 0.5), np.maximum(values.T, 0.5))
        np.testing.assert_array_equal(at_most(values, 1.0), np.minimum(values, 1.0))
        np.testing.assert_array_equal(
            choose(values < 0, 9, values), np.where(values < 0, 9, values)
        )


@pytest.mark.parametrize("shape", [each for each in SHAPES if 0 not in each])
def test_one_undefined_value_among_many_still_fails(shape):
    for odd, as_value, as_resistance in zip(
        ODD, [np.inf, np.inf, 0, 0, 0, 0], [np.inf, 0, np.inf, np.inf, np.inf, np.inf], strict=True
    ):
        values = with_one(odd, shape)
        with np.errstate(all="ignore"):
            found, used = as_utilisation(values).ravel(), usage(np.ones(()), values).ravel()
        assert (found[-1], used[-1]) == (as_value, as_resistance)
        np.testing.assert_array_equal(found[:-1], values.ravel()[:-1])
        np.testing.assert_array_equal(used[:-1], 1 / values.ravel()[:-1])


def test_steps_on_demand_are_worked_out_once_and_only_when_read():
    calls = []
    steps = OnDemand(lambda: calls.append(1) or {"undefined": np.sqrt(-1.0)})
    assert not calls
    assert list(steps) == ["undefined"] and np.isnan(steps["undefined"]) and calls == [1]
