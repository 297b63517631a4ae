"""stiffopt.catalogue"""

from pathlib import Path

import pandas as pd

from scenarios.settings.overrides import Overrides, assignments_in, merged
from scenarios.settings.validation import validate
from scenarios.study.catalogue import load_catalogue
from stiffopt.api.result import Out, written
from stiffopt.output import ResultFolder
from stiffopt.output.folder import Written
from stiffopt.reports.profiles import catalogue_table


def catalogue(settings: Overrides | None = None, *, out: Out = None) -> pd.DataFrame:
    """The built-in profiles and any that `settings` add, in the columns of `catalogue.file`."""
    return listed(settings, out)[0]


def listed(settings: Overrides | None, out: Out) -> tuple[pd.DataFrame, Written]:
    resolved = validate(merged({}, assignments_in(settings or {})), lambda key: "--set")
    choices = load_catalogue(resolved, Path())
    table = catalogue_table(choices, resolved)
    folder = None if out is None else ResultFolder(Path(out), choices.reading.files)
    return table, written(folder, ResultFolder.write_csv, "catalogue.csv", table)
