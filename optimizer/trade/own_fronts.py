"""What the exact search finds for each panel by itself."""

from dataclasses import replace
from typing import Literal

import numpy as np

from checks.arrays import Ints
from optimizer.cost import Bill, comparable
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from optimizer.search import Found, Search


def _search_for(objective: Literal["weld", "cost"], problem: Problem) -> Search:
    return Search(
        problem.with_zones(lambda own: replace(own, space=replace(own.space, objective=objective)))
    )


def own_fronts(problem: Problem) -> tuple[Ints, Layouts]:
    """Each panel's least weld, then its least weld that is lighter than that, and so on."""
    search = _search_for("weld", problem)
    found = search.best()
    rows = np.arange(len(problem.panels))
    allowed = np.ones(search.candidates.arrangement_fits.shape, dtype=bool)
    if problem.zone_of().space.stringers_last:
        allowed = search.candidates.arrangements.stringers == found.layouts.stringers[:, None]
    panels, layouts = [], []
    while True:
        panels.append(rows[found.exists])
        layouts.append(found.layouts[found.exists])
        if not found.exists.any():
            return np.concatenate(panels), Layouts.joined(layouts)
        allowed &= found.exists[:, None]
        mass = comparable(Bill(problem, rows, found.layouts).mass_kg)
        search.restrict(allowed[:, :, None], mass)
        found = search.best()


def _existing(found: Found) -> tuple[Ints, Layouts]:
    return np.flatnonzero(found.exists), found.layouts[found.exists]


def own_best(problem: Problem) -> tuple[Ints, Layouts]:
    return _existing(Search(problem).best())


def least_cost(problem: Problem) -> tuple[Ints, Layouts]:
    return _existing(_search_for("cost", problem).best())
