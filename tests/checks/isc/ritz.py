"""Elastic buckling of a rectangular plate with any edges, by Rayleigh-Ritz with polynomials.

It shares nothing with the product. Edges are "S" (hinged), "C" (clamped) or "F" (free).
"""

import numpy as np
from numpy.polynomial import Legendre
from scipy.linalg import eigh

POISSON = 0.3
_POWER = {"F": 0, "S": 1, "C": 2}


def _side(edges, length, terms):
    """Each shape function's value, slope and curvature at the Gauss points, and their weights."""
    points, weights = np.polynomial.legendre.leggauss(terms + 6)
    held = Legendre([1, 1]) ** _POWER[edges[0]] * Legendre([1, -1]) ** _POWER[edges[1]]
    shapes = [held * Legendre.basis(k) for k in range(terms)]
    values = [[f.deriv(n)(points) * (2 / length) ** n for f in shapes] for n in range(3)]
    return np.array(values), weights * length / 2, (points + 1) / 2


def _plate(ends, sides, aspect):
    x, wx, _ = _side(ends, aspect, 10 + 2 * int(max(aspect - 1, 0)))
    y, wy, across = _side(sides, 1.0, 10 + 2 * int(max(1 / aspect - 1, 0)))

    def integral(first, second, weight=1.0):
        along = (x[first[0]] * wx) @ x[second[0]].T
        return np.kron(along, (y[first[1]] * wy * weight) @ y[second[1]].T)

    mixed = integral((2, 0), (0, 2))
    stiffness = integral((2, 0), (2, 0)) + integral((0, 2), (0, 2)) + POISSON * (mixed + mixed.T)
    return stiffness + 2 * (1 - POISSON) * integral((1, 1), (1, 1)), integral, across


def buckling_factor(ends, sides, aspect, along=0.0, across=0.0, shear=0.0, psi=1.0):
    """k on the breadth between the `sides`. `along` is greatest at the second of them."""
    stiffness, integral, y = _plate(ends, sides, aspect)
    twist = integral((1, 0), (0, 1))
    work = along * integral((1, 0), (1, 0), psi + (1 - psi) * y)
    work = work + across * integral((0, 1), (0, 1)) + shear * (twist + twist.T)
    values = eigh(work, stiffness, eigvals_only=True)
    return 1 / np.pi**2 / (np.abs(values).max() if shear and not along + across else values[-1])
