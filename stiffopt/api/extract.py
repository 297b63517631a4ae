"""stiffopt.extract"""

from collections.abc import Iterable

import pandas as pd

from scenarios.fe.extraction import Extraction, extract_panels
from scenarios.messages import Reading
from scenarios.settings import Settings
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source, load_scenario
from scenarios.study.sources import open_model
from stiffopt.api.result import Out, ResultTable, as_image, result_folder, written
from stiffopt.reports.models.extraction import extraction_summary, found_painting, write_extraction
from stiffopt.reports.models.maps import overview
from stiffopt.reports.models.stresses import plotted, stress_plot


class Extracted(ResultTable):
    """The rows of panels.csv, with `skipped` (the plating that is no panel), `summary`, `files`."""

    skipped: pd.DataFrame
    _found: Extraction
    _settings: Settings

    @property
    def panels(self) -> pd.DataFrame:
        return pd.DataFrame(self)

    def pictures(self) -> Iterable[str]:
        found, settings = self._found, self._settings
        yield as_image(overview(found_painting(found)), "The FE model")
        for panel, case in plotted(found, settings.extract) if settings.extract.plot else ():
            yield as_image(stress_plot(found, panel, case), "The FE model")


def extract(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: Out = None,
) -> Extracted:
    """Find an FE model's panels and their design stresses, as a table that `optimize` takes.

    `source` is a model, a scenario that names one, or "example:module". The other arguments are
    those of `optimize`.
    """
    scenario = load_scenario(source, settings)
    found = extract_panels(open_model(scenario), scenario.settings)
    plotted(found, scenario.settings.extract)  # refuses an unknown name, with or without `out`
    reading = Reading((scenario.file,) if scenario.file else ()) + found.reading
    result = Extracted(found.panels)
    result._found, result._settings, result.skipped = found, scenario.settings, found.skipped
    result.summary = summary = extraction_summary(found, scenario, reading)
    folder = result_folder(out, scenario, reading.files, result.summary)
    result.files = written(folder, write_extraction, found, scenario.settings, summary)
    return result
