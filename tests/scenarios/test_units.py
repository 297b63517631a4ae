import pytest
from pydantic import ValidationError

from scenarios.messages import InputError
from scenarios.settings import Settings
from scenarios.units import length_factor, stress_factor


@pytest.mark.parametrize(("unit", "mm"), [("MM", 1), ("metres", 1000), ("in", 25.4), ("ft", 304.8)])
def test_lengths(unit, mm):
    assert length_factor(unit) == mm


@pytest.mark.parametrize(
    ("unit", "mpa"),
    [
        *((unit, 1) for unit in ("MPa", "N/mm²", "N/mm^2", "n_per_mm2", "MN/m2")),
        ("N/m²", 1e-6),
        ("kN / m2", 1e-3),
        ("kN/cm2", 10),
        ("bar", 0.1),
        ("ksi", 6.894757),
        ("psf", 47.88026e-6),
        ("kgf/cm2", 0.0980665),
    ],
)
def test_stresses(unit, mpa):
    assert stress_factor(unit) == pytest.approx(mpa, rel=1e-6)


def test_unknown_units_and_units_of_the_other_quantity():
    for factor, unit in ((length_factor, "MPa"), (stress_factor, "m"), (stress_factor, "N/mm")):
        with pytest.raises(InputError, match=f"'{unit}' is not a unit of"):
            factor(unit)
    with pytest.raises(ValidationError, match="not a unit of length"):
        Settings.model_validate({"input": {"thickness_unit": "Pa"}})
