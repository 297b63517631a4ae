"""An .frd without its deck. CalculiX writes each shell as a solid, which gives the shell back.

Its six digits must give the thickness within 2%. It has no pressure, yield stress or supports.
"""

from collections.abc import Iterator
from itertools import groupby

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from checks.arrays import Floats, Ints
from scenarios.fe.model import FeModel
from scenarios.fe.readers.calculix import frd
from scenarios.fe.readers.common import files
from scenarios.fe.readers.common.assemble import assemble
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Case, Mesh, Numbering
from scenarios.messages import InputError, some

# A shell's node becomes three in a row: one on each face, and one between them.
_ACROSS_THE_SHELL = 2
_DIGITS = 6
_THICKNESS_ERROR = 0.02


def read(job: Job) -> FeModel:
    blocks = frd.read_blocks(job.opened(job.path))
    nodes, elements = next(blocks, None), next(blocks, None)
    if not isinstance(nodes, frd.Nodes) or not isinstance(elements, frd.Elements):
        raise _needs_deck(job, "it holds no mesh")
    job.warn(
        f"without {files.stem(job.path)}.inp, the shells are rebuilt from the results: plating is"
        " joined wherever its nodes coincide, stresses are taken as global, and pressure, yield"
        " stress and supports are unknown."
    )
    frd.warn_of_averaging(job)
    return assemble(job, "CalculiX", _mesh(job, nodes, elements), _cases(job, elements, blocks))


def _mesh(job: Job, nodes: frd.Nodes, elements: frd.Elements) -> Mesh:
    is_wedge = elements.corners[:, 6:7] < 0
    solids = np.where(is_wedge, elements.corners[:, [0, 1, 2, 2, 3, 4, 5, 5]], elements.corners)
    if (other := (solids[:, 4:] - solids[:, :4] != _ACROSS_THE_SHELL).any(axis=1)).any():
        raise _needs_deck(
            job, f"element {some(elements.ids[other])} is a beam, a solid or without thickness"
        )
    rows = Numbering(nodes.ids).rows(solids)
    if (rows < 0).any():
        raise job.error("its elements use nodes that it doesn't define.")
    _, first, shells = np.unique(rows[:, :4], return_index=True, return_inverse=True)
    shells = shells.reshape(-1, 4)
    bottom, top = (nodes.points[face.ravel()[first]] for face in (rows[:, :4], rows[:, 4:]))
    depth = np.linalg.norm(top - bottom, axis=1)
    # What the last printed digit of each coordinate is worth.
    size = np.maximum(np.maximum(np.abs(bottom), np.abs(top)), 1e-30)
    rounding = 10.0 ** (np.floor(np.log10(size)) + 1 - _DIGITS)
    if not ((rounding * np.abs(top - bottom)).sum(axis=1) < _THICKNESS_ERROR * depth**2).all():
        raise _needs_deck(job, "its coordinates have too few digits to give the thicknesses")
    middle = (bottom + top) / 2
    unknown = np.full(len(shells), np.nan)
    return Mesh(
        job.path,
        np.arange(len(middle)),
        middle,
        elements.ids,
        _first_coincident(middle, 2 * rounding.max())[shells],
        depth[shells].mean(axis=1),
        unknown,
        unknown,
    )


def _first_coincident(points: Floats, reach: float) -> Ints:
    """Where shells meet at an angle, each has its own copy of the node."""
    one, other = KDTree(points).query_pairs(reach, output_type="ndarray").T
    links = coo_array((np.ones(len(one)), (one, other)), shape=(len(points), len(points)))
    group = connected_components(links, directed=False)[1]
    first: Ints = np.unique(group, return_index=True)[1][group]
    return first


def _cases(job: Job, elements: frd.Elements, blocks: Iterator[frd.Block]) -> Iterator[Case]:
    stresses = (block for block in blocks if isinstance(block, frd.NodalStress))
    for step, increments in groupby(stresses, key=lambda block: block.step):
        last = max(increments, key=lambda block: block.time)
        if last.is_static:
            job.lines.append(f"Step {step} is read at its last increment, time {last.time:g}")
            yield Case(step, None, last.mean_over(elements.corners))
        else:
            job.warn(f"step {step} is left out, as it is not *STATIC.")


def _needs_deck(job: Job, cause: str) -> InputError:
    return job.error(
        f"it can't be read alone, as {cause}. Put {files.stem(job.path)}.inp beside it, or give"
        " the deck and set fe.results."
    )
