"""What the solver's factors are worth: its range, and the checks that follow."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from checks.arrays import Floats, floats, usage
from checks.common_working import inputs
from checks.protocol import Assessment
from checks.semi_analytical.collapse import MODES, Mode
from checks.semi_analytical.model import Panel
from checks.semi_analytical.solver import MOST_OBLONG, MOST_SLENDER, Analysis, Limit, Solution
from checks.working import Working, number

# Beyond this share of yield from the pressure alone, a small error in it is a large one in λ.
MOST_PRESSED = 0.5
_NO_CREDIT = "The semi-analytical method gives no credit"
RANGE = {
    "range_slenderness": f"{_NO_CREDIT} to a field more than {MOST_SLENDER:g} thicknesses wide",
    "range_aspect": f"{_NO_CREDIT} to a field more than {MOST_OBLONG:g} times as long as wide",
    "range_pressure": f"{_NO_CREDIT} where the pressure alone stretches the plate to over "
    f"{MOST_PRESSED:.0%} of yield",
    "not_converged": f"{_NO_CREDIT}, as its solution did not converge",
}


def out_of_range(found: Solution) -> dict[str, Floats]:
    """By the names in `RANGE`: above 1, there is no credit."""
    elastic, as_welded = found.elastic.limit, found.as_welded.limit
    return {
        "range_slenderness": usage(found.buckling.slenderness, MOST_SLENDER),
        "range_aspect": usage(found.buckling.aspect, MOST_OBLONG),
        "range_pressure": usage(as_welded.pressed, MOST_PRESSED),
        "not_converged": np.where(elastic.unsettled + as_welded.unsettled > 0, np.inf, 0.0),
    }


def credited(limit: Limit) -> Floats:
    return np.where((limit.unsettled > 0) | (limit.pressed > MOST_PRESSED), 0.0, limit.factor)


@dataclass(frozen=True)
class Strength:
    """Plating that is not `anchored` has an edge that can pull in, so it must not buckle."""

    panel: Panel
    found: Solution
    material_factor: float
    anchored: bool

    @property
    def _limits(self) -> dict[str, dict[str, Floats]]:
        """For each check, the factors of which the least counts, by symbol."""
        found = self.found
        elastic, as_welded = (
            {"λ_e": credited(found.elastic.limit)},
            {"λ_w": credited(found.as_welded.limit)},
        )
        unbuckled = {} if self.anchored else {"λ_E": found.buckling.lowest}
        # The elastic analysis of a continuous panel is what PULS reports, so it has its own column.
        if self.panel.stiffener is not None and self.panel.ends == "continuous":
            return {"ultimate": elastic | unbuckled, "as_welded": as_welded}
        return {"ultimate": elastic | as_welded | unbuckled}

    def assessment(self) -> Assessment:
        found, needed = self.found, floats(self.material_factor)
        checks = {
            name: usage(needed, reduce(np.minimum, factors.values()))
            for name, factors in self._limits.items()
        }
        buckling = usage(needed, found.buckling.lowest)
        advisory = {
            "buckling": np.maximum(buckling, checks["ultimate"]),
            "elastic_buckling": buckling,
        }
        steps: dict[str, object] = {"Range and elastic buckling": found.buckling}
        for name, analysis in found.analyses.items():
            steps[f"The {name} analysis, at its limit"] = analysis.limit
            if analysis.member:
                steps[f"The member in the {name} analysis"] = analysis.member
        return Assessment(checks, steps, advisory | out_of_range(found), (self._write,))

    @property
    def no_credit(self) -> str:
        """Why a single panel has none; empty within the range."""
        beyond = (RANGE[name] for name, value in out_of_range(self.found).items() if value > 1)
        return next(beyond, "" if self.found.elastic.limit.mode else "The input is undefined")

    def account(self, analysis: Analysis) -> str:
        """What ends this analysis of a single panel, in words."""
        limit, member = analysis
        if not limit.mode or limit.unsettled or limit.pressed > MOST_PRESSED:
            return self.no_credit
        bow = f", and the member's {abs(number(member.deflection)):.1f} mm" if member else ""
        return (
            f"{MODES[Mode(int(number(limit.mode)))]}; the field's deflection is then "
            f"{number(limit.buckle):.1f} mm{bow}"
        )

    def _write(self, w: Working) -> None:
        inputs(w, self.panel.plate, self.panel.stress)
        w.given("γ_M", self.material_factor, "", "material factor")
        w.given("λ_E", self.found.buckling.lowest, "", "load factor at elastic buckling")
        for symbol, (name, analysis) in zip(
            ("λ_e", "λ_w"), self.found.analyses.items(), strict=True
        ):
            meaning = f"load factor in the {name} analysis: {self.account(analysis)}"
            w.given(symbol, credited(analysis.limit), "", meaning)
        for check, factors in self._limits.items():
            least = f"min({', '.join(factors)})" if len(factors) > 1 else next(iter(factors))
            w.write("Semi-analytical strength", None, f"@{check} = γ_M/{least} ; solver")
