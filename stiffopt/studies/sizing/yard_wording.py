"""What the yard's rules cost, and why they cannot be met."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.layouts import same_layouts
from optimizer.problem import Problem
from optimizer.trade.blocks import NO_SET
from optimizer.trade.options import Options
from optimizer.trade.yard import fewest_profiles, out_of_line
from optimizer.trade.yard_rules import YardRules
from scenarios.messages import some
from scenarios.settings.toml_text import toml_value
from scenarios.study import Study
from stiffopt.studies.design.columns import profiles_in


def asked_of_yard(study: Study) -> list[str]:
    """The settings in force that tie panels to each other."""
    search, zones = study.settings.search, [zone.settings.search for zone in study.basis.zones]
    asked = {
        f"search.max_profiles = {search.max_profiles}, stringers included": search.max_profiles,
        "search.uniform": search.uniform,
        "search.align": any(own.align for own in zones),
        "search.one_thickness": any(own.one_thickness for own in zones),
    }
    return [name for name, is_set in asked.items() if is_set]


def _sets(rules: YardRules) -> Iterator[Ints]:
    for number in np.setdiff1d(rules.set_of, NO_SET):
        yield np.flatnonzero(rules.set_of == number)


def price(chosen: Options, free: Options) -> dict[str, Any]:
    """What one option per panel takes over another."""
    changed = ~same_layouts(chosen.layouts, free.layouts)
    return {
        "panels_changed": int((changed | (chosen.thickness != free.thickness)).sum()),
        "extra_weld_m": round(float((chosen.weld - free.weld).sum()), 6),
        "extra_mass_kg": round(float((chosen.mass - free.mass).sum()), 6),
        "extra_cost": round(float((chosen.cost - free.cost).sum()), 6),
    }


def yard_summary(problem: Problem, rules: YardRules, chosen: Options) -> dict[str, Any]:
    sets = []
    for members in _sets(rules):
        count, turned = int(chosen.layouts.stiffeners[members[0]]), chosen.pattern[members[0]] % 2
        names = problem.panels.names[members].tolist()
        sets.append({"panels": names, "stiffeners": count, "direction": "xy"[turned]})
    profiles = profiles_in(problem, chosen.layouts)
    return {"max_profiles": rules.max_profiles, "profiles": profiles, "uniform": sets}


def yard_notices(
    study: Study, rules: YardRules, summary: dict[str, Any], has_layout: Bools
) -> tuple[str, ...]:
    asked = asked_of_yard(study)
    notices = [
        f"The yard's rules ({'; '.join(asked)}) change "
        f"{summary['panels_changed']:,} of the panels. Their price over each panel's own choice: "
        f"{summary['extra_weld_m']:+,.1f} m of weld, {summary['extra_mass_kg']:+,.0f} kg and "
        f"{summary['extra_cost']:+,.0f} in cost."
    ]
    panels = study.panels
    if "search.align" in asked and not len(rules.joints):
        notices.append(
            "search.align does nothing, as no two of its panels share an edge. It needs the "
            "columns u_mm and v_mm."
        )
    if "search.one_thickness" in asked and np.all(rules.plate_of == NO_SET):
        notices.append("search.one_thickness does nothing without search.thicknesses_mm.")
    if alone := [panels.names[members[0]] for members in _sets(rules) if len(members) == 1]:
        notices.append(f"search.uniform does nothing for a set of one panel: {some(alone)}.")
    if any(len(set((panels.x_along_u ^ rules.flipped)[members])) > 1 for members in _sets(rules)):
        notices.append(
            "In a set of search.uniform, x runs along u in some panels and along v in others. The "
            "shared direction is each panel's own x or y, so their stiffeners are not parallel. "
            "With search.direction = u or v they are."
        )
    if not has_layout.all():
        notices.append(
            "The yard's rules leave out the panels without a layout, whose closest layouts may "
            "have other profiles and counts."
        )
    return tuple(notices)


def _no_common_pattern(
    problem: Problem, options: Options, rules: YardRules, members: Ints, kept: Bools
) -> str:
    """Empty if the set's panels have a count and direction in common."""
    passes = np.zeros((len(members), options.pattern.max() + 2), dtype=bool)
    inside = np.isin(options.panel, members)
    passes[np.searchsorted(members, options.panel[inside]), rules.patterns(options)[inside]] = True
    if passes.all(axis=0).any():
        return ""
    names = problem.panels.names

    def allows(place: int) -> str:
        own = options.layouts[options.panel == members[place]]
        along: dict[str, dict[str, None]] = {}
        for turned, count, gap in sorted(zip(own.turned, own.stiffeners, own.spacing, strict=True)):
            way = along.setdefault("y" if turned and count else "x", {})
            way[f"{count}" + f" at {gap:g}" * bool(gap)] = None
        ways = [f"{', '.join(counts)} along {way}" for way, counts in along.items()]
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


def _other_than_profiles(
    problem: Problem, options: Options, rules: YardRules, kept: Bools
) -> list[str]:
    names = problem.panels.names
    reasons = (_no_common_pattern(problem, options, rules, own, kept) for own in _sets(rules))
    if found := list(filter(None, reasons)):
        return found
    if (rows := out_of_line(options, rules)) is None:
        return [
            "search.one_thickness cannot be met: no one of search.thicknesses_mm suits all the "
            "panels of a zone, kept ones included. List more plates, or split the zone."
        ]
    return [
        "search.align cannot be met: no passing layouts line up at all frames. Allow other counts, "
        "spacings or directions, or leave out the fewest panels that will do with this zone:\n"
        f'[[zones]]\npanels = {toml_value(names[rows].tolist())}\n"search.align" = false',
    ]


def why_infeasible(problem: Problem, options: Options, rules: YardRules, kept: Bools) -> list[str]:
    if (fewest := fewest_profiles(options, rules)) is None:
        return _other_than_profiles(problem, options, rules, kept)
    needed, held = (profiles_in(problem, options.layouts[part]) for part in (fewest, fewest[kept]))
    return [
        f"search.max_profiles = {rules.max_profiles} cannot be met"
        + " together with search.uniform" * bool((rules.set_of != NO_SET).any())
        + " with search.align" * bool(len(rules.joints))
        + f": the panels need {len(needed)} different profiles, stringers included, such as "
        + f"{some(needed, 8)}."
        + f" The kept layouts have {some(held, 8)}." * bool(held)
        + f" Set it to {len(needed)} or more, or widen the catalogue."
    ]
