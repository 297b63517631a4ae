"""Colours that all drawings share: of profiles, plating and utilisation."""

import numpy as np

from checks.arrays import Bools, Floats, Ints
from stiffopt.studies.design import Design

# From the Okabe-Ito and Paul Tol schemes, which stay apart for the colour-blind. Past these the
# colours repeat, so a drawing also names each panel's profile.
COLOURS = (
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#332288", "#999933",
    "#882255", "#44aa99", "#663333", "#aa4499", "#225522", "#ddcc77", "#6699cc", "#222255",
)  # fmt: skip
RIGID = "#555555"
INK, PLATING, OPENING_GREY, HATCHING = "#1b2129", "#f4f6f8", "#b9c1cb", "#7a4fb5"
# Up to each share of the limit. Hue and lightness both change, so the bands also tell in grey.
USAGE_BANDS = (
    (0.5, "#f2f7fd"), (0.7, "#c3e2f0"), (0.85, "#b5dfa0"), (0.95, "#f7ce46"), (1.0, "#f08f35"),
)  # fmt: skip
FAILING = "#e5484d"
USAGE_COLOURS = (*(colour for _, colour in USAGE_BANDS), FAILING)


def usage_band(usage: Floats | float, passes: Bools | bool = True) -> Ints:
    """Its place in USAGE_COLOURS. `usage` is a utilisation over its limit."""
    within = np.searchsorted([most for most, _ in USAGE_BANDS], usage)
    return np.where(passes, within, len(USAGE_BANDS))


def usage_colour(usage: float, passes: bool = True) -> str:
    return USAGE_COLOURS[int(usage_band(usage, passes))]


def profile_colours(design: Design) -> dict[int, str]:
    """By profile index, lightest profile first; a rigid stringer's index is -1."""
    profiles, built = design.problem.profiles, design.layouts[design.ok]
    used = np.union1d(built.profile, built.stringer_profile).tolist()
    order = sorted({index for index in used if index >= 0}, key=lambda index: profiles[index].area)
    return {index: COLOURS[rank % len(COLOURS)] for rank, index in enumerate(order)} | {-1: RIGID}
