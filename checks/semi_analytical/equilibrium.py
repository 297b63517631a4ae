"""Newton's method on the energy of plate fields, with an exact search along each step."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Bools, Floats, floats
from checks.semi_analytical.field import Energy
from checks.semi_analytical.series import MEAN_X, MEAN_Y, Series, single
from checks.semi_analytical.stresses import membrane_stresses, yielding

_LENGTHS = np.concatenate([[0.0], 1.5 ** np.arange(-25, 15)])
_POWERS = _LENGTHS ** np.arange(1, 5)[:, None]
_SHIFTS = 0.01 * 3.0 ** np.arange(18)


def times(matrices: Floats, vectors: Floats) -> Floats:
    return floats((matrices @ single(vectors)[..., None])[..., 0])


def dot(first: Floats, second: Floats) -> Floats:
    return floats(np.einsum("fi,fi->f", first, second))


def _least_of_quartic(c1: Floats, c2: Floats, c3: Floats, c4: Floats) -> Floats:
    """The t ≥ 0 that makes c1 t + c2 t² + c3 t³ + c4 t⁴ least."""
    t = _LENGTHS[(np.column_stack([c1, c2, c3, c4]) @ _POWERS).argmin(axis=1)]
    for _ in range(2):
        slope, bend = c1 + t * (2 * c2 + t * (3 * c3 + t * 4 * c4)), c2 + t * (3 * c3 + t * 6 * c4)
        t = np.where(bend > 0, np.clip(t - slope / (2 * bend), t / 1.5, t * 1.5), t)
    return floats(t)


def _downhill(hessian: Floats, sides: Floats, scale: Floats) -> tuple[Floats, Bools]:
    """Solves for each row of `sides`, and says which states are stable.

    An unstable one is stiffened until it is just stable, so its step leads away from the saddle.
    """
    from scipy.linalg.lapack import sposv

    solved, stable = np.empty_like(sides), np.ones(len(sides), dtype=bool)
    for at, (matrix, side) in enumerate(zip(hessian, sides, strict=True)):
        _, answer, failed = sposv(matrix.T, side.T, 1)
        for shift in _SHIFTS if failed else ():
            stable[at] = False
            _, answer, failed = sposv((matrix + np.diag(shift * scale[at])).T, side.T, 1)
            if not failed:
                break
        solved[at] = np.nan if failed else answer.T
    return solved, stable


@dataclass
class Trial:
    """Fields on their way to equilibrium. While only the pressure acts, `jack` is zero."""

    amplitudes: Floats
    stretch: Floats  # f(A) − f(A₀)
    pushed: Floats  # G A
    softening: Floats
    jack: Floats  # its stiffness
    travel: Floats

    def __getitem__(self, at: Bools) -> "Trial":
        return Trial(*(each[at] for each in vars(self).values()))

    @property
    def factor(self) -> Floats:
        return self.jack * (self.travel - dot(self.pushed, self.amplitudes) / 2)

    def _diagonal(self, energy: Energy) -> Floats:
        return self.softening[:, None] * (energy.bending - energy.residual)

    def _bending(self, energy: Energy, vectors: Floats) -> Floats:
        return self._diagonal(energy) * vectors + times(energy.restraint, vectors)

    def newton(self, series: Series, energy: Energy) -> tuple[Floats, Floats, Bools, Floats]:
        """The step, the forms' slope along it, which states are stable, and their `give`."""
        count, size = self.amplitudes.shape
        forces, factor = energy.weights * self.stretch, self.factor
        slopes = (series.slopes @ single(self.amplitudes.T)).T
        slopes = single(slopes).reshape(count, size, -1)
        weighted = slopes * single(energy.weights)[:, None]
        hessian = weighted @ slopes.transpose(0, 2, 1)
        hessian += (series.spread @ single(forces.T)).T.reshape(hessian.shape)
        hessian += energy.restraint
        hessian -= single(factor)[:, None, None] * energy.load
        pushed = single(np.sqrt(self.jack)[:, None] * self.pushed)
        hessian += pushed[..., None] * pushed[:, None]
        hessian.reshape(count, -1)[:, :: size + 1] += self._diagonal(energy)
        gradient = self._bending(energy, self.amplitudes - energy.initial) - energy.pressure
        gradient += times(slopes, forces) - factor[:, None] * self.pushed

        sides = np.stack([-gradient, self.pushed, slopes[..., MEAN_X], slopes[..., MEAN_Y]], axis=1)
        solved, stable = _downhill(hessian, single(sides), energy.bending)
        give = sides[:, 1:] @ solved[:, 1:].transpose(0, 2, 1)
        # The jack is taken out again, since a member that bends finds the load constant.
        free = self.jack / np.maximum(1 - self.jack * give[:, 0, 0], 1e-9)
        give = give[:, [1, 2], [1, 2]] + free[:, None] * give[:, 0, 1:] ** 2
        slope = floats((solved[:, :1] @ slopes)[:, 0])
        return floats(solved[:, 0]), slope, stable, give

    def advance(self, energy: Energy, step: Floats, slope: Floats, curve: Floats) -> Floats:
        """To the least energy along `step`, along which it is a quartic. Returns how far.

        `curve` is f(step), and `slope` the rate at which f(A) starts to change.
        """
        pushed, bent, factor = times(energy.load, step), self._bending(energy, step), self.factor
        first, second = dot(self.pushed, step), dot(pushed, step) / 2
        w_slope, w_curve = energy.weights * slope, energy.weights * curve
        c1 = dot(bent, self.amplitudes - energy.initial) + dot(w_slope, self.stretch)
        c2 = (dot(bent, step) + dot(w_slope, slope)) / 2 + dot(w_curve, self.stretch)
        length = _least_of_quartic(
            c1 - dot(energy.pressure, step) - factor * first,
            c2 - factor * second + self.jack * first * first / 2,
            dot(w_slope, curve) + self.jack * first * second,
            (dot(w_curve, curve) + self.jack * second * second) / 2,
        )[:, None]
        self.amplitudes = self.amplitudes + length * step
        self.pushed = self.pushed + length * pushed
        self.stretch = self.stretch + length * (slope + length * curve)
        return floats(length * step)

    def soften(self, series: Series, energy: Energy) -> tuple[Floats, Floats]:
        """Brings φ up to date. Returns the membrane stresses and the collapse criterion."""
        stress = membrane_stresses(series, energy, self.factor, self.stretch)
        self.softening, usage = yielding(series, energy, self.amplitudes - energy.initial, stress)
        return stress, usage
