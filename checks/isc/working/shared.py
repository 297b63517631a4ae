"""What each working begins with, and the lines that several have."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Concatenate, ParamSpec

from checks.common_working import inputs, profile, von_mises
from checks.dnv.lateral import LateralResistance
from checks.isc.net import net_plate
from checks.protocol import Plate, Stresses
from checks.sections import Section
from checks.supplements import DNV
from checks.working import Worked, Working

_Rest = ParamSpec("_Rest")
NET = "ISC 1.6 and 1.7 Net scantlings"
SHEAR_SHARE = """
    τ_c = C_τ*f_y/sqrt(3) ; 3.3.2(3) ; MPa: ultimate stress in shear
    u_τ = τ*S/τ_c if τ > 0 else 0 ; 3.3.2(1) ; .shear share used by shear
"""


@dataclass(frozen=True)
class Start:
    """The inputs, before any thickness is taken off."""

    plate: Plate
    stress: Stresses
    safety_factor: float
    deduction: float
    section: Section | None = None
    mark: str = ""  # of the section's symbols

    def then(
        self,
        write: Callable[Concatenate[Working, _Rest], None],
        /,
        *rest: _Rest.args,
        **named: _Rest.kwargs,
    ) -> Worked:
        """The working that gives the inputs and S, and then calls `write`."""
        return partial(self._write, lambda w: write(w, *rest, **named))

    def _write(self, worked: Worked, w: Working) -> None:
        plate, stress, section = self.plate, self.stress, self.section
        if self.deduction:
            plate, stress, net = net_plate(plate, stress, self.deduction)
            w.given("t_gr", self.plate.thickness, "mm", "gross plate thickness")
            w.take(net, t_r="deduction")
            w.write(NET, net, "t = t_gr - t_r ; 1.6.1 ; .thickness")
            w.write(NET, net, "k_r = t_gr/t ; 1.7.1 ; .stress_factor factor on the stresses")
            inputs(gross := Working(), self.plate, self.stress)
            for line in (each for each in gross.lines if each.name[0] in "στ"):
                w.given(f"{line.name}_gr", line.value, "MPa", line.meaning)
                text = f"{line.name} = k_r*{line.name}_gr ; 1.7.1 ; MPa: on the net plate"
                w.write(NET, None, text)
            if whole := section:
                section = whole.thinned(self.deduction)
                for part in ("web", "flange")[: 2 - is_flat(whole)]:
                    name, field = f"t_{part[0]}{self.mark}", f"{part}_thickness"
                    w.take(whole, **{f"{name}_gr": field})
                    w.write(NET, section, f"{name} = {name}_gr - t_r ; 1.6.1 ; .{field} net {part}")
        inputs(w, plate, stress)
        w.given("S", self.safety_factor, "", "safety factor")
        w.same(γ_M="S")
        if section:
            profile(w, section, self.mark)
        worked(w)


def exchange_axes(w: Working) -> None:
    """From here on, formulas have x where the inputs have y."""
    w.same(s="l", l="s", σ_x1="σ_y1", σ_x2="σ_y2", σ_y1="σ_x1", σ_y2="σ_x2")


def yield_share(w: Working, step: LateralResistance) -> None:
    """Gives u_j, for a check of which yield is a part."""
    corners = (von_mises(f"σ_x{i}", f"σ_y{j}") for i in "12" for j in "12")
    text = f"""
        σ_j_max = {w.matching(step.equivalent, corners)} ; (5.4) ; .equivalent von Mises stress
        u_j = S*σ_j_max/f_y ; 5 ; .yield_usage
    """
    w.write(f"{DNV} 5 Yield and lateral pressure", step, text)


def is_flat(section: Section) -> bool:
    return bool(section.is_shape("flat"))


def reference(mark: str, breadth: str) -> str:
    return f"""
        σ_E{mark} = π**2*E/(12*(1 - ν**2))*(t/{breadth})**2 ; 3.1.1 ; MPa: reference buckling stress
    """


def slenderness(mark: str, stress: str = "σ_E", what: str = "") -> str:
    """λ of the K with this mark."""
    return f"""
        λ{mark} = sqrt(f_y/(K{mark}*{stress})) ; 3.3.2(2) ; {what} reference slenderness
    """


def shear_reduction(case: str) -> str:
    return f"C_τ = 1 if λ_τ <= 0.84 else 0.84/λ_τ ; {case} ; .reduction_shear reduction in shear"


def column_reduction(mark: str, what: str = "") -> str:
    """C of the λ with this mark."""
    return f"""
        k# = 1 + 0.49*(λ# - 0.2) + λ#**2 ; added ; term of column curve c
        C# = 1 if λ# <= 0.2 else 2/(k# + sqrt(k#**2 - 4*λ#**2)) ; added ; {what} as a column
    """.replace("#", mark)


def largest(terms: list[str]) -> str:
    return f"max({', '.join(terms)})" if terms[1:] else terms[0]
