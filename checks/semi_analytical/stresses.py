"""The stresses in a deflected plate field, and how near they bring it to collapse."""

import numpy as np

from checks.arrays import Floats, floats
from checks.semi_analytical.field import Energy, Fields
from checks.semi_analytical.series import MEAN_X, Series
from checks.steel import Steel

_LEAST_LEFT = 0.02  # φ past yield, which keeps the equations regular


def membrane_stresses(series: Series, energy: Energy, factor: Floats, stretch: Floats) -> Floats:
    """σx, σy and τ, shaped (fields, 3, ξ, η), compression positive. `stretch` is f(A) − f(A₀)."""
    count, weights = series.skew.shape[1], energy.weights
    released = (weights * stretch)[:, count:MEAN_X] @ series.skew / weights[:, :count]
    stress = series.harmonics.on_grid(energy.airy * (stretch[:, :count] + released)[:, None])
    flat = factor[:, None] * energy.applied
    flat[:, :4] -= energy.linear * stretch[:, MEAN_X:]
    x, y, x_rise, y_rise, tau = flat.T[..., None, None]
    stress[:, 0] += x + x_rise * (series.eta - 0.5)
    stress[:, 1] += y + y_rise * (series.xi[:, None] - 0.5)
    stress[:, 2] += tau
    return stress


def yield_squared(energy: Energy, stress: Floats) -> Floats:
    """n²: von Mises's membrane stress over the yield stress, squared, shaped (fields, points)."""
    x, y, tau = np.moveaxis(stress.reshape(len(stress), 3, -1), 1, 0)
    return floats((x * (x - y) + y * y + 3 * tau * tau) / energy.yield_stress[:, None] ** 2)


def yielding(
    series: Series, energy: Energy, added: Floats, stress: Floats
) -> tuple[Floats, Floats]:
    """φ, and the collapse criterion, which is met at 1. `added` is δ.

    An elastic field has collapsed when force and moment together make one section plastic, by
    Ilyushin's n² + m² = 1. A field that `yields` goes on until n alone is 1. Each point then bends
    as a rectangle does, with a plastic moment of 1 − n², and φ is the share of the elastic bending
    work that is left.
    """
    parts = series.terms.on_grid(energy.moments * added[:, None]).reshape(len(added), 3, -1)
    moment, membrane = np.einsum("fpg,fpg->fg", parts, parts) + 1e-30, yield_squared(energy, stress)
    if not energy.yields:
        return np.ones(len(added)), np.sqrt((membrane + moment).max(axis=1))
    capacity = np.minimum(np.maximum(1 - membrane, 0.0) / np.sqrt(moment), 1.5)
    secant = capacity * (1 - 4 / 27 * capacity * capacity)
    left = np.einsum("fg,fg->f", secant, moment) / moment.sum(axis=1)
    return np.maximum(left, _LEAST_LEFT), np.sqrt(membrane.max(axis=1))


def edge_moments(
    series: Series, own: Fields, steel: Steel, added: Floats, total: Floats, stress: Floats
) -> Floats:
    """The greatest moment that the buckles put into a stiffener between two such fields.

    The neighbour is this field upside down, which keeps the slope continuous. Under σx or σy their
    reactions cancel, but diagonal buckles try to run on through the stiffener. The load follows
    from the virtual work of (2η − 1) sin kπξ. `added` is δ and `total` is A.
    """
    a, b, t = (each[:, None] for each in own[:3])
    terms, xi, eta = series.terms, series.xi, series.eta
    alpha, beta = terms.m / a, terms.n / b
    w_x, w_y = np.moveaxis(
        series.slope_waves.on_grid(np.stack([alpha, beta], 1) * total[:, None]), 1, 0
    )
    x, y, tau = np.moveaxis(stress, 1, 0)
    along, across = (np.convolve(np.diff(each), [0.5, 0.5]) for each in (xi, eta))
    waves, term = np.unique(terms.m, return_inverse=True)
    angles = np.outer(xi, waves)
    load = ((x * w_x + tau * w_y) @ (across * (2 * eta - 1)) * along) @ np.cos(angles) * waves / a
    load += ((y * w_y + tau * w_x) @ across * along) @ np.sin(angles) * 2 / b
    is_even = np.round(terms.n / np.pi) % 2 == 0
    bending = alpha**2 * (alpha**2 + steel.poisson * beta**2) * added * (is_even * -2 / terms.n)
    load = t * load - steel.rigidity(t) * (bending @ np.equal.outer(term, np.arange(len(waves))))
    moments = 2 * b * load * (a / waves) ** 2
    return floats(np.abs(moments @ np.sin(angles).T).max(axis=1))
