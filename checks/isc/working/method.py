"""Whole checks of plane plates and their stiffeners, in their order."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from checks.arrays import Floats, floats
from checks.dnv.working import lateral
from checks.hinged_plate import write_hinged
from checks.isc.factors import Method
from checks.isc.plate import PlateCapacity, PlateLimitState, plate_capacity
from checks.isc.working import plate as of_plate
from checks.isc.working import stiffener
from checks.panel_buckling import write_panel_buckling
from checks.plate_field import PlateField, write_plate_field
from checks.protocol import Assessment, Ends, Plate, Stresses
from checks.sections import Section
from checks.supplements import DNV
from checks.working import Worked, Working, line_of, number


def plate_checks(
    w: Working,
    steps: Mapping[str, Any],
    plate: Plate,
    stress: Stresses,
    method: Method,
    section: Section | None = None,
    ends: Ends | None = None,
) -> None:
    field, capacity = steps["Plate field"], steps["Plate capacity"]
    write_plate_field(w, field, "3.1.1")
    restrains = ends == "continuous" and not field.turned
    of_plate.capacity(w, capacity, method, section=section if restrains else None)
    of_plate.limit_state(w, steps["Plate limit state"], "η_plate@plate")
    pressed = steps[f"{DNV}: Yield and lateral pressure"]
    lateral(w, pressed, plate, stress, relieved=ends != "sniped")
    if ends is None:
        return
    x, y = ("u_y", "u_x") if field.turned else ("u_x", "u_y")
    shares = x, y, "S*τ*sqrt(3)/f_y"
    write_hinged(w, steps["Plate with hinged edges"], shares, "σ_y1", "u_p", "S", ends)


def stiffened_checks(
    w: Working,
    steps: Mapping[str, Any],
    plate: Plate,
    stress: Stresses,
    method: Method,
    section: Section,
    ends: Ends,
    corrected: bool,
    pressures: Mapping[str, Floats],
) -> None:
    """`pressures` are those that were tried, by the remark in their heading."""
    plate_checks(w, steps, plate, stress, method, section, ends)
    field = replace(steps["Plate field"], psi_x=floats(1.0), psi_y=floats(1.0))
    uniform = plate_capacity(plate, field, steps["Plate capacity"].restraint, method)
    stiffener.loads(w, steps["Stresses on the stiffener"], corrected)
    stiffener.plating(w, steps["Effective plating"], "y" if field.turned else "x", uniform, ends)
    area = stiffener.section(w, steps["Effective section"], section)
    stiffener.overall(w, steps["Overall buckling"], area)
    stiffener.twist(w, steps["Twist of the stiffener"], section)
    for fibre in ("stiffener", "plate"):
        tried = {own: steps[f"{fibre.capitalize()}-induced failure{own}"] for own in pressures}
        # Of those that outlast the panel, the one that the pressure harms most
        remark = max(tried, key=lambda own: (tried[own].utilisation, tried[own].moment))
        stiffener.induced(w, tried[remark], fibre, remark, number(pressures[remark]), ends)
    if whole := steps.get("Elastic buckling of the bay"):
        write_panel_buckling(w, whole)


def girder_web(
    w: Working, field: PlateField, capacity: PlateCapacity, limit: PlateLimitState
) -> None:
    write_plate_field(w, field, "3.1.1")
    of_plate.capacity(w, capacity, "B")
    of_plate.limit_state(w, limit, "η_plate@girder_web")


def own_or_flat(check: str, used: Floats, own: Worked, flat: Assessment, w: Working) -> None:
    """Of the two rules that may pass the plate, the one that does so best."""
    if used < flat.worst:
        own(w)
        return
    for worked in flat.workings:
        worked(tried := Working())
        if line := line_of("", number(flat.worst), tried.lines):
            heading = f"Taken as flat and hinged, its worst check: {line.heading}"
            w.lines += [*tried.lines, replace(line, check=check, heading=heading)]
            return
