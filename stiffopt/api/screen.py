"""stiffopt.screen"""

from collections.abc import Iterable

from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source, load_scenario
from stiffopt.api.result import Out, ResultTable, as_image, result_folder, written
from stiffopt.reports.models.maps import overview
from stiffopt.reports.models.screening import (
    screened_painting,
    screening_summary,
    screening_table,
    write_screening,
)
from stiffopt.studies.running import Progress, start_run
from stiffopt.studies.screening import ScreenedModel, screen_model


class Screened(ResultTable):
    """The rows of screening.csv, with `summary` and `files`."""

    _screened: ScreenedModel

    def pictures(self) -> Iterable[str]:
        return [as_image(overview(screened_painting(self._screened)), "The FE model")]


def screen(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: Out = None,
    progress: Progress | None = None,
) -> Screened:
    """Try `screen.sizes` on every element of an FE model, and find the largest that passes.

    `source` is a model, a scenario that names one, or "example:module". The other arguments are
    those of `optimize`.
    """
    scenario = load_scenario(source, settings)
    screened = screen_model(scenario, start_run(scenario.settings.search.workers, progress))
    table, inputs = screening_table(screened), screened.study.reading.files
    result = Screened(table)
    result._screened, result.summary = screened, screening_summary(screened, table)
    folder = result_folder(out, scenario, inputs, result.summary)
    result.files = written(folder, write_screening, screened, table, result.summary)
    return result
