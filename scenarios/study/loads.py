"""What a scenario does to the panels that were read: defaults, combinations, scale and plate."""

from dataclasses import replace

import numpy as np

from checks.arrays import Floats
from optimizer.panels import Panels
from scenarios.messages import InputError, Reading
from scenarios.settings import Settings
from scenarios.settings.sections.inputs import Loads, Plating
from scenarios.study.combinations import combine
from scenarios.tables import PanelTable
from scenarios.tables.values.account import steel_and_pressure

_USUAL_PRESSURE_MPA = 1


def apply_loads(table: PanelTable, settings: Settings) -> PanelTable:
    """The panels as they are checked, from those of `read_panels`, which stay as they are."""
    pressure = np.full(len(table.panels), settings.loads.pressure_mpa)
    if table.panel_pressure is not None:
        pressure = np.where(np.isnan(table.panel_pressure), pressure, table.panel_pressure)
    panels, steel = _with_steel(table.panels, settings.material.yield_mpa)
    panels, cases = _with_cases(panels, settings.loads, pressure)
    panels, plate = _with_plate(panels, settings.plate)
    told = () if table.defaults_told else _defaults(table, settings)
    reading = table.reading + Reading(lines=told) + steel + cases + plate
    return replace(table, panels=panels, reading=reading, panel_pressure=None)


def _defaults(table: PanelTable, settings: Settings) -> tuple[str, ...]:
    panels, pressure = table.panels, table.panels.pressure
    if table.panel_pressure is not None:
        pressure = np.where(np.isnan(pressure), table.panel_pressure[:, None], pressure)
    return steel_and_pressure(panels.yield_stress, panels.stiffener_yield, pressure, settings)


def _with_steel(panels: Panels, default: float) -> tuple[Panels, Reading]:
    missing = np.isnan(panels.yield_stress)
    plate = np.where(missing, default, panels.yield_stress)
    stiffener = np.where(np.isnan(panels.stiffener_yield), plate, panels.stiffener_yield)
    reading = Reading()
    if missing.any() and not missing.all():
        reading = Reading(
            doubts=(
                f"The yield cell is empty for {missing.sum():,} of the panels, such as "
                f"'{panels.names[missing][0]}', so material.yield_mpa = {default:g} applies.",
            )
        )
    return replace(panels, yield_stress=plate, stiffener_yield=stiffener), reading


def _with_cases(panels: Panels, loads: Loads, pressure: Floats) -> tuple[Panels, Reading]:
    missing = np.isnan(panels.pressure)
    lines, warnings = [], []
    if loads.pressure_mpa and not missing.any():
        warnings.append("loads.pressure_mpa is not used, as the table gives every pressure.")
    if abs(loads.pressure_mpa) > _USUAL_PRESSURE_MPA:
        warnings.append(
            f"loads.pressure_mpa = {loads.pressure_mpa:g} is unusually high: 1 kPa is 0.001 MPa."
        )
    if loads.combinations:
        warnings += _doubts(panels, loads)
        panels = combine(panels, loads.combinations, pressure)
        lines += _described(loads)
    elif missing.any():
        panels = replace(panels, pressure=np.where(missing, pressure[:, None], panels.pressure))
    if loads.scale != 1:
        panels = panels.scaled(loads.scale)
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


def _with_plate(panels: Panels, plate: Plating) -> tuple[Panels, Reading]:
    """Stresses grow by t / (t - t_r), ISC GD04-2019 1.7.1, so that the plate's force stays."""
    if plate.thickness_mm is None and not plate.corrosion_mm:
        return panels, Reading()
    lines, warnings = [], []
    gross = panels.thickness
    if plate.thickness_mm is not None and (gross != plate.thickness_mm).any():
        gross = np.full(len(panels), plate.thickness_mm)
        warnings.append(
            f"Every plate is taken as {plate.thickness_mm:g} mm, with its stresses scaled to keep "
            "the force. Another plate draws other forces: confirm them with a new FE run."
        )
    if plate.corrosion_mm:
        lines.append(
            f"Corrosion: {plate.corrosion_mm:g} mm is deducted from the plate, and its stresses "
            "are scaled by t / (t - deduction)"
        )
    if plate.corrosion_mm >= gross.min():
        raise InputError(
            f"plate.corrosion_mm = {plate.corrosion_mm:g} leaves nothing of panel "
            f"'{panels.names[gross.argmin()]}', which is {gross.min():g} mm thick. Deduct less."
        )
    reading = Reading(lines=tuple(lines), doubts=tuple(warnings))
    return panels.with_thickness(gross - plate.corrosion_mm), reading
