"""What a layout takes: weld, steel and money."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.arrays import Floats, Ints, floats
from checks.joints import throat
from checks.steel import DENSITY_KG_MM3
from optimizer.framing import Framing
from optimizer.geometry import along_and_across
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from optimizer.problem import Problem

_TOTAL_OF = {"weld": "weld_m", "weld-volume": "weld_cm3", "mass": "mass_kg", "cost": "cost"}


@dataclass(frozen=True)
class Members:
    """A layout's stiffeners, or its stringers and headers. NO_PROFILE has two seams and no mass."""

    problem: Problem
    rows: Ints
    count: Ints
    profile: Ints
    length_mm: Floats  # of them all

    def _of_profile(self, values: Floats, without: float) -> Floats:
        return floats(np.append(values, without)[self.profile])

    @cached_property
    def weld_m(self) -> Floats:
        # A tee's own seams are continuous, whatever holds it to the plate.
        own = self._of_profile(2.0 * self.problem.sections.is_shape("tee"), 0.0)
        to_plate = 2 * self.problem.each(lambda zone: zone.weld_share, self.rows)
        return floats(self.length_mm / 1000 * (own + to_plate))

    @property
    def weld_cm3(self) -> Floats:
        web = self._of_profile(self.problem.sections.web_thickness, 0.0)
        yield_stress = self.problem.panels.stiffener_yield[self.rows]
        weld_yield = self.problem.each(lambda zone: zone.weld_yield, self.rows)
        return self.weld_m * throat(web, yield_stress, weld_yield) ** 2

    @property
    def mass_kg(self) -> Floats:
        area = self._of_profile(self.problem.sections.area, 0.0)
        return self.length_mm * DENSITY_KG_MM3 * area


class Bill:
    """The totals of layout i on panel rows[i], with `plate_kg` of added plate. Arrays broadcast."""

    def __init__(
        self, problem: Problem, rows: Ints, layouts: Layouts, plate_kg: Floats | float = 0.0
    ) -> None:
        self._problem, self._rows, self._plate_kg = problem, rows, plate_kg
        along, across = along_and_across(problem.panels, rows, layouts.turned)
        count, stringers = layouts.stiffeners, layouts.stringers
        lengths = count * along, stringers * across
        self.crossings = count * stringers
        if problem.panels.opening is not None:
            framing = Framing(problem.panels, rows, layouts)
            cut, headers = framing.cut, framing.headers
            lengths = lengths[0] - cut * framing.span, lengths[1] + headers * framing.span
            self.crossings = (count + headers) * stringers
            count, stringers = count + cut * (stringers - 1), stringers + headers
        self.stiffeners = Members(problem, rows, count, layouts.profile, lengths[0])
        self.stringers = Members(problem, rows, stringers, layouts.stringer_profile, lengths[1])

    def _price(self, name: str) -> Floats:
        return self._problem.each(lambda zone: getattr(zone.prices, name), self._rows)

    @property
    def weld_m(self) -> Floats:
        return self.stiffeners.weld_m + self.stringers.weld_m

    @property
    def weld_cm3(self) -> Floats:
        return self.stiffeners.weld_cm3 + self.stringers.weld_cm3

    @cached_property
    def mass_kg(self) -> Floats:
        return self.stiffeners.mass_kg + self.stringers.mass_kg + self._plate_kg

    @property
    def pieces(self) -> Ints:
        return self.stiffeners.count + self.stringers.count

    @property
    def labour_cost(self) -> Floats:
        price = self._price
        fitting = price("per_piece") * self.pieces + price("per_crossing") * self.crossings
        return floats(price("per_weld_cm3") * self.weld_cm3 + fitting)

    @property
    def cost(self) -> Floats:
        return self._price("per_kg") * self.mass_kg + self.labour_cost

    @property
    def objective(self) -> Floats:
        first, *others = {zone.space.objective: None for zone in self._problem.zones}
        totals: Floats = getattr(self, _TOTAL_OF[first])
        for other in others:
            own = self._problem.each(lambda zone: zone.space.objective, self._rows)
            totals = np.where(own == other, getattr(self, _TOTAL_OF[other]), totals)
        return totals


def plate_mass(panels: Panels, rows: Ints | slice, thickness: Floats) -> Floats:
    """In kg, of this thickness over each of these panels."""
    return floats(thickness * panels.area[rows] * DENSITY_KG_MM3)


def comparable(values: Floats) -> Floats:
    """Totals rounded for ranking, so that a tie is not decided by floating-point noise."""
    return floats(np.rint(values * 1e6) / 1e6)
