"""A plate field seen with x along its long side, and what every plate formula starts from."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Bools, Floats, choose, floats
from checks.protocol import Plate, Stresses
from checks.quantities import quantity
from checks.working import Working


@dataclass(frozen=True)
class PlateField:
    """`turned` is where the spacing exceeds the span, so that x runs across the stiffeners."""

    short: Floats = quantity("b", "mm", "", "short side")
    long: Floats = quantity("a", "mm", "", "long side")
    aspect: Floats = quantity("α", "", "", "aspect ratio a/b")
    slenderness: Floats = quantity("β", "", "", "(b/t) √(f_y/E)")
    reference: Floats = quantity("σE", "MPa", "", "π² E (t/b)² / 12(1 - ν²)")
    sigma_x: Floats = quantity("σx,max", "MPa", "", "along the long side, most compressed edge")
    sigma_y: Floats = quantity("σy,max", "MPa", "", "along the short side, most compressed edge")
    psi_x: Floats = quantity("ψx", "", "", "edge stress ratio of σx; 1 in tension")
    psi_y: Floats = quantity("ψy", "", "", "edge stress ratio of σy; 1 in tension")
    turned: Bools  # type: ignore[misc]  # quantity() sets no default

    def along_stiffener(self, for_x: Floats, for_y: Floats) -> Floats:
        """Of two values for this field's x and y, the one for the stiffeners' direction."""
        return choose(self.turned, for_y, for_x)


def edge_ratio(larger: Floats, smaller: Floats) -> Floats:
    """ψ, the smaller over the larger edge stress; 1 where nothing is compressed."""
    if smaller is larger:
        return floats(1.0)
    return np.where(larger > 0, smaller / larger, 1.0)


def reference_stress(plate: Plate, breadth: Floats) -> Floats:
    """The elastic buckling stress of a plate of this breadth, per unit buckling factor."""
    return plate.steel.plate_modulus * (plate.thickness / breadth) ** 2


def simply_supported_shear_factor(aspect: Floats) -> Floats:
    return 5.34 + 4 / (aspect * aspect)


def simply_supported_transverse_factor(aspect: Floats) -> Floats:
    return (1 + 1 / (aspect * aspect)) ** 2


def with_shear(direct: Floats, shear: Floats) -> Floats:
    """1/λ, from each load over its own buckling load, where λ·direct + (λ·shear)² = 1."""
    return floats(direct / 2 + np.sqrt(direct * direct / 4 + shear * shear))


def plate_field(plate: Plate, stress: Stresses) -> PlateField:
    """The field between two stiffeners, or a bare plate."""
    turned = np.asarray(plate.spacing > plate.span)
    short, long = plate.short, np.maximum(plate.spacing, plate.span)
    along = edge_ratio(stress.sigma_x1, stress.sigma_x2)
    across = edge_ratio(stress.sigma_y1, stress.sigma_y2)
    uniform = along.ndim == across.ndim == 0 and along == across
    return PlateField(
        short,
        long,
        long / short,
        short / plate.thickness * np.sqrt(plate.yield_stress / plate.steel.youngs_modulus),
        reference_stress(plate, short),
        choose(turned, stress.sigma_y1, stress.sigma_x1),
        choose(turned, stress.sigma_x1, stress.sigma_y1),
        along if uniform else choose(turned, across, along),
        across if uniform else choose(turned, along, across),
        turned,
    )


def write_field_shape(w: Working, field: PlateField, at: str = "") -> None:
    """After `inputs`: gives b, a, α, β and σ_E. `at` is the clause."""
    text = f"""
        b = min(s, l) ; ; .short
        a = max(s, l) ; ; .long
        α = a/b ; {at} ; .aspect aspect ratio
        β = b/t*sqrt(f_y/E) ; {at} ; .slenderness plate slenderness
        σ_E = π**2*E/(12*(1 - ν**2))*(t/b)**2 ; {at} ; .reference reference buckling stress
    """
    w.write("The plate field", field, text)


def write_plate_field(w: Working, field: PlateField, at: str = "", mark: str = "") -> None:
    """The shape, and σ_x_max, σ_y_max, ψ_x and ψ_y. With `mark` "_u", σx is not relieved."""
    write_field_shape(w, field, at)
    edges = [(f"σ_x1{mark}", f"σ_x2{mark}"), ("σ_y1", "σ_y2")][:: -1 if field.turned else 1]
    for axis, side, (one, two) in zip("xy", ("long", "short"), edges, strict=True):
        ratio = "1" if w[one] == w[two] else f"{two}/{one} if {one} > 0 else 1"
        text = f"""
            σ_{axis}_max = {one} ; ; .sigma_{axis} along the {side} side
            ψ_{axis} = {ratio} ; {at} ; .psi_{axis} edge stress ratio
        """
        w.write("The plate field", field, text)
