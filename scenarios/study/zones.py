"""From the design basis to the zones that the search takes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from checks.forms import Kind
from checks.profiles import Profile
from optimizer.candidates import candidate_count
from optimizer.panels import Panels
from optimizer.problem import Problem
from optimizer.zone import Demand, Prices, SearchSpace, Zone
from scenarios.messages import InputError, some
from scenarios.settings.basis import Basis, ZoneBasis, steel_of
from scenarios.settings.sections.search import Search
from scenarios.study.catalogue import Choices
from scenarios.study.rule_sets import case_rules, effort

# Some forty times what every built-in profile gives on a wide panel.
MAX_CANDIDATES = 2_000_000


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
    basis: Basis, zone: ZoneBasis, mark: int, choices: Choices, profiles: tuple[Profile, ...]
) -> Zone:
    """`mark` is twice the panels' kind, and one more if they have an SLS case."""
    settings, serviced, form = zone.settings, "SLS" if mark % 2 else "ULS", Kind(mark // 2)
    plate, material, space = settings.plate, settings.material, _space(settings.search)
    if space.thicknesses and space.thicknesses[0] <= plate.corrosion_mm:
        raise InputError(
            f"search.thicknesses_mm: plate.corrosion_mm = {plate.corrosion_mm:g} leaves nothing of "
            f"{space.thicknesses[0]:g} mm."
        )
    demands = (
        Demand(
            case_rules(own, form, strength=state != "SLS", service=state == serviced),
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
        steel_of(settings),
        settings.rules.stress_relief,
        material.weld_yield_mpa,
        settings.rules.weld_share,
        plate.corrosion_mm,
        plate.off_profiles,
        form,
        max(effort(own.rules) for own in zone.by_kind),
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
    basis, marks = basis.split(2 * panels.kinds + is_sls.any(axis=1))
    firsts = np.unique(basis.zone_of, return_index=True)[1]
    zones = (
        _zone(basis, zone, mark, choices[by_panel[first]], profiles)
        for zone, mark, first in zip(basis.zones, marks.tolist(), firsts, strict=True)
    )
    problem = Problem(replace(panels, zone=basis.zone_of), tuple(zones), profiles, basis.kind_of)
    count = max(candidate_count(problem, rows) for rows in problem.by_zone())
    if count > MAX_CANDIDATES:
        raise InputError(
            f"These settings give {count:,} candidates per panel; the limit is {MAX_CANDIDATES:,}. "
            "Lower search.max_stiffeners or search.max_stringers, raise search.min_spacing_mm, "
            "or choose fewer profiles."
        )
    return problem, basis
