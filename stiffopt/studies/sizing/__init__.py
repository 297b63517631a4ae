"""From a study to the design that `optimize` reports."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Floats
from optimizer.batches import Runner, best_layouts
from optimizer.envelope import Envelope, merge_by_envelope
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from optimizer.remedies import Remedies, find_remedies
from optimizer.search import Found
from optimizer.trade.options import gather_options
from optimizer.trade.own_fronts import own_best
from scenarios.messages import some
from scenarios.study import Study
from scenarios.study.given_layouts import Given, layouts_to_keep
from stiffopt.studies.design import CLOSEST, KEPT, OPTIMIZED, STAND_IN, Design
from stiffopt.studies.design.columns import descriptions, with_note, yes_or_no
from stiffopt.studies.design.notices import keep_notices, proportion_notices, rigid_stringer_notices
from stiffopt.studies.sizing.yard import apply_yard_rules


def kept_layouts(study: Study) -> Given:
    if (keep := study.settings.search.keep) is not None:
        return layouts_to_keep(study, study.scenario.folder / keep)
    nobody = np.zeros(len(study.panels), dtype=bool)
    return Given(study, Layouts.bare(len(nobody)), study.problem.gross_thickness, nobody, nobody)


def _best_plates(problem: Problem, runner: Runner) -> Floats:
    """Each panel's own choice of gross thickness; the thickest where nothing passes."""
    thickest = problem.each(lambda zone: max(zone.space.thicknesses, default=np.nan))
    thickness = np.where(np.isnan(thickest), problem.gross_thickness, thickest)
    rows = np.flatnonzero(problem.each(lambda zone: len(zone.space.thicknesses) > 1))
    options = gather_options("Choosing plates", own_best, problem, rows, runner)
    best = options[options.best(options.criteria(problem.stringers_last))]
    thickness[best.panel] = best.thickness
    return thickness


def size(study: Study, runner: Runner, given: Given | None = None) -> Design:
    """A panel that nothing passes in gets its closest layout, or the kept one that now fails.

    `given` has the layouts to keep, by default those of `search.keep`. Whatever chose a layout,
    its status comes from one more check in all load cases.
    """
    given = given or kept_layouts(study)
    study, kept = given.study, given.confirmed
    plates = np.where(kept, given.thickness, _best_plates(study.problem, runner))
    problem, envelope = study.problem.with_plates(plates), None
    if study.settings.search.merge == "envelope":
        optimum, envelope = merge_by_envelope(problem, runner)
    else:
        optimum = best_layouts(problem, runner)
    free = Found(optimum.layouts.updated(kept, given.layouts[kept]), optimum.exists | kept)
    yard = apply_yard_rules(study, free, plates, kept, runner)
    remedies = find_remedies(problem, np.flatnonzero(~free.exists), runner)
    layouts = yard.layouts.updated(remedies.rows, remedies.closest.layouts)
    origin = np.select([kept, free.exists], [KEPT, OPTIMIZED], CLOSEST)

    design = Design.checked(study, layouts, origin, yard.thickness)
    thickness = np.full(len(kept), np.nan)
    thickness[remedies.rows] = remedies.thickness
    design = replace(
        design,
        notes=_with_failures(design, optimum, remedies),
        notices=(
            *problem.rules.notices,
            *proportion_notices(problem),
            *yard.notices,
            *rigid_stringer_notices(problem, layouts),
            *keep_notices(study, kept, design.ok),
        ),
        columns={"confirmed": yes_or_no(kept), "required_thickness_mm": thickness},
        facts={"yard": yard.summary} if yard.summary else {},
        optimum=optimum if np.array_equal(plates, yard.thickness) else None,
    )
    return design if envelope is None else _with_envelope(design, problem, envelope)


def _with_failures(design: Design, optimum: Found, remedies: Remedies) -> NDArray[np.object_]:
    """The design's notes, with what to do about each panel that fails."""
    limit, notes = design.problem.each(lambda zone: zone.space.max_thickness), design.notes.copy()
    thicker = descriptions(design.problem, remedies.thicker_layouts, remedies.rows)
    for at, row in enumerate(remedies.rows):
        note = "Closest layout, not to be built. "
        if not remedies.closest.exists[at]:
            note = "The search's limits leave no candidate. "
            if design.problem.zones[design.study.panels.zone[row]].kind:
                note += f"{notes[row]} ".lstrip()
        if np.isnan(remedies.thickness[at]):
            note += f"No plate up to {limit[row]:g} mm works."
        else:
            corrosion, gross = design.problem.corrosion[row], remedies.thickness[at]
            net = f" ({gross - corrosion:g} mm net)" if corrosion else ""
            note += (
                f"{gross:g} mm plate{net} works with {thicker[at]} "
                "(stresses scaled by thickness: needs a new FE run)."
            )
        notes[row] = note
    overtaken = np.flatnonzero((design.origin == KEPT) & ~design.ok)
    best = descriptions(design.problem, optimum.layouts[overtaken], overtaken)
    for row, layout in zip(overtaken, best, strict=True):
        instead = f"{layout} passes." if optimum.exists[row] else "No candidate passes."
        notes[row] = f"The confirmed layout now fails. {instead}"
    # ASCII reads back from whatever Excel saves.
    notes[~design.ok] = [note.replace("×", "x") for note in notes[~design.ok]]
    return notes


def _with_envelope(design: Design, problem: Problem, envelope: Envelope) -> Design:
    repaired, notices = envelope.repaired, design.notices
    if repaired.any():
        notices += (
            "The envelope rule picked a layout that fails another load case, and the exact "
            f"optimum repaired it, in: {some(problem.panels.names[repaired])}.",
        )
    # Each load case's own optimum, checked in that case alone.
    alone = design.study.with_panels(problem.panels.single_cases(envelope.rows, envelope.cases))
    origin = np.where(envelope.by_case.exists, OPTIMIZED, STAND_IN)
    by_case = Design.checked(alone, envelope.by_case.layouts, origin).table.drop(columns="note")
    by_case.insert(1, "load_case", by_case.pop("governing_case"))
    note = "The envelope's pick fails another load case: repaired."
    return replace(
        design,
        notes=with_note(design.notes, repaired & design.ok, note),
        notices=notices,
        columns={
            **design.columns,
            "envelope_layout": descriptions(problem, envelope.picked),
            "envelope_utilisation": envelope.utilisation,
            "envelope_repaired": yes_or_no(repaired),
        },
        facts={"panels_repaired": int(repaired.sum()), **design.facts},
        case_layouts=by_case,
    )
