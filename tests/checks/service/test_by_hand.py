"""The service checks against classical solutions, and what the search relies on."""

import numpy as np
import pytest
from pytest import approx

from checks.joints import CutOuts, IntermittentFillets
from checks.quantities import labelled
from checks.service import Patch, ServiceChecks
from checks.service.patch import strip_moments
from tests.checks.rule_cases import plate, section, stresses
from tests.checks.test_every_rule_set import SECTIONS, STRINGER, random_cases

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
D10 = 210_000 * 10**3 / (12 * (1 - 0.3**2))
EULER = np.pi**2 * D10 / (10 * 1000**2)  # of a plate 1,000 wide and 10 thick


def bare(length, stress, **limits):
    found = ServiceChecks(**limits).bare_plate(plate(1000, length, 10), stress)
    return {name: float(value) for name, value in found.utilisations.items()}


@pytest.mark.parametrize(
    ("aspect", "factor"), [(1, 0.00406), (1.5, 0.00772), (2, 0.01013), (3, 0.01223), (500, 0.01302)]
)
def test_a_small_deflection_is_timoshenko_s(aspect, factor):
    found = bare(1000 * aspect, stresses(p=-1e-5), plate_deflection=1000)
    assert found["plate_deflection"] == approx(factor * 1e-5 * 1000**4 / D10, rel=1e-3)


def test_buckling_is_the_least_of_all_navier_s_modes():
    random = np.random.default_rng(1)
    m, n = np.meshgrid(np.arange(1, 40), np.arange(1, 5))
    for aspect, x, y in random.uniform((1, 0, 0), (8, 100, 25), (200, 3)):
        u = (m / aspect) ** 2
        expected = ((x * u + y * n * n) / (EULER * (u + n * n) ** 2)).max()
        found = bare(1000 * aspect, stresses(x, y), no_buckling=True)
        assert found["service_buckling"] == approx(expected)
    in_shear = bare(1000, stresses(-50, 0, 9.34 * EULER), no_buckling=True)
    assert in_shear["service_buckling"] == approx(1)


def test_carried_mass_and_compression_lower_the_frequency():
    def frequency(stress, **more):
        return 1 / bare(2000, stress, min_frequency=1, **more)["frequency"]

    alone = np.pi / 2 * (1 + 1 / 4) * np.sqrt(D10 / 1000 / 78.5)  # in SI units
    assert frequency(stresses()) == approx(alone)
    assert frequency(stresses(), carried_kg_m2=3 * 78.5) == approx(alone / 2)
    assert frequency(stresses(), corrosion=(2, 0)) == approx(alone * (10 / 12) ** 0.5)
    assert frequency(stresses(3 * EULER)) == approx(alone / 2)
    assert frequency(stresses(4.1 * EULER)) == 0


@pytest.mark.parametrize("sides", [(100, 100), (400, 150), (150, 400), (900, 300)])
def test_the_moments_under_a_patch_are_navier_s(sides):
    width, length, (u, v) = 1000, 9000, sides
    a, b = np.meshgrid(np.arange(1, 400, 2) * np.pi / width, np.arange(1, 3600, 2) * np.pi / length)
    load = 16 * np.sin(a * u / 2) * np.sin(b * v / 2) / (width * length * a * b * u * v)
    expected = [
        (load * (c * c + 0.3 * d * d) / (a * a + b * b) ** 2).sum() for c, d in ((a, b), (b, a))
    ]
    assert strip_moments(np.array(1000.0), u, v, 0.3) == approx(expected, rel=2e-3)


def test_a_patch_that_covers_a_field_is_a_pressure():
    # 0.01 MPa bends the strip by p b²/8 across and 0.3 of that along.
    stress = 6 * 0.01 * 1000**2 / 8 / 10**2 * (1 - 0.3 + 0.09) ** 0.5
    wide = Patch(0.01 * 5000**2, (5000, 5000))
    assert bare(9000, stresses(40), patch=wide)["patch_plate"] == approx(
        (stress + 40) / 355, rel=3e-3
    )


def test_a_patch_stands_at_mid_span_of_one_stiffener():
    # FB200x20 on 500 × 10: the axis is 46.67 above the plate's middle, and I = 37.875e6.
    for ends in ("sniped", "continuous"):
        rules = ServiceChecks(ends, patch=Patch(20_000, (100, 100)))
        found = rules.stiffened(plate(500, 4000, 10), section("FB200x20"), stresses())
        expected = 20_000 * 4000 / 4 * (205 - 46.667) / 37.875e6
        assert found.utilisations["patch_stiffener"] == approx(expected / 355, rel=1e-3)


def test_fillets_carry_the_shear_flow():
    # The same section under 0.05 MPa: V = 50 kN, S = 5,000 × 46.67, a = 0.43 × 0.8815 × 20.
    flow, pull = 50_000 * 5000 * 46.667 / 37.875e6, 0.05 * 500
    resistance = 2 * 7.581 * 0.3 * 355 / 3**0.5 / 1.15
    found = IntermittentFillets(0.3).stiffened(
        plate(500, 4000, 10), section("FB200x20"), stresses(p=0.05)
    )
    assert found.utilisations["stiffener_weld"] == approx(
        np.hypot(flow, pull) / resistance, rel=1e-3
    )


@pytest.mark.parametrize(("stringer", "used"), [("T200x8+100x10", 2), ("T400x12+200x16", 1)])
def test_a_cut_out_takes_the_gross_stiffener(stringer, used):
    for loss in (0, 2):
        members = (section(name).thinned(loss) for name in ("HP200x10", stringer))
        found = CutOuts(0.5, loss).stringer(plate(), *members, stresses())
        assert found.utilisations["stringer_cut_out"] == used


@pytest.mark.parametrize("ends", ["sniped", "continuous"])
@pytest.mark.parametrize("loss", [0, 7])
def test_no_value_is_undefined_or_unlabelled_even_where_rust_leaves_no_web(ends, loss):
    field, stress = random_cases(2000)
    service = ServiceChecks(ends, 150, 250, 250, True, 8, Patch(1e4, (100, 200)))
    stiffeners = SECTIONS.thinned(loss)[:, None]
    for rules in (service, IntermittentFillets(0.4, ends), CutOuts(0.5)):
        results = (
            rules.bare_plate(field, stress),
            rules.stiffened(field, stiffeners, stress),
            rules.stringer(field, stiffeners, STRINGER, stress),
        )
        assert {name for each in results for name in each.utilisations} == set(rules.clauses)
        for each in results:
            assert all((values >= 0).all() for values in each.utilisations.values())
            assert all(list(labelled(step)) for step in each.steps.values())
