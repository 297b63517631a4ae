"""The sine series of a plate field's deflection, and the integrals that depend on it alone.

w = Σ A sin mπξ sin nπη, with ξ and η from 0 to 1 over the field. The stretching that goes with w is
quadratic in A: it is a list of forms f = ½ AᵀT A. The first are the cosine harmonics of
w_ξη² − w_ξξ w_ηη, from which Airy's function follows exactly for edges that stay straight. Sums of
them follow, which are the `skew` pulls on the field's sides, and then four means.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from checks.arrays import Floats, Ints, floats

# The last four forms: the means of ½ w_ξ² and ½ w_η², and their moments about the field's middle.
MEAN_X, MEAN_Y, MOMENT_X, MOMENT_Y = -4, -3, -2, -1
_STEPS_TO_DOUBLE = 3  # of the aspect ratio. Fields in one step share a series.


def single(values: Floats) -> Floats:
    """For the matrices: single precision halves the time, and errs far less than the tolerance."""
    return np.ascontiguousarray(values, dtype=np.float32)


def series_keys(aspect: Floats, beta: Floats) -> Ints:
    """A row per field for `series_of`. Slender plating folds more sharply, so it gets more terms.

    The choice rests on the plate alone, so that a change of load never changes the series.
    """
    steps = np.round(_STEPS_TO_DOUBLE * np.log2(aspect))
    is_squat = np.abs(steps) <= _STEPS_TO_DOUBLE  # and so cheap
    waves = np.maximum(np.round(1.0 + 0.55 * beta), 2) + 2 * is_squat
    return np.column_stack([steps, waves]).astype(np.intp)


def truncation(beta: Floats, past_buckling: Floats) -> Floats:
    """The share by which a series of `series_keys` may overrate a collapse load.

    It covers what four more waves take off nine fields in ten: see benchmarks/semi_analytical.py.
    `past_buckling` is that load over the buckling load, as a flat field has no folds to miss.
    """
    return floats(0.02 * np.maximum(beta - 2.5, 0.0) * np.clip(past_buckling - 1, 0, 1))


@dataclass(frozen=True, eq=False)
class Waves:
    """Products of a wave along ξ and one along η, summed at a grid's points in two stages."""

    m: Floats  # of each product, times π
    n: Floats
    places: Ints  # in the full table of m and n
    along: Floats  # (parts, ξ, m)
    across: Floats  # (parts, n, η)

    @classmethod
    def of(cls, m: Ints, n: Ints, xi: Floats, eta: Floats, along: str, across: str) -> "Waves":
        """The last two have an s or a c for each part: a sine or a cosine."""
        angles = np.outer(xi, np.arange(m.max() + 1)), np.outer(np.arange(n.max() + 1), eta)
        tables = (
            floats([(np.sin if wave == "s" else np.cos)(np.pi * own) for wave in waves])
            for own, waves in zip(angles, (along, across), strict=True)
        )
        return cls(np.pi * m, np.pi * n, m * (n.max() + 1) + n, *tables)

    def on_grid(self, sizes: Floats) -> Floats:
        """From (fields, up to 3, products) to (fields, up to 3, ξ, η)."""
        count, parts, _ = sizes.shape
        table = np.zeros((count, parts, self.along.shape[2], self.across.shape[1]))
        table.reshape(count, parts, -1)[..., self.places] = sizes
        return floats(self.along[:parts] @ (table @ self.across[:parts]))


@dataclass(frozen=True, eq=False)
class Series:
    """N terms and F forms. The grid has points on the edges too."""

    terms: Waves  # sines, sines and cosines: the shapes of bending and of twist
    slope_waves: Waves  # those of w_ξ and w_η
    harmonics: Waves  # cosines, cosines and sines: those of σx, σy and τ
    skew: Floats  # (pulls, harmonics)
    xi: Floats
    eta: Floats
    pairs: Any  # sparse (F, N²): T
    spread: Any  # its transpose, to give Σ c T
    slopes: Any  # sparse (N·F, N): T again, to give T A
    loads: Floats  # (5, N, N): T of the last four forms, and of the mean of w_ξ w_η
    edge_turn: Floats  # (N, N): the mean square of w_η along the two sides
    left_out: Floats  # (N,): Σ 1/n² over the missing terms of this m and this symmetry
    mean: Floats  # (N,) of each term

    def forms(self, amplitudes: Floats) -> Floats:
        """From (fields, N) to (fields, F)."""
        columns = np.ascontiguousarray(amplitudes.T)
        products = (columns[:, None] * columns).reshape(-1, len(amplitudes))
        return floats((self.pairs @ products).T)

    def heights(self, amplitudes: Floats) -> Floats:
        return floats(np.abs(self.terms.on_grid(amplitudes[:, None])).max(axis=(1, 2, 3)))


