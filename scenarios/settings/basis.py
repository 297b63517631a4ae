"""The design basis: which settings hold for each panel in each load case."""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fnmatch import translate
from itertools import compress
from typing import Any, Self, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from checks.arrays import Bools, Ints
from checks.steel import Steel
from scenarios.messages import InputError, did_you_mean, some
from scenarios.settings import Settings
from scenarios.settings.overrides import assignments_in, merged
from scenarios.settings.sections.layers import PRESETS, Cases, Layer, LimitState, Zone, dotted
from scenarios.settings.validation import validate

_Layer = TypeVar("_Layer", bound=Layer)
_IN_ALS = {"rules.material_factor": 1.0}


class Named:
    """Finds things by their own name, their group's, or a glob that fits either.

    `panel:` or `group:` before a pattern looks among those names only.
    """

    def __init__(self, noun: str, names: Iterable[str], groups: Iterable[str] | None = None):
        self._noun = noun
        self._columns = [
            (codes, {text: code for code, text in enumerate(texts) if text})
            for column in ([names] if groups is None else [names, groups])
            for codes, texts in [pd.factorize(np.array(list(column), dtype=object))]
        ]

    def __len__(self) -> int:
        return len(self._columns[0][0])

    def find(self, pattern: str, setting: str) -> Bools:
        columns, name = self._columns, pattern
        for prefix, column in zip(("panel:", "group:"), self._columns, strict=False):
            if pattern.startswith(prefix) and not any(pattern in own for _, own in self._columns):
                columns, name = [column], pattern.removeprefix(prefix)
        found = [codes == code[name] for codes, code in columns if name in code]
        if len(found) > 1 and (found[1] & ~found[0]).any():
            raise InputError(
                f"{setting}: '{name}' is both a panel and a group. Write 'panel:{name}' or "
                f"'group:{name}'."
            )
        if not found:
            fits = re.compile(translate(name)).match
            found = [
                np.isin(codes, [code[text] for text in code if fits(text)])
                for codes, code in columns
            ]
        if not np.any(found):
            known = [text for _, code in reversed(columns) for text in code]
            hint = did_you_mean(name, known) or f" There are {some(known)}."
            raise InputError(f"{setting}: there is no {self._noun} '{pattern}'.{hint}")
        return np.asarray(np.any(found, axis=0))


def _sorted_by(
    named: Named, section: str, layers: Sequence[_Layer], patterns: Callable[[_Layer], list[str]]
) -> tuple[Ints, tuple[tuple[_Layer, ...], ...]]:
    """Each thing's place among the distinct lists of the layers that apply, and those lists."""
    applies, problems = np.zeros((len(layers), len(named)), dtype=bool), list[str]()
    place = np.zeros(len(named), dtype=np.intp)
    for number, layer in enumerate(layers):
        for pattern in patterns(layer):
            try:
                applies[number] |= named.find(pattern, f"[[{section}]] number {number + 1}")
            except InputError as error:
                problems += error.problems
        place = pd.factorize(2 * place + applies[number])[0]
    if problems:
        raise InputError(*problems)
    first = np.unique(place, return_index=True)[1]
    return place, tuple(tuple(compress(layers, applies[:, at])) for at in first)


def _changes(layers: Iterable[Layer]) -> dict[str, Any]:
    return {name: value for layer in layers for name, value in layer.settings.items()}


def _label(layers: Iterable[Zone]) -> str:
    return " + ".join(layer.label for layer in layers)


def _with(settings: Settings, changes: dict[str, Any], where: str) -> Settings:
    if not changes:
        return settings
    given = dotted(settings.model_dump(exclude_unset=True, exclude={"zones", "cases", "sweep"}))
    if "search.preset" in changes:
        # What the scenario leaves as it would be anyway is for the new preset to set.
        idle = Settings.model_validate({"search": {"preset": settings.search.preset}})
        for name, value in dotted(idle.model_dump()).items():
            if any(name in preset for preset in PRESETS.values()) and given.get(name) == value:
                given.pop(name, None)
    return validate(merged({}, assignments_in(given | changes)), lambda key: where)


