import csv

import pytest

from checks.profiles import Profile, from_designation
from checks.sections import with_plating
from scenarios.study.built_in import FAMILIES
from tests.checks.rule_cases import PUBLISHED, section


def test_a_bulb_s_designation_gives_its_total_height():
    bulb = from_designation("HP200x10")
    assert bulb.height == pytest.approx(200)
    assert (bulb.web_height, bulb.flange_width) == pytest.approx((180.26, 37.85), abs=0.005)


def test_the_built_in_bulbs_are_the_rolled_sizes_and_near_their_areas():
    with (PUBLISHED / "bulb-flats.csv").open() as file:
        rolled = {row["name"]: float(row["area_mm2"]) for row in csv.DictReader(file)}
    areas = {bulb.name: bulb.area for bulb in FAMILIES["bulbs"]}
    assert areas == pytest.approx(rolled, rel=0.03)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("l 150×90×10", Profile("L150x90x10", "angle", 140, 10, 90, 10)),
        ("FB150*12", Profile("FB150x12", "flat", 150, 12)),
        ("T300x9 + 240x11", Profile("T300x9+240x11", "tee", 300, 9, 240, 11)),
    ],
)
def test_designations(typed, expected):
    assert from_designation(typed) == expected


@pytest.mark.parametrize("typed", ["", "HP200", "HP200x10x5", "T300x9", "FB0x10", "HP10x5", "X1x1"])
def test_what_is_no_designation_is_refused(typed):
    with pytest.raises(ValueError, match=r"designation|above zero"):
        from_designation(typed)


def test_a_tee_on_a_plate_like_its_flange_is_an_i_beam():
    beam = with_plating(section("T200x10+100x20"), 100.0, 20.0)
    assert (beam.area, beam.to_plate, beam.to_top) == pytest.approx((6000, 110, 120))
    assert beam.inertia == pytest.approx((100 * 240**3 - 90 * 200**3) / 12)
