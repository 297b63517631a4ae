"""Layouts that a yard wants to build: `search.max_profiles` and `search.uniform`."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import partial
from typing import Any

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.batches import Runner
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from optimizer.problem import Problem
from optimizer.search import Found
from optimizer.trade.blocks import NO_SET
from optimizer.trade.options import Options, gather_options
from optimizer.trade.passing import best_of_each_kind
from optimizer.trade.yard import YardRules, best_design
from scenarios.messages import InputError, did_you_mean
from scenarios.study import Study
from stiffopt.studies.sizing.yard_wording import price, why_infeasible, yard_notices, yard_summary


@dataclass(frozen=True)
class YardChoice:
    layouts: Layouts
    summary: dict[str, Any] = field(default_factory=dict)
    notices: tuple[str, ...] = ()


def yard_rules(study: Study, has_layout: Bools) -> YardRules:
    search = study.settings.search
    return YardRules(uniform_sets(study.panels, search.uniform, has_layout), search.max_profiles)


def yard_options(
    problem: Problem,
    rows: Ints,
    rules: YardRules,
    runner: Runner,
    thicknesses: Sequence[float] = (),
) -> Options:
    """Every layout that the rules can call for on these panels."""
    parts = []
    for in_set in (False, True):
        find = partial(
            best_of_each_kind, by_pattern=in_set, by_profile=rules.max_profiles is not None
        )
        some = rows[(rules.set_of[rows] != NO_SET) == in_set]
        parts.append(gather_options("Listing layouts", find, problem, some, runner, thicknesses))
    return Options.joined(parts)


def required_design(problem: Problem, options: Options, rules: YardRules, kept: Bools) -> Ints:
    """The best design by the search's own order. Raises InputError if there is none."""
    design = best_design(options, rules, options.criteria(problem.space.stringers_last))
    if design is None:
        raise InputError(*why_infeasible(problem, options, rules, kept))
    return design


def apply_yard_rules(study: Study, free: Found, fixed: Bools, runner: Runner) -> YardChoice:
    """`free` holds each panel's own optimum, or its kept layout where `fixed`."""
    problem, search = study.problem, study.settings.search
    if search.max_profiles is None and not search.uniform:
        return YardChoice(free.layouts)
    rules, every = yard_rules(study, free.exists), np.arange(len(problem.panels))
    bare = free.layouts.bare(int((~free.exists).sum()))
    own = chosen = Options.of(problem, every, free.layouts.updated(~free.exists, bare))
    if not rules.are_met(own, every[None])[0]:
        movable = free.exists & ~fixed & ((rules.set_of != NO_SET) | bool(rules.max_profiles))
        listed = yard_options(problem, every[movable], rules, runner)
        options = Options.joined([own[~movable], listed])
        runner.progress("Meeting the yard's rules", 0, 1)
        chosen = options[required_design(problem, options, rules, fixed)]
    summary = yard_summary(problem, rules, chosen) | price(chosen, own)
    notices = yard_notices(problem, rules, summary, free.exists)
    return YardChoice(chosen.layouts, summary, notices)


def _named(panels: Panels, name: str) -> Bools:
    is_panel, in_group = panels.names == name, (panels.group == name) & (name != "")
    if is_panel.any() and (in_group & ~is_panel).any():
        raise InputError(f"search.uniform: '{name}' is both a panel and a group. Rename one.")
    if (found := is_panel | in_group).any():
        return np.asarray(found)
    pairs = zip(panels.names, panels.group, strict=True)
    found = np.array([any(text and fnmatchcase(text, name) for text in pair) for pair in pairs])
    if not found.any():
        hint = did_you_mean(name, {*panels.names, *panels.group})
        raise InputError(f"search.uniform: there is no panel or group '{name}'.{hint}")
    return np.asarray(found)


def uniform_sets(panels: Panels, sets: list[list[str]], has_layout: Bools) -> Ints:
    """Each panel's set, or NO_SET. Sets that share a panel are one."""
    set_of = np.full(len(panels), NO_SET, dtype=np.intp)
    for number, names in enumerate(sets):
        members = np.zeros(len(panels), dtype=bool)
        for name in names:
            members |= _named(panels, name) & has_layout
        members |= np.isin(set_of, set_of[members & (set_of != NO_SET)])
        set_of[members] = number
    return set_of
