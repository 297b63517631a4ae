"""Tells a panel that has collapsed from a solver that has merely stopped."""

from dataclasses import dataclass, field

import numpy as np

# Travel is in multiples of the flat, bare plate's at yield.
LEAST_FALL = 0.005  # from the peak: well above what the solver's tolerance leaves in the load
CLEAR_FALL = 0.1  # a sudden collapse, which is slow to follow any further
RECOVERY_TRAVEL = 0.1  # after a peak, in which a mere change of buckling pattern picks up again
PLATEAU_TRAVEL = 0.3
PLATEAU_STIFFNESS = 0.02  # of the elastic one; strain hardening alone gives a quarter of this
AT_REST = 0.01  # kinetic over internal energy


@dataclass(frozen=True)
class State:
    travel: float
    factor: float
    deflection: float  # the plate's largest, mm
    yielded: bool  # anywhere, but for tension in a weld's block
    motion: float = 0.0  # kinetic over internal energy


@dataclass
class LoadPath:
    """The states that the solver found, from the end of the pressure step."""

    stiffness: float  # of the flat, bare plate: load factor per travel
    states: list[State] = field(default_factory=list)

    @property
    def highest(self) -> State:
        """Load that inertia holds up does not count."""
        resting = (state for state in self.states if state.motion <= AT_REST)
        return max(resting, key=lambda state: state.factor)

    @property
    def first_yield(self) -> float | None:
        return next((state.factor for state in self.states if state.yielded), None)

    def deflection_at(self, factor: float) -> float | None:
        """Where the load first reaches `factor`; None if it never does."""
        if factor > self.highest.factor:
            return None
        end = next(n for n, state in enumerate(self.states) if state.factor >= factor)
        pair = self.states[max(end - 1, 0) : end + 1]
        return float(np.interp(factor, [s.factor for s in pair], [s.deflection for s in pair]))

    @property
    def fell(self) -> bool:
        return self.states[-1].factor < (1 - LEAST_FALL) * self.highest.factor

    @property
    def collapsed(self) -> bool:
        """Steel has yielded, and the load is past its peak or has levelled off."""
        if self.first_yield is None or len(self.states) < 2:
            return False
        last_step = self.states[-1].travel - self.states[-2].travel
        return self._flat_over(last_step) and (self.fell or self._flat_over(PLATEAU_TRAVEL))

    @property
    def far_enough(self) -> bool:
        """Pushing on would show nothing new."""
        if not self.collapsed:
            return False
        last, peak = self.states[-1], self.highest
        sudden = last.factor < (1 - CLEAR_FALL) * peak.factor
        return sudden or not self.fell or last.travel - peak.travel >= RECOVERY_TRAVEL

    def _flat_over(self, stretch: float) -> bool:
        last = self.states[-1]
        travel, factor = zip(*((s.travel, s.factor) for s in self.states), strict=True)
        gain = last.factor - float(np.interp(last.travel - stretch, travel, factor))
        # A plate that pressure has dished is soft from the start, without being at its limit.
        return gain < PLATEAU_STIFFNESS * min(self.stiffness, 4 * abs(last.factor)) * stretch
