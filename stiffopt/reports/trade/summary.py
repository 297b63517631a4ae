"""The summary of a trade study, with what the result must say about itself."""

from typing import Any

import pandas as pd

from scenarios.messages import some
from stiffopt.studies.design.notices import (
    headline,
    keep_notices,
    layout_notices,
    proportion_notices,
    rigid_stringer_notices,
    unchecked_steel,
)
from stiffopt.studies.provenance import provenance
from stiffopt.studies.sizing.yard_wording import asked_of_yard
from stiffopt.studies.trade import Trading
from stiffopt.studies.trade.points import SCALED_PLATES

_NOT_EXACT = {
    "supported": "it holds only the corners of its convex hull",
    "thinned": "it holds only an even spread of the corners of its convex hull",
}


def _notices(trading: Trading, cheapest: pd.DataFrame) -> list[str]:
    scope = trading.points.scope
    problem, settings, names = scope.study.problem, scope.study.settings, scope.study.panels.names
    notices = [*problem.rules.notices, *proportion_notices(problem)]
    notices += rigid_stringer_notices(
        problem, trading.points.options.layouts[trading.points.picks[0]]
    )
    notices += [
        f"At the cheapest point: {notice}" for notice in layout_notices(scope.study, cheapest)
    ]
    if trading.kind in _NOT_EXACT:
        notices.append(
            f"The whole front has too many points, so {_NOT_EXACT[trading.kind]}. Each is still "
            "exact: no design has both less weld and less mass. trade.max_points sets the limit."
        )
    if scope.thicknesses or any(zone.space.thicknesses for zone in problem.zones):
        notices.append(SCALED_PLATES)
    notices += keep_notices(scope.study, scope.kept, scope.ok)
    if not scope.ok.all():
        notices.append(
            f"Every point leaves out the panels without a layout: {some(names[~scope.ok])}. "
            "`stiffopt optimize` says what they need."
        )
    if "meets_yard_rules" in trading.front:
        notices.append(
            f"The yard's rules ({'; '.join(asked_of_yard(scope.study))}) don't limit the front. "
            f"The best design that meets them is point {trading.yard['point'].iloc[0]}."
        )
    if trading.unmet_limits:
        limits = ", ".join(map(str, trading.unmet_limits))
        notices.append(f"trade.profile_limits: no design has as few profiles as {limits}.")
    if settings.trade.coupled and not len(scope.joints):
        notices.append(
            "No two panels share an edge, so the coupled front leaves out alignment. It needs the "
            "columns u_mm and v_mm."
        )
    return notices


def _totals(table: pd.DataFrame) -> dict[str, Any]:
    row = table[["point", "weld_m", "added_mass_kg", "cost"]].to_dict("records")[0]
    return {str(name): value for name, value in row.items()}


def trade_summary(trading: Trading) -> dict[str, Any]:
    points, scope = trading.points, trading.points.scope
    cheapest = points.layouts(trading.cheapest["point"].iloc[0])[scope.ok]
    return provenance(scope.study, "trade") | {
        **headline(scope.study, cheapest),
        "panels": len(scope.ok),
        "panels_without_layout": int((~scope.ok).sum()),
        "front": trading.kind,
        "front_points": len(trading.front),
        "coupled_points": len(trading.coupled),
        "least_weld": _totals(trading.front),
        "cheapest": _totals(trading.cheapest),
        "least_mass": _totals(trading.front.tail(1)),
        "least_cost": _totals(trading.least_cost),
        "unchecked": unchecked_steel(scope.study, points.options.layouts[points.picks[0]]),
        "notices": _notices(trading, cheapest),
    }
