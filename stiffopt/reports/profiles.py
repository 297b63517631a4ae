"""Profiles as a table that `catalogue.file` reads."""

from collections.abc import Iterable
from dataclasses import astuple

import numpy as np
import pandas as pd

from checks.profiles import Profile
from checks.sections import Section
from checks.steel import DENSITY_KG_MM3
from scenarios.settings import Settings
from scenarios.study.built_in import FAMILIES
from scenarios.study.catalogue import Choices
from scenarios.study.rule_sets import build_rule_set
from scenarios.tables.headers.columns import PROFILE_TABLE


def profile_table(profiles: Iterable[Profile]) -> pd.DataFrame:
    return pd.DataFrame(map(astuple, profiles), columns=[column.name for column in PROFILE_TABLE])


def catalogue_table(choices: Choices, settings: Settings) -> pd.DataFrame:
    """The built-in profiles and the chosen ones."""
    built_in = [profile for family in FAMILIES.values() for profile in family]
    every = (*built_in, *choices.book.own, *choices.stiffeners, *choices.stringers)
    profiles = list({profile.name: profile for profile in every}.values())
    section = Section.of(profiles)
    roles = {"stiffener": choices.stiffeners, "stringer": choices.stringers}
    grade = np.array(settings.material.yield_mpa)
    with np.errstate(all="ignore"):
        proportions_ok = build_rule_set(settings.rules).well_proportioned(section, grade)
    return profile_table(profiles).assign(
        area_mm2=section.area,
        mass_kg_per_m=section.area * 1000 * DENSITY_KG_MM3,
        used_as=[
            ", ".join(role for role, chosen in roles.items() if profile in chosen)
            for profile in profiles
        ],
        proportions_ok=proportions_ok,
    )
