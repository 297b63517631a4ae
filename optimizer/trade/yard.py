"""The best design under the rules that tie panels to each other."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from checks.arrays import Floats, Ints
from optimizer.trade.blocks import Blocks
from optimizer.trade.options import TIE, Options
from optimizer.trade.passing import worth_keeping
from optimizer.trade.stock import with_few_profiles
from optimizer.trade.yard_rules import YardRules

_MANY_OPTIONS = 150_000
# Past this, ties between whole designs are settled only where they are likely: each further
# criterion would take `milp` several times as long as the first. So with mass or cost as the
# objective, it does not look for a second set of profiles with exactly the same total.
_MOST_FOR_RARE_TIES = 20_000
# Clear of the solver's own tolerance, so that it can't refuse the design that set a limit.
_SLACK = 10 * TIE


def _mostly_tied(ranked: Ints, values: Floats) -> bool:
    return bool(np.mean(np.diff(values[ranked], prepend=np.inf) == 0) > 0.5)


def suits_cuts(ranked: Ints, criteria: Sequence[Floats]) -> bool:
    """Both methods are exact. Cuts are the quicker for many options that mostly tie, as in weld.

    Where every profile changes the value, as in mass or cost, they take very many rounds.
    """
    leading = criteria[:-1] or criteria
    return len(ranked) > _MANY_OPTIONS and all(_mostly_tied(ranked, each) for each in leading)


def best_design(options: Options, rules: YardRules, criteria: Sequence[Floats]) -> Ints | None:
    """The least by the first criterion, then the second, and so on; None if none meets the rules.

    Each panel must have an option. A limit on profiles has a search of its own, wherever the ways
    to meet the other rules can be listed. All else goes to scipy's `milp`, with no optimality gap.
    """
    if rules.max_profiles:
        slot, ways = rules.ways(options)
        if ways is not None:
            return with_few_profiles(options, criteria, slot, ways, rules.max_profiles)
    # Importing scipy takes longer than a wall's whole search, and most runs have no such rules.
    from optimizer.trade.benders import solve_by_cuts
    from optimizer.trade.whole_model import solve_whole

    kind, limited = rules.kinds(options), rules.max_profiles is not None
    ranked = worth_keeping(options, options.ranked(criteria), kind, by_profile=limited)
    best: Ints | None = None
    for level in range(1, len(criteria) + 1):
        blocks = Blocks(options, ranked, rules.alike, kind)
        split = [blocks.split(values) for values in criteria[:level]]
        limits = [] if best is None else [each.extra(best) + _SLACK for each in split[:-1]]
        solve = solve_by_cuts if suits_cuts(ranked, criteria) else solve_whole
        design = solve(blocks, rules.links(options, blocks), split, limits, rules.max_profiles)
        if design is None:
            break
        best = design[np.argsort(options.panel[design])]
        if (
            limited
            and len(ranked) > _MOST_FOR_RARE_TIES
            and not _mostly_tied(ranked, criteria[level - 1])
        ):
            break
        # An option that is by itself worse than the whole optimum has no part in settling ties.
        too_dear = split[-1].option_extra > split[-1].extra(best) + _SLACK
        ranked = ranked[~np.isin(ranked, blocks.option[too_dear])]
    return best


def _any_design(options: Options, rules: YardRules) -> Ints | None:
    return best_design(options, rules, [np.zeros(len(options))])


def fewest_profiles(options: Options, rules: YardRules) -> Ints | None:
    """A design that meets the other rules with the fewest profiles; None if no number will do."""
    design = _any_design(options, replace(rules, max_profiles=None))
    if design is not None:
        for most in range(1, options.profile_counts(design[None])[0]):
            if (fewer := _any_design(options, replace(rules, max_profiles=most))) is not None:
                return fewer
    return design


def out_of_line(options: Options, rules: YardRules) -> Ints | None:
    """The fewest panels without which all others can line up; None if joints are not the cause."""
    from optimizer.trade.whole_model import fewest_lifted

    kind = rules.kinds(options)
    ranked = worth_keeping(options, options.ranked([options.objective]), kind, by_profile=False)
    blocks = Blocks(options, ranked, rules.alike, kind)
    return fewest_lifted(blocks, rules.links(options, blocks))
