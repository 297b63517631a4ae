"""Says which zones, presets and limit states applied, and which settings did nothing."""

from collections.abc import Collection, Iterator
from itertools import groupby
from typing import Any

import numpy as np

from checks.forms import Kind
from optimizer.panels import Panels
from optimizer.problem import Problem
from scenarios.messages import PanelWarning, Reading, counted, some
from scenarios.settings.basis import Basis, ZoneBasis
from scenarios.settings.sections.layers import PRESETS, dotted
from scenarios.settings.toml_text import toml_value

_MOST_LISTED = 20
_OF_BEAMS = {"stiffener_span_over_deflection", "stringer_span_over_deflection"}


def _listed(changes: dict[str, Any]) -> str:
    return "".join(f"; {name} = {toml_value(value)}" for name, value in changes.items())


def _about(names: Collection[str], text: str) -> PanelWarning:
    return PanelWarning.of(text.format(some(names)), names, text.format("this panel"))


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
    limited = basis.by_panel(lambda own: own.checks_service)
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
            remedy = "set a preset, or limits under [service]."
            yield _about(names, "Nothing is checked in the SLS cases of {}: " + remedy)
    if (is_als := states == "ALS").any():
        limited = basis.by_panel(lambda settings: settings.service.has_limits)
        if len(names := panels.names[limited & is_als[panels.case_codes].all(axis=1)]):
            yield _about(names, "No service check is made in {}, whose load cases are all ALS.")
    for at, kind in enumerate(basis.kinds):
        own = [name for name in kind.changes if name.startswith("service.")]
        if own and (kind.limit_state == "ALS" or (kind.limit_state == "ULS" and "SLS" in states)):
            cases = some(np.array(panels.case_names)[basis.kind_of == at])
            yield f"{some(own)} is NOT USED in {cases}: service checks are made in the SLS cases."


def _unloaded_decks(basis: Basis, panels: Panels) -> Iterator[str]:
    states = basis.limit_states[panels.case_codes]
    serviced = states == np.where((states == "SLS").any(axis=1), "SLS", "ULS")[:, None]
    is_deck = basis.by_panel(lambda own: own.search.preset == "deck")
    if len(names := panels.names[is_deck & ~(serviced & (panels.pressure != 0)).any(axis=1)]):
        yield _about(names, "No pressure acts in the service checks of these decks: {}.")


def _unserviced(basis: Basis, panels: Panels) -> Iterator[str]:
    limited = basis.by_panel(lambda own: own.service.has_limits)
    if len(names := panels.names[limited & (panels.kinds & Kind.FREE_EDGE > 0)]):
        yield _about(names, "Service checks take a free edge as supported, and don't cover {}.")
    is_folded = panels.kinds & Kind.CORRUGATED > 0
    others = basis.by_panel(
        lambda own: bool(own.service.model_dump(exclude_defaults=True).keys() - _OF_BEAMS)
    )
    if len(names := panels.names[others & is_folded]):
        yield _about(names, "Corrugations have no service check but their deflection: {}.")


def _overruled(basis: Basis, given: dict[str, Any]) -> Iterator[str]:
    for name, value in dotted(given).items():
        if all(zone.changes.get(name, value) != value for zone in basis.zones):
            yield f"{name} = {toml_value(value)} is NOT USED: every panel's zone sets its own."


def account_of_basis(basis: Basis, problem: Problem, given: dict[str, Any]) -> Reading:
    """`given` are the scenario's values as the user gave them."""
    doubts = [
        *_doubts(basis, problem),
        *_unserviced(basis, problem.panels),
        *_overruled(basis, given),
    ]
    if any(zone.settings.search.preset == "deck" for zone in basis.zones):
        doubts += _unloaded_decks(basis, problem.panels)
    return Reading(lines=tuple(_lines(basis, problem.panels)), doubts=tuple(doubts))
