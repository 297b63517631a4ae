"""The interaction behind the rule-set protocol."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from checks.combined import merged
from checks.dnv import DnvRpC201
from checks.paik.interaction import elastic_stresses, exponents, interaction
from checks.paik.working import write_interaction
from checks.plate_field import plate_field
from checks.protocol import Assessment, Plate, Stresses
from checks.sections import Section
from checks.supplements import (
    DNV,
    DnvStringers,
    dnv_clauses,
    from_dnv,
    hinged_bare_plate,
    plate_yield,
)


def _elastic_buckling(plate: Plate, stress: Stresses) -> Assessment:
    field = plate_field(plate, stress)
    critical, powers = elastic_stresses(field), exponents(field.aspect)
    found = interaction(field, stress, critical, powers)
    return Assessment(
        {"elastic_buckling": found.utilisation, "elastic_shear": found.shear},
        {
            "Plate field": field,
            "Elastic buckling stresses": critical,
            "Exponents": powers,
            "Elastic interaction": found,
        },
        workings=(partial(write_interaction, plate, stress, field, critical, powers, found),),
    )


@dataclass(frozen=True)
class PaikInteraction(DnvStringers):
    """Elastic buckling of each plate field. It says nothing of stiffeners, so `dnv` checks them."""

    dnv: DnvRpC201

    @property
    def title(self) -> str:
        return "Paik's elastic plate interaction, as given by Yordanov (2012)"

    @property
    def clauses(self) -> Mapping[str, str]:
        borrowed = dnv_clauses(self.dnv.clauses)
        del borrowed["plate_buckling"], borrowed["trace_of_sigma_y"]
        return {"elastic_buckling": "Yordanov D.21", "elastic_shear": "Yordanov D.18", **borrowed}

    @property
    def stringer_factor(self) -> float:
        return self.dnv.material_factor

    @property
    def notices(self) -> tuple[str, ...]:
        return (
            "Paik's interaction is for screening: elastic buckling of a perfect plate, without "
            "a safety factor. Its exponent α11 is recalled from Paik and Thayamballi, not checked "
            f"against the book. Yield, pressure, `hinged_plate` and any stiffeners follow {DNV}.",
            f"Paik: {self.stringer_notice}",
        )

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        strength = plate_yield(plate, stress, self.dnv.material_factor, relieved=True)
        hinged = hinged_bare_plate(plate, stress, self.dnv.material_factor)
        return merged(_elastic_buckling(plate, stress), strength, hinged)

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        stiffening = from_dnv(self.dnv.stiffened(plate, stiffener, stress))
        return merged(_elastic_buckling(plate, stress), stiffening)
