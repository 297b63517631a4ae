"""What every rule set takes and gives. All arrays broadcast against each other."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import Literal, Protocol, TypeAlias

import numpy as np

from checks.arrays import Bools, Floats, floats
from checks.forms import Form
from checks.quantities import quantity
from checks.sections import Section
from checks.steel import Steel
from checks.working import Worked

Ends: TypeAlias = Literal["sniped", "continuous"]
PressureSide: TypeAlias = Literal["both", "plate", "stiffener"]


@dataclass(frozen=True)
class Plate:
    """One plate field: x runs along `span`. For a bare plate, `spacing` is the shorter side."""

    spacing: Floats = quantity("s", "mm", "", "stiffener spacing, or a bare plate's short side")
    span: Floats = quantity("l", "mm", "", "stiffener span, or a bare plate's long side")
    thickness: Floats = quantity("t", "mm", "", "plate thickness")
    panel_width: Floats = quantity("L_G", "mm", "", "panel width, which a stringer spans")
    panel_length: Floats = quantity("L", "mm", "", "panel length, over all its spans")
    yield_stress: Floats = quantity("f_y", "MPa", "", "plate yield stress")
    stiffener_yield: Floats = quantity("f_y,s", "MPa", "", "stiffener and stringer yield stress")
    steel: Steel  # type: ignore[misc]  # quantity() sets no default
    form: Form | None = None

    @cached_property
    def area(self) -> Floats:
        """s t."""
        return self.spacing * self.thickness

    @cached_property
    def breadth_ratio(self) -> Floats:
        """s/t."""
        return self.spacing / self.thickness

    @cached_property
    def side_ratio(self) -> Floats:
        """s/l, which is above 1 where the stiffeners are further apart than they are long."""
        return self.spacing / self.span

    @cached_property
    def short(self) -> Floats:
        """The shorter side."""
        return np.minimum(self.spacing, self.span)

    @cached_property
    def stocky_breadth(self) -> Floats:
        """t √(E/f_y): the breadth at which the slenderness β is 1."""
        return floats(self.thickness * np.sqrt(self.steel.youngs_modulus / self.yield_stress))

    @cached_property
    def slenderness(self) -> Floats:
        """β = (s/t) √(f_y/E)."""
        return self.spacing / self.stocky_breadth

    @cached_property
    def stockiness(self) -> Floats:
        """(t/s)², to which elastic buckling stresses are proportional."""
        return (self.thickness / self.spacing) ** 2

    @cached_property
    def shear_yield(self) -> Floats:
        """f_y/√3."""
        return floats(self.yield_stress / np.sqrt(3))

    def in_panel_axes(self, turned: Bools) -> tuple[Floats, Floats]:
        """Length and width of a bare plate, whose x is the panel's y where it is `turned`."""
        return np.where(turned, self.spacing, self.span), np.where(turned, self.span, self.spacing)


@dataclass(frozen=True)
class Stresses:
    """Design stresses on one plate field and its stiffener, compression positive.

    Where a stress is uniform, its two edge values are the same object, so `is` tells cheaply.
    `pressure` is signed: with one-sided pressure, a negative value acts on the other side.
    """

    sigma_x: Floats = quantity("σx", "MPa", "", "on the plate-stiffener strip, relieved")
    sigma_x1: Floats = quantity("σx1", "MPa", "", "at the field's more compressed edge, relieved")
    sigma_x2: Floats = quantity("σx2", "MPa", "", "at its other edge, relieved")
    sigma_y1: Floats = quantity("σy1", "MPa", "", "at the field's more compressed end")
    sigma_y2: Floats = quantity("σy2", "MPa", "", "at its other end")
    tau: Floats = quantity("τ", "MPa", "", "shear, by magnitude")
    pressure: Floats = quantity("p", "MPa", "", "lateral pressure")
    unrelieved_x1: Floats = quantity("σx1 (unrelieved)", "MPa", "", "as at a sniped end")
    unrelieved_x2: Floats = quantity("σx2 (unrelieved)", "MPa", "", "as at a sniped end")

    @classmethod
    def bare(
        cls, x: tuple[Floats, Floats], y: tuple[Floats, Floats], rest: "Stresses"
    ) -> "Stresses":
        """These normal stresses, larger first and without relief, with the shear and pressure."""
        return cls(x[0], *x, *y, rest.tau, rest.pressure, *x)

    def in_panel_axes(self, turned: Bools) -> "Stresses":
        """With x and y exchanged where `turned`."""
        x, y = (self.sigma_x1, self.sigma_x2), (self.sigma_y1, self.sigma_y2)

        def either(own: tuple[Floats, ...], other: tuple[Floats, ...]) -> tuple[Floats, Floats]:
            return np.where(turned, other[0], own[0]), np.where(turned, other[1], own[1])

        return self.bare(either(x, y), either(y, x), self)

    @property
    def sizes(self) -> tuple[Floats, Floats, Floats]:
        """The greatest magnitudes of σx without relief, σy and τ."""
        x = np.maximum(self.unrelieved_x1, -self.unrelieved_x2)
        return x, np.maximum(self.sigma_y1, -self.sigma_y2), self.tau

    def corners(self, *, relieved: bool) -> list[tuple[Floats, Floats]]:
        """σx and σy at each of the field's corners that differ."""
        along = distinct(self.sigma_x1, self.sigma_x2)
        if not relieved:
            along = distinct(self.unrelieved_x1, self.unrelieved_x2)
        return [(x, y) for x in along for y in distinct(self.sigma_y1, self.sigma_y2)]


def distinct(first: Floats, second: Floats) -> list[Floats]:
    """The two edge values of a stress, or just one where it is uniform."""
    return [first] if second is first else [first, second]


@dataclass(frozen=True)
class Assessment:
    """Named utilisations (never NaN or negative), and the clause results behind them.

    `steps` maps a heading to a frozen dataclass of `quantity` fields. `advisory` values are
    reported beside the utilisations but decide nothing. `workings` write each check out for the
    calculation sheet.
    """

    utilisations: Mapping[str, Floats]
    steps: Mapping[str, object]
    advisory: Mapping[str, Floats] = field(default_factory=dict)
    workings: tuple[Worked, ...] = ()

    @property
    def worst(self) -> Floats:
        return reduce(np.maximum, self.utilisations.values())


class RuleSet(Protocol):
    """A design code. The search, `check` and the calculation sheet all run these methods.

    Callers silence NumPy's floating-point warnings. Check names do not depend on the values.
    Where `stringer` and `stiffened` share one, the worse of the two stands.
    """

    @property
    def title(self) -> str:
        """The code and its edition."""

    @property
    def clauses(self) -> Mapping[str, str]:
        """Every check's name, advisory ones too, in column order, with its clause."""

    @property
    def notices(self) -> tuple[str, ...]:
        """What a result must say about how this code was applied."""

    @property
    def remarks(self) -> Mapping[str, str]:
        """By advisory check, what to say of each panel in which it exceeds 1."""

    def bare_plate(self, plate: Plate, stress: Stresses) -> Assessment:
        """A plate without stiffeners."""

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        """One stiffener over one span, and the plate beside it."""

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        """The stringer as a girder that carries the stiffeners."""

    def well_proportioned(self, section: Section, yield_stress: Floats) -> Bools:
        """Whether the profile is stocky enough not to buckle locally."""
