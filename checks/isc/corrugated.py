"""Sections 2.9 and 3.6: a corrugated wall that spans between hinged ends."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Floats, floats, usage
from checks.combined import NoChecks
from checks.forms import Corrugation
from checks.isc.net import net_plate
from checks.isc.pillar import critical_stress, euler_stress
from checks.isc.plate import plate_capacity, plate_limit_state
from checks.isc.working.shapes import corrugated
from checks.isc.working.shared import Start
from checks.orthotropic import shear_buckling
from checks.plate_field import plate_field
from checks.protocol import Assessment, Plate, Stresses
from checks.quantities import quantity
from checks.supplements import DNV, yield_and_pressure


@dataclass(frozen=True)
class Unit:
    pitch: Floats = quantity("s", "mm", "3.6.1", "of half a flange, a web and half a flange")
    area: Floats = quantity("A", "mm²", "3.6.1", "t (flange + web)")
    inertia: Floats = quantity("I", "mm⁴", "3.6.1", "t d² (3 flange + web)/12")
    euler: Floats = quantity("σEC", "MPa", "3.5.2", "with f_end = 1")
    critical: Floats = quantity("σcr", "MPa", "3.5.1", "critical stress")
    bending: Floats = quantity("σb", "MPa", "added", "p s l² d/16 I over (1 - S σ/σEC)")
    utilisation: Floats = quantity("η_overall", "", "3.6.1", "S σ/σcr")


def _unit(plate: Plate, form: Corrugation, span: Floats, stress: Stresses, factor: float) -> Unit:
    pitch = form.flange + np.sqrt(form.web**2 - form.depth**2)
    area = plate.thickness * (form.flange + form.web)
    inertia = plate.thickness * form.depth**2 * (3 * form.flange + form.web) / 12
    euler = euler_stress(inertia, area, span, plate.steel)
    critical = critical_stress(euler, plate.yield_stress)
    axial = factor * np.maximum(stress.sigma_x1, 0.0)
    bending = np.abs(stress.pressure) * pitch * span**2 * form.depth / (16 * inertia)
    bending = np.where(form.is_flat | (bending == 0), 0.0, usage(bending, 1 - axial / euler))
    return Unit(pitch, area, inertia, euler, critical, bending, usage(axial, critical))


@dataclass(frozen=True)
class WallShear:
    elastic: Floats = quantity("τcr,g", "MPa", "added", "32.4 (D_x D_z³)^¼/t l², of the whole wall")
    reduction: Floats = quantity("χ", "", "added", "1.5/(0.5 + λ²), at most 1 and 1/λ²")
    utilisation: Floats = quantity("η", "", "added", "τ √3 S/(χ R_eH)")


def _wall_shear(plate: Plate, unit: Unit, span: Floats, tau: Floats, factor: float) -> WallShear:
    across = plate.steel.rigidity(plate.thickness) * unit.pitch * plate.thickness / unit.area
    along = plate.steel.youngs_modulus * unit.inertia / unit.pitch
    elastic = shear_buckling(along, across, span, plate.thickness)
    strength = plate.yield_stress / np.sqrt(3)
    share = np.minimum(np.minimum(1.5 / (0.5 + strength / elastic), elastic / strength), 1.0)
    return WallShear(elastic, share, usage(factor * tau, share * strength))


@dataclass(frozen=True)
class Deflection:
    deflection: Floats = quantity("w", "mm", "service", "5 p s l⁴/384 E I over (1 - σ/σEC)")
    utilisation: Floats = quantity("w/w_max", "", "service", "as a stiffener's")


@dataclass(frozen=True)
class CorrugatedWall(NoChecks):
    """Without a safety factor only the deflection is checked, and without a limit that isn't."""

    safety_factor: float | None
    span_over_deflection: float | None = None
    deduction: float = 0.0

    @property
    def clauses(self) -> Mapping[str, str]:
        strength = {
            "corrugation_column": "ISC 3.6.1",
            "corrugation_local": "ISC 3.6.2",
            "corrugation_shear": "added",
            "corrugation_yield": f"{DNV} 5",
        }
        service = {"stiffener_deflection": "service"} if self.span_over_deflection else {}
        return (strength if self.safety_factor else {}) | service

    @property
    def notices(self) -> tuple[str, ...]:
        return ("Corrugated walls are checked by ISC GD04-2019 3.6, with hinged ends.",)

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        form = plate.form
        assert isinstance(form, Corrugation)
        start = Start(plate, stress, self.safety_factor or 1.0, self.deduction)
        if self.deduction:
            plate, stress, _ = net_plate(plate, stress, self.deduction)
        span, width = plate.in_panel_axes(form.turned)
        stress = stress.in_panel_axes(form.turned)
        steps: dict[str, object] = {}
        found: dict[str, Floats] = {}
        if factor := self.safety_factor:
            unit = steps["ISC: Corrugation as a column"] = _unit(plate, form, span, stress, factor)
            breadth = np.where(form.is_flat, width, np.maximum(form.flange, form.web))
            along = stress.sigma_x1 + unit.bending, stress.sigma_x2 - unit.bending
            bent = Stresses.bare(along, (stress.sigma_y1, stress.sigma_y2), stress)
            flat = replace(plate, spacing=breadth, span=2 * breadth)
            field = replace(plate_field(flat, bent), psi_x=floats(1.0), psi_y=floats(1.0))
            capacity = plate_capacity(flat, field, floats(1.0), "B")
            local = plate_limit_state(flat, field, capacity, stress.tau, factor)
            lateral = yield_and_pressure(replace(flat, span=span), bent, factor, relieved=True)
            shear = _wall_shear(plate, unit, span, stress.tau, factor)
            steps |= {
                "ISC: Widest flat": field,
                "ISC: Its capacity": capacity,
                "ISC: Its limit state": local,
                f"{DNV}: Its yield and lateral pressure": lateral,
                "Shear buckling of the wall": shear,
            }
            found = {
                "corrugation_column": unit.utilisation,
                "corrugation_local": local.utilisation,
                "corrugation_shear": shear.utilisation,
                "corrugation_yield": np.maximum(lateral.yield_usage, lateral.pressure_usage),
            }
        if limit := self.span_over_deflection:
            unit = _unit(plate, replace(form, is_flat=np.zeros((), bool)), span, stress, 1.0)
            bowed = unit.bending * span**2 / (4.8 * plate.steel.youngs_modulus * form.depth)
            found["stiffener_deflection"] = used = usage(bowed, span / limit)
            steps["Service: Deflection of the corrugation"] = Deflection(bowed, used)
        worked = start.then(corrugated, form, steps, plate, stress, limit)
        return Assessment(found, steps, workings=(worked,))
