"""What the search and the calculation sheet rely on, for every rule set."""

from dataclasses import fields, replace

import numpy as np
import pytest
from pytest import approx

from checks.combined import merged
from checks.profiles import from_designation
from checks.quantities import labelled
from checks.sections import Section
from scenarios.settings.sections.rules import Rules
from scenarios.study.rule_sets import build_rule_set
from tests.checks.rule_cases import assessed, checks, plate, section, stresses

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
SETTINGS = [
    {"code": "abs"},
    {"code": "abs", "ends": "continuous", "allow_plate_buckling": False},
    {"code": "isc-cfm"},
    {"code": "isc-cfm", "ends": "continuous", "pressure_side": "plate", "isc_method": "B"},
    {"code": "isc-cfm", "isc_thickness_deduction_mm": 1.0, "isc_poisson_correction": True},
    {"code": "paik"},
    {"code": ["dnv-rp-c201", "abs", "isc-cfm", "paik"], "deck_check": True},
]
every = pytest.mark.parametrize("settings", SETTINGS, ids=lambda s: " ".join(map(str, s.values())))
NAMES = ["FB60x6", "FB200x14", "HP120x7", "HP300x12", "L150x90x10", "T300x9+240x11"]
SECTIONS = Section.of([from_designation(name) for name in NAMES])
STRINGER = section("T500x16+250x20")


def random_cases(count):
    """Wide enough to hold spacings above the span, tension, zeros and hopeless overloads."""
    random = np.random.default_rng(4)
    sizes = random.uniform((300, 400, 5, 235, 235), (2500, 8000, 40, 460, 460), (count, 5)).T

    def loads(scale):
        return random.normal(0.3, 1, count) * scale * random.choice([0, 0.2, 1, 4], count)

    x, y = loads(60), loads(30)
    x2, y2 = x - np.abs(loads(60)), y - np.abs(loads(30))
    stress = stresses(x, y, np.abs(loads(40)), loads(0.02), x2, y2, random.uniform(0.6, 1, count))
    return plate(*sizes, width=np.full(count, 6000.0)), stress


def element(batch, index):
    arrays = [each.name for each in fields(batch) if each.name not in ("steel", "form")]
    return replace(batch, **{name: getattr(batch, name)[index] for name in arrays})


def all_parts(rules, field, stiffener, stress):
    return [
        rules.bare_plate(field, stress),
        rules.stiffened(field, stiffener, stress),
        rules.stringer(field, stiffener, STRINGER, stress),
    ]


@every
def test_no_result_depends_on_the_rest_of_the_batch(settings):
    rules, (field, stress) = build_rule_set(Rules(**settings)), random_cases(50)
    together = all_parts(rules, field, SECTIONS[:, None], stress)
    for row in range(50):
        profile = row % len(NAMES)
        alone = all_parts(rules, element(field, row), SECTIONS[profile], element(stress, row))
        for one, many in zip(alone, together, strict=True):
            for name, value in {**one.utilisations, **one.advisory}.items():
                column = np.broadcast_to({**many.utilisations, **many.advisory}[name], (6, 50))
                assert column[profile, row] == approx(value, rel=1e-11), name


@every
def test_results_are_named_labelled_and_never_nan(settings):
    rules, (field, stress) = build_rule_set(Rules(**settings)), random_cases(4000)
    bare, stiffened, stringer = parts = all_parts(rules, field, SECTIONS[:, None], stress)
    found = [item for part in parts for item in {**part.utilisations, **part.advisory}.items()]
    assert {name for name, _ in found} == set(rules.clauses)
    assert all(np.all(value >= 0) for _, value in found)
    assert not stiffened.utilisations.keys() & stringer.utilisations.keys()
    assert (bare.worst.shape, stiffened.worst.shape) == ((4000,), (6, 4000))
    assert 0.1 < np.mean(stiffened.worst <= 1) < 0.9
    assert all(list(labelled(step)) for part in parts for step in part.steps.values())
    assert "section 8" in " ".join(rules.notices)


@every
def test_each_utilisation_stands_in_a_step(settings):
    rules, (field, stress) = build_rule_set(Rules(**settings)), random_cases(50)
    for part in all_parts(rules, field, SECTIONS[3], stress):
        values = [value for step in part.steps.values() for _, value in labelled(step)]
        for name, used in part.utilisations.items():
            shown = sum(np.isclose(value, used) for value in values)
            assert np.all((shown > 0) | (used == 0) | np.isinf(used)), name


@every
@pytest.mark.parametrize("zero", [0.0, -0.0])
def test_an_unloaded_panel_passes(settings, zero):
    assert assessed(plate(), stresses(zero, zero, 0, zero), "HP200x10", **settings).worst < 1


@every
@pytest.mark.parametrize("profile", [None, "T300x9+240x11"])
@pytest.mark.parametrize(
    "stress",
    [
        stresses(-360),
        stresses(y=-360),
        stresses(-210, 0, 170),
        stresses(5, x2=-360),
        stresses(y=5, y2=-360),
        stresses(360),
        stresses(tau=206),
        stresses(p=-30),
    ],
)
def test_yield_never_passes_however_stocky_the_plate(settings, profile, stress):
    assert assessed(plate(300, 900, 40), stress, profile, **settings).worst > 1


