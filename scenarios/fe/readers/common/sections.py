"""Beam sections that are stiffener shapes."""

from dataclasses import dataclass

from checks.profiles import Profile, Shape

# A stockier solid bar stands for a column or a girder, not for a flat bar.
_FLAT_BAR_RATIO = 3.0


@dataclass(frozen=True)
class Section:
    """In the file's length unit. `height` is overall, flange included."""

    shape: Shape
    height: float
    web_thickness: float
    flange_width: float = 0.0
    flange_thickness: float = 0.0

    def profile(self, to_mm: float) -> Profile | None:
        """None where the sizes make no stiffener."""
        sizes = (self.height, self.web_thickness, self.flange_width, self.flange_thickness)
        height, web, width, flange = (round(float(size) * to_mm, 2) for size in sizes)
        clear = round(height - flange, 2)
        if self.shape == "flat":
            name = f"FB{height:g}x{web:g}"
        elif self.shape == "tee":
            name = f"T{clear:g}x{web:g}+{width:g}x{flange:g}"
        else:
            name = f"L{height:g}x{width:g}x{web:g}" + (f"/{flange:g}" if flange != web else "")
        try:
            return Profile(name, self.shape, clear, web, width, flange)
        except ValueError:
            return None


def bar(one_side: float, other_side: float) -> Section | None:
    thickness, height = sorted((one_side, other_side))
    return Section("flat", height, thickness) if height >= _FLAT_BAR_RATIO * thickness else None


def i_section(
    height: float, web: float, top: tuple[float, float], bottom: tuple[float, float]
) -> Section | None:
    """Flanges are (width, thickness). Tees are often entered as an I with one token flange."""
    flanges = [flange for flange in (top, bottom) if flange[0] > 1.1 * web and flange[1] > 0]
    if len(flanges) == 2:
        return None
    return Section("tee", height, web, *flanges[0]) if flanges else bar(height, web)
