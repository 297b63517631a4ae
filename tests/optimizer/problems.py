"""Small problems, and the plain exhaustive search that referees the real one."""

from itertools import product

import numpy as np
import pandas as pd

from optimizer.assess import utilisation_by_case
from optimizer.cost import Bill
from optimizer.layouts import NO_PROFILE, Layouts
from scenarios.study import load_study

BULBS = ["HP100x7", "HP100x8", "HP120x7", "HP120x8", "HP140x8", "HP160x8", "HP180x9", "HP200x10"]
SMALL = {
    "catalogue.stiffeners": [
        "HP100x7",
        "HP160x8",
        "HP220x10",
        "FB100x10",
        "T150x6+80x8",
        "FB200x8",
    ],
    "catalogue.stringers": ["T200x8+100x10", "T300x9+240x11", "T500x15+250x20"],
    "search.max_stiffeners": 7,
}


def random_table(seed, panels=25, cases=6, varying=False, level=1.0):
    """From bare plates to hopeless panels, with tension and either shear."""
    random = np.random.default_rng(seed)
    geometry = pd.DataFrame(
        {
            "panel": [f"P{number}" for number in range(panels)],
            "length_mm": random.choice([2000, 3000, 4000, 6000], panels),
            "width_mm": random.choice([1000, 3000, 4000, 5000], panels),
            "thickness_mm": random.choice([6, 8, 12], panels),
            "yield_mpa": random.choice([275, 355], panels),
        }
    )
    table = geometry.merge(pd.DataFrame({"load_case": [f"C{n}" for n in range(cases)]}), "cross")
    scale = level * np.repeat(random.uniform(0.1, 2.5, panels), cases)
    stresses = {"sigma_x": (15, 20), "sigma_y": (6, 10), "tau": (0, 20)}
    if varying:
        stresses |= {"sigma_x2": (5, 20), "sigma_y2": (3, 10)}
    for name, (mean, spread) in stresses.items():
        table[f"{name}_mpa"] = scale * random.normal(mean, spread, len(table))
    table["pressure_mpa"] = random.choice([0, 0.002, -0.004], len(table))
    return table


def one_panel(*cases, length=4000, width=4000, thickness=8, **columns):
    """Each case is (σx, σy, τ)."""
    table = pd.DataFrame(cases, columns=["sigma_x_mpa", "sigma_y_mpa", "tau_mpa"])
    return table.assign(
        panel="P",
        load_case=[f"LC{number + 1}" for number in range(len(cases))],
        length_mm=length,
        width_mm=width,
        thickness_mm=thickness,
        **columns,
    )


def problem_of(table, settings=SMALL):
    return load_study(table, {"input.compression": "positive", **settings}).problem


def layout(problem, stiffeners=0, profile="", stringers=0, stringer="", turned=False):
    names = list(problem.profile_names[:-1])
    first, second = (names.index(name) if name else NO_PROFILE for name in (profile, stringer))
    return Layouts(*(np.array([each]) for each in (turned, stiffeners, first, stringers, second)))


def every_layout(problem, row):
    """As (turned, stiffeners, profile, stringers, stringer profile), by plain loops."""
    zone, panels = problem.zone_of(), problem.panels
    space = zone.space
    directions = {"x": [False], "y": [True], "best": [False, True]}[space.direction]
    length, width = panels.length[row], panels.width[row]
    widest = (space.max_slenderness or np.inf) * panels.thickness[row]

    def stocky(choices):
        return [i for i in choices if problem.well_proportioned(np.array(row), np.array(i))]

    if space.min_stiffeners == 0 and min(length, width) <= widest:
        yield directions[0], 0, NO_PROFILE, 0, NO_PROFILE
    counts = range(max(1, space.min_stiffeners), space.max_stiffeners + 1)
    stringers = product(range(1, space.max_stringers + 1), stocky(zone.stringer_choices))
    for turned, count, profile, stringer in product(
        directions, counts, stocky(zone.stiffener_choices), [(0, NO_PROFILE), *stringers]
    ):
        if space.min_spacing <= (length if turned else width) / (count + 1) <= widest:
            yield turned, count, profile, *stringer


def ranked(problem, row):
    """Every layout with its utilisation in all cases, best first."""
    listed = list(every_layout(problem, row))
    if not listed:
        return []
    layouts = Layouts(*(np.array(column) for column in zip(*listed, strict=True)))
    rows = np.full(len(listed), row)
    worst = utilisation_by_case(problem, rows, layouts).max(axis=1)
    bill, names = Bill(problem, rows, layouts), problem.profile_names
    objective, mass = bill.objective.round(6).tolist(), bill.mass_kg.round(6).tolist()

    def rank(i):
        turned, count, profile, stringers, stringer = listed[i]
        first = stringers if problem.zone_of().space.stringers_last else 0
        ties = count + stringers, names[profile], names[stringer], turned, count
        return first, objective[i], mass[i], *ties

    return [(listed[i], worst[i]) for i in sorted(range(len(listed)), key=rank)]


def exhaustive(problem):
    """Each panel's best passing layout, or None."""
    limit = problem.zone_of().demands[0].max_utilisation
    return [
        next((each for each, worst in ranked(problem, row) if worst <= limit), None)
        for row in range(len(problem.panels))
    ]


def as_tuples(found):
    rows = zip(*(column.tolist() for column in found.layouts.columns[:5]), strict=True)
    return [row if exists else None for row, exists in zip(rows, found.exists, strict=True)]