@every
@pytest.mark.parametrize("side", ["plate", "stiffener", "both"])
def test_a_stiffener_that_yields_under_pressure_fails(settings, side):
    settings = {**settings, "pressure_side": side}
    for field, stress in (
        (plate(500, 4000, 30), stresses(p=0.1)),  # in bending: W is about 1e5
        (plate(500, 300, 40), stresses(p=3)),  # in shear
    ):
        assert assessed(field, stress, "HP140x7", **settings).worst > 1


@pytest.mark.parametrize("code", ["dnv-rp-c201", "abs", "isc-cfm", "paik"])
def test_tension_adds_to_the_stiffener_s_bending(code):
    unfactored = {"allowable_factor": 1.0, "material_factor": 1.0}

    def found(fy=355, **stress):
        case = plate(400, 6000, 20, fy, 355), stresses(**stress), "T200x10+100x10"
        return checks(*case, code=code, ends="continuous", **unfactored)["stiffener_stress"]

    bending = 0.05 * 400 * 6000**2 / 12 / 333_400  # I/z at the flange, with the full 400 × 20
    assert found(p=-0.05) == approx(bending / 355, rel=1e-3)
    assert found(x=-250, p=0.05) == approx((250 + bending) / 355, rel=1e-3)
    assert found(fy=235, x=-215, p=0.03) > 1 > found(x=-215, p=0.03)  # the weaker plate yields


@pytest.mark.parametrize("code", ["abs", "isc-cfm", "paik"])
def test_at_a_sniped_end_the_plate_yields_under_the_whole_force(code):
    case = plate(300, 900, 40), stresses(-240, relief=0.6), "T300x9+240x11"
    assert checks(*case, code=code, ends="continuous")["yield"] < 1
    assert checks(*case, code=code, ends="sniped")["yield"] > 1


@pytest.mark.parametrize(
    ("code", "name"),
    [("abs", "buckling"), ("abs", "ultimate"), ("isc-cfm", "plate"), ("paik", "elastic_buckling")],
)
def test_a_field_wider_than_long_is_the_turned_bare_plate(code, name):
    wide = plate(2000, 800), stresses(30, 70, 20, x2=-10, y2=40), "L150x90x10"
    turned = plate(800, 2000), stresses(70, 30, 20, x2=40, y2=-10)
    found = checks(*wide, code=code, ends="continuous")[name]
    assert found == approx(checks(*turned, code=code)[name])


def test_a_list_gives_each_code_s_own_checks_under_its_label():
    case = plate(), stresses(80, 20, 40, 0.02), "HP200x10"
    labels = {"dnv-rp-c201": "dnv", "abs": "abs", "isc-cfm": "isc"}
    expected = {
        f"{label}_{name}": value
        for code, label in labels.items()
        for name, value in checks(*case, code=code).items()
    }
    together = assessed(*case, code=list(labels))
    assert {**together.utilisations, **together.advisory} == expected
    assert list(together.advisory) == ["abs_buckling", "isc_slenderness_limit"]
    assert together.worst == max(assessed(*case, code=code).worst for code in labels)


def test_one_check_cannot_hide_another_of_the_same_name():
    result = assessed(plate(), stresses(10))
    with pytest.raises(ValueError, match="same name"):
        merged(result, result)


@pytest.mark.parametrize(("code", "factor"), [("abs", 1.25), ("isc-cfm", 1.15), ("paik", 1.15)])
def test_stringers_are_sized_by_dnv(code, factor):
    case = plate(), section("HP200x10"), STRINGER, stresses(50, 20, 30, 0.02)
    found = build_rule_set(Rules(code=code)).stringer(*case)
    dnv = build_rule_set(Rules(material_factor=factor)).stringer(*case)
    assert found.utilisations.items() >= dnv.utilisations.items()
    assert all(f"DNV-RP-C201: {heading}" in found.steps for heading in dnv.steps)


@every
@pytest.mark.parametrize("profile", [None, "HP200x10"])
@pytest.mark.parametrize("name", ["x", "y", "tau", "p"])
def test_an_undefined_load_fails(settings, profile, name):
    stress = stresses(**{"x": 20, "y": 5, "tau": 10, "p": 0.001, name: np.nan})
    assert assessed(plate(), stress, profile, **settings).worst == np.inf


@every
def test_what_passes_also_passes_under_less_load(settings):
    rules, (field, stress) = build_rule_set(Rules(**settings)), random_cases(3000)
    # With two grades, ABS's mean yield stress (eq. 3.39) can rise as the plate buckles.
    field = replace(field, stiffener_yield=field.yield_stress)
    in_plane = [each.name for each in fields(stress) if each.name not in ("pressure", "relief")]
    passed = [part.worst <= 1 for part in all_parts(rules, field, SECTIONS[:, None], stress)[:2]]
    for share in (0.9, 0.5, 0.1):
        less = replace(stress, **{name: share * getattr(stress, name) for name in in_plane})
        parts = all_parts(rules, field, SECTIONS[:, None], less)[:2]
        for before, part in zip(passed, parts, strict=True):
            assert np.all(part.worst[before] <= 1)
