"""One stiffened panel under one load case, in the stiffeners' own axes."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from checks.arrays import Floats, floats
from checks.forms import SUPPORTED
from checks.profiles import Profile
from checks.protocol import Ends
from checks.steel import Steel


@dataclass(frozen=True)
class Load:
    """Stresses in the plate as if it had no stiffeners. MPa, compression positive."""

    sigma_x: tuple[float, float] = (0.0, 0.0)  # at the edges y = 0 and y = width
    sigma_y: tuple[float, float] = (0.0, 0.0)  # at the ends, in order of x
    tau: float = 0.0

    @property
    def largest(self) -> float:
        return max(abs(stress) for stress in (*self.sigma_x, *self.sigma_y, self.tau))

    @property
    def compression(self) -> float:
        """The largest principal compression anywhere; zero or less where there is none."""
        along, across = max(self.sigma_x), max(self.sigma_y)
        return (along + across) / 2 + float(np.hypot((along - across) / 2, self.tau))

    def at(self, along: Any, across: Any) -> tuple[Floats, Floats]:
        """σx and σy at these fractions of the length and the width."""
        return (
            floats(np.interp(across, (0, 1), self.sigma_x)),
            floats(np.interp(along, (0, 1), self.sigma_y)),
        )


@dataclass(frozen=True)
class Opening:
    """From and to, each way. If it is framed, the stringers are at its ends."""

    along: tuple[float, float]
    across: tuple[float, float]
    is_framed: bool = False
    cut: range = range(0)  # the stiffeners that stop at it, counted from 1


@dataclass(frozen=True)
class Specimen:
    """x runs along the stiffeners, y across them, z from the plate towards their flanges."""

    length: float
    width: float
    thickness: float
    load: Load
    yield_stress: float = 355.0
    stiffener_yield: float = 355.0
    steel: Steel = field(default_factory=Steel)
    stiffeners: int = 0
    profile: Profile | None = None
    stringers: int = 0
    stringer_profile: Profile | None = None  # None makes each stringer a rigid line
    ends: Ends = "sniped"
    given_spacing: float | None = None  # centred; without it they are evenly spaced
    opening: Opening | None = None
    edges: tuple[int, ...] = (SUPPORTED,) * 4  # at least and greatest x, then y
    residual_share: float = 1.0  # of the welds' residual stress
    imperfection_share: float = 1.0  # of the tolerances

    @property
    def spacing(self) -> float:
        return self.given_spacing or self.width / (self.stiffeners + 1)

    @property
    def field_edges(self) -> Floats:
        """y of the panel's edges and of the stiffeners between them."""
        places = self.spacing * (np.arange(self.stiffeners) - (self.stiffeners - 1) / 2)
        return floats([0.0, *(self.width / 2 + places), self.width])

    @property
    def frame(self) -> Opening | None:
        return self.opening if self.opening and self.opening.is_framed else None

    @property
    def supports(self) -> Floats:
        """x of the panel's ends and of the stringers between them."""
        if self.frame:
            return np.unique([0.0, *self.frame.along, self.length])
        return floats(np.linspace(0, self.length, self.stringers + 2))

    @property
    def span(self) -> float:
        """The longest."""
        if self.frame:
            return float(np.diff(self.supports).max())
        return self.length / (self.stringers + 1)

    @property
    def bay_edges(self) -> Floats:
        """The supports, and the next one past each end."""
        return floats([-self.span, *self.supports, self.length + self.span])

    @property
    def slenderness(self) -> float:
        return min(self.spacing, self.span) / self.thickness

    @property
    def continuous(self) -> bool:
        return self.stiffeners > 0 and self.ends == "continuous"

    @property
    def overhang(self) -> float:
        """Continuous stiffeners are modelled to the middle of the next span, past each end."""
        return self.span / 2 if self.continuous else 0.0

    @property
    def model_length(self) -> float:
        return self.length + 2 * self.overhang

    @property
    def area_ratio(self) -> float:
        """The cross-section with its stiffeners, over the plate's alone."""
        added = self.stiffeners * self.profile.area if self.profile else 0.0
        return 1 + added / (self.width * self.thickness)
