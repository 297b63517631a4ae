"""Beam sections, and the stiffener profile that is or stands for each."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TypeAlias

from checks.pillar_sections import PillarSection, PillarShape, pillar_section
from checks.profiles import Profile, Shape, designation

# A web more than 20° off the plate's normal isn't the stiffener that the rules describe.
_UPRIGHT = math.cos(math.radians(20)) ** 2
# A stockier solid bar stands for a column or a girder, not for a flat bar.
_FLAT_BAR_RATIO = 3.0
# The tee that stands for an unknown shape has this share of its area in a flange this many times
# as thick as the web, as rolled profiles do.
_FLANGE_SHARE, _FLANGE_TO_WEB = 0.3, 1.4

Sizes: TypeAlias = tuple[Shape, float, float, float, float]  # overall height, web, flange's two


@dataclass(frozen=True)
class Section:
    """In the file's length unit. `inertia` is for bending along the section's height."""

    area: float
    inertia: float = 0.0
    inertia_across: float = 0.0
    sizes: Sizes | None = None
    exact: bool = True  # whether `sizes` are the whole section
    whole: tuple[PillarShape, *tuple[float, ...]] | None = None  # as `pillar_section` takes it

    def as_pillar(self, to_mm: float) -> PillarSection:
        with suppress(ValueError, ZeroDivisionError):
            if self.whole:
                return pillar_section(self.whole[0], *(size * to_mm for size in self.whole[1:]))
        inertias = self.inertia * to_mm**4, self.inertia_across * to_mm**4
        return PillarSection(self.area * to_mm**2, inertias, has_shape=False)

    def standing(self, upright: float) -> "Section":
        """As the plating meets it. `upright` is cos² from its height to the plating's normal."""
        if upright >= _UPRIGHT:
            return self
        if upright <= 1 - _UPRIGHT:
            return Section(self.area, self.inertia_across, self.inertia)
        return Section(self.area, upright * self.inertia + (1 - upright) * self.inertia_across)

    def softened(self, share: float) -> "Section":
        """The steel section that is as stiff as this one is with a share of steel's modulus."""
        if share == 1:
            return self
        return Section(share * self.area, share * self.inertia, share * self.inertia_across)

    @property
    def rectangle(self) -> tuple[float, float] | None:
        """The height and width of the solid bar with these very properties, if there is one."""
        if not self.area > 0 or not self.inertia > 0:
            return None
        height = math.sqrt(12 * self.inertia / self.area)
        width = self.area / height
        fits = math.isclose(self.inertia_across, self.area * width * width / 12, rel_tol=0.02)
        return (height, width) if fits else None

    def profile(self, to_mm: float) -> tuple[Profile | None, bool]:
        """The profile, or None where there is no stiffness, and whether it only stands in."""
        if self.sizes:
            return _profile(self.sizes, to_mm), not self.exact
        if sides := self.rectangle:
            stocky = sides[0] < _FLAT_BAR_RATIO * sides[1] * (1 - 1e-6)
            return _profile(("flat", *sides, 0.0, 0.0), to_mm), stocky
        if not self.area > 0 or not self.inertia > 0:
            return None, True
        solid = height = math.sqrt(12 * self.inertia / self.area)
        for _ in range(8):  # the inertia grows nearly as the height squared
            web = (1 - _FLANGE_SHARE) * self.area / height
            flange = _FLANGE_TO_WEB * web
            sizes: Sizes = ("tee", height, web, _FLANGE_SHARE * self.area / flange + web, flange)
            if not 2 * flange < height:
                return _profile(("flat", solid, self.area / solid, 0.0, 0.0), to_mm), True
            height *= math.sqrt(self.inertia / flanged(*sizes).inertia)
        return _profile(sizes, to_mm), True


def _profile(sizes: Sizes, to_mm: float) -> Profile | None:
    shape = sizes[0]
    height, web, width, flange = (round(float(size) * to_mm, 2) for size in sizes[1:])
    clear = round(height - flange, 2)
    name = designation(shape, clear if shape == "tee" else height, web, width, flange)
    try:
        return Profile(name, shape, clear, web, width, flange)
    except ValueError:
        return None


def bar(height: float, width: float) -> Section:
    area = height * width
    return Section(
        area, area * height * height / 12, area * width * width / 12, whole=("bar", height, width)
    )


def built_up(parts: Sequence[tuple[Section, float]]) -> Section:
    """Of parts, each with its centroid's height. Across, they are taken to stand in line."""
    area = sum(part.area for part, _ in parts)
    middle = sum(part.area * at for part, at in parts) / (area or 1.0)
    inertia = sum(part.inertia + part.area * (at - middle) * (at - middle) for part, at in parts)
    return Section(area, inertia, sum(part.inertia_across for part, _ in parts))


def flanged(shape: Shape, height: float, web: float, width: float, flange: float) -> Section:
    """`height` is overall."""
    whole = built_up([(bar(height - flange, web), 0.0), (bar(flange, width), height / 2)])
    sizes = (shape, height, web, width, flange)
    own: PillarShape = "tee" if shape == "tee" else "angle"
    return Section(whole.area, whole.inertia, whole.inertia_across, sizes, whole=(own, *sizes[1:]))


def i_section(
    height: float,
    web: float,
    top: tuple[float, float],
    bottom: tuple[float, float],
    shape: PillarShape = "i",
) -> Section:
    """Flanges are (width, thickness). Tees are often entered as an I with one token flange."""
    flanges = [flange for flange in (top, bottom) if flange[0] > 1.1 * web and flange[1] > 0]
    if len(flanges) < 2:
        return flanged("tee", height, web, *flanges[0]) if flanges else bar(height, web)
    whole = built_up(
        [
            (bar(bottom[1], bottom[0]), bottom[1] / 2),
            (bar(height - top[1] - bottom[1], web), (height - top[1] + bottom[1]) / 2),
            (bar(top[1], top[0]), height - top[1] / 2),
        ]
    )
    # Whichever flange lies on the plating is left out of the checks, so the lighter is kept.
    sizes: Sizes = ("tee", height, web, *min(flanges, key=math.prod))
    alike = (shape, *sizes[1:]) if top == bottom else None
    return Section(whole.area, whole.inertia, whole.inertia_across, sizes, False, alike)


def ellipse(height: float, width: float) -> Section:
    area = math.pi * height * width / 4
    return Section(area, area * height * height / 16, area * width * width / 16)


def hollow(outer: Section, inner: Section) -> Section:
    return Section(
        outer.area - inner.area,
        outer.inertia - inner.inertia,
        outer.inertia_across - inner.inertia_across,
    )


def pipe(outer_radius: float, inner_radius: float) -> Section:
    own = hollow(*(ellipse(2 * radius, 2 * radius) for radius in (outer_radius, inner_radius)))
    return replace(own, whole=("tube", 2 * outer_radius, outer_radius - inner_radius))


def box(height: float, width: float, flange: float, web: float) -> Section:
    own = hollow(bar(height, width), bar(height - 2 * flange, width - 2 * web))
    return replace(own, whole=("box", height, web, width, flange))
