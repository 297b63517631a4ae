"""The two misreadings that make every panel pass: the wrong sign, and too small a unit."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from scenarios.messages import some
from scenarios.settings import Settings
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import REQUIRED_STRESSES
from scenarios.tables.values import Table, read_choice

_SIGNS = {"positive": "positive", "+": "positive", "negative": "negative", "-": "negative"}


class Sign(NamedTuple):
    compression: str
    source: str
    is_stated: bool

    @property
    def factor(self) -> float:
        return -1.0 if self.compression == "negative" else 1.0


_OVERRULED_SDC = Sign("positive", "input.compression", False)


def table_sign(table: Table, setting: str | None, is_sdc: bool, findings: Findings) -> Sign:
    sheet = table.sheet
    stated = read_choice(sheet, "compression", _SIGNS, findings)
    if "compression" in sheet and not stated.empty.all():
        first = int(np.argmin(stated.empty))
        sign = setting or stated.at(first)
        other = "input.compression" if setting else f"row {sheet.rows[first]}"
        findings.problems += sheet.about(
            stated.matching(lambda word: word not in ("", sign)),
            "compression",
            lambda row: f"it says {stated.at(row)}, but {other} says {sign}. Remove the wrong one.",
        )
        return Sign(sign, "stated in the table", True)
    if is_sdc and setting == "positive":  # right only if the user has flipped the signs
        return _OVERRULED_SDC
    if setting:
        return Sign(setting, "input.compression", True)
    return Sign("negative", "SDC Verifier", False) if is_sdc else Sign("positive", "default", False)


def check_signs(tables: Sequence[Table], signs: Sequence[Sign], findings: Findings) -> None:
    """Refuses stresses that are mostly tension by a sign that nobody stated."""
    for sign in dict.fromkeys(signs):
        own = [table for table, other in zip(tables, signs, strict=True) if other == sign]
        findings.lines.append(f"Sign: compression is {sign.compression} ({sign.source})")
        tallies = [_tally(table, sign) for table in own]
        count, total_count, size, total_size = np.sum(tallies, axis=0)
        is_ours = all(_has_our_headers(table) for table in own)
        if sign.source == "default" and not is_ours:
            findings.unstated["input.compression"] = None
        if not count:
            continue
        by_count, by_size = count / total_count, size / total_size
        tension = "positive" if sign.compression == "negative" else "negative"
        fact = (
            f"{some([table.sheet.label for table in own], 3)}, columns "
            f"{own[0].sheet.title('sigma_x')} and {own[0].sheet.title('sigma_y')}: "
            f"{count:,.0f} of {total_count:,.0f} stresses are {tension}, which is read as tension."
        )
        remedy = (
            'Set input.compression = "negative" if compression is negative, as in FE results, '
            'or "positive" if it is positive.'
        )
        if sign == _OVERRULED_SDC:
            remedy = "SDC Verifier writes compression as negative: remove input.compression."
        if sign.is_stated:
            if by_size > 0.9 and sign.source == "input.compression":
                findings.warnings.append(f"{fact} Check input.compression.")
        elif _is_mostly(by_count, by_size, is_ours):
            findings.problems.append(f"{fact} Tension hardly buckles, so all might pass. {remedy}")
            findings.unstated["input.compression"] = None
        elif (
            by_size > 0.1
            or any(tally[2] > 0.9 * tally[3] for tally in tallies)
            or (sign.source == "default" and not is_ours)
        ):
            findings.warnings.append(f"{fact} {remedy}")
            if sign.source == "default":
                findings.unstated["input.compression"] = None


def _has_our_headers(table: Table) -> bool:
    titles = [table.sheet.header.titles.get(key) for key in ("sigma_x", "sigma_y")]
    return all(title and title.text.lower() == title.column.name for title in titles)


def _is_mostly(by_count: float, by_size: float, is_ours: bool) -> bool:
    """From tension's share of the stresses. Our own headers speak for our own sign."""
    if by_count > 1 / 2:
        return by_size > 1 / 4
    if is_ours:
        return by_count == 1 / 2 and by_size > 0.9
    return by_count >= 1 / 3 and by_size > 1 / 2


def _tally(table: Table, sign: Sign) -> tuple[float, float, float, float]:
    """The count of tensile and of all non-zero normal stresses, then the sum of their sizes."""
    tally = np.zeros(4)
    for key in ("sigma_x", "sigma_y"):
        stress = table.column(key)
        negative, positive = np.count_nonzero(stress < 0), np.count_nonzero(stress > 0)
        below = -np.fmin(stress, 0).sum() if negative else 0.0
        above = np.fmax(stress, 0).sum() if positive else 0.0
        count, size = (negative, below) if sign.factor > 0 else (positive, above)
        tally += np.array([count, negative + positive, size, below + above])
    return tally[0], tally[1], tally[2], tally[3]


_LEAST_PEAK_MPA = 0.5  # 500 MPa read as kPa
_LEAST_PEAK_PRESSURE_MPA = 1e-5  # 10 kPa, given in MPa and read as kPa


def check_magnitude(tables: Sequence[Table], settings: Settings, findings: Findings) -> None:
    """MPa under a header that says Pa gives stresses that are all next to nothing."""
    factors = [abs(f) for combo in settings.loads.combinations.values() for f in combo.values()]
    least = _LEAST_PEAK_MPA / (max([1.0, *factors]) * max(1.0, settings.loads.scale))
    groups = [(table, keys) for table in tables for keys in _stresses_by_unit(table)]
    peaks = [max(_peak(table, key) for key in keys) for table, keys in groups]
    all_small = max(peaks, default=0) < least
    for (table, keys), peak in zip(groups, peaks, strict=True):
        unit = table.units[keys[0]]
        if not 0 < peak < least or (unit.factor >= 1 and not all_small):
            continue
        fact = (
            f"{table.sheet.label}, column {table.sheet.title(keys[0])}: read in {unit.symbol}, the "
            f"largest stress is only {peak:.3g} MPa, which is implausible. Check the unit in the "
            "header or input.stress_unit."
        )
        if unit.factor < 1 and all_small:
            findings.problems.append(f"{fact} If the stresses are that small, give them in MPa.")
        else:
            findings.warnings.append(fact)


def _stresses_by_unit(table: Table) -> list[list[str]]:
    units = {key: table.units[key] for key in REQUIRED_STRESSES if key in table.units}
    return [[key for key in units if units[key] == unit] for unit in dict.fromkeys(units.values())]


def _peak(table: Table, key: str) -> float:
    return float(np.fmax.reduce(np.abs(table.numbers[key]), initial=0))


def check_pressure(tables: Sequence[Table], findings: Findings) -> None:
    """MPa under a header that says kPa or Pa all but removes the pressure."""
    given = [table for table in tables if "pressure" in table.units]
    peaks = [_peak(table, "pressure") for table in given]
    if given and 0 < max(peaks) < _LEAST_PEAK_PRESSURE_MPA:
        table = given[int(np.argmax(peaks))]
        if (unit := table.units["pressure"]).factor < 1:
            findings.problems.append(
                f"{table.sheet.label}, column {table.sheet.title('pressure')}: read in "
                f"{unit.symbol}, the largest pressure is only {max(peaks):.3g} MPa, which is "
                "implausible. Check the unit in the header or input.pressure_unit. If the "
                "pressures are that small, give them in MPa."
            )
