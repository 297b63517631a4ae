"""stiffopt.trade"""

from collections.abc import Iterable

import pandas as pd

from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.study import Study, load_study
from stiffopt.api.designed import Designed, designed
from stiffopt.api.result import Out, ResultTable, as_image, result_folder, written
from stiffopt.reports.drawing.figures import as_png
from stiffopt.reports.trade import points_to_write, with_files, write_trade
from stiffopt.reports.trade.changed_plates import panel_table
from stiffopt.reports.trade.plots import coupled_figure, front_figure
from stiffopt.reports.trade.summary import trade_summary
from stiffopt.studies.running import Progress, start_run
from stiffopt.studies.trade import Trading, run_trade


class Traded(ResultTable):
    """The rows of front.csv, with the tables `labour`, `yard` and `coupled`, `summary` and `files`.

    Points are numbered through all the tables, and each has its `layouts`, `panels` and `design`.
    """

    labour: pd.DataFrame
    yard: pd.DataFrame
    coupled: pd.DataFrame
    _trading: Trading

    @property
    def front(self) -> pd.DataFrame:
        return pd.DataFrame(self)

    def layouts(self, point: int) -> pd.DataFrame:
        """A row per panel, as `check` reads it."""
        return self._trading.points.layouts(int(point))

    def design(self, point: int, *, out: Out = None) -> Designed:
        """The point as `optimize` would report it."""
        points = self._trading.points
        return designed(points.design(int(point)), "trade", out, points.scope.runner)

    def panels(self, point: int) -> pd.DataFrame:
        """The panel table with this point's plates. Its cases are combined and scaled already."""
        return panel_table(self._trading.points.panels(int(point)))

    def pictures(self) -> Iterable[str]:
        drawers = [front_figure, *[coupled_figure] * bool(len(self.coupled))]
        for draw in drawers:
            yield as_image(as_png(draw(self._trading)), "A front")


def trade(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: Out = None,
    progress: Progress | None = None,
) -> Traded:
    """The weld-against-mass front of the whole structure, and what the `trade.*` settings add.

    The arguments are those of `optimize`.
    """
    return trade_study(load_study(source, settings), out, progress)


def trade_study(study: Study, out: Out, progress: Progress | None = None) -> Traded:
    trading = run_trade(study, start_run(study.settings.search.workers, progress))
    points = set() if out is None else points_to_write(trading)
    result = Traded(with_files(trading.front, points))
    result._trading, result.summary, result.labour = trading, trade_summary(trading), trading.labour
    result.yard, result.coupled = (with_files(t, points) for t in (trading.yard, trading.coupled))
    folder = result_folder(
        out, study.scenario, trading.points.scope.study.reading.files, result.summary
    )
    result.files = written(folder, write_trade, trading, points, result.summary)
    return result
