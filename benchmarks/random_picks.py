"""The optimizer's picks on random walls and decks, each loaded up to its code's limit."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Floats
from optimizer.assess import assess, usage_by_case
from optimizer.batches import best_layouts
from optimizer.layouts import NO_PROFILE, Layouts
from optimizer.problem import Problem
from scenarios.study import load_study
from stiffopt.studies.design.columns import layout_columns

STRESSES = ["sigma_x_mpa", "sigma_x2_mpa", "sigma_y_mpa", "sigma_y2_mpa", "tau_mpa"]
PANEL = ["panel", "load_case", "length_mm", "width_mm", "thickness_mm", "yield_mpa"]
PANEL += [*STRESSES, "pressure_mpa"]
LAYOUT = ["direction", "stiffeners", "profile", "stringers", "stringer_profile"]
FAMILIES = {"default": 0.7, "flats": 0.1, "tees": 0.1, "angles": 0.1}
_STEP, _STEPS = 1.04, 150


def random_panels(count: int, seed: int) -> pd.DataFrame:
    """Two in three are walls, with wind at most. The others are decks, with up to 60 kPa."""
    random = np.random.default_rng(seed)

    def spread(least: float, most: float) -> Floats:
        return np.exp(random.uniform(np.log(least), np.log(most), count))

    def sometimes(share: float) -> Floats:
        return (random.random(count) < share).astype(float)

    def edges(size: Floats) -> tuple[Floats, Floats]:
        first = size * (1 - 2 * sometimes(0.15))
        return first, first * (1 - sometimes(0.5) * random.uniform(0, 2.2, count))

    present = np.array([sometimes(share) for share in (0.8, 0.65, 0.65)])
    present[random.integers(3, size=count), np.arange(count)] += present.sum(axis=0) == 0
    x, y, tau = present * random.uniform(0.05, 1, (3, count)) * spread(25, 280)
    wind, cargo = sometimes(0.6) * spread(0.001, 0.005), spread(0.004, 0.06)
    stresses = np.round([*edges(x), *edges(0.5 * y), 0.6 * tau], 2)
    return pd.DataFrame(
        {
            "panel": [f"P{number}" for number in range(count)],
            "load_case": "design",
            "length_mm": spread(2000, 9000).round(-1),
            "width_mm": spread(900, 6500).round(-1),
            "thickness_mm": random.choice([6, 7, 8, 8, 8, 10, 10, 12, 15, 20], count),
            "yield_mpa": random.choice([235, 355, 355, 355, 355, 420], count),
            **dict(zip(STRESSES, stresses, strict=True)),
            "pressure_mpa": np.where(sometimes(2 / 3), wind, cargo).round(4),
            "ends": random.choice(["sniped", "continuous"], count),
            "family": random.choice(list(FAMILIES), count, p=list(FAMILIES.values())),
        }
    )


def settings_of(code: str, ends: str, family: str) -> dict[str, Any]:
    own = {} if family == "default" else {"catalogue.stiffeners": [family]}
    return {"rules.code": code, "rules.ends": ends, "input.compression": "positive", **own}


def problems(table: pd.DataFrame, code: str) -> Iterator[tuple[pd.DataFrame, Problem]]:
    """The panels that share their settings."""
    for _, own in table.groupby(["ends", "family"]):
        settings = settings_of(code, own["ends"].iloc[0], own["family"].iloc[0])
        yield own, load_study(own[PANEL], settings).problem


def _limit(problem: Problem, layouts: Layouts) -> Floats:
    """The factor on the in-plane stresses just below the first that fails each layout."""
    rows = np.arange(len(layouts))
    factor = np.ones(len(rows))
    for step, tries in ((_STEP, _STEPS), (_STEP**0.05, 20)):
        rising = rows
        for _ in range(tries):
            own = problem.take(rising)
            own = own.with_panels(own.panels.scaled(step * factor[rising]))
            rising = rising[usage_by_case(own, rows[: len(rising)], layouts[rising])[:, 0] <= 1]
            factor[rising] *= step
            if not len(rising):
                break
    return factor


def picks_at_their_limit(code: str, count: int, seed: int) -> pd.DataFrame:
    """A panel table with layouts, and the check that `governs` each. Every row passes."""
    found = []
    # Some panels have no layout at all.
    for table, problem in problems(random_panels(2 * count, seed), code):
        best = best_layouts(problem)
        own, layouts = problem.take(best.exists), best.layouts[best.exists]
        factor, table = _limit(own, layouts), table[best.exists].copy()
        table[STRESSES] = np.trunc(1000 * table[STRESSES].mul(factor, axis=0)) / 1000
        (_, own), *_ = problems(table, code)
        beyond = assess(own.with_panels(own.panels.scaled(1.005)), layouts)
        table = table.assign(**layout_columns(own, layouts), governs=beyond.governing_check)
        found.append(table[assess(own, layouts).passes])
    return pd.concat(found).sort_index().head(count)


def layouts_of(table: pd.DataFrame, problem: Problem) -> Layouts:
    index = {name: at for at, name in enumerate(problem.profile_names)} | {"": NO_PROFILE}
    return Layouts(
        (table["direction"] == "y").to_numpy(),
        table["stiffeners"].to_numpy(),
        table["profile"].fillna("").map(index).to_numpy(),
        table["stringers"].to_numpy(),
        table["stringer_profile"].fillna("").map(index).to_numpy(),
    )
