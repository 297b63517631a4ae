"""stiffopt.extract"""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import pandas as pd

from scenarios.fe.extraction import Extraction, extract_panels
from scenarios.messages import Reading
from scenarios.settings import Settings
from scenarios.settings.overrides import Overrides
from scenarios.settings.scenario import Scenario, Source, load_scenario
from scenarios.study.sources import open_model
from stiffopt.drawing.figures import as_png
from stiffopt.fe_views.choice import plotted
from stiffopt.fe_views.files import undrawn_notices, write_maps
from stiffopt.fe_views.maps import overview
from stiffopt.fe_views.paintings import found_painting
from stiffopt.fe_views.stresses import stress_plot
from stiffopt.output import ResultFolder
from stiffopt.profile_table import profile_table
from stiffopt.result_table import ResultTable, as_image
from stiffopt.summary import run_record


class Extracted(ResultTable):
    """The rows of panels.csv, with `skipped` (the plating that is no panel), `summary`, `files`."""

    _metadata = [*ResultTable._metadata, "skipped", "_found", "_settings"]  # noqa: RUF012

    skipped: pd.DataFrame
    _found: Extraction
    _settings: Settings

    @property
    def panels(self) -> pd.DataFrame:
        return pd.DataFrame(self)

    def pictures(self) -> Iterable[str]:
        found, settings = self._found, self._settings
        yield as_image(as_png(overview(found_painting(found))), "The FE model")
        for panel, case in plotted(found, settings.extract) if settings.extract.plot else ():
            yield as_image(as_png(stress_plot(found, panel, case, settings)), "The FE model")


def extract(
    source: Source,
    settings: Overrides | None = None,
    *,
    out: str | os.PathLike[str] | None = None,
) -> Extracted:
    """Find an FE model's panels and their design stresses, as a table that `optimize` takes.

    `source` is a model, a scenario that names one, or "example:module". The other arguments are
    those of `optimize`.
    """
    scenario = load_scenario(source, settings)
    found = extract_panels(open_model(scenario), scenario.settings)
    plots = plotted(found, scenario.settings.extract)
    reading = Reading((scenario.file,) if scenario.file else ()) + found.reading
    result = Extracted(found.panels)
    result._found, result._settings, result.skipped = found, scenario.settings, found.skipped
    result.summary, result.files = _summary(found, scenario, reading), []
    if out is not None:
        with ResultFolder(Path(out), reading.files) as folder:
            folder.retire("extracted")
            folder.write_csv("panels.csv", found.panels)
            folder.write_csv("skipped.csv", found.skipped)
            write_maps(folder, "panels.png", "extracted", found_painting(found))
            for panel, case in plots:
                plot = stress_plot(found, panel, case, scenario.settings)
                folder.write_bytes(f"extracted/stresses/{panel.name}.png", as_png(plot))
            if found.profiles:
                folder.write_csv("extracted/profiles.csv", profile_table(found.profiles))
            folder.write_json("extracted/summary.json", result.summary)
        result.files = folder.written
    return result


def _summary(found: Extraction, scenario: Scenario, reading: Reading) -> dict[str, Any]:
    structure = found.structure
    notices = undrawn_notices(structure)
    if found.profiles:
        notices.append(
            "Some of the model's profiles have no designation. To `check` panels.csv, set"
            " catalogue.file to extracted/profiles.csv."
        )
    return run_record(scenario, reading, "extract") | {
        "elements": len(structure.shells),
        "load_cases": len(found.model.case_names),
        "panels": len(structure.panels),
        "panels_stiffened": sum(panel.plating.stiffeners > 0 for panel in structure.panels),
        "plating_m2": round(float(structure.shells.area.sum()) / 1e6, 4),
        "skipped": len(found.skipped),
        "skipped_m2": round(float(found.skipped["area_m2"].sum()), 4),
        "notices": notices,
    }
