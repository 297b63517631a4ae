"""From the design basis to the zones that the search takes, and the account of them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np

from checks.profiles import Profile
from checks.steel import Steel
from optimizer.candidates import candidate_count
from optimizer.panels import Panels
from optimizer.problem import Problem
from optimizer.zone import Demand, Prices, SearchSpace, Zone
from scenarios.messages import InputError, Reading, counted, some
from scenarios.settings.basis import Basis, ZoneBasis
from scenarios.settings.sections.layers import PRESETS, dotted
from scenarios.settings.sections.search import Search
from scenarios.settings.toml_text import toml_value
from scenarios.study.catalogue import Choices
from scenarios.study.rule_sets import case_rules

# Some forty times what every built-in profile gives on a wide panel.
MAX_CANDIDATES = 2_000_000
_MOST_LISTED = 20


def _space(search: Search) -> SearchSpace:
    return SearchSpace(
        search.objective,
        search.min_stiffeners,
        search.max_stiffeners,
        search.min_spacing_mm,
        search.max_stringers,
        search.max_slenderness,
        search.stringer_policy == "last-resort",
        search.direction,
        tuple(sorted(set(search.spacings_mm))),
        tuple(sorted(set(search.thicknesses_mm))),
        search.max_thickness_mm,
    )


def _zone(
    basis: Basis, zone: ZoneBasis, has_sls: bool, choices: Choices, profiles: tuple[Profile, ...]
) -> Zone:
    settings, serviced = zone.settings, "SLS" if has_sls else "ULS"
    plate, material, space = settings.plate, settings.material, _space(settings.search)
    if space.thicknesses and space.thicknesses[0] <= plate.corrosion_mm:
        raise InputError(
            f"search.thicknesses_mm: plate.corrosion_mm = {plate.corrosion_mm:g} leaves nothing of "
            f"{space.thicknesses[0]:g} mm."
        )
    demands = (
        Demand(
            case_rules(own, strength=state != "SLS", service=state == serviced),
            own.rules.max_utilisation,
        )
        for own, state in zip(zone.by_kind, (kind.limit_state for kind in basis.kinds), strict=True)
    )
    return Zone(
        tuple(demands),
        tuple(map(profiles.index, choices.stiffeners)),
        tuple(map(profiles.index, choices.stringers)),
        space,
        Prices(**settings.cost.model_dump()),
        Steel(material.youngs_modulus_mpa, material.poisson, material.shear_modulus_mpa),
        settings.rules.stress_relief,
        material.weld_yield_mpa,
        settings.rules.weld_share,
        plate.corrosion_mm,
        plate.off_profiles,
    )


def build_problem(
    panels: Panels, basis: Basis, choices: Sequence[Choices]
) -> tuple[Problem, Basis]:
    """`choices` has one for each of the basis's zones. Its `zone_of` becomes `Panels.zone`.

    A panel without an SLS case has its service checks in its ULS cases.
    """
    is_sls = (basis.limit_states == "SLS")[panels.case_codes]
    if len(unloaded := panels.names[is_sls.all(axis=1)]):
        raise InputError(
            f"[[cases]]: every load case of {some(unloaded)} is SLS, so nothing would check their "
            "strength. Give each panel a ULS or ALS case."
        )
    profiles = tuple(
        dict.fromkeys(p for each in choices for p in (*each.stiffeners, *each.stringers))
    )
    by_panel = basis.zone_of
    basis, has_sls = basis.split(is_sls.any(axis=1))
    firsts = np.unique(basis.zone_of, return_index=True)[1]
    zones = (
        _zone(basis, zone, sls, choices[by_panel[first]], profiles)
        for zone, sls, first in zip(basis.zones, has_sls, firsts, strict=True)
    )
    problem = Problem(replace(panels, zone=basis.zone_of), tuple(zones), profiles, basis.kind_of)
    if (
        count := max(candidate_count(problem, rows) for rows in problem.by_zone())
    ) > MAX_CANDIDATES:
        raise InputError(
            f"These settings give {count:,} candidates per panel; the limit is {MAX_CANDIDATES:,}. "
            "Lower search.max_stiffeners or search.max_stringers, raise search.min_spacing_mm, "
            "or choose fewer profiles."
        )
    return problem, basis


def _listed(changes: dict[str, Any]) -> str:
    return "".join(f"; {name} = {toml_value(value)}" for name, value in changes.items())


def zone_counts(basis: Basis) -> Iterator[tuple[ZoneBasis, int]]:
    """Each zone once, with its number of panels."""
    counts = np.bincount(basis.zone_of, minlength=len(basis.zones)).tolist()
    for _, parts in groupby(zip(basis.zones, counts, strict=True), lambda part: id(part[0])):
        zones, numbers = zip(*parts, strict=True)
        yield zones[0], sum(numbers)


def _lines(basis: Basis, panels: Panels) -> Iterator[str]:
    if any(zone.label for zone in basis.zones):
        counts = list(zone_counts(basis))
        for zone, count in counts[:_MOST_LISTED]:
            name = f"Zone {zone.label}" if zone.label else "In no zone"
            yield f"{name}: {counted(count, 'panel')}{_listed(zone.changes)}"
        if len(counts) > _MOST_LISTED:
            yield f"And {counted(len(counts) - _MOST_LISTED, 'more zone')}"
    presets: dict[str, None] = {}
    for zone in basis.zones:
        if preset := zone.settings.search.preset:
            values = dotted(zone.settings.model_dump())
            held = {name: value for name, value in PRESETS[preset].items() if values[name] == value}
            presets[f"Preset {preset}:{_listed(held)[1:]}"] = None
    yield from presets
    limited = basis.by_panel(lambda own: own.service.has_limits or own.rules.deck_check)
    has_sls = (basis.limit_states == "SLS")[panels.case_codes].any(axis=1)
    if count := int((limited & ~has_sls).sum()):
        yield f"Service checks take the ULS loads in {counted(count, 'panel')} without an SLS case"
    if any(kind.changes or kind.limit_state != "ULS" for kind in basis.kinds):
        names = np.array(panels.case_names, dtype=object)
        for at, kind in enumerate(basis.kinds[:_MOST_LISTED]):
            yield f"{kind.limit_state}: {some(names[basis.kind_of == at])}{_listed(kind.changes)}"


def _doubts(basis: Basis, problem: Problem) -> Iterator[str]:
    panels, states = problem.panels, basis.limit_states
    if (limit := max(d.max_utilisation for zone in problem.zones for d in zone.demands)) > 1:
        yield f"rules.max_utilisation = {limit:g} lets layouts pass that FAIL the rules."
    idle = np.array([[not d.rules.clauses for d in zone.demands] for zone in problem.zones])
    if idle.any():
        unchecked = idle[panels.zone[:, None], basis.kind_of[panels.case_codes]].any(axis=1)
        if len(names := panels.names[unchecked]):
            yield (
                f"Nothing is checked in the SLS cases of {some(names)}: set a preset, or limits "
                "under [service]."
            )
    if (is_als := states == "ALS").any():
        limited = basis.by_panel(lambda settings: settings.service.has_limits)
        if len(names := panels.names[limited & is_als[panels.case_codes].all(axis=1)]):
            yield f"No service check is made in {some(names)}, whose load cases are all ALS."
    for at, kind in enumerate(basis.kinds):
        own = [name for name in kind.changes if name.startswith("service.")]
        if own and (kind.limit_state == "ALS" or (kind.limit_state == "ULS" and "SLS" in states)):
            cases = some(np.array(panels.case_names)[basis.kind_of == at])
            yield f"{some(own)} is NOT USED in {cases}: service checks are made in the SLS cases."


def account_of_basis(basis: Basis, problem: Problem) -> Reading:
    return Reading(
        lines=tuple(_lines(basis, problem.panels)), doubts=tuple(_doubts(basis, problem))
    )
