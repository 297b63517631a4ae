"""What the yard's rules cost, and why they cannot be met."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.problem import Problem
from optimizer.trade.blocks import NO_SET
from optimizer.trade.options import Options
from optimizer.trade.yard import YardRules, fewest_profiles
from scenarios.messages import some
from stiffopt.studies.design.columns import profiles_in


def _sets(rules: YardRules) -> Iterator[Ints]:
    for number in np.setdiff1d(rules.set_of, NO_SET):
        yield np.flatnonzero(rules.set_of == number)


def price(chosen: Options, free: Options) -> dict[str, Any]:
    """What one option per panel takes over another."""
    columns = zip(chosen.layouts.columns[1:], free.layouts.columns[1:], strict=True)
    changed = np.any(
        [chosen.pattern != free.pattern, *(new != old for new, old in columns)], axis=0
    )
    return {
        "panels_changed": int((changed | (chosen.thickness != free.thickness)).sum()),
        "extra_weld_m": round(float((chosen.weld - free.weld).sum()), 6),
        "extra_mass_kg": round(float((chosen.mass - free.mass).sum()), 6),
        "extra_cost": round(float((chosen.cost - free.cost).sum()), 6),
    }


def yard_summary(problem: Problem, rules: YardRules, chosen: Options) -> dict[str, Any]:
    sets = []
    for members in _sets(rules):
        count, turned = divmod(int(chosen.pattern[members[0]]), 2)
        names = problem.panels.names[members].tolist()
        sets.append({"panels": names, "stiffeners": count, "direction": "xy"[turned]})
    profiles = profiles_in(problem, chosen.layouts)
    return {"max_profiles": rules.max_profiles, "profiles": profiles, "uniform": sets}


def yard_notices(
    problem: Problem, rules: YardRules, summary: dict[str, Any], has_layout: Bools
) -> tuple[str, ...]:
    asked = []
    if rules.max_profiles is not None:
        asked.append(f"search.max_profiles = {rules.max_profiles}, stringers included")
    if sets := summary["uniform"]:
        asked.append(f"search.uniform with {len(sets):,} set{'s' * (len(sets) > 1)}")
    notices = [
        f"The yard's rules ({'; '.join(asked) or 'search.uniform'}) change "
        f"{summary['panels_changed']:,} of the panels. Their price over each panel's own choice: "
        f"{summary['extra_weld_m']:+,.1f} m of weld, {summary['extra_mass_kg']:+,.0f} kg and "
        f"{summary['extra_cost']:+,.0f} in cost."
    ]
    panels = problem.panels
    if alone := [panels.names[members[0]] for members in _sets(rules) if len(members) == 1]:
        notices.append(f"search.uniform does nothing for a set of one panel: {some(alone)}.")
    if any(len(set(panels.x_along_u[members])) > 1 for members in _sets(rules)):
        notices.append(
            "In a set of search.uniform, x runs along u in some panels and along v in others. The "
            "shared direction is each panel's own x or y, so their stiffeners are not parallel."
        )
    if not has_layout.all():
        notices.append(
            "The yard's rules leave out the panels without a layout, whose closest layouts may "
            "have other profiles and counts."
        )
    return tuple(notices)


def _no_common_pattern(problem: Problem, options: Options, members: Ints, kept: Bools) -> str:
    """Empty if the set's panels have a count and direction in common."""
    passes = np.zeros((len(members), options.pattern.max() + 1), dtype=bool)
    inside = np.isin(options.panel, members)
    passes[np.searchsorted(members, options.panel[inside]), options.pattern[inside]] = True
    if passes.all(axis=0).any():
        return ""
    names = problem.panels.names

    def allows(place: int) -> str:
        counts = [np.flatnonzero(passes[place, turned::2]).astype(str) for turned in (0, 1)]
        ways = [
            f"{', '.join(n)} along {way}" for n, way in zip(counts, "xy", strict=True) if len(n)
        ]
        verb = "is kept at" if kept[members[place]] else "can have"
        return f"'{names[members[place]]}' {verb} {' or '.join(ways)}"

    # Name a few panels that rule out every pattern between them.
    left, culprits = np.ones(passes.shape[1], dtype=bool), []
    while left.any():
        culprits.append(int((passes & left).sum(axis=1).argmin()))
        left &= passes[culprits[-1]]
    return (
        f"search.uniform cannot be met: no one count and direction suits {some(names[members])}. "
        f"In stiffeners, {'; '.join(map(allows, culprits))}. Split the set, or widen the search."
    )


def why_infeasible(problem: Problem, options: Options, rules: YardRules, kept: Bools) -> list[str]:
    fewest = fewest_profiles(options, rules.set_of)
    if fewest is None:
        reasons = (_no_common_pattern(problem, options, members, kept) for members in _sets(rules))
        return list(filter(None, reasons))
    needed, held = (profiles_in(problem, options.layouts[part]) for part in (fewest, fewest[kept]))
    return [
        f"search.max_profiles = {rules.max_profiles} cannot be met"
        + " together with search.uniform" * bool((rules.set_of != NO_SET).any())
        + f": the panels need {len(needed)} different profiles, stringers included, such as "
        + f"{some(needed, 8)}."
        + f" The kept layouts have {some(held, 8)}." * bool(held)
        + f" Set it to {len(needed)} or more, or widen the catalogue."
    ]
