"""Published calculations, line by line."""

from dataclasses import replace

import pytest

from checks.dnv import DnvRpC201
from checks.dnv.torsion import torsional_stiffness, torsional_strength
from checks.profiles import Profile
from checks.quantities import labelled
from checks.steel import Steel
from tests.checks.rule_cases import assessed, plate, section, stresses

# Veltenaar 2022, appendix G: panels 1 and 7. Its W_ep, and so M_p, is to the plate's face.
APPENDIX_G = {
    "s_e": (302.24, 316.33),
    "A_e": (4988.46, 4173.64),
    "z_p": (63.90, 39.36),
    "z_t": (140.10, 124.64),
    "I_e": (29_463.46e3, 14_186.64e3),
    "W_es": (210_302.8, 113_816.73),
    "I_s": (37_585.40e3, 17_426.23e3),
    "τcrl": (128.51, 98.83),
    "N_Sd": (165_696.75, 166_192.92),
    "k_c": (68.97, 44.25),
    "q_Sd": (22.92, 19.82),
    "f_ET": (236.38, 241.20),
    "f_T": (181.96, 184.92),
    "l_k": (5792.05, 2943.97),
    "f_E": (364.90, 812.86),
    "f_kp": (205.17, 278.20),
    "f_ks": (131.44, 157.31),
    "τcrs": (238.75, 478.01),
    "τRd": (111.75, 85.94),
    "N_Rd": (1_539_915.07, 1_288_384.57),
    "N_ks,Rd": (570_161.19, 570_918.44),
    "N_kp,Rd": (889_986.57, 1_009_660.64),
    "M_s1,Rd": (38_206_925, 24_573_864),
    "M_s2,Rd": (33_831_198, 19_078_824),
    "M_st,Rd": (64_919_561, 35_134_729),
    "N_E": (1_820_279.89, 3_392_603.99),
    "M1": (68_771_928.8, 14_867_576.7),
}


def first_values(assessment):
    """By symbol; of a repeated one, the first."""
    steps = reversed(list(assessment.steps.values()))
    return {label.symbol: float(value) for step in steps for label, value in labelled(step)}


def thesis_bulb(height, web):
    flange = height / 9.2 - 2
    return Profile("bulb", "bulb", height - flange, web, web + (height - flange) / 6.7 + 2, flange)


@pytest.mark.parametrize(
    ("column", "span", "count", "bulb", "unity", "digit"),
    [(0, 6000, 6, (200, 10), 2.166, 1e-3), (1, 3000, 5, (160, 8), 0.98593, 1e-5)],
)
def test_veltenaar_appendix_g(column, span, count, bulb, unity, digit):
    field = replace(plate(5000 / (count + 1), span, 8), steel=Steel(given_shear_modulus=63_000))
    result = DnvRpC201(ends="continuous").stiffened(
        field, section(thesis_bulb(*bulb)), stresses(20, 20, 50, 0.0021)
    )
    found = first_values(result)
    for symbol, printed in APPENDIX_G.items():
        assert found[symbol] == pytest.approx(printed[column], abs=0.0051, rel=1e-6), symbol
    assert result.worst == pytest.approx(unity, abs=digit / 2)


def test_effective_width_of_a_public_calculation_sheet():
    field = plate(1000, 4000, 20, 300, modulus=200_000.0)
    result = assessed(field, stresses(180, 50, p=0.1508), "HP300x11")
    assert first_values(result)["s_e"] == pytest.approx(756.41, abs=0.005)


def test_torsional_strength_of_the_digitalmodel_validation_note():
    # The note takes l_T = 3500 on a span of 2230, which a whole check never does.
    field, stress = plate(700, 2230, 12, 234.6, modulus=210_105.0), stresses(15.73, 48.58, 0.95)
    stiffness = torsional_stiffness(
        field, section("T600x10+200x20"), stress.sigma_x, stress.sigma_y1, stress.tau
    )
    found = torsional_strength(stiffness.twisting, stiffness.warping, 3500.0, field.yield_stress)
    # One unit in its last digit: the scalar referee also gives 215.66.
    assert found.strength == pytest.approx(215.6, abs=0.1)
