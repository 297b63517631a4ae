"""What a scenario does to the panels that were read: defaults, combinations, scale and plate."""

from dataclasses import replace

import numpy as np

from checks.arrays import Floats
from optimizer.panels import Panels
from scenarios.messages import InputError, PanelWarning, Reading, some
from scenarios.settings import Settings
from scenarios.settings.basis import Basis, basis_of
from scenarios.settings.sections.inputs import Loads
from scenarios.study.combinations import combine
from scenarios.tables import PanelTable
from scenarios.tables.values.account import steel_and_pressure, unused_defaults

_USUAL_PRESSURE_MPA = 1


def apply_loads(
    table: PanelTable, settings: Settings, basis: Basis | None = None
) -> tuple[PanelTable, Basis]:
    """The panels as they are checked, from those of `read_panels`, which stay as they are."""
    panels, loads = table.panels, settings.loads
    cases = tuple(loads.combinations) or panels.case_names
    basis = basis or basis_of(settings, panels.names, panels.group, cases)
    reading, pressure = table.reading, np.zeros((len(panels), len(cases)))
    if not table.from_model:
        reading += _defaults(table, settings, basis)
        pressure = basis.by_case(lambda own: own.loads.pressure_mpa)
    if (given := table.panel_pressure) is not None:
        pressure = np.where(np.isnan(given[:, None]), pressure, given[:, None])
    panels, steel = _with_steel(panels, basis)
    panels, loaded = _with_cases(panels, loads, basis, pressure)
    panels, plate = _with_plate(panels, basis)
    reading += steel + loaded + plate
    return replace(table, panels=panels, reading=reading, panel_pressure=None), basis


def _defaults(table: PanelTable, settings: Settings, basis: Basis) -> Reading:
    panels, pressure = table.panels, table.panels.pressure
    warnings = []
    if settings.loads.pressure_mpa and not np.isnan(pressure).any():
        warnings.append("loads.pressure_mpa is not used, as the table gives every pressure.")
    if table.panel_pressure is not None:
        pressure = np.where(np.isnan(pressure), table.panel_pressure[:, None], pressure)
    defaults = basis.by_case(lambda own: own.loads.pressure_mpa)
    if abs(greatest := max(defaults.min(), defaults.max(), key=abs)) > _USUAL_PRESSURE_MPA:
        warnings.append(f"loads.pressure_mpa = {greatest:g} is unusually high: 1 kPa is 0.001 MPa.")
    has_pressure = np.zeros(defaults.shape, dtype=bool)
    if settings.loads.combinations:
        has_pressure[:] = ~np.isnan(pressure).any(axis=1, keepdims=True)
    elif settings.zones or settings.cases:
        np.put_along_axis(has_pressure, panels.case_codes, ~np.isnan(pressure), axis=1)
    warnings += unused_defaults(basis, panels.names, ~np.isnan(panels.yield_stress), has_pressure)
    lines = steel_and_pressure(panels.yield_stress, panels.stiffener_yield, pressure, settings)
    return Reading(lines=lines, doubts=tuple(warnings))


def _with_steel(panels: Panels, basis: Basis) -> tuple[Panels, Reading]:
    missing = np.isnan(panels.yield_stress)
    plate = np.where(
        missing, basis.by_panel(lambda own: own.material.yield_mpa), panels.yield_stress
    )
    stiffener = np.where(np.isnan(panels.stiffener_yield), plate, panels.stiffener_yield)
    reading = Reading()
    if missing.any() and not missing.all():
        text = (
            f"The yield cell is empty for {missing.sum():,} of the panels, such as "
            f"'{panels.names[missing][0]}', so material.yield_mpa = {plate[missing][0]:g} applies."
        )
        reason = "Its yield cell is empty, so material.yield_mpa applies."
        reading = Reading(doubts=(PanelWarning.of(text, panels.names[missing], reason),))
    return replace(panels, yield_stress=plate, stiffener_yield=stiffener), reading


