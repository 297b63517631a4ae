"""Elastic buckling of a whole bay, stiffeners and all, as an orthotropic plate.

Rules that size a stiffener as a column say too little about stress across it. Left to them, the
search picks stiffeners so light that the bay buckles far below its load.
"""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, as_utilisation
from checks.common_working import compression, plated
from checks.plate_field import reference_stress, with_shear
from checks.protocol import Plate, Stresses
from checks.quantities import quantity
from checks.sections import Section, with_plating
from checks.working import Working

UNCHECKED_PANEL = (
    "`panel_buckling` is off. Under σy or τ, a layout may pass although the whole bay buckles "
    "elastically below its load."
)


@dataclass(frozen=True)
class PanelBuckling:
    rigidity_ratio: Floats = quantity("R", "", "added", "D_x/D, with the full width s")
    reference: Floats = quantity("σ_l", "MPa", "added", "π² D/t l²")
    along: Floats = quantity("X", "", "added", "σx (1 + A_s/st)/σ_l, tension as zero")
    across: Floats = quantity("Y", "", "added", "σy/σ_l, as a uniform stress; tension as zero")
    direct: Floats = quantity("d", "", "added", "largest (X + Y u)/(R + 2u + u²) for u ≥ 0")
    critical_shear: Floats = quantity("τcr", "MPa", "added", "(3.29 R^¾ + 2.05 R^¼) σ_l")
    safety_factor: float = quantity("S", "", "added", "the code's own safety factor")
    utilisation: Floats = quantity("S/λ", "", "added", "where λ d + (λ τ/τcr)² = 1")


def panel_buckling(
    plate: Plate, section: Section, stress: Stresses, safety_factor: float
) -> PanelBuckling:
    """One half-wave over the span, and the worst wavelength across: u = (l/half-wave)².

    The bay counts as endlessly wide and the stiffeners as free to twist, both on the safe side.
    """
    s, t = plate.spacing, plate.thickness
    inertia = with_plating(section, s, t).inertia
    added = (inertia * (12 / (s * t**3)) - 1) * (1 - plate.steel.poisson**2)
    reference = reference_stress(plate, plate.span)
    x = np.maximum(stress.sigma_x, 0.0) * (1 + section.area / (s * t)) / reference
    # The uniform equivalent follows the buckling factor 8.4/(ψ + 1.1), and stops at ψ = 0.
    larger, smaller = np.maximum(stress.sigma_y1, 0.0), np.maximum(stress.sigma_y2, 0.0)
    y = (1.1 * larger + smaller) / (2.1 * reference)
    ratio = 1 + added
    waved = (x - y + np.sqrt((x - y) ** 2 + added * y * y)) / (2 * added)
    direct = np.where(y * ratio <= 2 * x, x / ratio, waved)
    # Seydel's long orthotropic strip; at R = 1 it is the plain plate's 5.34.
    root = np.sqrt(ratio)
    critical_shear = (3.29 * root + 2.05) * np.sqrt(root) * reference
    used = with_shear(direct, stress.tau / critical_shear)
    return PanelBuckling(
        ratio,
        reference,
        x,
        y,
        direct,
        critical_shear,
        safety_factor,
        as_utilisation(safety_factor * used),
    )


_HEADING = "Elastic buckling of the bay, as an orthotropic plate"


def write_bay_buckling(w: Working, step: PanelBuckling) -> None:
    """After `inputs` and `profile`: gives n_bay, the load over the buckling load."""
    plated(w, _HEADING, None, "s", "A_bay z_p_bay z_t_bay I_bay")
    x, y1, y2 = (compression(w, name) for name in ("σ_x", "σ_y1", "σ_y2"))
    y = f"{y1}/σ_l" if w["σ_y1"] == w["σ_y2"] else f"(1.1*{y1} + {y2})/(2.1*σ_l)"
    text = f"""
        R = 1 + (12*I_bay/(s*t**3) - 1)*(1 - ν**2) ; added ; .rigidity_ratio rigidity along over
        .. across
        σ_l = π**2*E/(12*(1 - ν**2))*(t/l)**2 ; added ; .reference reference stress over the span
        X = {x}*(1 + A_s/(s*t))/σ_l ; added ; .along load along the stiffeners
        Y = {y} ; added ; .across uniform load across them
        n_σ = X/R if Y*R <= 2*X else (X - Y + sqrt((X - Y)**2 + (R - 1)*Y**2))/(2*(R - 1))
        .. ; added ; .direct both over their buckling load
        τ_cr_bay = (3.29*R**0.75 + 2.05*R**0.25)*σ_l ; added ; .critical_shear Seydel's shear
        .. buckling stress
        n_bay = n_σ/2 + sqrt(n_σ**2/4 + (τ/τ_cr_bay)**2) ; added ; load over buckling load
    """
    w.write(_HEADING, step, text)


def write_panel_buckling(w: Working, step: PanelBuckling) -> None:
    """After `inputs` and `profile`."""
    write_bay_buckling(w, step)
    w.given("S", step.safety_factor, "", "safety factor")
    w.write(_HEADING, step, "@panel_buckling = S*n_bay ; added ; .utilisation buckling of the bay")
