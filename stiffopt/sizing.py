"""From a study to checked layouts: what `optimize` works out."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from checks.arrays import Bools
from optimizer.assess import Verdict, assess
from optimizer.batches import SERIAL, Runner, best_layouts
from optimizer.envelope import Envelope, merge_by_envelope
from optimizer.layouts import Layouts
from optimizer.remedies import Remedies, find_remedies
from optimizer.search import Found
from scenarios.messages import some
from scenarios.study import Study
from scenarios.study.given_layouts import Given, given_layouts
from stiffopt.notices import proportion_notices, rigid_stringer_notices
from stiffopt.yard import apply_yard_rules


@dataclass(frozen=True)
class Sizing:
    """A layout per panel. Where `ok` is False it is the closest one, or a kept one that fails."""

    study: Study
    layouts: Layouts
    verdict: Verdict
    ok: Bools
    kept: Bools
    proposed: Found  # each panel's own optimum, whatever is kept or shared
    remedies: Remedies
    envelope: Envelope | None
    yard: dict[str, Any]
    notices: tuple[str, ...]


def kept_layouts(study: Study) -> Given:
    if (keep := study.settings.search.keep) is not None:
        return given_layouts(study, study.scenario.folder / keep)
    nobody = np.zeros(len(study.panels), dtype=bool)
    return Given(study, Layouts.bare(len(nobody)), nobody, nobody)


def size(study: Study, runner: Runner = SERIAL) -> Sizing:
    given = kept_layouts(study)
    study, kept = given.study, given.confirmed
    problem, search, names = study.problem, study.settings.search, study.panels.names
    envelope = None
    if search.merge == "envelope":
        proposed, envelope = merge_by_envelope(problem, runner)
    else:
        proposed = best_layouts(problem, runner)
    free = Found(proposed.layouts.updated(kept, given.layouts[kept]), proposed.exists | kept)
    yard = apply_yard_rules(study, free, kept, runner)
    unsolved = np.flatnonzero(~proposed.exists & ~kept)
    remedies = find_remedies(problem, unsolved, search.max_thickness_mm, runner)
    layouts = yard.found.layouts.updated(unsolved, remedies.closest.layouts)

    # The status comes from checking what is reported once more, not from the search's word.
    verdict = assess(problem, layouts)
    ok = yard.found.exists & verdict.passes

    notices = [*problem.rules.notices, *proportion_notices(problem), *yard.notices]
    notices += rigid_stringer_notices(problem, layouts)
    if search.keep is not None:
        notices.append(f"Confirmed layouts kept from {search.keep}: {kept.sum():,}.")
    if (overtaken := kept & ~ok).any():
        notices.append(f"The confirmed layouts of these panels now FAIL: {some(names[overtaken])}.")
    if envelope is not None and envelope.repaired.any():
        notices.append(
            "The envelope rule picked a layout that fails another load case, and the exact "
            f"optimum repaired it, in: {some(names[envelope.repaired])}."
        )
    return Sizing(
        study, layouts, verdict, ok, kept, proposed, remedies, envelope, yard.summary, (*notices,)
    )
