"""Every rule set against stored collapse analyses. benchmarks/verification.py solves them again."""

import numpy as np
import pytest

from benchmarks.holes import CODES, rated
from benchmarks.random_picks import layouts_of, problems
from benchmarks.verification_cases import collapsed_panels
from optimizer.assess import assess
from scenarios.settings.sections.rules import Rules
from scenarios.study.rule_sets import safety_factor

PANELS = collapsed_panels()
# Under σy or τ alone, on the practice's published curves. docs/validation.md reports both.
KNOWN_SHORT = {"dnv2-P901", "paik2-P149"}


def test_the_semi_analytical_solver_is_never_more_than_5_per_cent_above_calculix():
    found = rated(PANELS)
    ratio = (found["solver"] / found["collapse_factor"]).dropna()
    own = found[found["picked_by"] == "semi-analytical"]
    assert len(ratio[own.index]) >= 20 and ratio.max() < 1.05 and ratio.median() > 0.8


@pytest.mark.parametrize("code", CODES)
def test_no_code_passes_a_panel_at_15_per_cent_more_than_it_carries(code):
    """That much, DNV's material factor covers."""
    promised = safety_factor(Rules(code=code))
    for table, problem in problems(PANELS, code):
        factor = table["collapse_factor"].to_numpy() * 1.15 / promised
        overloaded = problem.with_panels(problem.panels.scaled(factor))
        passes = assess(overloaded, layouts_of(table, problem)).passes
        assert set(table["panel"][np.asarray(passes)]) <= KNOWN_SHORT
