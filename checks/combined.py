"""Several rule sets that must all pass."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import TypeVar

import numpy as np

from checks.arrays import Bools, Floats
from checks.protocol import Assessment, Plate, RuleSet, Stresses
from checks.quantities import OnDemand
from checks.sections import Section

_Value = TypeVar("_Value")


def _union(*mappings: Mapping[str, _Value]) -> dict[str, _Value]:
    joined = {name: value for mapping in mappings for name, value in mapping.items()}
    if len(joined) < sum(map(len, mappings)):
        raise ValueError("two rule sets use the same name, so one check would hide another")
    return joined


def merged(*parts: Assessment) -> Assessment:
    """All the checks of these assessments, whose names must differ."""
    return Assessment(
        _union(*(part.utilisations for part in parts)),
        OnDemand(lambda: _union(*(part.steps for part in parts))),
        _union(*(part.advisory for part in parts)),
        tuple(worked for part in parts for worked in part.workings),
    )


def _prefixed(prefix: str, mapping: Mapping[str, _Value]) -> dict[str, _Value]:
    return {prefix + name: value for name, value in mapping.items()}


@dataclass(frozen=True)
class NoChecks:
    """Passes everything. What adds a few checks to a code overrides only what it needs."""

    @property
    def title(self) -> str:
        return ""

    @property
    def clauses(self) -> Mapping[str, str]:
        return {}

    @property
    def notices(self) -> tuple[str, ...]:
        return ()

    @property
    def remarks(self) -> Mapping[str, str]:
        return {}

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        return merged()

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        return merged()

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        return merged()

    def well_proportioned(self, section: Section, yield_stress: Floats) -> Bools:
        return np.ones(np.broadcast(section.shape, yield_stress).shape, dtype=bool)


@dataclass(frozen=True)
class Wrapper:
    """Does as `code` does. What changes a few of its checks overrides only what it needs."""

    code: RuleSet

    @property
    def title(self) -> str:
        return self.code.title

    @property
    def clauses(self) -> Mapping[str, str]:
        return self.code.clauses

    @property
    def notices(self) -> tuple[str, ...]:
        return self.code.notices

    @property
    def remarks(self) -> Mapping[str, str]:
        return self.code.remarks

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        return self.code.bare_plate(plate, stress)

    def well_proportioned(self, section: Section, yield_stress: Floats) -> Bools:
        return self.code.well_proportioned(section, yield_stress)


@dataclass(frozen=True)
class Member:
    """One of several. A `label`, such as "ABS", marks its columns, clauses and headings."""

    label: str
    rules: RuleSet

    def columns(self, mapping: Mapping[str, _Value]) -> dict[str, _Value]:
        return _prefixed(self.label and f"{self.label.lower()}_", mapping)

    @property
    def heading(self) -> str:
        return self.label and f"{self.label}: "

    def marked(self, assessment: Assessment) -> Assessment:
        return Assessment(
            self.columns(assessment.utilisations),
            OnDemand(lambda: _prefixed(self.heading, assessment.steps)),
            self.columns(assessment.advisory),
            assessment.workings,
        )


@dataclass(frozen=True)
class AllOf:
    """Passes what every member passes."""

    members: tuple[Member, ...]

    @property
    def title(self) -> str:
        return "; ".join(filter(None, (member.rules.title for member in self.members)))

    @property
    def clauses(self) -> Mapping[str, str]:
        return {
            name: member.heading + clause
            for member in self.members
            for name, clause in member.columns(member.rules.clauses).items()
        }

    @property
    def notices(self) -> tuple[str, ...]:
        return tuple(notice for member in self.members for notice in member.rules.notices)

    @property
    def remarks(self) -> Mapping[str, str]:
        return _union(*(member.columns(member.rules.remarks) for member in self.members))

    def _each(self, assess: Callable[[RuleSet], Assessment]) -> Assessment:
        return merged(*(member.marked(assess(member.rules)) for member in self.members))

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        return self._each(lambda rules: rules.bare_plate(plate, stress))

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        return self._each(lambda rules: rules.stiffened(plate, stiffener, stress))

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        return self._each(lambda rules: rules.stringer(plate, stiffener, stringer, stress))

    def well_proportioned(self, section: Section, yield_stress: Floats) -> Bools:
        verdicts = (each.rules.well_proportioned(section, yield_stress) for each in self.members)
        return reduce(np.logical_and, verdicts)
