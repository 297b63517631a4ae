"""The welds' residual stress in the plate: a tension block along each edge of every field."""

import math

import numpy as np

from checks.arrays import Floats, floats
from checks.as_built import residual_compression, residual_tension
from stiffopt.solvers.panel_model.mesh import Mesh
from stiffopt.solvers.panel_model.specimen import Specimen

_STAGE = 0.25  # of the field's buckling load


def residual_stress(specimen: Specimen, mesh: Mesh) -> Floats:
    """σx and σy, tension positive, in each quarter of each of the plate's shells.

    Shaped (shells, half along y, half along x, 2). A block is narrower than most shells, so each
    quarter gets its mean: the forces then balance on any mesh.
    """
    corners = mesh.points[mesh.parts[0].shells[:, [0, 4, 1, 7, 3]]]
    along = _means(specimen, specimen.field_edges, corners[:, [0, 3, 4], 1])
    across = _means(specimen, specimen.bay_edges, corners[:, :3, 0])
    return floats(np.stack(np.broadcast_arrays(along[:, :, None], across[:, None, :]), axis=-1))


def shrinkage_stages(specimen: Specimen) -> int:
    """In how many stages to apply it, so that a solver can follow the plate as it buckles."""
    sides, thickness = floats([specimen.spacing, specimen.span]), specimen.thickness
    compression = residual_compression(sides, thickness, specimen.yield_stress)
    factors = np.where(sides == sides.min(), 4, (1 + (sides.min() / sides.max()) ** 2) ** 2)
    buckling = factors * specimen.steel.plate_modulus / specimen.slenderness**2
    return math.ceil(specimen.residual_share * float((compression / buckling).sum()) / _STAGE)


def _means(specimen: Specimen, welds: Floats, places: Floats) -> Floats:
    """Of the stress along these welds, between each of the places and the next in its row."""
    widths, strength = np.diff(welds), specimen.yield_stress
    tension = residual_tension(strength)
    compression = residual_compression(widths, specimen.thickness, strength)
    compression = specimen.residual_share * compression
    block = widths / 2 * compression / (compression + tension)
    # The force per thickness, summed from a weld, is back to zero at the next.
    turns = np.column_stack([welds[:-1], welds[:-1] + block, welds[1:] - block])
    force = np.outer(tension * block, (0, 1, -1))
    summed = np.interp(places, [*turns.ravel(), welds[-1]], [*force.ravel(), 0.0])
    return floats(np.diff(summed) / np.diff(places))
