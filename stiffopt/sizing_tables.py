"""The tables and the summary of a sizing."""

from typing import Any

import numpy as np
import pandas as pd

from optimizer.assess import assess
from optimizer.envelope import Envelope
from optimizer.problem import Problem
from stiffopt.layout_table import TOTALS, add_note, descriptions, layout_table
from stiffopt.notices import layout_notices
from stiffopt.sizing import Sizing
from stiffopt.summary import provenance, totals


def _failure_notes(sizing: Sizing) -> dict[int, str]:
    problem, remedies = sizing.study.problem, sizing.remedies
    limit = sizing.study.settings.search.max_thickness_mm
    notes = {}
    thicker = descriptions(problem, remedies.thicker_layouts)
    for at, row in enumerate(remedies.rows):
        note = "Closest layout, not to be built. "
        if not remedies.closest.exists[at]:
            note = "The search's limits leave no candidate. "
        if np.isnan(remedies.thickness[at]):
            notes[row] = note + f"No plate up to {limit:g} mm works."
        else:
            notes[row] = note + (
                f"{remedies.thickness[at]:g} mm plate works with {thicker[at]} "
                "(stresses scaled by thickness: needs a new FE run)."
            )
    overtaken = np.flatnonzero(sizing.kept & ~sizing.ok)
    best = descriptions(problem, sizing.proposed.layouts[overtaken])
    for row, layout in zip(overtaken, best, strict=True):
        instead = f"{layout} passes." if sizing.proposed.exists[row] else "No candidate passes."
        notes[row] = f"The confirmed layout now fails. {instead}"
    return notes


def sizing_table(sizing: Sizing) -> pd.DataFrame:
    """layouts.csv. A panel without a layout has no weld, mass or cost, so columns sum to totals."""
    problem = sizing.study.problem
    table = layout_table(problem, sizing.layouts, sizing.verdict)
    table.loc[~sizing.ok, "status"] = "no-layout"
    table.loc[~sizing.ok, list(TOTALS)] = np.nan
    table["confirmed"] = np.where(sizing.kept, "yes", "no")
    thickness = np.full(len(table), np.nan)
    thickness[sizing.remedies.rows] = sizing.remedies.thickness
    table["required_thickness_mm"] = thickness
    if (envelope := sizing.envelope) is not None:
        table["envelope_layout"] = descriptions(problem, envelope.picked)
        table["envelope_utilisation"] = envelope.utilisation
        table["envelope_repaired"] = np.where(envelope.repaired, "yes", "no")
        add_note(table, envelope.repaired, "The envelope's pick fails another load case: repaired.")
    notes = table.pop("note").to_numpy(dtype=object, copy=True)
    for row, note in _failure_notes(sizing).items():
        notes[row] = note.replace("×", "x")  # ASCII reads back from whatever Excel saves
    table["note"] = notes
    return table


def case_layouts_table(problem: Problem, envelope: Envelope) -> pd.DataFrame:
    """Each load case's own optimum, checked in that case alone."""
    alone = problem.with_panels(problem.panels.single_cases(envelope.rows, envelope.cases))
    layouts, missing = envelope.by_case.layouts, ~envelope.by_case.exists
    table = layout_table(alone, layouts, assess(alone, layouts)).drop(columns="note")
    table.insert(1, "load_case", table.pop("governing_case"))
    table.loc[missing, "status"] = "no-layout"
    table.loc[missing, list(TOTALS)] = np.nan
    return table


def sizing_totals(sizing: Sizing, table: pd.DataFrame) -> dict[str, Any]:
    counted, missing = table[sizing.ok], int((~sizing.ok).sum())
    notices = [*sizing.notices, *layout_notices(sizing.study.problem, counted)]
    if missing:
        notices.append(f"The totals leave out the panels without a layout: {missing:,}.")
    result = {
        "panels": len(table),
        "load_cases": len(sizing.study.panels.case_names),
        "panels_without_layout": missing,
        **totals(counted, notices),
    }
    if sizing.envelope is not None:
        result["panels_repaired"] = int(sizing.envelope.repaired.sum())
    return result | ({"yard": sizing.yard} if sizing.yard else {})


def sizing_summary(sizing: Sizing, table: pd.DataFrame) -> dict[str, Any]:
    return provenance(sizing.study, "optimize") | sizing_totals(sizing, table)
