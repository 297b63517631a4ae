"""The points of a `[sweep]` table: a full grid or a Latin hypercube, with every value checked."""

import itertools
import json
import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from checks.arrays import Ints
from scenarios.messages import InputError, did_you_mean
from scenarios.settings.overrides import merged
from scenarios.settings.scenario import Scenario
from scenarios.settings.sections.base import UNSET
from scenarios.settings.sections.layers import LAYERS
from scenarios.settings.sections.studies import RANGE_KEYS
from scenarios.settings.validation import Key, known_keys, suggest_key, unfit_values, validate

_RANGE_FORM = "A range is written { from = 0.8, to = 1.2, count = 5 }."


@dataclass(frozen=True)
class Range:
    low: float
    high: float
    count: int | None
    whole: bool  # the setting takes whole numbers only


@dataclass(frozen=True)
class Axis:
    name: str
    key: Key
    values: list[Any] | Range

    @property
    def setting(self) -> str:
        """Its name without the zone or the load cases that it is for."""
        return ".".join(self.key[2:]) if self.key[0] in LAYERS else self.name


def value_text(value: Any) -> str:
    """Much as it is typed after --set."""
    if isinstance(value, list):
        return f"[{', '.join(map(value_text, value))}]"
    if isinstance(value, dict):
        pairs = (
            f"{json.dumps(key, ensure_ascii=False)} = {value_text(value[key])}" for key in value
        )
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, bool):
        return str(value).lower()
    return UNSET if value is None else f"{value:.10g}" if isinstance(value, float) else str(value)


def read_axes(scenario: Scenario) -> list[Axis]:
    """Refuses all unknown settings and impossible values at once."""
    where = f"{scenario.file}, [sweep]" if scenario.file else "[sweep]"
    if not scenario.settings.sweep.axes:
        raise InputError(
            f"{where}: nothing to sweep. List a setting's values in the scenario's [sweep] table, "
            'as in "material.yield_mpa" = [275, 355], or give '
            '--set "sweep.material.yield_mpa=[275,355]".'
        )
    axes, problems = [], []
    for name, given in scenario.settings.sweep.axes.items():
        try:
            key = _key(name, scenario)
            read = _range if isinstance(given, dict) else _list
            axes.append(Axis(name, key, read(key, given, scenario)))
        except InputError as error:
            problems += [f"{where}: {problem}" for problem in error.problems]
    if problems:
        raise InputError(*problems)
    return axes


def _key(name: str, scenario: Scenario) -> Key:
    """A name may go on into a table that the scenario has, such as one combination's factor."""
    if name.partition(".")[0] in LAYERS:  # its values show whether there is such a setting
        return tuple(name.split("."))
    section, setting, *inner = name.split(".")
    if section == "sweep":
        raise InputError(f"'{name}' cannot itself be swept.")
    key: Key = (section, setting)
    if ".".join(key) not in known_keys():
        raise InputError(f"there is no setting '{name}'.{suggest_key(key)}")
    table, rest = getattr(getattr(scenario.settings, section), setting), ".".join(inner)
    while rest:
        if not isinstance(table, dict):
            raise InputError(f"there is no setting '{name}'. {_RANGE_FORM}")
        # The user's own names may have dots in them.
        fitting = [part for part in table if f"{rest}.".startswith(f"{part}.")]
        if not fitting:
            hint = did_you_mean(rest.partition(".")[0], table)
            raise InputError(f"{'.'.join(key)} has no entry '{rest}'.{hint}")
        part = max(fitting, key=len)
        key, table, rest = (*key, part), table[part], rest[len(part) + 1 :]
    return key


def _unfit(key: Key, value: Any, scenario: Scenario) -> list[str]:
    """A clash with another setting doesn't count: that one may be swept too."""
    section = {name: table for name, table in scenario.values.items() if name == key[0]}
    return unfit_values(merged(section, [(key, value)]))


def _refuse_unfit(key: Key, values: list[Any], scenario: Scenario) -> None:
    for value in values:
        if problems := _unfit(key, value, scenario):
            raise InputError(problems[0])


def _list(key: Key, given: Any, scenario: Scenario) -> list[Any]:
    values = given if isinstance(given, list) else [given]
    if not values:
        raise InputError(f"{'.'.join(key)} has no values. List at least one.")
    if UNSET in values and not _unfit(key, None, scenario):
        values = [None if value == UNSET else value for value in values]
    _refuse_unfit(key, values, scenario)
    return list({value_text(value): value for value in values}.values())


