"""stiffopt.catalogue"""

import os
from pathlib import Path

import numpy as np
import pandas as pd

from checks.sections import Section
from checks.steel import DENSITY_KG_MM3
from scenarios.settings.overrides import Overrides, assignments_in, merged
from scenarios.settings.validation import validate
from scenarios.study.built_in import FAMILIES
from scenarios.study.catalogue import load_catalogue
from scenarios.study.rule_sets import build_rule_set
from stiffopt.output import ResultFolder
from stiffopt.profile_table import profile_table


def catalogue(
    settings: Overrides | None = None, *, out: str | os.PathLike[str] | None = None
) -> pd.DataFrame:
    """The built-in profiles and any that `settings` add, in the columns of `catalogue.file`."""
    resolved = validate(merged({}, assignments_in(settings or {})), lambda key: "--set")
    choices = load_catalogue(resolved, Path())
    built_in = [profile for family in FAMILIES.values() for profile in family]
    every = (*built_in, *choices.book.own, *choices.stiffeners, *choices.stringers)
    profiles = list({profile.name: profile for profile in every}.values())
    section = Section.of(profiles)
    roles = {"stiffener": choices.stiffeners, "stringer": choices.stringers}
    grade = np.array(resolved.material.yield_mpa)
    with np.errstate(all="ignore"):
        proportions_ok = build_rule_set(resolved.rules).well_proportioned(section, grade)
    table = profile_table(profiles).assign(
        area_mm2=section.area,
        mass_kg_per_m=section.area * 1000 * DENSITY_KG_MM3,
        used_as=[
            ", ".join(role for role, chosen in roles.items() if profile in chosen)
            for profile in profiles
        ],
        proportions_ok=proportions_ok,
    )
    if out is not None:
        with ResultFolder(Path(out), choices.reading.files) as folder:
            folder.write_csv("catalogue.csv", table)
    return table
