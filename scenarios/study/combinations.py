"""Load combinations: sums of the table's basic cases, each with a factor."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.panels import Panels
from scenarios.messages import InputError, did_you_mean

Combinations = Mapping[str, Mapping[str, float]]


def combine(panels: Panels, combinations: Combinations, default_pressure: Floats) -> Panels:
    """The combinations in place of the basic cases, whose pressure is NaN where none is given.

    A panel that has none of a combination's cases goes without it. `default_pressure` is shaped
    (panels, combinations).
    """
    _refuse_unknown_cases(panels, combinations)
    columns = _columns_by_case(panels, {case for terms in combinations.values() for case in terms})
    applies = _applicable(panels, combinations, columns)
    sums = [
        _combined(panels, name, terms, columns, default_pressure[:, number])
        for number, (name, terms) in enumerate(combinations.items())
    ]
    count = applies.sum(axis=1)
    codes = np.argsort(~applies, axis=1, kind="stable")[:, : count.max()]
    codes = np.where(np.arange(codes.shape[1]) < count[:, None], codes, codes[:, :1])
    rows = np.arange(len(panels))[:, None]
    fields: dict[str, Any] = {
        field: np.stack([one[field] for one in sums], axis=1)[rows, codes] for field in sums[0]
    }
    return replace(
        panels, case_names=tuple(combinations), case_codes=codes, case_count=count, **fields
    )


def _refuse_unknown_cases(panels: Panels, combinations: Combinations) -> None:
    known = set(panels.case_names)
    problems = [
        f"loads.combinations.{name}: the table has no load case '{case}'."
        + (did_you_mean(case, known) or f" It has {', '.join(panels.case_names[:20])}.")
        for name, terms in combinations.items()
        for case in terms
        if case not in known
    ]
    if problems:
        raise InputError(*problems)


def _columns_by_case(panels: Panels, cases: set[str]) -> dict[str, Ints]:
    """Each panel's column for each of these cases; -1 where it lacks the case."""
    columns = {}
    for code, name in enumerate(panels.case_names):
        if name in cases:
            found = panels.case_codes == code
            columns[name] = np.where(found.any(axis=1), found.argmax(axis=1), -1)
    return columns


def _applicable(panels: Panels, combinations: Combinations, columns: dict[str, Ints]) -> Bools:
    """Shape (P, combinations). A case that is missing must not count as a load of zero."""

    def names(rows: Bools) -> str:
        more = f" and {rows.sum() - 5} more" if rows.sum() > 5 else ""
        return ", ".join(f"'{name}'" for name in panels.names[rows][:5]) + more

    applies, problems = [], []
    for name, terms in combinations.items():
        has = {case: columns[case] >= 0 for case in terms}
        applies.append(np.logical_or.reduce(list(has.values())))
        problems += [
            f"loads.combinations.{name} needs load case '{case}', which is missing for panel "
            f"{names(lacking)}. Add the rows, with zeros if the case leaves the panel unloaded."
            for case in terms
            if terms[case] and (lacking := applies[-1] & ~has[case]).any()
        ]
    if (unloaded := ~np.logical_or.reduce(applies)).any():
        problems.append(
            f"loads.combinations uses no load case of panel {names(unloaded)}. Add a combination."
        )
    if problems:
        raise InputError(*problems)
    return np.column_stack(applies)


def _combined(
    panels: Panels,
    name: str,
    terms: Mapping[str, float],
    columns: dict[str, Ints],
    default_pressure: Floats,
) -> dict[str, Floats]:
    rows = np.arange(len(panels))
    factors = np.array(list(terms.values()))
    picked = np.stack([columns[case] for case in terms])

    def basic(field: str) -> Floats:
        """Shape (terms, P, ...)."""
        return np.asarray(getattr(panels, field)[rows, picked])

    def total(values: Floats) -> Floats:
        return np.asarray(sum(f * value for f, value in zip(factors, values, strict=True)))

    linear = ("sigma_x", "sigma_y", "tau", "sigma_x2", "sigma_y2")
    sums = {field: total(basic(field)) for field in linear if getattr(panels, field) is not None}

    # The default is a design value: it is neither factored nor counted once for each term.
    pressure = basic("pressure")
    given = total(np.nan_to_num(pressure))
    takes_default = np.isnan(pressure[factors != 0]).any(axis=0)
    takes_default &= np.abs(default_pressure) > np.abs(given)
    sums["pressure"] = np.where(takes_default, default_pressure, given)

    for axis in "xy":
        if getattr(panels, f"strip_{axis}") is None:
            continue
        strips = basic(f"strip_{axis}")
        if np.isfinite(strips[(factors < 0)[:, None] & (picked >= 0)]).any():
            raise InputError(
                f"loads.combinations.{name} has a negative factor on a case with strip stresses. "
                "They are maxima, which say nothing of the reversed load. Solve the reversed case "
                "in the FE model, or use average stresses."
            )
        # The sum of each case's worst strip bounds the worst strip of the sum.
        first = basic(f"sigma_{axis}")
        second = basic(f"sigma_{axis}2") if f"sigma_{axis}2" in sums else first
        is_reversed = (factors < 0)[:, None]
        edge = np.where(is_reversed, np.minimum(first, second), np.maximum(first, second))
        bound = total(np.where(np.isnan(strips), edge[..., None], strips))
        sums[f"strip_{axis}"] = np.where(np.isnan(strips).all(axis=0), np.nan, bound)
    return sums
