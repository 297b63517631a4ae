"""Named profiles and their designations."""

import math
import re
from dataclasses import dataclass
from typing import Literal, TypeAlias

Shape: TypeAlias = Literal["bulb", "angle", "tee", "flat"]
SHAPES: tuple[Shape, ...] = ("bulb", "angle", "tee", "flat")

_SIZE = r"(\d+(?:\.\d+)?)"
_DESIGNATION = re.compile(rf"(HP|FB|L|T){_SIZE}X{_SIZE}(?:([X+/]){_SIZE}(?:[X/]{_SIZE})?)?")


@dataclass(frozen=True)
class Profile:
    """A web and a flange, in mm. The web height is clear of the flange."""

    name: str
    shape: Shape
    web_height: float
    web_thickness: float
    flange_width: float = 0.0
    flange_thickness: float = 0.0

    def __post_init__(self) -> None:
        web = (self.web_height, self.web_thickness)
        flange = (self.flange_width, self.flange_thickness)
        if not all(0 < size < math.inf for size in web):
            raise ValueError(f"{self.name}: the web's height and thickness must be above zero")
        if self.shape == "flat":
            if any(flange):
                raise ValueError(f"{self.name}: a flat bar has no flange")
        elif not all(0 < size < math.inf for size in flange):
            raise ValueError(f"{self.name}: the flange's width and thickness must be above zero")
        elif self.flange_width < self.web_thickness:
            raise ValueError(f"{self.name}: the flange is narrower than the web is thick")

    @property
    def area(self) -> float:
        return self.web_height * self.web_thickness + self.flange_width * self.flange_thickness

    @property
    def height(self) -> float:
        return self.web_height + self.flange_thickness


def designation(
    shape: Shape, height: float, web: float, width: float = 0.0, flange: float = 0.0
) -> str:
    """The name that `from_designation` reads. `height` is overall, but for a tee its web's."""
    if shape == "tee":
        return f"T{height:g}x{web:g}+{width:g}x{flange:g}"
    if shape == "angle":
        return f"L{height:g}x{width:g}x{web:g}" + (f"/{flange:g}" if flange != web else "")
    return f"{'HP' if shape == 'bulb' else 'FB'}{height:g}x{web:g}"


def bulb_flat(height: float, thickness: float) -> Profile:
    """A bulb flat of this total height, as the class rules' equivalent angle."""
    flange_thickness = height / 9.2 - 2
    alpha = 1.1 + (120 - height) ** 2 / 3000 if height <= 120 else 1.0
    return Profile(
        designation("bulb", height, thickness),
        "bulb",
        height - flange_thickness,
        thickness,
        alpha * (thickness + height / 6.7 - 2),
        flange_thickness,
    )


def from_designation(text: str) -> Profile:
    """The profile for `HP200x10`, `L250x90x10/15`, `FB150x12` or `T300x9+240x11`, however typed."""
    compact = re.sub(r"\s", "", text).upper().replace("×", "X").replace("*", "X").replace(",", ".")
    if match := _DESIGNATION.fullmatch(compact):
        family, joint = match[1], match[4]
        sizes = [float(size) for size in match.group(2, 3, 5, 6) if size]
        match family, joint, sizes:
            case "HP", None, [height, thickness]:
                return bulb_flat(height, thickness)
            case "FB", None, [height, thickness]:
                return Profile(designation("flat", height, thickness), "flat", height, thickness)
            case "L", "X", [height, width, web, *rest]:
                flange = rest[0] if rest else web
                name = designation("angle", height, web, width, flange)
                return Profile(name, "angle", height - flange, web, width, flange)
            case "T", "+" | "/", [height, web, width, flange]:
                name = designation("tee", height, web, width, flange)
                return Profile(name, "tee", height, web, width, flange)
    raise ValueError(
        f"'{text}' is not a designation like HP200x10, L150x90x10, FB150x12 or T300x9+240x11"
    )
