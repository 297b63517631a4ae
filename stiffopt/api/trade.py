"""stiffopt.trade"""

import os
from collections.abc import Iterable
from pathlib import Path

import pandas as pd

from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source
from scenarios.study import Study, load_study
from stiffopt.drawing.figures import as_png
from stiffopt.output import ResultFolder
from stiffopt.result_table import ResultTable, as_image
from stiffopt.running import Progress, make_runner
from stiffopt.trading.changed_plates import panel_table
from stiffopt.trading.files import points_to_write, with_files, write_trade
from stiffopt.trading.plots import coupled_figure, front_figure
from stiffopt.trading.studies import Trading, run_trade
from stiffopt.trading.summary import trade_summary


class Traded(ResultTable):
    """The rows of front.csv, with the tables `labour`, `yard` and `coupled`, `summary` and `files`.

    Points are numbered through all the tables, and each has its `layouts` and its `panels`.
    """

    _metadata = [*ResultTable._metadata, "labour", "yard", "coupled", "_trading"]  # noqa: RUF012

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

    def panels(self, point: int) -> pd.DataFrame:
        """The panel table with this point's plates. Its cases are combined and scaled already."""
        points = self._trading.points
        corrosion = points.scope.study.settings.plate.corrosion_mm
        return panel_table(points.panels(int(point)), corrosion)

    def pictures(self) -> Iterable[str]:
        drawers = [front_figure, *[coupled_figure] * bool(len(self.coupled))]
        for draw in drawers:
            yield as_image(as_png(draw(self._trading)), "A front")


def trade(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Traded:
    """The weld-against-mass front of the whole structure, and what the `trade.*` settings add.

    The arguments are those of `optimize`.
    """
    return trade_study(load_study(source, settings), out, progress)


def trade_study(
    study: Study, out: str | os.PathLike[str] | None, progress: Progress | None = None
) -> Traded:
    trading = run_trade(study, make_runner(study.settings.search.workers, progress))
    written = set() if out is None else points_to_write(trading)
    result = Traded(with_files(trading.front, written))
    result._trading, result.summary, result.files = trading, trade_summary(trading), []
    result.labour, result.yard = trading.labour, with_files(trading.yard, written)
    result.coupled = with_files(trading.coupled, written)
    if out is not None:
        with ResultFolder(Path(out), trading.points.scope.study.reading.files) as folder:
            write_trade(folder, trading, written, result.summary)
        result.files = folder.written
    return result
