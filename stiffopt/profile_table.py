"""Profiles as a table that `catalogue.file` reads."""

from collections.abc import Iterable
from dataclasses import astuple

import pandas as pd

from checks.profiles import Profile
from scenarios.tables.headers.columns import PROFILE_TABLE


def profile_table(profiles: Iterable[Profile]) -> pd.DataFrame:
    return pd.DataFrame(map(astuple, profiles), columns=[column.name for column in PROFILE_TABLE])
