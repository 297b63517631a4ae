"""Sections 3.3.1 and 3.3.3(4): overall buckling, and stiffener- and plate-induced failure."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats, as_utilisation, floats
from checks.isc.multiplier import LoadPath
from checks.plate_field import PlateField, edge_ratio
from checks.protocol import Ends, Plate, Stresses
from checks.quantities import quantity
from checks.sections import PlatedSection, Section

# At mid-span under a line load q: the moment over q l², and the deflection over q l⁴/EI.
_MID_SPAN: dict[Ends, tuple[float, float]] = {
    "continuous": (1 / 24, 1 / 384),
    "sniped": (1 / 8, 5 / 384),
}


@dataclass(frozen=True)
class StiffenerLoads:
    sigma_x: Floats = quantity("σx", "MPa", "3.3.3(4)", "along the stiffener, tension as zero")
    sigma_y: Floats = quantity("σy", "MPa", "3.3.3(4)", "across it, tension as zero")
    spread: Floats = quantity("c", "", "3.3.3(4)", "factor for a varying σy")


def _corrected(own: Floats, other: Floats, poisson: float) -> Floats:
    """The guideline takes off nothing up to other = ν·own, and then ν·other. This joins the two."""
    taken = np.clip(other - poisson * own, 0.0, poisson * other)
    return floats(np.maximum(own - taken, 0.0))


def stiffener_loads(plate: Plate, stress: Stresses, *, corrected: bool) -> StiffenerLoads:
    """The stresses on the stiffener; `corrected` takes out Poisson's effect, section 3.3.3(6)."""
    x, y = np.maximum(stress.sigma_x, 0.0), np.maximum(stress.sigma_y1, 0.0)
    if corrected:
        x, y = (_corrected(*pair, plate.steel.poisson) for pair in ((x, y), (y, x)))
    psi = edge_ratio(stress.sigma_y1, stress.sigma_y2)
    return StiffenerLoads(x, y, np.where(psi >= 0, (1 + psi) / 2, 0.5 / (1 - psi)))


@dataclass(frozen=True)
class OverallBuckling:
    axial: Floats = quantity("σa", "MPa", "3.3.3(4)", "effective axial stress")
    euler: Floats = quantity("F_E", "N", "3.3.3(4)", "elastic buckling force")
    plate_factor: Floats = quantity("c_xa", "", "3.3.3(4)", "factor for the aspect ratio")
    plate_share: Floats = quantity("c_p", "", "3.3.3(4)", "the plate's part of the support")
    support: Floats = quantity("c_f", "MPa", "3.3.3(4)", "elastic support; needs I ≥ s t³/12")
    direct_load: Floats = quantity("Pz/γ (σx, σy)", "MPa", "3.3.3(4)", "nominal lateral load")
    free_shear: Floats = quantity("γτ - τ1", "MPa", "3.3.3(4)", "shear that adds nothing to Pz")
    utilisation: Floats = quantity("η_overall", "", "3.3.1", "1/γc, where Pz = cf")
    path: LoadPath  # type: ignore[misc]  # quantity() sets no default


def overall_buckling(
    plate: Plate,
    field: PlateField,
    section: Section,
    effective: PlatedSection,
    buckled_width: Floats,
    loads: StiffenerLoads,
    tau: Floats,
) -> OverallBuckling:
    """Elastic buckling of the whole stiffened panel."""
    s, t, modulus = plate.spacing, plate.thickness, plate.steel.youngs_modulus
    wave = (np.pi / plate.span) ** 2
    force = loads.sigma_x * (s * t + section.area)
    euler = wave * modulus * effective.inertia
    ratio = plate.span / (2 * s)
    plate_factor = np.where(ratio >= 1, ratio + 1 / ratio, 1 + ratio * ratio) ** 2
    stiffening = effective.inertia * (12 / (s * t**3)) - 1
    plate_share = np.where(stiffening < 0, np.nan, 1 / (1 + 0.91 / plate_factor * stiffening))
    support = euler * wave * (1 + plate_share)
    direct_load = force * wave + 2 * loads.spread * loads.sigma_y * t / s
    m1, m2 = np.where(field.aspect >= 2, 1.47, 1.96), np.where(field.aspect >= 2, 0.49, 0.37)
    free_shear = t * np.sqrt(
        plate.yield_stress * modulus * (m1 / field.long**2 + m2 / field.short**2)
    )
    # abs() keeps a negative zero from turning a reciprocal into minus infinity.
    before = np.abs(direct_load / support)
    path = LoadPath(before, free_shear / np.abs(tau), before + np.sqrt(2) * tau * t / s / support)
    return OverallBuckling(
        force / (buckled_width * t + section.area),
        euler,
        plate_factor,
        plate_share,
        support,
        direct_load,
        free_shear,
        as_utilisation(path.overall),
        path,
    )


@dataclass(frozen=True)
class Fibre:
    """Where failure starts. `sense` is 1 at the plate and -1 at the flange."""

    sense: int
    modulus: Floats
    strength: Floats
    twist_stress: Floats | float = 0.0


@dataclass(frozen=True)
class InducedFailure:
    modulus: Floats = quantity("Z", "mm³", "3.3.3(4)", "section modulus")
    moment: Floats = quantity("M1", "Nmm", "3.3.3(4)", "from the pressure, with its sign Ci")
    imperfection: Floats = quantity("w0", "mm", "3.3.3(4)", "l/1000; sniped, ± w_na")
    deflection: Floats = quantity("w1", "mm", "3.3.3(4)", "from the pressure, with its sign Ci")
    reserve: Floats = quantity("R_eH/S - σw - M1/Z", "MPa", "3.3.3(4)", "left for γσa + M0/Z")
    utilisation: Floats = quantity("η_stiffener", "", "3.3.3(4)", "1/γc, at least η_overall")


def induced_failure(
    plate: Plate,
    effective: PlatedSection,
    overall: OverallBuckling,
    fibre: Fibre,
    pressure: Floats,
    ends: Ends,
) -> InducedFailure:
    """First yield of one fibre at mid-span. `pressure` is positive on the plate side."""
    span = plate.span
    moment_factor, deflection_factor = _MID_SPAN[ends]
    load = fibre.sense * pressure * plate.spacing
    moment = load * (moment_factor * span * span)
    deflection = (
        load * (deflection_factor * span**4 / plate.steel.youngs_modulus) / effective.inertia
    )
    imperfection = fibre.sense * effective.to_plate if ends == "sniped" else span / 1000
    reserve = fibre.strength - fibre.twist_stress - moment / fibre.modulus
    bowing = overall.euler * (imperfection + deflection) / fibre.modulus
    found = overall.path.failure(overall.axial, bowing, reserve)
    # A fibre that outlasts the panel gets η_overall to the last digit, so `overall` governs.
    found = np.where(found < overall.utilisation * (1 + 1e-12), overall.utilisation, found)
    return InducedFailure(
        fibre.modulus,
        moment,
        floats(imperfection),
        deflection,
        reserve,
        as_utilisation(found),
    )
