"""Initial deflections of plate, stiffeners and stringers (ISC GD04-2019, 5.5)."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, TypeAlias, get_args

import numpy as np

from checks.arrays import Floats, floats
from checks.as_built import MEMBER_TOLERANCE, PLATE_TOLERANCE
from checks.forms import FREE
from checks.protocol import PressureSide
from stiffopt.solvers.panel_model.field_mode import field_mode
from stiffopt.solvers.panel_model.mesh import Mesh
from stiffopt.solvers.panel_model.specimen import Load, Specimen

PlateMode: TypeAlias = Literal["actual", "longitudinal", "transverse"]


@dataclass(frozen=True)
class Variant:
    """One collapse analysis of a specimen. Signs are those of z: + is towards the stiffeners."""

    pressure: float = 0.0
    bow: int = 1
    plate_mode: PlateMode = "actual"

    @property
    def name(self) -> str:
        mode = "" if self.plate_mode == "actual" else f"-{self.plate_mode}"
        return f"bow-to-{'stiffeners' if self.bow > 0 else 'plate'}{mode}"


def variants(
    specimen: Specimen, pressure: float, side: PressureSide, all_modes: bool
) -> tuple[Variant, ...]:
    """Stiffeners are bowed each way. Pressure that can act on either side pushes the same way."""
    load = specimen.load
    uniaxial = not load.tau and not (any(load.sigma_x) and any(load.sigma_y))
    modes: tuple[PlateMode, ...] = ("actual",)
    if all_modes and not uniaxial:
        modes = get_args(PlateMode)
    if not specimen.stiffeners:
        return tuple(Variant(abs(pressure), 1, mode) for mode in modes)
    one_sided = pressure if side == "plate" else -pressure
    return tuple(
        Variant(bow * abs(pressure) if side == "both" else one_sided, bow, mode)
        for mode in modes
        for bow in (1, -1)
    )


def imperfection(specimen: Specimen, mesh: Mesh, variant: Variant) -> Floats:
    """What to add to the mesh's points."""
    x, y, _ = mesh.points[mesh.feet].T
    offsets = np.zeros_like(mesh.points)
    edges = specimen.field_edges
    # x and y, counted in plate fields
    bays = floats(np.interp(x, specimen.bay_edges, np.arange(len(specimen.bay_edges)) - 1))
    strips = floats(np.interp(y, edges, np.arange(len(edges))))
    offsets[:, 2] = variant.bow * _buckles(specimen, variant.plate_mode, bays, y)
    offsets[:, 2] += variant.bow * _at_free_edges(specimen, x, y)
    across = np.sin(np.pi * y / specimen.width)
    if specimen.stiffeners:
        spans = np.diff(specimen.bay_edges)[np.floor(bays).astype(int) + 1]
        along = MEMBER_TOLERANCE * spans * np.sin(np.pi * bays)
        # The guideline's sine across the panel, raised so that the middle stiffener gets it all.
        crest = np.sin(np.pi * edges / specimen.width).max()
        offsets[:, 2] += variant.bow * along * across / crest
        # Each web leans the way that the buckles beside it turn it.
        lean = variant.bow * -np.cos(np.pi * strips)
        offsets[:, 1] += along * (
            lean * _height_fraction(mesh, "STIFFENER") + _height_fraction(mesh, "HEADER")
        )
    if specimen.stringer_profile and specimen.stringers:
        bow = MEMBER_TOLERANCE * specimen.width * across
        # Straight between supports, so that it adds nothing to the stiffeners' own bow.
        share = np.interp(x, specimen.supports, [0, *[1] * specimen.stringers, 0])
        offsets[:, 2] += variant.bow * bow * share
        offsets[:, 0] += bow * _height_fraction(mesh, "STRINGER")
    return specimen.imperfection_share * offsets


def _buckles(specimen: Specimen, plate_mode: PlateMode, bays: Floats, y: Floats) -> Floats:
    """The same mode in every field of a bay, up and down in turn."""
    buckles, load, frame = np.zeros(len(y)), _mode_load(specimen, plate_mode), specimen.frame
    for bay, (start, end) in enumerate(pairwise(specimen.bay_edges.tolist()), -1):
        own, edges = np.floor(bays) == bay, specimen.field_edges
        if frame and start == frame.along[0]:
            edges = np.union1d(np.delete(edges, frame.cut), frame.across)
        strip, across = np.divmod(np.interp(y[own], edges, np.arange(len(edges))), 1)
        mode = field_mode(round(end - start, 6), specimen.spacing, load)
        m, n = mode.half_waves
        sign = 1 - 2 * ((bay * m + strip * n) % 2)
        widths = np.append(np.diff(edges), 0.0)[strip.astype(int)] if frame else specimen.spacing
        amplitude = PLATE_TOLERANCE * np.minimum(widths, end - start)
        buckles[own] = amplitude * sign * mode.at(bays[own] - bay, across)
    return buckles


def _at_free_edges(specimen: Specimen, x: Floats, y: Floats) -> Floats:
    """Each one's field turns about its support, as half of a field twice as wide would."""
    offsets, lines = np.zeros(len(x)), (specimen.supports, specimen.field_edges)
    for edge in np.flatnonzero(np.equal(specimen.edges, FREE)).tolist():
        axis, inward = edge // 2, 1 - 2 * (edge % 2)
        tip, root = lines[axis][::inward][:2]
        length, along = lines[1 - axis][-1], (y, x)[axis]
        turned = np.clip(((x, y)[axis] - root) / (tip - root), 0.0, 1.0)
        amplitude = PLATE_TOLERANCE * min(length, 2 * abs(tip - root))
        offsets += amplitude * turned * np.sin(np.pi * along / length)
    return offsets


def _mode_load(specimen: Specimen, plate_mode: PlateMode) -> Load:
    load = specimen.load
    if plate_mode == "longitudinal":
        return Load(sigma_x=(1.0, 1.0))
    if plate_mode == "transverse" or load.compression <= 0:
        return Load(sigma_y=(1.0, 1.0))
    # The most compressed field.
    along = _from_larger(load.sigma_x, 1 / (specimen.stiffeners + 1), 1 / specimen.area_ratio)
    return Load(along, _from_larger(load.sigma_y, specimen.span / specimen.model_length), load.tau)


def _from_larger(edges: tuple[float, float], share: float, scale: float = 1) -> tuple[float, float]:
    """The edge values of that share of a linear stress which lies at its larger end."""
    first, second = (scale * edge for edge in edges)
    if first >= second:
        return first, first + share * (second - first)
    return second + share * (first - second), second


def _height_fraction(mesh: Mesh, member: str) -> Floats:
    """0 at the foot of this kind of member and off it, 1 in its flange."""
    fraction = np.zeros(len(mesh.points))
    points = np.union1d(mesh.points_of(f"{member}_WEB"), mesh.points_of(f"{member}_FLANGE"))
    fraction[points] = mesh.points[points, 2] / mesh.points[points, 2].max(initial=0.0)
    return fraction
