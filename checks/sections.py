"""Profiles as arrays, alone and with a breadth of plating."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from checks.arrays import Bools, Floats, Ints, floats
from checks.profiles import SHAPES, Profile, Shape
from checks.quantities import quantity


@dataclass(frozen=True)
class Section:
    """Dimensions in mm, of any shape that broadcasts. `shape` indexes `SHAPES`."""

    web_height: Floats = quantity("h_w", "mm", "", "web height")
    web_thickness: Floats = quantity("t_w", "mm", "", "web thickness")
    flange_width: Floats = quantity("b_f", "mm", "", "flange width")
    flange_thickness: Floats = quantity("t_f", "mm", "", "flange thickness")
    shape: Ints  # type: ignore[misc]  # quantity() sets no default

    @classmethod
    def of(cls, profiles: Sequence[Profile]) -> "Section":
        return cls(
            floats([profile.web_height for profile in profiles]),
            floats([profile.web_thickness for profile in profiles]),
            floats([profile.flange_width for profile in profiles]),
            floats([profile.flange_thickness for profile in profiles]),
            np.array([SHAPES.index(profile.shape) for profile in profiles], dtype=np.intp),
        )

    def __getitem__(self, index: Any) -> "Section":
        return Section(
            self.web_height[index],
            self.web_thickness[index],
            self.flange_width[index],
            self.flange_thickness[index],
            self.shape[index],
        )

    def is_shape(self, shape: Shape) -> Bools:
        return np.asarray(self.shape == SHAPES.index(shape))

    def with_web_scaled(self, factor: Floats) -> "Section":
        return replace(self, web_thickness=self.web_thickness * factor)

    def thinned(self, loss: float) -> "Section":
        """With this much off web and flange; NaN where nothing is left of one."""
        web, flange = (
            np.where(own > loss, own - loss, np.nan)
            for own in (self.web_thickness, self.flange_thickness)
        )
        flange = np.where(self.is_shape("flat"), 0.0, flange)
        return replace(self, web_thickness=web, flange_thickness=flange)

    @cached_property
    def web_area(self) -> Floats:
        return self.web_height * self.web_thickness

    @cached_property
    def flange_area(self) -> Floats:
        return self.flange_width * self.flange_thickness

    @cached_property
    def area(self) -> Floats:
        return self.web_area + self.flange_area

    @cached_property
    def height(self) -> Floats:
        return self.web_height + self.flange_thickness

    @cached_property
    def breadth(self) -> Floats:
        return np.maximum(self.flange_width, self.web_thickness)

    @cached_property
    def centroid(self) -> Floats:
        """Above the foot of the web."""
        flange_arm = self.web_height + self.flange_thickness / 2
        return (self.web_area * self.web_height / 2 + self.flange_area * flange_arm) / self.area

    @cached_property
    def inertia(self) -> Floats:
        """About the profile's own centroid, for bending in the plane of the web."""
        own = self.web_area * self.web_height**2 + self.flange_area * self.flange_thickness**2
        return own / 12 + self.web_area * self.flange_area / self.area * (self.height / 2) ** 2


@dataclass(frozen=True)
class PlatedSection:
    """A profile with a breadth of plating."""

    area: Floats = quantity("A", "mm²", "", "area")
    to_plate: Floats = quantity("z_p", "mm", "", "neutral axis to the plate's mid-plane")
    to_top: Floats = quantity("z_t", "mm", "", "neutral axis to the top of the flange")
    inertia: Floats = quantity("I", "mm⁴", "", "second moment of area")


class OnPlate:
    """A profile on plate of one thickness, with what no breadth of that plate changes."""

    def __init__(self, section: Section, thickness: Floats) -> None:
        self.section, self.thickness, half = section, thickness, 0.5 * thickness
        # From the plate's mid-plane to the profile's centroid, and to its top
        self.arm, self._height = section.centroid + half, section.height + half
        self._moment, self._gyration = section.area * self.arm, thickness * thickness / 12

    def with_breadth(self, breadth: Floats) -> PlatedSection:
        """Area, neutral axis and second moment with this much of the plate."""
        plate_area = breadth * self.thickness
        area = plate_area + self.section.area
        to_plate = self._moment / area
        inertia = self.section.inertia + plate_area * (self._gyration + self.arm * to_plate)
        return PlatedSection(area, to_plate, self._height - to_plate, inertia)


def with_plating(section: Section, breadth: Floats, thickness: Floats) -> PlatedSection:
    """A profile on `breadth` of plate."""
    return OnPlate(section, thickness).with_breadth(breadth)
