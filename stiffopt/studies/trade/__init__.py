"""From a study to its numbered points: what `trade` works out."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from optimizer.batches import Runner
from optimizer.trade.front import whole_front
from optimizer.trade.labour import cheapest_by_labour
from optimizer.trade.own_fronts import least_cost
from optimizer.trade.yard import best_design
from optimizer.trade.yard_rules import YardRules
from scenarios.study import Study
from stiffopt.studies.design.columns import yes_or_no
from stiffopt.studies.sizing.yard import required_design, yard_options, yard_rules
from stiffopt.studies.sizing.yard_wording import asked_of_yard, price
from stiffopt.studies.trade.evolving import evolve
from stiffopt.studies.trade.points import Picks, Points
from stiffopt.studies.trade.scope import Scope, scope_of


@dataclass(frozen=True)
class Trading:
    """The points are numbered through `front`, `least_cost`, `yard` and `coupled` in turn."""

    points: Points
    kind: str  # of the front
    front: pd.DataFrame
    labour: pd.DataFrame
    least_cost: pd.DataFrame
    yard: pd.DataFrame
    coupled: pd.DataFrame
    unmet_limits: list[int]

    @property
    def cheapest(self) -> pd.DataFrame:
        return self.front[self.front["cheapest"] == "yes"]


def _yard(scope: Scope, rules: YardRules) -> tuple[list[Picks], list[dict[str, Any]], list[int]]:
    """The designs by the scenario's own rules and by each of `trade.profile_limits`, their
    prices, and the limits that cannot be met.
    """
    problem, settings = scope.study.problem, scope.study.settings
    limits = sorted(set(settings.trade.profile_limits) - {rules.max_profiles})
    has_own = bool(asked_of_yard(scope.study))
    if not (limits or has_own):
        return [], [], []
    every = list(dict.fromkeys([None, rules.max_profiles, *limits]))
    options = yard_options(problem, scope.pinned, rules, every, scope.runner, scope.thicknesses)
    criteria = options.criteria(problem.stringers_last)
    free = options[options.best(criteria)]
    designs = {}
    if has_own:
        designs[rules.max_profiles] = required_design(problem, options, rules, scope.kept)
    for done, most in enumerate(limits):
        scope.runner.progress("Pricing profile limits", done, len(limits))
        design = best_design(options, replace(rules, max_profiles=most), criteria)
        if design is not None:
            designs[most] = design
    return (
        [(options, design[None]) for design in designs.values()],
        [{"max_profiles": most} | price(options[one], free) for most, one in designs.items()],
        [most for most in limits if most not in designs],
    )


def _labour_table(front: pd.DataFrame) -> pd.DataFrame:
    labour = front["labour_cost"].to_numpy()
    rows, factors = cheapest_by_labour(front["cost"].to_numpy() - labour, labour)
    table = front.iloc[rows][["point", "weld_m", "added_mass_kg", "cost"]].reset_index(drop=True)
    table.insert(0, "labour_factor_from", factors)
    table.insert(1, "labour_factor_to", np.append(factors[1:], np.nan))
    return table


def _marked(table: pd.DataFrame) -> pd.DataFrame:
    table = table.reset_index(drop=True)
    least = table["cost"].to_numpy().argmin() if len(table) else 0
    table.insert(4, "cheapest", yes_or_no(np.arange(len(table)) == least))
    return table


def run_trade(study: Study, runner: Runner) -> Trading:
    """Panels are independent, so the front is summed from each one's own, which is exact.

    The yard's rules tie panels together, so they don't limit it, and get points of their own.
    Cost counts more than weld and mass, so the cheapest design of all may lie off the front.
    """
    scope = scope_of(study, runner)
    settings, rules = study.settings, yard_rules(study, scope.has_layout)
    yard, prices, unmet = _yard(scope, rules)
    front = whole_front(scope.front_options, settings.trade.max_points)
    cheap = scope.gather("Least cost", least_cost)
    groups = [(scope.front_options, front.designs), (cheap, cheap.best([cheap.cost])[None]), *yard]
    if settings.trade.coupled:
        groups.append(evolve(scope, front.designs, rules))
    points = Points.of(scope, groups)
    table = points.table()
    if asked_of_yard(study):
        table["meets_yard_rules"] = yes_or_no(rules.are_met(points.options, points.picks))
    first, last = len(front.designs) + 1, len(front.designs) + 1 + len(yard)
    priced = table.iloc[first:last].reset_index(drop=True)
    return Trading(
        points,
        front.kind,
        _marked(table.iloc[: first - 1]),
        _labour_table(table.iloc[: first - 1]),
        table.iloc[first - 1 : first],
        pd.concat([priced[["point"]], pd.DataFrame(prices), priced.drop(columns="point")], axis=1),
        _marked(table.iloc[last:]),
        unmet,
    )
