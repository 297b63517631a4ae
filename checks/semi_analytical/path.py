"""Follows an imperfect plate field from its pressure alone to its collapse.

The in-plane load is applied by shortening the field, as a jack would, so that the path can pass a
peak. Each state is a minimum of the energy: where the buckles can jump to a lower one, they do.
"""

from typing import NamedTuple

import numpy as np

from checks.arrays import Bools, Floats, Ints
from checks.semi_analytical.equilibrium import Trial, dot, times
from checks.semi_analytical.field import Energy
from checks.semi_analytical.series import MEAN_X, MEAN_Y, Series
from checks.semi_analytical.stresses import membrane_stresses, yield_squared

# The jack's travel, in multiples of the flat plate's at yield. A field leaves at its collapse.
TRAVEL = (0.1, 0.28, 0.48, 0.66, 0.81, 0.95, 1.1, 1.3, 1.55, 1.9, 2.4, 3.0, 4.0, 5.0)
MOST_ITERATIONS = 150
# Of Newton's last step over the deflection. The error that it leaves is about its square.
_TOLERANCE = 0.04
_SOFTENING_TOLERANCE = 0.015
_YIELDED = 0.9  # φ


class State(NamedTuple):
    """Of each field, on the first axis."""

    factor: Floats  # λ
    usage: Floats  # the collapse criterion, which is met at 1
    softening: Floats  # φ
    slack: Floats  # (fields, 2): the mean shortening that the buckles add along x and y, times a²
    give: Floats  # (fields, 2): how `slack` grows with a force on it, at a constant λ
    amplitudes: Floats
    stretch: Floats
    stress: Floats  # (fields, 3, ξ, η)


class Path(NamedTuple):
    """The states have the steps on their first axis. A field's last state is repeated."""

    states: State
    converged: Bools
    initial: Floats  # A₀
    buckling: Floats  # λ of the perfect, elastic field


def _settle(series: Series, energy: Energy, trial: Trial, rows: Ints, state: State) -> Ints:
    """Iterates to equilibrium, and stores it at `rows`. Returns those that don't get there."""
    for iteration in range(MOST_ITERATIONS):
        step, slope, stable, give = trial.newton(series, energy)
        moved, before = trial.advance(energy, step, slope, series.forms(step)), trial.softening
        stress, usage = trial.soften(series, energy)
        far = np.maximum(dot(step, step), dot(moved, moved))
        done = stable & (far <= _TOLERANCE**2 * dot(trial.amplitudes, trial.amplitudes))
        done &= np.abs(trial.softening - before) <= _SOFTENING_TOLERANCE
        # Near yield, φ and the membrane stress chase each other unless φ is held back.
        trial.softening = before + (trial.softening - before) / (1 + iteration / 4)
        slack = trial.stretch[:, [MEAN_X, MEAN_Y]]
        found = (
            trial.factor,
            usage,
            trial.softening,
            slack,
            give,
            trial.amplitudes,
            trial.stretch,
            stress,
        )
        for stored, values in zip(state, found, strict=True):
            stored[rows] = values
        if done.all():
            return rows[:0]
        if done.any():
            rows, trial, energy = rows[~done], trial[~done], energy[~done]
    return rows


def _resumed(energy: Energy, state: State, rows: Ints, jack: Floats, travel: Floats) -> Trial:
    amplitudes = state.amplitudes[rows]
    pushed = times(energy.load, amplitudes)
    return Trial(amplitudes, state.stretch[rows], pushed, state.softening[rows], jack, travel)


def follow(series: Series, energy: Energy) -> Path:
    """Until the criterion is met, or the load falls as the plate yields."""
    count, initial, buckling = len(energy.initial), energy.initial, energy.buckling
    (factor, usage), (slack, give) = np.zeros((2, count)), np.zeros((2, count, 2))
    stretch, grid = np.zeros_like(energy.weights), (count, 3, len(series.xi), len(series.eta))
    state = State(
        factor, usage, np.ones(count), slack, give, energy.initial.copy(), stretch, np.zeros(grid)
    )
    converged = np.ones(count, dtype=bool)
    if len(rows := np.flatnonzero(energy.pressure.any(axis=1))):
        own, no_jack = energy[rows], np.zeros((2, len(rows)))
        converged[_settle(series, own, _resumed(own, state, rows, *no_jack), rows, state)] = False

    origin = dot(times(energy.load, state.amplitudes), state.amplitudes) / 2
    flat = membrane_stresses(series, energy, np.ones(count), 0 * stretch)
    at_yield = energy.compliance / np.sqrt(yield_squared(energy, flat).max(axis=1))
    # Each step sets out as the last one went; the first, as if from a lower buckle.
    heading = energy.mode
    rise = state.stretch + energy.initial_forms - series.forms(state.amplitudes - heading)
    states, rows, going = [state], np.arange(count), converged & (state.usage < 1)
    for travel in TRAVEL:
        if not going.any():
            break
        if not going.all():
            rows, energy, heading, rise = rows[going], energy[going], heading[going], rise[going]
        last, state = state, State(*(each.copy() for each in state))
        jack = 1 / energy.compliance, origin[rows] + travel * at_yield[rows]
        trial, curve = _resumed(energy, last, rows, *jack), series.forms(heading)
        trial.advance(energy, heading, rise + curve, curve)
        if energy.yields:
            trial.soften(series, energy)
        converged[_settle(series, energy, trial, rows, state)] = False
        states.append(state)
        heading = state.amplitudes[rows] - last.amplitudes[rows]
        rise = state.stretch[rows] - last.stretch[rows]
        # While the plate is elastic, a fall of the load is only a jump to another pattern.
        spent = (state.factor <= last.factor) & (state.softening < _YIELDED)
        going = (converged & (state.usage < 1) & ~spent)[rows]
    return Path(
        State(*(np.stack(each) for each in zip(*states, strict=True))), converged, initial, buckling
    )
