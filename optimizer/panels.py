"""The panels of a structure and their stresses, as arrays."""

from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Floats, Ints, floats
from checks.forms import CLAMPED, FLANGE, FREE, Kind

IN_PLANE = ("sigma_x", "sigma_y", "tau", "sigma_x2", "sigma_y2", "strip_x", "strip_y")


@dataclass(frozen=True)
class Panels:
    """P panels with up to C load cases each. N, mm, MPa; compression positive; x along `length`.

    A panel's own cases fill the first `case_count` columns. The rest repeat its first case, so
    that a maximum over a row needs no mask.
    """

    # Shape (P,)
    names: NDArray[np.object_]
    length: Floats
    width: Floats
    thickness: Floats
    yield_stress: Floats
    stiffener_yield: Floats
    group: NDArray[np.object_]  # "" where the table gives none
    u: Floats  # the centre in the group's plane; NaN where the table gives none
    v: Floats
    x_along_u: Bools
    case_count: Ints
    # Shape (P, C)
    case_codes: Ints  # indexes `case_names`
    sigma_x: Floats
    sigma_y: Floats
    tau: Floats  # signed, since load combinations add it
    pressure: Floats
    case_names: tuple[str, ...]
    # The stress at the other edge; None where it is uniform in every panel.
    sigma_x2: Floats | None = None
    sigma_y2: Floats | None = None
    # Shape (P, C, K): at [..., n - 1], the worst plate-stiffener strip's mean stress with n
    # stiffeners along x or y. NaN, or n above K, falls back on the edge stresses.
    strip_x: Floats | None = None
    strip_y: Floats | None = None
    # Shape (P,); one number stands for all
    zone: Ints = field(default_factory=lambda: np.zeros((), dtype=np.intp))
    # What sets a panel apart: NaN in the others, and None where no panel has it.
    opening: Floats | None = None  # (P, 4): from and to along x, then along y
    edges: Ints | None = None  # (P, 4): how those at least and greatest x, then y, are held
    radius: Floats | None = None  # of a cylinder along x
    corrugation: Floats | None = None  # (P, 4): flange, web, depth, and 1 for a single flat

    def __post_init__(self) -> None:
        if not self.zone.ndim:
            object.__setattr__(self, "zone", np.full(len(self.names), self.zone))
        # The search gathers by flat index, which would copy any other memory layout on each call.
        for name in ("pressure", *IN_PLANE):
            if (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, np.ascontiguousarray(value, dtype=np.float64))

    def __len__(self) -> int:
        return len(self.names)

    def take(self, rows: Ints | Bools | slice) -> "Panels":
        """These panels only; a row may repeat."""
        values: dict[str, Any] = {each.name: getattr(self, each.name) for each in fields(self)}
        arrays: dict[str, Any] = {
            name: value[rows] for name, value in values.items() if isinstance(value, np.ndarray)
        }
        return replace(self, **arrays)

    def single_cases(self, rows: Ints, columns: Ints) -> "Panels":
        """A panel with one load case for each (row, column)."""
        per_case = ("case_codes", "pressure", *IN_PLANE)
        picked: dict[str, Any] = {
            name: getattr(self, name)[rows, columns][:, None]
            for name in per_case
            if getattr(self, name) is not None
        }
        absent: dict[str, Any] = dict.fromkeys(picked)
        geometry = replace(self, **absent).take(rows)
        return replace(geometry, case_count=np.ones(len(rows), dtype=np.intp), **picked)

    def scaled(self, factor: Floats | float) -> "Panels":
        """The in-plane stresses times a factor, one for all, for each panel, or for each case."""
        each = floats(factor)
        stresses: dict[str, Any] = {
            name: value * each.reshape(each.shape + (1,) * (value.ndim - each.ndim))
            for name in IN_PLANE
            if (value := getattr(self, name)) is not None
        }
        return replace(self, **stresses)

    def _by_case(self, other: "Panels") -> dict[str, tuple[Any, Any]]:
        """Each array with a column per case, in both. A uniform stress gets its second edge."""
        pairs = {}
        for name in ("case_codes", "pressure", *IN_PLANE):
            if getattr(self, name) is not None or getattr(other, name) is not None:
                first, second = (
                    getattr(own, name.removesuffix("2") if getattr(own, name) is None else name)
                    for own in (self, other)
                )
                pairs[name] = first, second
        return pairs

    def with_cases_of(self, other: "Panels") -> "Panels":
        """With another run's load cases after its own. Every panel must have every case."""
        both: dict[str, Any] = {
            name: np.hstack(pair) for name, pair in self._by_case(other).items()
        }
        return replace(self, case_count=self.case_count + other.case_count, **both)

    def with_stresses_of(self, other: "Panels", rows: Bools) -> "Panels":
        """With another run's loads in these panels."""
        mixed: dict[str, Any] = {
            name: np.where(rows.reshape(-1, *[1] * (own.ndim - 1)), new, own)
            for name, (own, new) in self._by_case(other).items()
        }
        return replace(self, **mixed)

    def with_thickness(self, thickness: Floats | float) -> "Panels":
        """Another plate that carries the same forces. Only a new FE run can confirm them."""
        new = np.broadcast_to(floats(thickness), len(self)).copy()
        if np.array_equal(new, self.thickness):
            return self
        return replace(self.scaled(self.thickness / new), thickness=new)

    @cached_property
    def area(self) -> Floats:
        """Of the plating: less its opening, and with its folds laid flat."""
        area = self.length * self.width
        if self.opening is not None:
            area = area - np.nan_to_num(np.diff(self.opening)[:, ::2].prod(axis=1))
        if self.corrugation is not None:
            flange, web, depth, is_flat = self.corrugation.T
            area = area * np.where(
                is_flat == 0, (flange + web) / (flange + np.sqrt(web**2 - depth**2)), 1
            )
        return area

    @property
    def kinds(self) -> Ints:
        """Each panel's `Kind`. Clamps add strength, so they make a kind only by themselves."""
        kinds = np.zeros(len(self), dtype=np.intp)
        for kind, sizes in (
            (Kind.OPENING, self.opening),
            (Kind.CURVED, self.radius),
            (Kind.CORRUGATED, self.corrugation),
        ):
            if sizes is not None:
                kinds[~np.isnan(sizes if sizes.ndim == 1 else sizes[:, 0])] |= kind
        if self.edges is not None:
            kinds[(self.edges == FREE).any(axis=1)] |= Kind.FREE_EDGE
            kinds[(self.edges == FLANGE).any(axis=1)] |= Kind.WEB
            pairs = (self.edges == CLAMPED).reshape(-1, 2, 2).all(axis=2)
            kinds[(kinds == 0) & pairs.any(axis=1)] = Kind.CLAMPED_EDGES
        return kinds

    @property
    def real_cases(self) -> Bools:
        """Shape (P, C): False where a column only repeats the panel's first case."""
        return np.arange(self.case_codes.shape[1]) < self.case_count[:, None]

    @cached_property
    def case_rank(self) -> Ints:
        """Each case's place by name. Of equal cases the first governs, whatever the rows' order."""
        return np.argsort(np.argsort(np.array(self.case_names, dtype=object)))

    def case_name(self, rows: Ints, columns: Ints) -> NDArray[np.object_]:
        return np.array(self.case_names, dtype=object)[self.case_codes[rows, columns]]
