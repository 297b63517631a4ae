"""The guideline's rules for plating that the chosen code has no rule for."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from checks.arrays import Floats, floats
from checks.combined import Wrapper, merged
from checks.forms import Curve, Edges, Frame, Hole, Kind, Trimmer
from checks.isc.clamped import clamped_capacity
from checks.isc.curved import curved_plate
from checks.isc.free_edges import free_edge
from checks.isc.net import net_plate
from checks.isc.openings import net_section, small_opening, trimmer_stress
from checks.isc.plate import plate_capacity, plate_limit_state
from checks.isc.working import edges, method, openings, shapes
from checks.isc.working.shared import Start
from checks.plate_field import plate_field
from checks.protocol import Assessment, Plate, Stresses
from checks.sections import Section
from checks.supplements import DNV, yield_and_pressure
from checks.working import Worked

# Each kind's checks, and what a result must say of them.
_KINDS: dict[Kind, tuple[dict[str, str], str]] = {
    Kind.OPENING: (
        {"opening": "ISC 3.4", "opening_yield": "added", "trimmer_stress": "added"},
        "Openings are checked by ISC GD04-2019 3.4. Where one is framed, the layout's stringers "
        "are its trimmers. Fatigue at its corners is not checked.",
    ),
    Kind.FREE_EDGE: (
        {"free_edge": "ISC appendix 2"},
        "Plating with a free edge is checked by ISC GD04-2019 appendix 2.",
    ),
    Kind.CLAMPED_EDGES: (
        {"clamped_plate": "ISC appendix 2"},
        "A bare plate with clamped edges passes by ISC GD04-2019 appendix 2, or else as hinged.",
    ),
    Kind.WEB: (
        {"girder_web": "ISC 3.4.4"},
        "Girder webs are checked as plates, by ISC GD04-2019 3.4.4. A girder's buckling as a "
        "whole, sideways or as a column, is not checked.",
    ),
    Kind.CURVED: (
        {"curved_plate": "ISC 3.3.2(5)"},
        "A curved panel passes by ISC GD04-2019 3.3.2(5), or else as a flat one.",
    ),
}


def _one(
    check: str, utilisation: Floats, steps: Mapping[str, object], worked: Worked
) -> Assessment:
    return Assessment({check: utilisation}, steps, workings=(worked,))


@dataclass(frozen=True)
class WithForms(Wrapper):
    """A code, and the checks of one kind of panel, which read `Plate.form`."""

    kind: Kind
    safety_factor: float
    deduction: float = 0.0

    @property
    def clauses(self) -> Mapping[str, str]:
        own = {name: at for kind in self.kind for name, at in _KINDS[kind][0].items()}
        return {**self.code.clauses, **own}

    @property
    def notices(self) -> tuple[str, ...]:
        return (*self.code.notices, *(_KINDS[kind][1] for kind in self.kind))

    def _net(self, plate: Plate, stress: Stresses) -> tuple[Plate, Stresses]:
        return net_plate(plate, stress, self.deduction)[:2] if self.deduction else (plate, stress)

    def _instead(self, plate: Plate, stress: Stresses) -> Assessment:
        """Clamps and curvature add strength, so either rule may pass the plate."""
        flat, factor = self.code.bare_plate(plate, stress), self.safety_factor
        start = Start(plate, stress, factor, self.deduction)
        plate, stress = self._net(plate, stress)
        if isinstance(form := plate.form, Curve):
            own, length = stress.in_panel_axes(form.turned), plate.in_panel_axes(form.turned)[0]
            ring = np.abs(stress.pressure) * form.radius / plate.thickness
            hoop = np.maximum(own.sigma_y1, ring), np.minimum(own.sigma_y2, -ring)
            curved = curved_plate(
                plate, length, form.radius, (own.sigma_x1, hoop[0], own.tau), factor
            )
            hooped = Stresses.bare((own.sigma_x1, own.sigma_x2), hoop, own)
            lateral = yield_and_pressure(plate, hooped, factor, relieved=True)
            check, used = "curved_plate", np.maximum(curved.utilisation, lateral.yield_usage)
            steps: dict[str, object] = {"ISC: Curved plate": curved, f"{DNV}: Its yield": lateral}
            worked = start.then(shapes.curved, form, curved, lateral)
        else:
            assert isinstance(form, Edges)
            field = plate_field(plate, stress)
            capacity = clamped_capacity(plate, field, form)
            limit = plate_limit_state(plate, field, capacity, stress.tau, factor)
            lateral = yield_and_pressure(plate, stress, factor, relieved=True)
            check = "clamped_plate"
            used = np.maximum(limit.utilisation + lateral.pressure_usage, lateral.yield_usage)
            steps = {
                "ISC: Clamped plate, by cases 9 to 14 and 16": capacity,
                "ISC: Its limit state, to which p/p_Rd is added": limit,
                f"{DNV}: Its yield and lateral pressure": lateral,
            }
            worked = start.then(edges.clamped, plate, stress, capacity, limit, lateral)
        worked = partial(method.own_or_flat, check, used, worked, flat)
        hinged = {f"Flat and hinged: {heading}": step for heading, step in flat.steps.items()}
        return _one(check, np.fmin(used, flat.worst), steps | hinged, worked)

    def _besides(self, plate: Plate, stress: Stresses, member: Section | None) -> Assessment:
        if plate.form is None:
            return merged()
        gross, factor = plate.thickness, self.safety_factor
        start = Start(plate, stress, factor, self.deduction)
        plate, stress = self._net(plate, stress)
        match form := plate.form:
            case Edges():
                free = free_edge(plate, form, stress, factor)
                heading = "ISC: Plate with a free edge"
                worked = start.then(edges.free_edge, form, free)
                return _one("free_edge", free.utilisation, {heading: free}, worked)
            case Hole():
                small = small_opening(plate, form, stress, factor)
                net = net_section(plate, form, stress.sizes, factor)
                return Assessment(
                    {"opening": small.utilisation, "opening_yield": net.utilisation},
                    {"ISC: Plating beside the opening": small, "Its net section": net},
                    workings=(start.then(openings.unframed, form, small, net),),
                )
            case Frame():
                x, y, tau = (size * gross / plate.thickness for size in form.stress)
                net = net_section(plate, form.hole, (x, y, tau), factor)
                steps = {"Net section at the opening": net}
                worked = start.then(openings.framed, form, net, self.deduction)
                return _one("opening_yield", net.utilisation, steps, worked)
        assert isinstance(form, Trimmer) and member is not None
        section = member.thinned(self.deduction) if self.deduction else member
        bent = trimmer_stress(plate, form, section, stress, factor)
        worked = replace(start, section=member, mark="G").then(openings.trimmer, form, bent)
        return _one("trimmer_stress", bent.utilisation, {"Yield of the trimmer": bent}, worked)

    def _web(self, plate: Plate, stress: Stresses) -> Assessment:
        start = Start(plate, stress, self.safety_factor, self.deduction)
        plate, stress = self._net(plate, stress)
        field = plate_field(plate, stress)
        capacity = plate_capacity(plate, field, floats(1.0), "B")
        limit = plate_limit_state(plate, field, capacity, stress.tau, self.safety_factor)
        steps = {"ISC: The web, by method B": capacity, "ISC: Its limit state": limit}
        worked = start.then(method.girder_web, field, capacity, limit)
        return _one("girder_web", limit.utilisation, steps, worked)

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        if self.kind & (Kind.CURVED | Kind.CLAMPED_EDGES):
            return self._instead(plate, stress)
        web = [self._web(plate, stress)] if Kind.WEB in self.kind else []
        return merged(self.code.bare_plate(plate, stress), self._besides(plate, stress, None), *web)

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        by_code = self.code.stiffened(plate, stiffener, stress)
        return merged(by_code, self._besides(plate, stress, stiffener))

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        by_code = self.code.stringer(plate, stiffener, stringer, stress)
        return merged(by_code, self._besides(plate, stress, stringer))