@dataclass(frozen=True)
class CaseKind:
    """Load cases that the same `[[cases]]` apply to."""

    limit_state: LimitState
    changes: dict[str, Any]

    @classmethod
    def of(cls, layers: Sequence[Cases]) -> "CaseKind":
        stated = [layer.limit_state for layer in layers if layer.limit_state]
        state = stated[-1] if stated else "ULS"
        return cls(state, (_IN_ALS if state == "ALS" else {}) | _changes(layers))


@dataclass(frozen=True)
class ZoneBasis:
    """Panels that the same `[[zones]]` apply to."""

    layers: tuple[Zone, ...]
    settings: Settings
    by_kind: tuple[Settings, ...]

    @classmethod
    def of(cls, scenario: Settings, layers: tuple[Zone, ...], kinds: Sequence[CaseKind]) -> Self:
        own = _with(scenario, _changes(layers), f"Zone {_label(layers)}")
        return cls(layers, own, tuple(_with(own, kind.changes, "[[cases]]") for kind in kinds))

    @property
    def label(self) -> str:
        return _label(self.layers)

    @property
    def changes(self) -> dict[str, Any]:
        return _changes(self.layers)


@dataclass(frozen=True)
class Basis:
    zones: tuple[ZoneBasis, ...]
    zone_of: Ints  # by panel
    kinds: tuple[CaseKind, ...]
    kind_of: Ints  # by load case

    @property
    def panel_settings(self) -> list[Settings]:
        return [self.zones[at].settings for at in self.zone_of]

    def by_panel(self, read: Callable[[Settings], Any]) -> NDArray[Any]:
        return np.asarray(np.array([read(zone.settings) for zone in self.zones])[self.zone_of])

    def by_case(self, read: Callable[[Settings], Any]) -> NDArray[Any]:
        """Shaped (panels, load cases by name), without a copy where all are the same."""
        values = np.array([[read(each) for each in zone.by_kind] for zone in self.zones])
        if (values == values[0, 0]).all():
            return np.broadcast_to(values[0, 0], (len(self.zone_of), len(self.kind_of)))
        return np.asarray(values[self.zone_of[:, None], self.kind_of])

    def sets(self, name: str) -> Bools:
        """Shaped as `by_case`: where a zone or a case's entry gives this setting."""
        in_zone = np.array([name in zone.changes for zone in self.zones])[self.zone_of]
        in_case = np.array([name in kind.changes for kind in self.kinds])[self.kind_of]
        return np.asarray(in_zone[:, None] | in_case)

    @property
    def limit_states(self) -> NDArray[np.object_]:
        """By load case."""
        return np.array([kind.limit_state for kind in self.kinds], dtype=object)[self.kind_of]

    def split(self, marks: Ints) -> tuple["Basis", Ints]:
        """With zones of their own for panels whose marks differ, and each zone's mark."""
        count = marks.max(initial=0) + 1
        keys, zone_of = np.unique(count * self.zone_of + marks, return_inverse=True)
        zones = tuple(self.zones[key // count] for key in keys)
        return replace(self, zones=zones, zone_of=zone_of), keys % count


def steel_of(settings: Settings) -> Steel:
    material = settings.material
    return Steel(material.youngs_modulus_mpa, material.poisson, material.shear_modulus_mpa)


def basis_of(
    settings: Settings, panels: Iterable[str], groups: Iterable[str], cases: Iterable[str]
) -> Basis:
    """Refuses a name that matches nothing."""
    named = Named("panel or group", panels, groups)
    zone_of, zones = _sorted_by(named, "zones", settings.zones, lambda zone: zone.panels)
    named = Named("load case", cases)
    kind_of, entries = _sorted_by(named, "cases", settings.cases, lambda entry: entry.names)
    kinds = tuple(map(CaseKind.of, entries))
    return Basis(
        tuple(ZoneBasis.of(settings, own, kinds) for own in zones), zone_of, kinds, kind_of
    )