def _sine_moment(k: Floats) -> Floats:
    """∫ (η − ½) sin kη sin k′η dη for each pair."""
    first, second = k[:, None], k[None, :]
    is_odd = np.round((first + second) / np.pi) % 2 == 1
    return floats(is_odd * -4 * first * second / np.where(is_odd, first**2 - second**2, 1) ** 2)


def _cosine_sine(k: Floats) -> Floats:
    """∫ k cos kη sin k′η dη for each pair."""
    first, second = k[:, None], k[None, :]
    is_odd = np.round((first + second) / np.pi) % 2 == 1
    return floats(is_odd * 2 * first * second / np.where(is_odd, second**2 - first**2, 1))


def _load_matrices(m: Floats, n: Floats) -> Floats:
    same_m, same_n = (np.equal.outer(k, k) * k * k / 2 for k in (m, n))
    shear = _cosine_sine(m) * _cosine_sine(n).T
    means = np.diag(m * m / 4), np.diag(n * n / 4)
    return floats([*means, same_m * _sine_moment(n), same_n * _sine_moment(m), shear + shear.T])


def _harmonics(m: Ints, n: Ints) -> tuple[Floats, Ints, Ints, Ints]:
    """T's values, rows and columns, and each row's wave numbers. Two terms give four harmonics."""
    m1, m2, n1, n2 = m[:, None], m, n[:, None], n
    x, y = np.array([[1, 1, -1, -1], [1, -1, 1, -1]])[..., None, None]
    value = -x * y * (m1 * n2 - x * y * m2 * n1) ** 2
    kept, beyond = value != 0, 2 * n.max() + 1
    waves = (np.abs(m1 - x * m2) * beyond + np.abs(n1 - y * n2))[kept]
    waves, row = np.unique(waves, return_inverse=True)
    column = np.flatnonzero(kept) % len(m) ** 2
    return value[kept] * np.pi**4 / 4, row, column, np.array(np.divmod(waves, beyond))


def _skew_pulls(p: Ints, q: Ints, aspect: float) -> Floats:
    """What each harmonic adds to each wave of σy that is opposite on the field's two sides."""
    is_skew = (p % 2 == 1) & (q % 2 == 1)
    shares = np.equal.outer(np.unique(p[is_skew]), p) * is_skew / np.hypot(p, aspect * q) ** 4
    return floats(shares / shares.sum(axis=1, keepdims=True))


def _terms(aspect: float, waves: int) -> tuple[Ints, Ints]:
    """Those with up to about `waves` half-waves in a length of the field's short side."""
    long, short = (waves + 0.6) * max(aspect, 1 / aspect), max(waves, 3) + 0.6
    reach = (long, short) if aspect >= 1 else (short, long)
    m, n = np.indices((int(reach[0]), int(reach[1]))).reshape(2, -1) + 1
    kept = np.hypot(m / reach[0], n / reach[1]) <= 1
    return m[kept], n[kept]


@lru_cache(maxsize=128)
def series_of(step: int, waves: int) -> Series:
    from scipy import sparse  # slow to import, and no other rule set needs it

    m, n = _terms(aspect := 2 ** (step / _STEPS_TO_DOUBLE), waves)
    size, loads = len(m), _load_matrices(np.pi * m, np.pi * n)
    value, row, column, (p, q) = _harmonics(m, n)
    harmonics = sparse.csr_array((value, (row, column)), shape=(len(p), size * size))
    skew, means = _skew_pulls(p, q, aspect), sparse.csr_array(loads[:4].reshape(4, -1))
    whole = sparse.vstack([harmonics, sparse.csr_array(skew) @ harmonics, means], format="coo")
    count, (first, second) = whole.shape[0], np.divmod(whole.col, size)
    halved = whole.data * np.where(first == second, 0.5, first < second)
    pairs = sparse.csr_array((halved, (whole.row, whole.col)), shape=whole.shape)
    pairs.eliminate_zeros()
    slopes = sparse.csr_array(
        (whole.data, (first * count + whole.row, second)), (size * count, size)
    )
    xi, eta = (np.linspace(0, 1, 2 * k.max() + 3) for k in (m, n))
    alike = np.equal.outer(m, m) & (np.add.outer(n, n) % 2 == 0)
    return Series(
        Waves.of(m, n, xi, eta, "ssc", "ssc"),
        Waves.of(m, n, xi, eta, "cs", "sc"),
        Waves.of(p, q, xi, eta, "ccs", "ccs"),
        skew,
        xi,
        eta,
        pairs,
        whole.T.tocsr().astype(np.float32),
        slopes.astype(np.float32),
        loads,
        alike * np.outer(n, n) * np.pi**2 / 2,
        np.pi**2 / np.where(n % 2, 8, 24) - alike @ (1 / n**2),
        (m % 2) * (n % 2) * 4 / (np.pi**2 * m * n),
    )
