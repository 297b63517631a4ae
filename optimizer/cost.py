"""What a layout takes: weld, steel and money."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.arrays import Floats, Ints, floats
from checks.steel import DENSITY_KG_MM3
from optimizer.geometry import along_and_across
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from optimizer.problem import Problem

MIN_THROAT_MM = 4.0


def throat(web_thickness: Floats, yield_stress: Floats, weld_yield: float) -> Floats:
    """A double fillet's throat in mm (Veltenaar 2022, eq. 3.1 and 3.2)."""
    strength_ratio = np.maximum(0.75, (yield_stress / weld_yield) ** 0.75)
    return floats(np.maximum(MIN_THROAT_MM, 0.43 * strength_ratio * web_thickness))


@dataclass(frozen=True)
class Members:
    """A layout's stiffeners, or its stringers. NO_PROFILE has two seams and no mass."""

    problem: Problem
    rows: Ints
    count: Ints
    profile: Ints
    length_mm: Floats  # of one piece

    def _of_profile(self, values: Floats, without: float) -> Floats:
        return floats(np.append(values, without)[self.profile])

    @cached_property
    def weld_m(self) -> Floats:
        seams = np.where(self.problem.sections.is_shape("tee"), 4.0, 2.0)
        return self.count * self.length_mm / 1000 * self._of_profile(seams, 2.0)

    @property
    def weld_cm3(self) -> Floats:
        web = self._of_profile(self.problem.sections.web_thickness, 0.0)
        yield_stress = self.problem.panels.stiffener_yield[self.rows]
        return self.weld_m * throat(web, yield_stress, self.problem.weld_yield) ** 2

    @property
    def mass_kg(self) -> Floats:
        area = self._of_profile(self.problem.sections.area, 0.0)
        return self.count * self.length_mm * DENSITY_KG_MM3 * area


class Bill:
    """The totals of layout i on panel rows[i]; the arrays broadcast."""

    def __init__(self, problem: Problem, rows: Ints, layouts: Layouts) -> None:
        self._problem = problem
        along, across = along_and_across(problem.panels, rows, layouts.turned)
        self.stiffeners = Members(problem, rows, layouts.stiffeners, layouts.profile, along)
        self.stringers = Members(problem, rows, layouts.stringers, layouts.stringer_profile, across)

    @property
    def weld_m(self) -> Floats:
        return self.stiffeners.weld_m + self.stringers.weld_m

    @property
    def weld_cm3(self) -> Floats:
        return self.stiffeners.weld_cm3 + self.stringers.weld_cm3

    @cached_property
    def mass_kg(self) -> Floats:
        return self.stiffeners.mass_kg + self.stringers.mass_kg

    @property
    def pieces(self) -> Ints:
        return self.stiffeners.count + self.stringers.count

    @property
    def crossings(self) -> Ints:
        return self.stiffeners.count * self.stringers.count

    @property
    def labour_cost(self) -> Floats:
        prices = self._problem.prices
        fitting = prices.per_piece * self.pieces + prices.per_crossing * self.crossings
        return floats(prices.per_weld_cm3 * self.weld_cm3 + fitting)

    @property
    def cost(self) -> Floats:
        return self._problem.prices.per_kg * self.mass_kg + self.labour_cost

    @property
    def objective(self) -> Floats:
        match self._problem.space.objective:
            case "weld":
                return self.weld_m
            case "weld-volume":
                return self.weld_cm3
            case "mass":
                return self.mass_kg
            case "cost":
                return self.cost


def plate_mass(panels: Panels, rows: Ints | slice, thickness: Floats) -> Floats:
    """In kg, of this thickness over each of these panels."""
    return floats(thickness * panels.length[rows] * panels.width[rows] * DENSITY_KG_MM3)


def comparable(values: Floats) -> Floats:
    """Totals rounded for ranking, so that a tie is not decided by floating-point noise."""
    return floats(np.rint(values * 1e6) / 1e6)
