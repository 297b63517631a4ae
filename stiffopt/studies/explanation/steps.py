"""Every intermediate value of one layout in one load case, from the checks' own results."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pandas as pd

from checks.forms import Kind
from checks.protocol import Assessment
from checks.quantities import Label, labelled
from checks.working import Line, Working, number
from optimizer.assess import assess_places, parts_of
from optimizer.fields import Field, Part
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from optimizer.working import write_field

_Values: TypeAlias = Iterable[tuple[Label, object]]
_Place: TypeAlias = tuple[Part, str, Field, Assessment]
_FIRST = np.zeros(1, dtype=np.intp)
_HEADINGS: dict[Part, str] = {
    "plate": "Bare plate",
    "stiffener": "Stiffener and plate",
    "stringer": "Stringer",
}


@dataclass(frozen=True)
class WorkedPlace:
    """One place in a panel, with its checks written out."""

    heading: str
    lines: list[Line]
    utilisations: dict[str, float]


def _panel_values(problem: Problem, case: int) -> _Values:
    panels, zone = problem.panels, problem.zone_of()
    steel = zone.steel
    yield Label("length", "mm", "", "along the panel's x"), panels.length
    yield Label("width", "mm", "", "along the panel's y"), panels.width
    if Kind.OPENING in zone.kind and panels.opening is not None:
        for symbol, at in zip(("x1", "x2", "y1", "y2"), panels.opening[0], strict=True):
            yield Label(symbol, "mm", "", "an edge of the opening, from the panel's corner"), at
    if zone.corrosion:
        yield (
            Label("t (gross)", "mm", "", "as built; t is net of corrosion"),
            problem.gross_thickness,
        )
    if zone.profile_corrosion:
        meaning = "corrosion: the profiles below are net of it"
        yield Label("t_c", "mm", "", meaning), zone.profile_corrosion
    for symbol, stress, meaning in (
        ("σx", panels.sigma_x, "compression positive, before any relief"),
        ("σx2", panels.sigma_x2, "at the other edge"),
        ("σy", panels.sigma_y, "compression positive"),
        ("σy2", panels.sigma_y2, "at the other edge"),
        ("τ", panels.tau, "shear"),
        ("p", panels.pressure, "lateral pressure"),
    ):
        if stress is not None:
            yield Label(symbol, "MPa", "", meaning), stress[0, case]
    yield Label("E", "MPa", "", "Young's modulus"), steel.youngs_modulus
    yield Label("G", "MPa", "", "shear modulus"), steel.shear_modulus
    yield Label("ν", "", "", "Poisson's ratio"), steel.poisson


def _governing_places(results: list[tuple[Field, Assessment]]) -> list[tuple[Field, Assessment]]:
    """Those at which some check has its worst value."""
    results = [each for each in results if each[0].applies is None or each[0].applies.all()]
    values = [{k: number(v) for k, v in found.utilisations.items()} for _, found in results]
    places = {
        int(np.argmax([own.get(name, -1.0) for own in values])) for name in set().union(*values)
    }
    return [results[place] for place in sorted(places)]


def _places(problem: Problem, layout: Layouts, case: int) -> Iterator[_Place]:
    kind = int(problem.kinds(_FIRST, _FIRST + case)[0])
    for part, present in parts_of(layout).items():
        if present[0]:
            results = assess_places(problem, kind, part, _FIRST, _FIRST + case, layout)
            for field, assessment in _governing_places(results):
                heading = ", ".join(filter(None, (_HEADINGS[part], field.place)))
                yield part, heading, field, assessment


def worked_places(problem: Problem, layout: Layouts, case: int) -> list[WorkedPlace]:
    """For a problem of one panel."""
    places = []
    for _, heading, field, assessment in _places(problem, layout, case):
        lines = []
        for worked in assessment.workings:
            working = Working()
            with np.errstate(all="ignore"):
                write_field(working, problem, _FIRST + case, layout, field)
                worked(working)
            lines += working.lines
        values = {name: number(value) for name, value in assessment.utilisations.items()}
        places.append(WorkedPlace(heading, lines, values))
    return places


def _steps(problem: Problem, layout: Layouts, case: int) -> Iterator[tuple[str, str, _Values]]:
    yield "Input", "Panel, load case and steel", _panel_values(problem, case)
    profiles = {"stiffener": layout.profile, "stringer": layout.stringer_profile}
    for part, heading, field, assessment in _places(problem, layout, case):
        if part != "stringer" or field.place:
            yield heading, "Plate field", labelled(field.plate)
            yield heading, "Stress relief", labelled(field.relief)
            yield heading, "Design stresses, x along the field", labelled(field.stress)
        if part in profiles:
            name = problem.profile_names[profiles[part][0]]
            section = problem.net_sections(problem.zone_of())[profiles[part]]
            yield heading, f"Profile {name}", labelled(section)
        for title, step in assessment.steps.items():
            yield heading, title, labelled(step)


def steps_table(problem: Problem, layout: Layouts, case: int) -> pd.DataFrame:
    """For a problem of one panel."""
    rows = [
        (part, step, label.symbol, number(value), label.unit, label.clause, label.meaning)
        for part, step, values in _steps(problem, layout, case)
        for label, value in values
    ]
    columns = ["part", "step", "symbol", "value", "unit", "section", "meaning"]
    return pd.DataFrame(rows, columns=columns)