def _range(key: Key, given: dict[str, Any], scenario: Scenario) -> Range:
    name = ".".join(key)
    if unknown := given.keys() - RANGE_KEYS:
        raise InputError(f"{name}: a range has no '{min(unknown)}'. {_RANGE_FORM}")
    ends, count = [given.get("from"), given.get("to")], given.get("count")
    numbers: list[Any] = [end for end in ends if type(end) in (int, float)]
    if len(numbers) < 2 or numbers[0] == numbers[1]:
        raise InputError(f"{name}: 'from' and 'to' must be two different numbers. {_RANGE_FORM}")
    if count is not None and (type(count) is not int or count < 2):
        raise InputError(f"{name}: 'count' is the number of values, a whole number from 2.")
    _refuse_unfit(key, numbers, scenario)
    low, high = sorted(numbers)
    whole = type(low) is int and bool(_unfit(key, float(low), scenario))
    if count is None and not whole and scenario.settings.sweep.samples is None:
        raise InputError(
            f"{name}: give the range a 'count' of values for a grid, "
            "or set sweep.samples for a Latin hypercube."
        )
    return Range(low, high, count, whole)


MAX_POINTS = 20_000
_HYPERCUBES_TRIED = 50

Point = tuple[Any, ...]  # a value for each axis


@dataclass(frozen=True)
class SweepPoints:
    scenario: Scenario
    axes: list[Axis]
    points: list[Point]

    @property
    def is_grid(self) -> bool:
        return self.scenario.settings.sweep.samples is None

    def scenario_at(self, point: Point) -> Scenario:
        """Raises InputError where the point's settings clash with each other."""
        fixed = {name: table for name, table in self.scenario.values.items() if name != "sweep"}
        values = merged(fixed, zip((axis.key for axis in self.axes), point, strict=True))
        return replace(self.scenario, settings=validate(values, lambda _: "Clash"), values=values)


def sweep_points(scenario: Scenario) -> SweepPoints:
    axes, sweep = read_axes(scenario), scenario.settings.sweep
    # A table comes before its entries, or it would replace them.
    axes.sort(key=lambda axis: len(axis.key))
    count = sweep.samples or math.prod(map(_size, axes))
    if count > MAX_POINTS:
        remedy = "List fewer values, or set sweep.samples for a Latin hypercube."
        raise InputError(
            f"This sweep has {count:,} points; the limit is {MAX_POINTS:,}. "
            + ("Lower sweep.samples." if sweep.samples else remedy)
        )
    if sweep.samples is None:
        return SweepPoints(scenario, axes, list(itertools.product(*map(_grid_values, axes))))
    slices = _latin_hypercube(count, len(axes), sweep.seed)
    columns = [_sampled(axis, order) for axis, order in zip(axes, slices, strict=True)]
    return SweepPoints(scenario, axes, list(zip(*columns, strict=True)))


def _size(axis: Axis) -> int:
    if not isinstance(span := axis.values, Range):
        return len(span)
    whole_numbers = int(span.high - span.low) + 1
    return min(span.count or whole_numbers, whole_numbers) if span.whole else span.count or 0


def _grid_values(axis: Axis) -> list[Any]:
    if not isinstance(span := axis.values, Range):
        return span
    steps = _size(axis) - 1
    values = (span.low + (span.high - span.low) * step / steps for step in range(steps + 1))
    # As many digits as sweep.csv shows, so that a row can be run again as it stands.
    return [round(value) if span.whole else float(f"{value:.10g}") for value in values]


def _latin_hypercube(count: int, dimensions: int, seed: int) -> Ints:
    """For each axis, the slice of every point: it has as many as there are points, each used once.

    Correlated axes would blur each other's effects, so of some random hypercubes the one is
    taken whose most correlated pair of axes is least so.
    """
    generator = np.random.default_rng(seed)
    ordered = np.tile(np.arange(count), (dimensions, 1))

    def correlation(slices: Ints) -> int:
        centred = 2 * slices.astype(np.int64) - (count - 1)
        return int(np.abs(np.triu(centred @ centred.T, 1)).max())

    tries = (generator.permuted(ordered, axis=1) for _ in range(_HYPERCUBES_TRIED))
    return min(tries, key=correlation)


def _sampled(axis: Axis, slices: Ints) -> list[Any]:
    """The middle of each slice, so a list's values are used equally often, as nearly as can be."""
    shares = ((slices + 0.5) / len(slices)).tolist()
    if not isinstance(span := axis.values, Range):
        return [span[int(share * len(span))] for share in shares]
    width = span.high - span.low
    if span.whole:
        return [span.low + int(share * (width + 1)) for share in shares]
    decimals = 2 - math.floor(math.log10(width / len(slices)))
    return [round(span.low + share * width, decimals) for share in shares]
