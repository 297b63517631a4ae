"""The cross-sections of pillars: ISC GD04-2019 table 3.5.3, and closed ones."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

PillarShape: TypeAlias = Literal["tube", "box", "bar", "i", "channel", "tee", "angle"]

MOST_TUBE_SLENDERNESS = 50.0  # r/t, BV NI615 2/6.1.3
_INNER, _OUTSTAND = 4.0, 0.425  # the buckling factors of a wall


@dataclass(frozen=True)
class PillarSection:
    """In mm. What is infinite can't buckle, or is not known."""

    area: float
    inertias: tuple[float, float]  # about the principal axes
    torsion: float = math.inf
    warping: float = 0.0
    offset: float = 0.0  # from the centroid to the shear centre
    local: float = math.inf  # K (t/b)² of the most slender wall
    too_slender: bool = False
    has_shape: bool = True  # and not only an area and second moments


def _of_rectangles(*parts: tuple[float, ...]) -> tuple[float, tuple[float, float], float, float]:
    """Area, principal second moments and centroid. Each part is width, height, and its centre."""
    area = sum(b * h for b, h, _, _ in parts)
    y0, z0 = (sum(part[0] * part[1] * part[k] for part in parts) / area for k in (2, 3))
    one = sum(b * h * (h * h / 12 + (z - z0) ** 2) for b, h, _, z in parts)
    other = sum(b * h * (b * b / 12 + (y - y0) ** 2) for b, h, y, _ in parts)
    product = sum(b * h * (y - y0) * (z - z0) for b, h, y, z in parts)
    mean, spread = (one + other) / 2, math.hypot((one - other) / 2, product)
    return area, (mean + spread, mean - spread), y0, z0


def _require_sense(shape: str, height: float, web: float, width: float, flange: float) -> None:
    if shape == "tube" and 2 * web > height:
        raise ValueError("its wall is thicker than its radius")
    if shape not in ("tube", "bar") and not (0 < 2 * flange < height and web < width):
        raise ValueError(
            "it needs flanges that are wider than its web, and thinner than half its height"
        )
    if shape == "box" and 2 * web >= width:
        raise ValueError("its two webs fill its width")


def pillar_section(
    shape: PillarShape, height: float, web: float, width: float = 0.0, flange: float = 0.0
) -> PillarSection:
    """Sizes are overall. A tube has a height and a web, its diameter and wall; a bar, its sides."""
    _require_sense(shape, height, web, width, flange)
    if shape == "tube":
        bore = height - 2 * web
        inertia = math.pi * (height**4 - bore**4) / 64
        thin = (height - web) / 2 > MOST_TUBE_SLENDERNESS * web
        return PillarSection(math.pi * (height - web) * web, (inertia, inertia), too_slender=thin)
    if shape == "bar":
        return PillarSection(*_of_rectangles((web, height, 0, 0))[:2])
    clear = height - flange * (1 if shape in ("tee", "angle") else 2)
    depth = (height + clear) / 2  # between the flanges' mid-planes, or from one to the web's edge
    top, stem = (width, flange, 0.0, 0.0), (web, clear, 0.0, (flange + clear) / 2)
    bottom, aside = (width, flange, 0.0, depth), (web, clear, (web - width) / 2, stem[3])
    parts = {
        "box": (top, bottom, aside, (web, clear, -aside[2], stem[3])),
        "i": (top, bottom, stem),
        "channel": (top, bottom, aside),
        "tee": (top, stem),
        "angle": (top, aside),
    }[shape]
    area, inertias, y0, z0 = _of_rectangles(*parts)
    in_web = (_OUTSTAND if shape in ("tee", "angle") else _INNER) * (web / clear) ** 2
    in_flange = {"box": _INNER, "i": 4 * _OUTSTAND, "tee": 4 * _OUTSTAND}.get(shape, _OUTSTAND)
    local = min(in_web, in_flange * (flange / width) ** 2)
    if shape == "box":
        return PillarSection(area, inertias, local=local)
    torsion = ((len(parts) - 1) * width * flange**3 + depth * web**3) / 3
    warping, offset = depth**2 * width**3 * flange / 24, 0.0
    if shape == "channel":
        leg, in_stem = width - web / 2, depth * web
        offset = y0 - aside[2] + 3 * leg**2 * flange / (6 * leg * flange + in_stem)
        warping = leg**3 * depth**2 * flange * (3 * leg * flange + 2 * in_stem)
        warping /= 12 * (6 * leg * flange + in_stem)
    elif shape != "i":
        # The shear centre is where web and flange meet. A tee's warping is the lesser of the two.
        offset = math.hypot(y0 - parts[1][2], z0)
        warping = ((width * flange) ** 3 + 4 * (depth * web) ** 3) / 144
    return PillarSection(area, inertias, torsion, warping, offset, local)
