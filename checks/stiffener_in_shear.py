"""A stiffener that the plating's diagonal buckles bend, for codes that leave shear out of it."""

from dataclasses import dataclass

from checks.arrays import Floats
from checks.common_working import inputs, plated, profile
from checks.dnv.added import inelastic_shear
from checks.dnv.plating import panel_shear, shear_yield_usage
from checks.dnv.working import stiffener as of_stiffener
from checks.dnv.working.plate import DNV
from checks.panel_buckling import PanelBuckling, write_bay_buckling
from checks.protocol import Assessment, Plate, Stresses
from checks.quantities import quantity
from checks.sections import Section, with_plating
from checks.working import Working

HEADING = "The stiffener in shear"


@dataclass(frozen=True)
class StiffenerInShear:
    as_column: Floats = quantity("u_c", "", "added", "the worse of the code's beam-column checks")
    utilisation: Floats = quantity("UC", "", "added", "u_c with the terms for shear")


def stiffener_in_shear(
    plate: Plate,
    section: Section,
    stress: Stresses,
    as_column: Floats,
    bay: PanelBuckling,
    weight: int,
) -> Assessment:
    """`stiffener_in_shear`: the shear term of DNV-RP-C201 7.7, on the strength after buckling.

    Diagonal buckles bend a stiffener, which a code's check of it `as_column` leaves out. They do so
    the more, the nearer the `bay` is to buckling. That term is ours. Its `weight` is 2, or 1 where
    the code's check already counts the bay's buckling, and stays below our CalculiX runs.
    """
    safety_factor = bay.safety_factor
    full = with_plating(section, plate.spacing, plate.thickness)
    elastic = panel_shear(plate, full.inertia, stress.tau, safety_factor)
    shear = inelastic_shear(plate, elastic, shear_yield_usage(plate, stress.tau, safety_factor))
    used = shear.utilisation
    found = StiffenerInShear(as_column, as_column + used * (used + weight * bay.utilisation))

    def working(w: Working) -> None:
        inputs(w, plate, stress)
        profile(w, section)
        w.given("S", safety_factor, "", "safety factor")
        w.same(γ_M="S")
        plated(w, HEADING, None, "s", "A_a z_pa z_ta I_s", at="added")
        of_stiffener.panel_shear(w, elastic)
        of_stiffener.inelastic_shear(w, shear)
        w.given("u_c", as_column, "", "the worse of the code's two checks of it as a beam-column")
        write_bay_buckling(w, bay)
        text = f"@stiffener_in_shear = u_c + u_i*(u_i + {weight}*S*n_bay) ; added ; .utilisation"
        w.write(HEADING, found, text)

    steps = {
        f"{DNV}: Shear of the panel": elastic,
        "Inelastic shear buckling": shear,
        HEADING: found,
    }
    return Assessment({"stiffener_in_shear": found.utilisation}, steps, workings=(working,))