def _with_cases(
    panels: Panels, loads: Loads, basis: Basis, pressure: Floats
) -> tuple[Panels, Reading]:
    """`pressure` is the default for each panel, in each case by name."""
    lines, warnings = [], []
    if loads.combinations:
        warnings += _doubts(panels, loads)
        panels = combine(panels, loads.combinations, pressure)
        lines += _described(loads)
    elif (missing := np.isnan(panels.pressure)).any():
        default = np.take_along_axis(pressure, panels.case_codes, axis=1)
        panels = replace(panels, pressure=np.where(missing, default, panels.pressure))
    if ((scale := basis.by_case(lambda own: own.loads.scale)) != 1).any():
        panels = panels.scaled(np.take_along_axis(scale, panels.case_codes, axis=1))
    if loads.scale != 1:
        lines.append(f"In-plane stresses are scaled by {loads.scale:g}")
    return panels, Reading(lines=tuple(lines), doubts=tuple(warnings))


def _described(loads: Loads) -> list[str]:
    lines = [
        f"Combination {name} = "
        + " + ".join(f"{factor:g} × {case}" for case, factor in terms.items()).replace("+ -", "- ")
        for name, terms in loads.combinations.items()
    ]
    return lines if len(lines) <= 12 else [*lines[:10], f"And {len(lines) - 10} more combinations"]


def _doubts(panels: Panels, loads: Loads) -> list[str]:
    doubts = []
    terms = [term for one in loads.combinations.values() for term in one.items()]
    used = {case for case, _ in terms}
    if unused := [case for case in panels.case_names if case not in used]:
        more = f" and {len(unused) - 10} more" if len(unused) > 10 else ""
        doubts.append(
            f"Load cases in no combination are not checked: {', '.join(unused[:10])}{more}. "
            "Give a case a combination of its own to keep it."
        )
    if any(factor < 0 for _, factor in terms) and panels.tau.min() >= 0 < panels.tau.max():
        doubts.append(
            "A combination has a negative factor, and no shear stress in the table is negative. "
            "If they are magnitudes, shear is subtracted where it may add: give τ its sign."
        )
    return doubts


def _sizes(values: Floats) -> str:
    return " or ".join(f"{value:g}" for value in np.unique(values))


def _with_plate(panels: Panels, basis: Basis) -> tuple[Panels, Reading]:
    """Stresses grow by t / (t - t_r), ISC GD04-2019 1.7.1, so that the plate's force stays."""
    given = basis.by_panel(lambda own: own.plate.thickness_mm or np.nan)
    corrosion = basis.by_panel(lambda own: own.plate.corrosion_mm)
    off_profiles = basis.by_panel(lambda own: own.plate.off_profiles)
    gross, lines, warnings = np.where(np.isnan(given), panels.thickness, given), [], []
    if (changed := gross != panels.thickness).any():
        which = (
            f"The plate of {some(panels.names[changed])}"
            if np.isnan(given).any()
            else "Every plate"
        )
        scaled = (
            "with its stresses scaled to keep the force. Another plate draws other forces: "
            "confirm them with a new FE run."
        )
        text = f"{which} is taken as {_sizes(gross[changed])} mm, {scaled}"
        reason = f"The plate is not the input's, {scaled}"
        warnings.append(PanelWarning.of(text, panels.names[changed], reason))
    if corrosion.any():
        lines.append(
            f"Corrosion: {_sizes(corrosion)} mm is deducted from the plate, and its stresses "
            "are scaled by t / (t - deduction)"
        )
    if corrosion.any() or off_profiles.any():
        lines.append(
            f"Corrosion: {_sizes(off_profiles)} mm is deducted from the profiles' webs and "
            "flanges (plate.profile_corrosion_mm)"
        )
    if (net := gross - corrosion).min() <= 0:
        worst = net.argmin()
        raise InputError(
            f"plate.corrosion_mm = {corrosion[worst]:g} leaves nothing of panel "
            f"'{panels.names[worst]}', which is {gross[worst]:g} mm thick. Deduct less."
        )
    return panels.with_thickness(net), Reading(lines=tuple(lines), doubts=tuple(warnings))
