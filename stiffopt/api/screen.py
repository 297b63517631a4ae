"""stiffopt.screen"""

import os
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import pandas as pd

from optimizer.screening import Screening, screen_sizes
from scenarios.fe.extraction.elements import element_table
from scenarios.fe.model import FeModel
from scenarios.fe.panels import Structure, find_panels
from scenarios.fe.panels.fields import REASONS
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Source, load_scenario
from scenarios.study import Study, study_of
from scenarios.study.loads import apply_loads
from scenarios.study.sources import PanelSource, open_model, remaining_settings
from stiffopt.drawing.figures import as_png
from stiffopt.fe_views.files import undrawn_notices, write_maps
from stiffopt.fe_views.maps import Painting, overview
from stiffopt.fe_views.paintings import screened_painting
from stiffopt.fe_views.vtu import write_vtu
from stiffopt.output import ResultFolder
from stiffopt.result_table import ResultTable, as_image
from stiffopt.running import Progress, make_runner
from stiffopt.summary import provenance

_SCOPE = (
    "No stiffener is checked. Each element's stress is taken as uniform over a whole, flat plate"
    " that is supported on four sides."
)


class Screened(ResultTable):
    """The rows of screening.csv, with `summary` and `files`."""

    _metadata = [*ResultTable._metadata, "_painting"]  # noqa: RUF012

    _painting: Painting

    def pictures(self) -> Iterable[str]:
        return [as_image(as_png(overview(self._painting)), "The FE model")]


def screen(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Screened:
    """Try `screen.sizes` on every element of an FE model, and find the largest that passes.

    `source` is a model, a scenario that names one, or "example:module". The other arguments are
    those of `optimize`.
    """
    scenario = load_scenario(source, settings)
    model, asked = open_model(scenario), scenario.settings.screen
    structure = find_panels(model, scenario.settings.extract)
    elements = element_table(model, structure, scenario.settings)
    study = study_of(
        scenario, PanelSource(apply_loads(elements, remaining_settings(scenario.settings)))
    )
    runner = make_runner(study.settings.search.workers, progress)
    screening = screen_sizes(study.problem, asked.sides, asked.orientation == "both", runner)

    table = _table(model, structure, study, screening)
    result = Screened(table)
    result._painting = screened_painting(structure, asked.names, screening.largest)
    area = np.bincount(screening.largest + 1, structure.shells.area, len(asked.names) + 1) / 1e6
    result.files = []
    result.summary = provenance(study, "screen") | {
        "elements": len(table),
        "elements_without_size": int((screening.largest < 0).sum()),
        "m2_by_largest_size": dict(
            zip(["none", *asked.names], area.round(4).tolist(), strict=True)
        ),
        "notices": [*study.problem.rules.notices, _SCOPE, *_notices(table, structure)],
    }
    if out is not None:
        with ResultFolder(Path(out), study.reading.files) as folder:
            folder.retire("screened")
            folder.write_csv("screening.csv", table)
            numbers = table.filter(regex="^(element|thickness|largest_.*_mm|utilisation)")
            values = {str(name): column.fillna(0).to_numpy() for name, column in numbers.items()}
            write_vtu(folder.path("screening.vtu"), model, values)
            write_maps(folder, "screening.png", "screened", result._painting)
            folder.write_json("screened/summary.json", result.summary)
        result.files = folder.written
    return result


def _table(model: FeModel, structure: Structure, study: Study, found: Screening) -> pd.DataFrame:
    panels, asked = study.panels, study.settings.screen
    rows, case = np.arange(len(panels)), found.governing_case
    names = np.array([*asked.names, ""], dtype=object)
    sides = np.array([*asked.sides, (np.nan, np.nan)])[found.largest]
    pieces = [(panel.name, "") for panel in structure.panels]
    pieces += [(piece.name, piece.field.reason) for piece in structure.skipped]
    piece, reason = np.array(pieces, dtype=object)[structure.piece_of].T
    centre = structure.shells.centre.round(1) + 0.0
    columns = {
        "element": model.shell_ids,
        "status": np.where(found.largest < 0, "no-size", "ok"),
        "largest_size": names[found.largest],
        "largest_length_mm": sides[:, 0],
        "largest_width_mm": sides[:, 1],
        "group": panels.group,
        "panel": piece,
        "note": reason,
        "thickness_mm": panels.thickness,
        **{f"centre_{axis}_mm": centre[:, k] for k, axis in enumerate("xyz")},
        "governing_size": names[found.governing_size],
        "governing_check": found.governing_check,
        "governing_case": panels.case_name(rows, case),
    }
    for stress in ("sigma_x", "sigma_y", "tau", "pressure"):
        columns[f"{stress}_mpa"] = getattr(panels, stress)[rows, case].round(6) + 0.0
    for size, name in enumerate(asked.names):
        columns[f"utilisation_{name}"] = found.utilisation[size]
    for size, way in np.ndindex(found.by_orientation.shape[:2]):
        columns[f"utilisation_{names[size]}_along_{'xy'[way]}"] = found.by_orientation[size, way]
    return pd.DataFrame(columns)


def _notices(table: pd.DataFrame, structure: Structure) -> list[str]:
    reasons = table.loc[table["note"] != "", "note"].value_counts()
    return [
        f"That does not hold for {count:,} of the elements (column note): {REASONS[str(reason)]}."
        for reason, count in reasons.items()
    ] + undrawn_notices(structure)
