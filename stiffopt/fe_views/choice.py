"""Which panels have their stresses plotted, and in which load case."""

import numpy as np

from scenarios.fe.extraction import Extraction
from scenarios.fe.panels import FoundPanel
from scenarios.messages import InputError, did_you_mean, some
from scenarios.settings.sections.models import Extract


def plotted(found: Extraction, settings: Extract) -> list[tuple[FoundPanel, int]]:
    """By default the most loaded panel, in the case with its greatest compression and shear."""
    panels, cases = found.structure.panels, found.model.case_names
    rows = {panel.name: row for row, panel in enumerate(panels)}
    if unknown := [name for name in settings.plot if name not in rows]:
        raise InputError(
            *(f"extract.plot: there is no panel '{n}'.{did_you_mean(n, rows)}" for n in unknown),
            f"The panels are: {some(list(rows)) or 'none'}.",
        )
    if settings.plot_case is not None and settings.plot_case not in cases:
        raise InputError(
            f"extract.plot_case: there is no load case '{settings.plot_case}'."
            f" The cases are: {some(cases)}."
        )
    if not panels:
        return []
    stresses = found.panels[["sigma_x_mpa", "sigma_y_mpa", "tau_mpa"]].to_numpy().clip(min=0)
    load = (stresses**2 @ [1, 1, 3]).reshape(len(panels), len(cases))
    if settings.plot_case is not None:
        load[:, np.arange(len(cases)) != cases.index(settings.plot_case)] = -1
    chosen = [rows[name] for name in dict.fromkeys(settings.plot)] or [load.max(axis=1).argmax()]
    return [(panels[row], int(load[row].argmax())) for row in chosen]
