"""Plates, profiles and stresses for the tests of the rule sets."""

import csv
from pathlib import Path

import numpy as np

from checks.arrays import floats
from checks.profiles import Profile, from_designation
from checks.protocol import Plate, Stresses
from checks.sections import Section
from checks.steel import Steel
from scenarios.settings.sections.rules import Rules
from scenarios.study.rule_sets import build_rule_set

PUBLISHED = Path(__file__).parent / "published"


def published(name):
    with (PUBLISHED / name).open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    text = ("panel", "load_case", "load", "stiffener")
    return [
        {key: cell if key in text else float(cell) for key, cell in row.items()} for row in rows
    ]


def plate(s=700, span=3000, t=12, fy=355, fys=None, modulus=210_000.0, width=5000, bays=1):
    sizes = (s, span, t, width, bays * span, fy, fy if fys is None else fys)
    return Plate(*map(floats, sizes), Steel(modulus))


def stresses(x=0, y=0, tau=0, p=0, x2=None, y2=None, relief=1):
    x, y = floats(x), floats(y)
    x2, y2 = x if x2 is None else floats(x2), y if y2 is None else floats(y2)
    unrelieved = x / relief
    edges = unrelieved, unrelieved if x2 is x else x2 / relief
    return Stresses(x, x, x2, y, y2, floats(tau), floats(p), *edges)


def section(name):
    return Section.of([name if isinstance(name, Profile) else from_designation(name)])[0]


def assessed(field, stress, profile=None, **settings):
    rules = build_rule_set(Rules(**settings))
    with np.errstate(all="ignore"):
        if profile is None:
            return rules.bare_plate(field, stress)
        return rules.stiffened(field, section(profile), stress)


def checks(field, stress, profile=None, **settings):
    """Every column, advisory ones too."""
    result = assessed(field, stress, profile, **settings)
    columns = {**result.utilisations, **result.advisory}
    return {name: value if np.ndim(value) else float(value) for name, value in columns.items()}


def smith_panel(row):
    """The plate, the stresses at collapse and the tee of one of Smith's tests."""
    field = plate(
        row["spacing_mm"],
        row["span_mm"],
        row["thickness_mm"],
        row["plate_yield_mpa"],
        row["stiffener_yield_mpa"],
        206_000.0,
    )
    sizes = ("web_height_mm", "web_thickness_mm", "flange_width_mm", "flange_thickness_mm")
    tee = Profile(row["panel"], "tee", *(row[size] for size in sizes))
    return field, stresses(row["collapse_sigma_x_mpa"], p=row["pressure_mpa"]), tee
