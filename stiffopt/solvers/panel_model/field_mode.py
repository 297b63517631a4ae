"""The elastic buckling mode of one simply supported plate field, by a double sine series."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg import eigh

from checks.arrays import Floats, floats
from stiffopt.solvers.panel_model.specimen import Load


@dataclass(frozen=True)
class FieldMode:
    """`amplitudes[m - 1, n - 1]` belongs to m half-waves along x and n along y."""

    amplitudes: Floats

    def at(self, along: Floats, across: Floats) -> Floats:
        """The deflection at these fractions of the field's sides."""
        m, n = (np.pi * np.arange(1, count + 1) for count in self.amplitudes.shape)
        terms = (np.sin(np.outer(along, m)) @ self.amplitudes) * np.sin(np.outer(across, n))
        return floats(terms.sum(axis=1))

    @property
    def half_waves(self) -> tuple[int, int]:
        """Of the largest term."""
        m, n = divmod(int(np.abs(self.amplitudes).argmax()), self.amplitudes.shape[1])
        return m + 1, n + 1


def field_mode(length: float, width: float, load: Load) -> FieldMode:
    """The lowest mode, scaled to a largest deflection of 1. `load` must hold some compression."""
    short = min(length, width)
    counts = [min(2 * math.ceil(side / short) + 4, 80) for side in (length, width)]
    x, y = _integrals(length, counts[0], load.sigma_y), _integrals(width, counts[1], load.sigma_x)
    work = np.kron(x.slopes, y.stressed) + np.kron(x.stressed, y.slopes)
    # Positive shear is the solver's: tension along the diagonal x = y.
    work -= load.tau * (np.kron(x.mixed, y.mixed.T) + np.kron(x.mixed.T, y.mixed))
    root_stiffness = np.add.outer(x.wave_numbers**2, y.wave_numbers**2).ravel()
    last = len(work) - 1
    _, vector = eigh(work / np.outer(root_stiffness, root_stiffness), subset_by_index=(last, last))
    amplitudes = (vector[:, 0] / root_stiffness).reshape(counts)
    amplitudes /= amplitudes.flat[np.abs(amplitudes).argmax()]
    along, across = np.meshgrid(*(np.linspace(0, 1, 8 * count + 1) for count in counts))
    largest = np.abs(FieldMode(amplitudes).at(along.ravel(), across.ravel())).max()
    return FieldMode(amplitudes / largest)


@dataclass(frozen=True)
class _Integrals:
    """Over one side, of products of two sines f and g."""

    wave_numbers: Floats
    slopes: Floats  # f'g'
    mixed: Floats  # f'g
    stressed: Floats  # σfg


def _integrals(side: float, count: int, stress: tuple[float, float]) -> _Integrals:
    roots, weights = np.polynomial.legendre.leggauss(4 * count)
    fraction = (roots + 1) / 2
    waves = np.pi * np.arange(1, count + 1)
    sines = np.sin(np.outer(waves, fraction))
    slopes = np.cos(np.outer(waves, fraction)) * waves[:, None] / side
    return _Integrals(
        floats(waves / side),
        (slopes * weights) @ slopes.T,
        (slopes * weights) @ sines.T,
        (sines * weights * np.interp(fraction, (0, 1), stress)) @ sines.T,
    )
