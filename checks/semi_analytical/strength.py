"""What the solver's factors are worth: its range, and the checks that follow."""

from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Floats, floats, usage
from checks.common_working import inputs
from checks.protocol import Assessment
from checks.semi_analytical.collapse import MODES, Mode
from checks.semi_analytical.model import Panel
from checks.semi_analytical.solver import MOST_OBLONG, MOST_SLENDER, Analysis, Solution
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


@dataclass(frozen=True)
class Strength:
    """Plating that is not `anchored` has an edge that can pull in, so it must not buckle."""

    panel: Panel
    found: Solution
    material_factor: float
    anchored: bool

    def _credited(self, analysis: Analysis) -> Floats:
        limit = analysis.limit
        factor = np.where((limit.unsettled > 0) | (limit.pressed > MOST_PRESSED), 0.0, limit.factor)
        return factor if self.anchored else np.minimum(factor, self.found.buckling.lowest)

    @property
    def factors(self) -> tuple[Floats, Floats]:
        """Of the elastic analysis, and of that as welded."""
        return self._credited(self.found.elastic), self._credited(self.found.as_welded)

    @property
    def _apart(self) -> bool:
        """PULS reports the elastic analysis of a continuous panel, so that keeps its own column."""
        return self.panel.stiffener is not None and self.panel.ends == "continuous"

    def assessment(self) -> Assessment:
        found, needed = self.found, floats(self.material_factor)
        elastic, as_welded = (usage(needed, factor) for factor in self.factors)
        checks = {"ultimate": elastic, "as_welded": as_welded}
        if not self._apart:
            checks = {"ultimate": np.maximum(elastic, as_welded)}
        buckling = usage(needed, found.buckling.lowest)
        advisory = {
            "buckling": np.maximum(buckling, checks["ultimate"]),
            "elastic_buckling": buckling,
        }
        steps: dict[str, object] = {"Range and elastic buckling": found.buckling}
        for name, analysis in (("Elastic", found.elastic), ("As welded", found.as_welded)):
            steps[f"{name}: the limit"] = analysis.limit
            if analysis.member:
                steps[f"{name}: the member at the limit"] = analysis.member
        return Assessment(checks, steps, advisory | out_of_range(found), (self._write,))

    def _account(self, analysis: Analysis) -> str:
        """What ends the analysis, in words."""
        limit, member = analysis
        reasons = [RANGE[name] for name, v in out_of_range(self.found).items() if number(v) > 1]
        if (
            not number(limit.mode)
            or number(limit.unsettled)
            or number(limit.pressed) > MOST_PRESSED
        ):
            return reasons[0] if reasons else "the input is undefined"
        bow = f" and the member's {abs(number(member.deflection)):.1f} mm" if member else ""
        return (
            f"{MODES[Mode(int(number(limit.mode)))]}; with {number(self.found.buckling.terms):g} "
            f"terms, the field's deflection is then {number(limit.buckle):.1f} mm{bow}"
        )

    def _write(self, w: Working) -> None:
        found = self.found
        inputs(w, self.panel.plate, self.panel.stress)
        w.given("γ_M", self.material_factor, "", "material factor")
        w.given("λ_E", found.buckling.lowest, "", "the solver's factor at elastic buckling")
        for name, title, analysis in (
            ("e", "elastic", found.elastic),
            ("w", "as welded", found.as_welded),
        ):
            factor = replace(self, anchored=True)._credited(analysis)
            w.given(
                f"λ_{name}", factor, "", f"the solver's factor, {title}: {self._account(analysis)}"
            )
        limits = (
            {"ultimate": ["λ_e"], "as_welded": ["λ_w"]}
            if self._apart
            else {"ultimate": ["λ_e", "λ_w"]}
        )
        for check, names in limits.items():
            names += [] if self.anchored else ["λ_E"]
            least = f"min({', '.join(names)})" if names[1:] else names[0]
            w.write("Semi-analytical strength", None, f"@{check} = γ_M/{least} ; solver")
