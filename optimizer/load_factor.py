"""How far the stresses can rise: interaction values are not linear in load."""

import numpy as np

from checks.arrays import Floats, Ints
from optimizer.assess import usage_by_case
from optimizer.layouts import Layouts
from optimizer.problem import Problem

_LADDER = np.concatenate([[0.0], 10.0 ** (np.arange(-300, 401) / 100)])


def load_factors(problem: Problem, row: int, cases: Ints, layout: Layouts) -> Floats:
    """In each case, the factor on the in-plane stresses at which `layout` (of length 1) fails.

    The pressure stays as it is. 0 means that the pressure alone fails it; infinity, that no
    factor up to 10,000 does. The scan runs upwards, since utilisation need not be monotonic.
    """
    factors, each = np.tile(_LADDER, (len(cases), 1)), np.arange(len(cases))
    never = np.zeros(len(cases), dtype=bool)
    for _ in range(4):
        same = np.zeros(factors.size, dtype=np.intp)
        panels = problem.panels.single_cases(same + row, np.repeat(cases, factors.shape[1]))
        scaled = problem.with_panels(panels.scaled(factors.ravel()))
        fails = usage_by_case(scaled, np.arange(len(same)), layout[same]).reshape(factors.shape) > 1
        never |= ~fails.any(axis=1)
        step = fails.argmax(axis=1)
        last = factors[each, np.maximum(step - 1, 0)]
        factors = np.linspace(last, factors[each, step], 201, axis=1)
    return np.where(never, np.inf, last)


def load_factor(problem: Problem, row: int, case: int, layout: Layouts) -> float:
    return float(load_factors(problem, row, np.array([case]), layout)[0])
