"""Layouts that a yard wants to build: few profiles, and shared counts, lines and plates."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Bools, Floats, Ints
from optimizer.batches import Runner
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from optimizer.problem import Problem
from optimizer.search import Found
from optimizer.trade.alignment import Joints
from optimizer.trade.blocks import NO_SET
from optimizer.trade.options import Options, gather_options
from optimizer.trade.own_fronts import own_best
from optimizer.trade.passing import best_of_each_kind
from optimizer.trade.stock import Stocking
from optimizer.trade.yard import best_design
from optimizer.trade.yard_rules import YardRules
from scenarios.messages import InputError
from scenarios.settings.basis import Named, ZoneBasis
from scenarios.study import Study
from stiffopt.studies.design.frames import joints_of
from stiffopt.studies.sizing.yard_wording import (
    asked_of_yard,
    price,
    why_infeasible,
    yard_notices,
    yard_summary,
)


@dataclass(frozen=True)
class YardChoice:
    layouts: Layouts
    thickness: Floats  # gross
    summary: dict[str, Any] = field(default_factory=dict)
    notices: tuple[str, ...] = ()


def uniform_sets(panels: Panels, sets: list[list[str]], has_layout: Bools) -> Ints:
    """Each panel's set, or NO_SET. Sets that share a panel are one."""
    set_of = np.full(len(panels), NO_SET, dtype=np.intp)
    named = Named("panel or group", panels.names, panels.group)
    for number, names in enumerate(sets):
        members = np.zeros(len(panels), dtype=bool)
        for name in names:
            members |= named.find(name, "search.uniform") & has_layout
        members |= np.isin(set_of, set_of[members & (set_of != NO_SET)])
        set_of[members] = number
    return set_of


def _plate_set(zone: ZoneBasis) -> str | None:
    """A zone that chooses the plates keeps its panels together, whatever later ones change."""
    search, keys = zone.settings.search, {"search.one_thickness", "search.thicknesses_mm"}
    if not (search.one_thickness and search.thicknesses_mm):
        return None
    choosing = [layer for layer in zone.layers if keys & layer.settings.keys()]
    return repr(choosing[-1:] or zone.layers)


def yard_rules(study: Study, has_layout: Bools) -> YardRules:
    search, panels, basis = study.settings.search, study.panels, study.basis
    plate_of = pd.factorize(np.array(list(map(_plate_set, basis.zones)), dtype=object))[0]
    aligned = basis.by_panel(lambda own: own.search.align) & has_layout
    by_group = basis.by_panel(lambda own: own.search.direction in ("u", "v"))
    return YardRules(
        uniform_sets(panels, search.uniform, has_layout),
        search.max_profiles,
        np.where(has_layout, plate_of[panels.zone], NO_SET),
        joints_of(panels, aligned) if aligned.any() else Joints.joined([]),
        study.settings.trade.alignment_mm,
        by_group & ~panels.x_along_u,
    )


def yard_options(
    problem: Problem,
    pinned: Options,
    rules: YardRules,
    limits: Sequence[int | None],
    runner: Runner,
    extra: Sequence[float] = (),
) -> Options:
    """`pinned`, and every layout that the rules can call for on the other panels.

    That is with each of `limits` as `max_profiles`, and also on `extra` plates.
    """
    parts, rows = [pinned], np.setdiff1d(np.arange(len(problem.panels)), pinned.panel)
    if by_profile := any(limits):
        stocking = Stocking(problem, rows, pinned, rules, runner, extra)
        found = [stocking.options(most) for most in limits if most]
        if all(found):
            parts += chain.from_iterable(found)
            if all(limits):
                return Options.joined(parts)
            by_profile = False
    for by_pattern in (False, True):
        every_kind = partial(best_of_each_kind, by_pattern=by_pattern, by_profile=by_profile)
        find = every_kind if by_pattern or by_profile else own_best
        some = rows[rules.patterned[rows] == by_pattern]
        own = runner if find is own_best else runner.for_listing
        parts.append(gather_options("Listing layouts", find, problem, some, own, extra))
    return Options.joined(parts)


def required_design(problem: Problem, options: Options, rules: YardRules, kept: Bools) -> Ints:
    """The best design by the search's own order. Raises InputError if there is none."""
    if rules.ties_unlike(problem.each(lambda zone: zone.space.objective)):
        raise InputError(
            "The yard's rules tie together zones whose search.objective differs. Give them one."
        )
    design = best_design(options, rules, options.criteria(problem.stringers_last))
    if design is None:
        raise InputError(*why_infeasible(problem, options, rules, kept))
    return design


def apply_yard_rules(
    study: Study, free: Found, thickness: Floats, fixed: Bools, runner: Runner
) -> YardChoice:
    """`free` holds each panel's optimum on its `thickness`, or its kept layout where `fixed`."""
    if not asked_of_yard(study):
        return YardChoice(free.layouts, thickness)
    problem, rules = study.problem, yard_rules(study, free.exists)
    every, bare = np.arange(len(fixed)), free.layouts.bare(int((~free.exists).sum()))
    own = chosen = Options.of(problem, every, free.layouts.updated(~free.exists, bare), thickness)
    if not rules.are_met(own, every[None])[0]:
        movable = free.exists & ~fixed & rules.bound
        options = yard_options(problem, own[~movable], rules, [rules.max_profiles], runner)
        runner.progress("Meeting the yard's rules", 0, 1)
        chosen = options[required_design(problem, options, rules, fixed)]
    summary = yard_summary(problem, rules, chosen) | price(chosen, own)
    notices = yard_notices(study, rules, summary, free.exists)
    return YardChoice(chosen.layouts, chosen.thickness, summary, notices)
