"""Which pictures of a model are written."""

import numpy as np

from scenarios.fe.panels import Structure
from stiffopt.drawing.figures import as_png
from stiffopt.fe_views.maps import Painting, overview, plane_view
from stiffopt.output import ResultFolder

# In a model with girders in shells, every web is a plane of its own.
MOST_PLANES = 40


def write_maps(folder: ResultFolder, name: str, subfolder: str, painting: Painting) -> None:
    folder.write_bytes(name, as_png(overview(painting)))
    for number in _largest_planes(painting.structure):
        plane = painting.structure.planes[number]
        folder.write_bytes(f"{subfolder}/{plane.name}.png", as_png(plane_view(painting, number)))


def undrawn_notices(structure: Structure) -> list[str]:
    if len(structure.planes) <= MOST_PLANES:
        return []
    return [
        f"Of {len(structure.planes):,} planes, the {MOST_PLANES} largest have their own picture."
    ]


def _largest_planes(structure: Structure) -> list[int]:
    area = np.bincount(structure.plane_of + 1, structure.shells.area)[1:]
    return sorted(np.argsort(-area, kind="stable")[:MOST_PLANES].tolist())
