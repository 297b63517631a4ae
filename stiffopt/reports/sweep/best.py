"""A sweep's best points, as columns, as entries of the summary, and with what to beware of."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd

from scenarios.messages import some
from scenarios.settings.sweep_points import SweepPoints
from stiffopt.studies.sweep.effects import measures
from stiffopt.studies.sweep.point import Outcome
from stiffopt.studies.sweep.ranking import Ranking, Rankings, conditions


def rank_points(sweep: SweepPoints, outcomes: list[Outcome], table: pd.DataFrame) -> Rankings:
    unchecked = [(own.get("unchecked_m2", 0), len(own.get("unchecked", ()))) for own in outcomes]
    levels = np.array(unchecked, dtype=float)
    return Rankings.of(table, list(measures(table)), levels, conditions(sweep.axes))


def _marks(count: int, rankings: Iterable[Ranking]) -> tuple[list[str], list[str]]:
    best_for, unbeaten = [list[str]() for _ in range(count)], ["no"] * count
    for ranking in rankings:
        for objective, row in ranking.best.items():
            best_for[row].append(objective)
        for row in ranking.unbeaten:
            unbeaten[row] = "yes"
    return list(map(", ".join, best_for)), unbeaten


def best_columns(count: int, rankings: Rankings) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    columns["best_for"], columns["unbeaten"] = _marks(count, [rankings.overall])
    if rankings.like_for_like:
        marks = _marks(count, rankings.like_for_like.values())
        columns["best_like_for_like"], columns["unbeaten_like_for_like"] = marks
    return columns


def _remarks(
    sweep: SweepPoints, outcomes: list[Outcome], table: pd.DataFrame, rankings: Rankings
) -> Iterator[str]:
    overall, points = rankings.overall, table["point"]
    if not overall.best:
        yield "No point is feasible, so none is best."
    if len(failing := points[(table["status"] == "ok") & (table["feasible"] == "no")]):
        yield f"Pillars FAIL at these points, so they are not feasible: {some(failing)}."
    if not overall.best:
        return
    if len(overall.passed_over):
        yield (
            "These points leave more steel unchecked than others, so they can't be best: "
            f"{some(points.iloc[overall.passed_over])}."
        )
    rows = {row for own in (overall, *rankings.like_for_like.values()) for row in own.unbeaten}
    chosen = [outcomes[row] for row in sorted(rows)]
    if reasons := dict.fromkeys(each["reason"] for own in chosen for each in own["unchecked"]):
        yield f"NOT CHECKED at the points named, and so not in their totals: {some(reasons)}."
    if any(own["strength_only"] for own in chosen):
        yield "Slender panels are checked for strength only: set search.preset to wall or deck."
    if rankings.conditions:
        remedy = "Compare like for like" if rankings.like_for_like else "To choose, fix them"
        yield (
            f"The points differ in their conditions ({', '.join(rankings.conditions)}), so the "
            f"best of all may just have the easiest. {remedy}."
        )
    swept = {axis.setting for axis in sweep.axes if table[axis.name].nunique() > 1}
    if "material.yield_mpa" in swept and "cost.per_kg" not in swept:
        yield "The cost takes one cost.per_kg for every grade of steel."


def best_entries(
    sweep: SweepPoints, outcomes: list[Outcome], table: pd.DataFrame, rankings: Rankings
) -> dict[str, Any]:
    swept, totals = [axis.name for axis in sweep.axes], list(measures(table))
    records = table[["point", *swept, *totals]].to_dict("records")

    def entries(ranking: Ranking) -> dict[str, Any]:
        return {
            "best": {objective: records[row] for objective, row in ranking.best.items()},
            "unbeaten": (ranking.unbeaten + 1).tolist(),
        }

    return entries(rankings.overall) | {
        "compared": totals,
        "conditions": rankings.conditions,
        "like_for_like": [
            {"at": {name: records[row][name] for name in rankings.conditions}} | entries(ranking)
            for row, ranking in rankings.like_for_like.items()
        ],
        "remarks_on_best": list(_remarks(sweep, outcomes, table, rankings)),
    }
