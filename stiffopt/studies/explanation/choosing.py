"""Which panels get a calculation sheet."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from checks.arrays import Ints
from optimizer.panels import Panels
from scenarios.settings.basis import Named
from scenarios.study import Study
from stiffopt.studies.design import Design

MOST_GOVERNING = 12


def named_panels(panels: Panels, patterns: Iterable[str], setting: str) -> Ints:
    """By name, group or glob. A panel's own name always means that panel."""
    named, names = Named("panel or group", panels.names, panels.group), panels.names
    found = [names == each if each in names else named.find(each, setting) for each in patterns]
    return np.flatnonzero(np.any(found, axis=0))


def governing_panels(design: Design) -> Ints:
    """The worst panel under each governing check, then that of each group; the worst first."""
    order = np.lexsort((-design.verdict.usage, design.ok))
    table = design.table.iloc[order]
    worst = (order[~table.duplicated(key).to_numpy()] for key in ("governing_check", "group"))
    chosen = pd.unique(np.concatenate(list(worst)))[:MOST_GOVERNING]
    return order[np.isin(order, chosen)]


def with_neighbours(study: Study, rows: Ints) -> Ints:
    """A sheet says whether continuous stiffeners have partners, which takes their whole wall."""
    panels = study.panels
    continuous = study.basis.by_panel(lambda own: own.rules.ends == "continuous")
    walls = set(panels.group[rows[(continuous & ~np.isnan(panels.u))[rows]]])
    return np.union1d(rows, np.flatnonzero([group in walls for group in panels.group]))
