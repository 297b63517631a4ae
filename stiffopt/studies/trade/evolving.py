"""The coupled front of a study, grown from its exact solutions."""

from functools import partial

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.trade.alignment import Alignment
from optimizer.trade.blocks import NO_SET
from optimizer.trade.coupled import Evolution, coupled_front
from optimizer.trade.front import evenly_spread
from optimizer.trade.options import Options
from optimizer.trade.passing import best_of_each_kind
from optimizer.trade.yard import best_design
from optimizer.trade.yard_rules import YardRules
from stiffopt.studies.trade.points import Picks
from stiffopt.studies.trade.scope import Scope

_MOST_FRONT_SEEDS = 500
_MOST_SEEDED_PROFILES = 6
# Past this, the least mass with few profiles takes the solver longer than all the generations.
_MOST_PANELS_FOR_MASS_SEEDS = 200


def _with_fewest_stringers(options: Options, last: Bools) -> Options:
    plates = np.column_stack([options.panel, options.thickness])
    plate = np.unique(plates, axis=0, return_inverse=True)[1].ravel()
    fewest = np.full(plate.max() + 1, options.layouts.stringers.max())
    np.minimum.at(fewest, plate, options.layouts.stringers)
    return options[(options.layouts.stringers == fewest[plate]) | ~last[options.panel]]


def _yard_seeds(scope: Scope, options: Options, own: YardRules) -> list[Ints]:
    """The least weld and the least mass with each small number of profiles, and by `own` rules."""
    no_sets = np.full(len(own.set_of), NO_SET)
    every = [own, *(YardRules(no_sets, most + 1) for most in range(_MOST_SEEDED_PROFILES))]
    orders = [[options.weld, options.mass]]
    if len(no_sets) <= _MOST_PANELS_FOR_MASS_SEEDS:
        orders.append([options.mass, options.weld])
    seeds = []
    for done, rules in enumerate(every):
        scope.runner.progress("Exact seeds", done, len(every))
        seeds += [best_design(options, rules, criteria) for criteria in orders]
    return [seed for seed in seeds if seed is not None]


def evolve(scope: Scope, front: Ints, rules: YardRules) -> Picks:
    """NSGA-II starts from a spread of the exact front, and from the exact designs of few profiles.

    It combines only layouts that pass. It needs each panel's best for every count and pair of
    profiles, so listing those can take longer than the generations do.
    """
    find = partial(best_of_each_kind, by_pattern=True, by_profile=True)
    options = scope.gather("Listing layouts", find)
    if (last := scope.study.problem.stringers_last).any():
        options = _with_fewest_stringers(options, last)
    # The front's options come first, so that its designs keep their indices.
    options = Options.joined([scope.front_options, options])
    spread = front[evenly_spread(len(front), _MOST_FRONT_SEEDS)]
    seeds = np.vstack([*_yard_seeds(scope, options, rules), spread])
    settings = scope.study.settings.trade
    return options, coupled_front(
        options,
        Alignment(scope.joints, options, settings.alignment_mm),
        seeds,
        Evolution(settings.population, settings.generations, settings.seed),
        lambda generation: scope.runner.progress("NSGA-II", generation - 1, settings.generations),
    )
