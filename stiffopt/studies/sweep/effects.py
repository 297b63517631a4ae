"""What each swept setting does to the totals."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from checks.arrays import Floats, floats


def measures(table: pd.DataFrame) -> dict[str, str]:
    """The columns to compare, and their titles. The plate counts where it differs."""
    plate = table["mass_with_plate_kg"] - table["added_mass_kg"]
    if plate.max() - plate.min() > 1e-3:
        rest = {"mass_with_plate_kg": "Mass with plate (kg)", "cost_with_plate": "Cost with plate"}
    else:
        rest = {"added_mass_kg": "Added mass (kg)", "cost": "Cost"}
    return {"weld_m": "Weld (m)"} | rest


def is_number(values: pd.Series) -> bool:
    return values.dtype.kind in "iuf"


def alike(table: pd.DataFrame, name: str, swept: Sequence[str]) -> pd.Series:
    """A number that is the same for points that differ in this setting only."""
    others = [other for other in swept if other != name]
    return table.groupby(others, sort=False).ngroup() if others else pd.Series(0, table.index)


def mean_effect(
    table: pd.DataFrame, name: str, swept: Sequence[str], grid: bool, totals: list[str]
) -> pd.DataFrame:
    """The totals by this setting's value, averaged over the other settings.

    Only points where every panel has a layout count. It is empty if they are too few.
    """
    rows = table[table["status"] == "ok"]
    if rows.empty:
        return rows[totals]
    if not grid:
        return _fitted_effect(rows, name, swept, totals)
    # Over the same combinations, or a value at which the heavy ones fail would look the lightest.
    counts = rows.groupby(alike(rows, name, swept))[name].transform("size")
    balanced = rows[counts == rows[name].nunique()]
    return balanced.groupby(name, sort=is_number(rows[name]))[totals].mean()


def _fitted_effect(
    rows: pd.DataFrame, name: str, swept: Sequence[str], totals: list[str]
) -> pd.DataFrame:
    """By least squares, as a hypercube's plain means are noisy.

    It is a sum of a term for each setting, so it shows no interaction.
    """
    others = [_basis(rows[other], rows[other]) for other in swept if other != name]
    matrix = np.hstack([_basis(rows[name], rows[name]), *others])
    if len(rows) <= matrix.shape[1] + 1 or np.linalg.matrix_rank(matrix) < matrix.shape[1]:
        return rows[totals].iloc[:0]
    values = rows[totals].to_numpy(dtype=float)
    weights = np.linalg.lstsq(matrix, values, rcond=None)[0]
    at = rows[name].drop_duplicates()
    if is_number(at):
        at = at.sort_values()
    basis = _basis(at, rows[name])
    fitted = values.mean(axis=0) + basis @ weights[: basis.shape[1]]
    return pd.DataFrame(fitted, index=pd.Index(at), columns=totals)


def _basis(at: pd.Series, seen: pd.Series) -> Floats:
    """A parabola for many numbers, or else a step for each value; zero on average over `seen`."""
    levels = seen.unique()

    def terms(values: pd.Series) -> Floats:
        if is_number(seen) and len(levels) > 3:
            scaled = (values.to_numpy(dtype=float) - seen.mean()) / seen.std()
            return np.column_stack([scaled, scaled**2])
        return floats(values.to_numpy()[:, None] == np.asarray(levels)[1:])

    return floats(terms(at) - terms(seen).mean(axis=0))


def idle_settings(table: pd.DataFrame, swept: Sequence[str], totals: list[str]) -> list[str]:
    """The settings of a grid that made no difference wherever they could be compared."""
    rows = table[table["weld_m"].notna()]
    groups = {name: rows.groupby(alike(rows, name, swept)) for name in swept}
    return [
        name
        for name, group in groups.items()
        if group.size().max() > 1 and (group[totals].nunique() <= 1).all(axis=None)
    ]
