"""How far the stresses can rise: interaction values are not linear in load."""

import numpy as np

from checks.arrays import Floats
from optimizer.assess import usage_by_case
from optimizer.layouts import Layouts
from optimizer.problem import Problem

_LADDER = np.concatenate([[0.0], 10.0 ** (np.arange(-300, 401) / 100)])


def load_factor(problem: Problem, row: int, case: int, layout: Layouts) -> float:
    """The factor on the in-plane stresses at which `layout` (of length 1) first fails.

    The pressure stays as it is. 0 means that the pressure alone fails it; infinity, that no
    factor up to 10,000 does. The scan runs upwards, since utilisation need not be monotonic.
    """

    def first_failure(factors: Floats) -> int | None:
        same = np.zeros(len(factors), dtype=np.intp)
        panels = problem.panels.single_cases(same + row, same + case).scaled(factors)
        found = usage_by_case(problem.with_panels(panels), np.arange(len(same)), layout[same])
        failing = np.flatnonzero(found[:, 0] > 1)
        return int(failing[0]) if len(failing) else None

    factors = _LADDER
    step = first_failure(factors)
    if step is None:
        return np.inf
    for _ in range(3):
        if not step:
            break
        factors = np.linspace(factors[step - 1], factors[step], 201)
        step = first_failure(factors)
    return float(factors[step - 1]) if step else float(factors[0])
